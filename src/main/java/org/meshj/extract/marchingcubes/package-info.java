/**
 * Marching cubes (Lorensen and Cline) with the topology of the trilinear interpolant.
 *
 * <p>One sweep over the image lists each slice's crossed edges and active cells. Their counts give every slice its
 * place in the mesh, which is then written in parallel. Each step is a short loop without calls, because a command-line
 * run is over before the JIT compiler could finish larger ones.
 */
package org.meshj.extract.marchingcubes;
