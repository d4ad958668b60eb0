package org.meshj.pipeline.input;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.meshj.geometry.Cube;
import org.meshj.image.Grid;
import org.meshj.image.Volume;

/** Compares two grids where they lie in the world. */
public final class GridComparison {
    /** In voxels: more than a header's rounding, and less than shows. */
    private static final double NEAR = 0.05;

    private GridComparison() {}

    /** Whether no voxel of the inner lies more than one voxel outside the outer. */
    public static boolean covers(Grid outer, Grid inner) {
        double[] corners = outer.getPlacement()
                .invert()
                .transformPoints(inner.getPlacement().transformPoints(cornersOf(inner)));
        return IntStream.range(0, corners.length)
                .allMatch(i -> outer.getPosition(i % 3, -1) <= corners[i]
                        && corners[i] <= outer.getPosition(i % 3, outer.getSize(i % 3)));
    }

    /** Whether the two placements take the second's voxels to the same places, whatever the first's voxel size. */
    public static boolean haveSameAxes(Grid first, Grid second) {
        double[] these = first.getPlacement().transformPoints(cornersOf(second));
        double[] those = second.getPlacement().transformPoints(cornersOf(second));
        return IntStream.range(0, these.length)
                .allMatch(i -> Math.abs(these[i] - those[i]) <= NEAR * second.getMinSpacing());
    }

    /** Returns the part of a stack whose voxels coincide with those of a grid; nothing if it has no such part. */
    public static Optional<Volume> cropTo(Volume stack, Grid grid) {
        Grid outer = stack.getGrid();
        double[] corners = outer.getPlacement()
                .invert()
                .transformPoints(grid.getPlacement().transformPoints(cornersOf(grid)));
        Arrays.setAll(corners, i -> outer.getIndex(i % 3, corners[i]));
        int[] first = IntStream.range(0, 3)
                .map(axis -> (int) Math.round(corners[axis]))
                .toArray();
        int[] last = IntStream.range(0, 3)
                .map(axis -> first[axis] + grid.getSize(axis) - 1)
                .toArray();
        boolean coincides = IntStream.range(0, corners.length)
                .allMatch(i ->
                        Math.abs(corners[i] - (Cube.getCoordinate(i / 3, i % 3) == 0 ? first : last)[i % 3]) <= NEAR);
        if (!coincides
                || IntStream.range(0, 3).anyMatch(axis -> first[axis] < 0 || last[axis] >= outer.getSize(axis))) {
            return Optional.empty();
        }
        return Optional.of(outer.getVoxelCount() == grid.getVoxelCount() ? stack : stack.crop(first, last));
    }

    private static double[] cornersOf(Grid grid) {
        double[] corners = new double[3 * Cube.CORNERS];
        Arrays.setAll(corners, i -> grid.getPosition(i % 3, (((i / 3) >> (i % 3)) & 1) * (grid.getSize(i % 3) - 1.0)));
        return corners;
    }
}
