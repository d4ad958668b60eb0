/**
 * What a finite element job needs besides its mesh: linear elastic materials, a uniaxial load, and the elements that
 * the load's boundary conditions constrain. All of it reads a {@code MeshView} in order, so the mesh may stay on disk.
 */
package org.meshj.mesh.solver;
