package org.meshj.segment.membranes;

import org.meshj.image.Grid;
import org.meshj.segment.FloatStack;
import org.meshj.segment.RegionGraph;

/**
 * The height of a voxel face above the higher of the valleys on its two sides. It is positive on a membrane, and zero
 * on a plateau or on the flank of a membrane.
 */
final class RidgeStrength implements RegionGraph.FaceStrength {
    private final FloatStack heights;
    private final Grid grid;
    private final int searchRadius;

    /** The valleys are searched within {@code searchRadius} voxels of the face. */
    RidgeStrength(FloatStack heights, int searchRadius) {
        this.heights = heights;
        this.searchRadius = searchRadius;
        grid = heights.grid;
    }

    @Override
    public double get(int x, int y, int z, int axis) {
        int index = axis == 0 ? x : axis == 1 ? y : z;
        int pixel = y * grid.nx() + x;
        float before = getHeight(pixel, z, axis, 0);
        float after = getHeight(pixel, z, axis, 1);
        float crest = before > after ? before : after;
        for (int offset = -Math.min(index, searchRadius); offset < 0; offset++) {
            float height = getHeight(pixel, z, axis, offset);
            before = height < before ? height : before;
        }
        for (int offset = Math.min(grid.getSize(axis) - 1 - index, searchRadius + 1); offset > 1; offset--) {
            float height = getHeight(pixel, z, axis, offset);
            after = height < after ? height : after;
        }
        return crest - (before > after ? before : after);
    }

    private float getHeight(int pixel, int z, int axis, int offset) {
        return axis == 2
                ? heights.planes[z + offset][pixel]
                : heights.planes[z][pixel + (axis == 0 ? offset : offset * grid.nx())];
    }
}
