package org.meshj.segment.membranes;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.meshj.image.Grid;
import org.meshj.segment.FloatStack;
import org.meshj.task.Task;

/** The catchment basins of a stack, by steepest descent over the six face neighbours. */
final class Watershed {
    private Watershed() {}

    /**
     * Labels each voxel with its basin, in place, and returns the maximum label.
     *
     * @param labels on entry, the markers from 1 to {@code markerCount} and 0 elsewhere. A descent ends at a marker or
     *     at a local minimum, which gets a new label.
     */
    static int labelBasins(FloatStack heights, int[] labels, int markerCount, Task task) {
        // Until it is resolved, an entry is the complement of the next voxel's index, or 0 at a minimum.
        task.forEach(FloatStack.STAGE, heights.grid.nz(), z -> linkToLowestNeighbours(heights, z, labels));
        int count = markerCount;
        IntArrayList path = new IntArrayList();
        for (int voxel = 0; voxel < labels.length; voxel++) {
            task.pollCancellation(voxel);
            int end = voxel;
            for (; labels[end] < 0; end = ~labels[end]) {
                path.add(end);
            }
            if (labels[end] == 0) {
                labels[end] = ++count;
            }
            while (!path.isEmpty()) {
                labels[path.popInt()] = labels[end];
            }
        }
        return count;
    }

    /** On a plateau, a voxel links to an equal neighbour of lower index, which cannot form a cycle. */
    private static void linkToLowestNeighbours(FloatStack heights, int z, int[] labels) {
        Grid grid = heights.grid;
        int width = grid.nx();
        float[] plane = heights.planes[z];
        float[] below = heights.planes[Math.max(0, z - 1)];
        float[] above = heights.planes[Math.min(grid.nz() - 1, z + 1)];
        int[] steps = {-1, -width, -plane.length, 1, width, plane.length};
        double[] weights = {1 / grid.getSpacing(0), 1 / grid.getSpacing(1), 1 / grid.getSpacing(2)};
        float[] neighbours = new float[steps.length];
        for (int y = 0, pixel = 0; y < grid.ny(); y++) {
            for (int x = 0; x < width; x++, pixel++) {
                neighbours[0] = x > 0 ? plane[pixel - 1] : Float.NaN;
                neighbours[1] = y > 0 ? plane[pixel - width] : Float.NaN;
                neighbours[2] = z > 0 ? below[pixel] : Float.NaN;
                neighbours[3] = x < width - 1 ? plane[pixel + 1] : Float.NaN;
                neighbours[4] = y < grid.ny() - 1 ? plane[pixel + width] : Float.NaN;
                neighbours[5] = above[pixel];
                int steepest = -1;
                double maxSlope = 0;
                for (int side = 0; side < steps.length; side++) {
                    double slope = (plane[pixel] - neighbours[side]) * weights[side % 3];
                    if (slope > maxSlope || (slope == 0 && steepest < 0 && side < 3)) {
                        steepest = side;
                        maxSlope = slope;
                    }
                }
                int voxel = z * plane.length + pixel;
                if (labels[voxel] == 0 && steepest >= 0) {
                    labels[voxel] = ~(voxel + steps[steepest]);
                }
            }
        }
    }
}
