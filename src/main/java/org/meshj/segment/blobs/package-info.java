/**
 * Segments filled, compact objects such as nuclei and spots.
 *
 * <ol>
 *   <li>{@link org.meshj.segment.blobs.ScaleSignature} estimates the objects' radius in scale space.
 *   <li>{@link org.meshj.segment.blobs.BlobPopulation} seeds candidates at the maxima of the scale-normalised
 *       Laplacian, fits an ellipsoid to the edges around each, and selects the best-supported set without overlaps.
 *   <li>{@link org.meshj.segment.blobs.BlobContours} gives each ellipsoid the voxels that reach the object's own level,
 *       and merges fragments that no boundary separates.
 * </ol>
 *
 * <p>The ellipsoids decide how many objects there are; the surfaces follow the image.
 */
package org.meshj.segment.blobs;
