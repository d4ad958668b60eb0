/**
 * Adaptive dual contouring, after Zhang, Bajaj and Sohn, "3D Finite Element Meshing from Imaging Data".
 *
 * <p>An {@code Octree} holds what does not depend on the tolerance. {@code LeafSelection} picks its
 * {@code BalancedLeaves}, a {@code LeafContour} joins their minimizers, and {@code LeafTetrahedralization} adds the
 * caps and the tetrahedra. {@code ContourUntangling} moves vertices toward the centers of their leaves until no
 * element is inverted or intersects another, and volume correction fits the facets to the {@code InterpolantSurface}.
 */
package org.meshj.extract.octree;
