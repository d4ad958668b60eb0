/**
 * Edge collapse: {@link org.meshj.optimize.collapse.TriangleEdgeCollapse} for surfaces and {@link
 * org.meshj.optimize.collapse.TetEdgeCollapse} for tetrahedra.
 *
 * <p>Each describes one candidate at a time, preserves the features of the mesh, and takes a list of constraints,
 * which it evaluates in order. The caller chooses the edges and the position of the merged vertex.
 */
package org.meshj.optimize.collapse;
