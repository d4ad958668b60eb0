package org.meshj.image.region;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.meshj.geometry.Cube;
import org.meshj.task.Task;
import org.meshj.topology.VoxelComponents;

/**
 * Keeps each connected component near the bounding box of its voxels, by limiting the weights on the box's sides.
 * Otherwise an object in one slice of anisotropic voxels becomes a lens that is half as high again as the slice.
 */
public final class ExtentLimit {
    /**
     * How far a component may pass each side of its bounding box, as a fraction of its extent. The poles of a round
     * object do lie beyond its outermost voxel faces; from ten voxels across, this does not restrict them.
     */
    public static final double MAX_OVERSHOOT = 0.05;

    /** In shortest voxel sides: always allowed, since the rhombic section of a thin line needs it for its volume. */
    private static final double MIN_OVERSHOOT = 0.5;

    /** A component of fewer voxels is nearly an octahedron, which needs room on every axis for its volume. */
    private static final int MIN_VOXELS = 8;

    private final Regions regions;
    private final float[] weights;

    /** Pairs of a limited voxel and its neighbour beyond the box, and the maximum ratio of their weights. */
    private final IntArrayList pairs = new IntArrayList();

    private final FloatArrayList maxRatios = new FloatArrayList();

    /** The corners are the voxels of the cells with more than one label. */
    ExtentLimit(Regions regions, float[] weights, BitSet corners, Task task) {
        this.regions = regions;
        this.weights = weights;
        int[] longAxes = IntStream.range(0, 3)
                .filter(axis -> regions.getSpacing(axis) > 1)
                .toArray();
        if (longAxes.length > 0) {
            ComponentBounds bounds = regions.getBounds(task);
            for (int axis : longAxes) {
                listPairs(axis, bounds, corners, task);
            }
        }
    }

    /** Lowers the weights that exceed their limits. */
    void clampWeights() {
        for (int i = 0; i < maxRatios.size(); i++) {
            int voxel = pairs.getInt(2 * i);
            weights[voxel] = Math.min(weights[voxel], maxRatios.getFloat(i) * weights[pairs.getInt(2 * i + 1)]);
        }
    }

    private void listPairs(int axis, ComponentBounds bounds, BitSet corners, Task task) {
        VoxelComponents pieces = regions.getComponents();
        for (int voxel = corners.nextSetBit(0); voxel >= 0; voxel = corners.nextSetBit(voxel + 1)) {
            task.pollCancellation(voxel);
            int piece = pieces.getComponent(voxel);
            double overshoot =
                    Math.max(MAX_OVERSHOOT * bounds.getExtent(piece, axis), MIN_OVERSHOOT / regions.getSpacing(axis));
            boolean isPrism = Cube.hasBit(regions.getPrisms().getAxes(piece), axis);
            if (pieces.getLabel(piece) != 0
                    && !isPrism
                    && pieces.getVoxelCount(piece) >= MIN_VOXELS
                    && overshoot < 0.5) {
                for (int end = 0; end < 2; end++) {
                    int beyond = regions.getNeighbour(voxel, Cube.getFace(axis, end));
                    int endIndex = end == 0 ? bounds.getMinIndex(piece, axis) : bounds.getMaxIndex(piece, axis);
                    if (beyond >= 0 && regions.getIndex(voxel, axis) == endIndex) {
                        pairs.add(voxel);
                        pairs.add(beyond);
                        maxRatios.add((float) ((0.5 + overshoot) / (0.5 - overshoot)));
                    }
                }
            }
        }
    }
}
