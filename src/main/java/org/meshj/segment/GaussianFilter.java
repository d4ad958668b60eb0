package org.meshj.segment;

import java.util.Arrays;
import org.meshj.image.Grid;

/**
 * A separable Gaussian with mirrored borders. Shifted rows are copied first, so that the one arithmetic loop reads all
 * its arrays at the same index, which the JIT compiler vectorises. An instance serves one thread.
 */
final class GaussianFilter {
    /** In sigmas: the kernel is truncated where it has fallen to a hundredth. */
    private static final double KERNEL_RADIUS = 3;

    /** In voxels: below this sigma, a sampled Gaussian is the identity to within 0.4 %. */
    private static final double MIN_SIGMA = 0.3;

    /** For each axis, the weights from the centre outward. The central one is halved, since it is applied twice. */
    private final float[][] kernels = new float[3][];

    private final int width;
    private final float[][] rows;
    private final float[] planeSum;
    private final float[] rowSum;
    private final float[] paddedRow;
    private final float[] left;
    private final float[] right;

    /** The sigmas are in voxels. One beyond the stack's size is clamped, since that already gives nearly the mean. */
    GaussianFilter(Grid grid, double[] sigmas) {
        Arrays.setAll(kernels, axis -> createKernel(Math.min(grid.getSize(axis), sigmas[axis])));
        width = grid.nx();
        rows = new float[grid.ny()][width];
        planeSum = new float[grid.getPlaneSize()];
        rowSum = new float[width];
        paddedRow = new float[width + 2 * kernels[0].length];
        left = new float[width];
        right = new float[width];
    }

    float[] filterSlice(float[][] planes, int z) {
        convolve(planes, z, kernels[2], planeSum);
        for (int y = 0; y < rows.length; y++) {
            System.arraycopy(planeSum, y * width, rows[y], 0, width);
        }
        float[] result = new float[planeSum.length];
        for (int y = 0; y < rows.length; y++) {
            convolve(rows, y, kernels[1], rowSum);
            convolveWithinRow();
            System.arraycopy(rowSum, 0, result, y * width, width);
        }
        return result;
    }

    /** Convolves across the arrays, at one index of them. */
    private static void convolve(float[][] arrays, int index, float[] kernel, float[] sum) {
        Arrays.fill(sum, 0);
        for (int tap = 0; tap < kernel.length; tap++) {
            addPair(
                    kernel[tap],
                    arrays[mirror(index - tap, arrays.length)],
                    arrays[mirror(index + tap, arrays.length)],
                    sum);
        }
    }

    private void convolveWithinRow() {
        int margin = kernels[0].length;
        System.arraycopy(rowSum, 0, paddedRow, margin, width);
        for (int i = 0; i < margin; i++) {
            paddedRow[margin - 1 - i] = rowSum[mirror(-1 - i, width)];
            paddedRow[margin + width + i] = rowSum[mirror(width + i, width)];
        }
        Arrays.fill(rowSum, 0);
        for (int tap = 0; tap < margin; tap++) {
            System.arraycopy(paddedRow, margin - tap, left, 0, width);
            System.arraycopy(paddedRow, margin + tap, right, 0, width);
            addPair(kernels[0][tap], left, right, rowSum);
        }
    }

    private static void addPair(float weight, float[] first, float[] second, float[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += weight * (first[i] + second[i]);
        }
    }

    private static int mirror(int index, int size) {
        int folded = Math.floorMod(index, 2 * size);
        return folded < size ? folded : 2 * size - 1 - folded;
    }

    private static float[] createKernel(double sigma) {
        double[] weights = new double[sigma >= MIN_SIGMA ? 1 + (int) Math.ceil(KERNEL_RADIUS * sigma) : 1];
        Arrays.setAll(weights, i -> i == 0 ? 0.5 : StrictMath.exp(-0.5 * i * i / (sigma * sigma)));
        double sum = 2 * Arrays.stream(weights).sum();
        float[] kernel = new float[weights.length];
        for (int i = 0; i < kernel.length; i++) {
            kernel[i] = (float) (weights[i] / sum);
        }
        return kernel;
    }
}
