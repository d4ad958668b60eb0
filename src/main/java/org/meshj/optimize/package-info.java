/**
 * The kernels that the meshers share, and the constraints that they take.
 *
 * <p>This package has the constraints' interfaces, and the improvement of tetrahedra by flips, splits and smoothing in
 * {@link org.meshj.optimize.TetMeshOptimizer} and {@link org.meshj.optimize.OdtSmoothing}. The subpackages have edge
 * collapse, the envelope of a reference mesh, untangling and volume correction.
 */
package org.meshj.optimize;
