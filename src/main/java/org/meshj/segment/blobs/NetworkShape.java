package org.meshj.segment.blobs;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;
import org.meshj.image.Grid;
import org.meshj.image.label.GridLines;
import org.meshj.image.statistics.Otsu;
import org.meshj.segment.FloatStack;
import org.meshj.task.Task;
import org.meshj.topology.VoxelComponents;

/** Recognises a network of thin branches, such as a neuron or vessels, whose varicosities would pass for blobs. */
final class NetworkShape {
    /** A component's volume over that of the ellipsoid with its moments: 0.5 to 1 for a clump, about 0.3 for a cyst. */
    private static final double MAX_FILL_FRACTION = 0.22;

    /** The bins cover the stabilised range of 0 to 1, so that a few very bright objects do not set the threshold. */
    private static final int BIN_COUNT = 256;

    /** A component's sums: 1, the three coordinates, and their nine products. */
    private static final int MOMENT_COUNT = 13;

    private NetworkShape() {}

    /** Whether most of the voxels above Otsu's threshold of a variance-stabilised stack are in sparse components. */
    static boolean isNetwork(FloatStack stack, Task task) {
        Grid grid = stack.grid;
        int[] labels = new int[(int) grid.getVoxelCount()];
        long[] histogram = new long[BIN_COUNT];
        for (int z = 0, voxel = 0; z < grid.nz(); z++) {
            for (float value : stack.planes[z]) {
                labels[voxel] = (int) Math.min(BIN_COUNT - 1, value * BIN_COUNT);
                histogram[labels[voxel++]]++;
            }
        }
        double threshold = Otsu.findSplit(histogram);
        Arrays.setAll(labels, voxel -> labels[voxel] >= threshold ? 1 : 0);
        VoxelComponents components = new VoxelComponents(labels, grid.nx(), grid.ny(), task);
        double[][] moments = new double[components.getCount()][MOMENT_COUNT];
        IntStream.range(0, labels.length)
                .filter(voxel -> components.getLabel(components.getComponent(voxel)) == 1)
                .forEach(voxel -> addMoments(grid, voxel, moments[components.getComponent(voxel)]));
        // Each component votes with its volume.
        return Arrays.stream(moments)
                        .filter(sums -> sums[0] > 0)
                        .mapToDouble(sums -> computeFillFraction(sums) < MAX_FILL_FRACTION ? sums[0] : -sums[0])
                        .sum()
                > 0;
    }

    private static void addMoments(Grid grid, int voxel, double[] sums) {
        double[] position = new double[3];
        Arrays.setAll(position, axis -> GridLines.getIndexOnAxis(grid, voxel, axis));
        sums[0]++;
        for (int row = 0; row < 3; row++) {
            sums[1 + row] += position[row];
            for (int column = 0; column < 3; column++) {
                sums[4 + 3 * row + column] += position[row] * position[column];
            }
        }
    }

    /** A solid ellipsoid has a variance of a fifth of each squared semi-axis; a voxel adds 1/12. */
    private static double computeFillFraction(double[] sums) {
        DMatrix3x3 squaredAxes = new DMatrix3x3();
        for (int row = 0; row < 3; row++) {
            for (int column = 0; column < 3; column++) {
                double covariance = (sums[4 + 3 * row + column] - sums[1 + row] * sums[1 + column] / sums[0]) / sums[0];
                squaredAxes.set(row, column, 5 * (covariance + (row == column ? 1.0 / 12 : 0)));
            }
        }
        return sums[0] / (4 * Math.PI / 3 * Math.sqrt(CommonOps_DDF3.det(squaredAxes)));
    }
}
