package org.meshj.image.label;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.meshj.image.Grid;
import org.meshj.task.Task;

/**
 * Euclidean distance and feature transforms in anisotropic voxels: one pass per axis, each taking the lower
 * envelope of parabolas along a line (Felzenszwalb and Huttenlocher, "Distance Transforms of Sampled Functions").
 * Distances are in units of the minimum spacing, so that their squares fit a float.
 */
public final class DistanceTransform {
    private static final float INFINITY = Float.POSITIVE_INFINITY;

    /** The squared spacing along the line. */
    private final double weight;

    // For each parabola of the envelope: its apex, its height, and the index from which it is the lowest.
    private final int[] apexes;
    private final double[] heights;
    private final double[] starts;
    private int count;
    private int lowest;

    /** Selects the sites of a feature transform. */
    public interface SitePredicate {
        boolean isSite(int voxel, int x, int y, int z);
    }

    private DistanceTransform(Grid grid, int axis) {
        weight = square(grid.getSpacing(axis) / grid.getMinSpacing());
        apexes = new int[grid.getSize(axis)];
        heights = new double[apexes.length];
        starts = new double[apexes.length];
    }

    /**
     * Returns each voxel's distance from the centres of its label's boundary faces, and 0 for the background. The
     * image's border is no boundary, since an object may continue beyond it: a label that fills the image is infinitely
     * deep.
     */
    public static float[] computeDepths(int[] labels, Grid grid, Task task) {
        float[] squares = new float[labels.length];
        for (int voxel = 0; voxel < labels.length; voxel++) {
            squares[voxel] = labels[voxel] == 0 ? 0 : INFINITY;
        }
        IntStream.range(0, 3)
                .forEach(axis -> GridLines.forEach(grid, axis, task, () -> {
                    DistanceTransform line = new DistanceTransform(grid, axis);
                    return (first, stride) -> line.propagateDepths(labels, squares, first, stride);
                }));
        for (int voxel = 0; voxel < labels.length; voxel++) {
            squares[voxel] = (float) Math.sqrt(squares[voxel]);
        }
        return squares;
    }

    /** Returns the index of each voxel's nearest site, or -1 for all if there is no site. */
    public static int[] findNearestSites(Grid grid, SitePredicate sites, Task task) {
        int[] nearest = new int[(int) grid.getVoxelCount()];
        GridLines.forEach(grid, 0, task, () -> (row, stride) -> {
            int y = GridLines.getIndexOnAxis(grid, row, 1);
            int z = GridLines.getIndexOnAxis(grid, row, 2);
            for (int voxel = row, last = -1; voxel < row + grid.nx(); voxel++) {
                if (sites.isSite(voxel, voxel - row, y, z)) {
                    Arrays.fill(nearest, last < 0 ? row : last + (voxel - last) / 2 + 1, voxel, voxel);
                    last = voxel;
                }
                nearest[voxel] = last;
            }
        });
        IntStream.range(1, 3)
                .forEach(axis -> GridLines.forEach(grid, axis, task, () -> {
                    DistanceTransform line = new DistanceTransform(grid, axis);
                    int[] previous = new int[grid.getSize(axis)];
                    return (first, stride) -> line.propagateSites(grid, nearest, previous, first, stride);
                }));
        return nearest;
    }

    /** Each run of one label is bounded by the outer faces of its first and last voxel. */
    private void propagateDepths(int[] labels, float[] squares, int first, int stride) {
        int length = apexes.length;
        for (int start = 0, end = 0; start < length; start = end) {
            int label = labels[first + start * stride];
            clear();
            for (; end < length && labels[first + end * stride] == label; end++) {
                if (label != 0 && squares[first + end * stride] < INFINITY) {
                    addParabola(end, squares[first + end * stride]);
                }
            }
            for (int i = start; i < end && label != 0; i++) {
                double toFace =
                        Math.min(start > 0 ? i - start + 0.5 : INFINITY, end < length ? end - i - 0.5 : INFINITY);
                int parabola = findLowest(i);
                double inLine = count == 0 ? INFINITY : heights[parabola] + weight * square(i - apexes[parabola]);
                squares[first + i * stride] = (float) Math.min(inLine, weight * square(toFace));
            }
        }
    }

    /** A voxel's site differs from it only on the axes of the earlier passes. */
    private void propagateSites(Grid grid, int[] nearest, int[] previous, int first, int stride) {
        int x = GridLines.getIndexOnAxis(grid, first, 0);
        int y = GridLines.getIndexOnAxis(grid, first, 1);
        int width = grid.nx();
        double xScale = grid.getSpacing(0) / grid.getMinSpacing();
        double yScale = grid.getSpacing(1) / grid.getMinSpacing();
        clear();
        for (int i = 0, voxel = first; i < previous.length; i++, voxel += stride) {
            previous[i] = nearest[voxel];
            if (previous[i] >= 0) {
                int pixel = previous[i] - voxel + x + y * width;
                addParabola(i, square((pixel % width - x) * xScale) + square((pixel / width - y) * yScale));
            }
        }
        for (int i = 0; i < previous.length && count > 0; i++) {
            nearest[first + i * stride] = previous[apexes[findLowest(i)]];
        }
    }

    private void clear() {
        count = 0;
        lowest = 0;
    }

    /** The apexes must ascend. */
    private void addParabola(int apex, double height) {
        double start = Double.NEGATIVE_INFINITY;
        for (; count > 0; count--) {
            int other = apexes[count - 1];
            start = ((height - heights[count - 1]) / (weight * (apex - other)) + apex + other) / 2;
            if (start > starts[count - 1]) {
                break;
            }
        }
        apexes[count] = apex;
        heights[count] = height;
        starts[count++] = start;
    }

    /** The indices must ascend. */
    private int findLowest(int index) {
        while (lowest + 1 < count && starts[lowest + 1] < index) {
            lowest++;
        }
        return lowest;
    }

    private static double square(double value) {
        return value * value;
    }
}
