/**
 * Volume correction: moves boundary vertices until each connected component encloses its target volume.
 *
 * <p>{@link org.meshj.optimize.volume.VolumeSolver} solves for all components of any polygon mesh. {@link
 * org.meshj.optimize.volume.VolumeCorrection} runs it on triangles, tetrahedra or hexahedra, after fitting their facets
 * to a {@link org.meshj.optimize.volume.TargetSurface}, under the mesher's {@link org.meshj.optimize.MoveConstraint}s.
 * {@link org.meshj.optimize.volume.LocalVolumeSolver} is the mode for meshes that are never in memory as a whole.
 */
package org.meshj.optimize.volume;
