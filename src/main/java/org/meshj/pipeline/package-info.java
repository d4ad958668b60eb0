/**
 * The Java API: image, denoise, mesher, measure, outputs.
 *
 * <pre>{@code
 * Volume volume = Volume.of("nuclei", image).withVoxelSize(0.5, 0.5, 2, "um");
 * MeshResult result = new SurfaceJob().iso(90).run(volume);
 * result.save("nuclei.ply");
 * }</pre>
 */
package org.meshj.pipeline;
