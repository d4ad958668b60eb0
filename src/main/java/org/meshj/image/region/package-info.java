/**
 * Smooth sub-voxel interfaces for labels, which every method but walls and windows meshes.
 *
 * <p>Each voxel gets a positive weight, and an interface divides the way between two centres as their weights do. So no
 * centre can change sides, whatever is done to the weights. {@code VoxelWeights} smooths, {@code TerraceRamps} slopes
 * the steps of tall voxels, {@code DiagonalContacts} keeps the topology, and {@code WeightCalibration} the volumes.
 * {@code PrismComponents} replaces the interpolation along the axes on which a component is one voxel thick.
 *
 * <p>Walls smooths a net of voxel faces instead: it needs no weights, but gives no label at an arbitrary point.
 */
package org.meshj.image.region;
