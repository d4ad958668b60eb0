package org.meshj.segment.blobs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.meshj.image.Grid;
import org.meshj.segment.FloatStack;
import org.meshj.task.Task;

/** A Gaussian pyramid that is traversed from fine to coarse, with the extrema of two scale-normalised operators. */
final class ScaleSpace {
    /** In voxels: an axis is decimated once its sigma is this large, which leaves no aliasing. */
    private static final double DECIMATION_SIGMA = 2.2;

    /** A local extremum of an operator. The response is positive for a bright blob and negative for a dark one. */
    static final class Extremum {
        final double[] position;
        final double response;
        final double sigma;

        /** Whether the position is in the outermost row or column, where mirroring doubles a partial blob. */
        final boolean isAtBorder;

        Extremum(double[] position, double response, double sigma, boolean isAtBorder) {
            this.position = position;
            this.response = response;
            this.sigma = sigma;
            this.isAtBorder = isAtBorder;
        }
    }

    private final Task task;
    private final double aspectRatio;

    /** For each axis, the variance of the blur that the stack has. */
    private final double[] variances = new double[3];

    private FloatStack stack;
    private double sigma;

    /** Along z, every sigma is {@code aspectRatio} times the lateral one. */
    ScaleSpace(FloatStack stack, double aspectRatio, Task task) {
        this.stack = stack;
        this.aspectRatio = aspectRatio;
        this.task = task;
        Arrays.setAll(variances, axis -> square(stack.grid.getSpacing(axis)) / 12);
    }

    /** Blurs up to a lateral sigma, which must not be less than the previous one. */
    void advanceTo(double lateralSigma) {
        Grid grid = stack.grid;
        int[] factors = new int[3];
        Arrays.setAll(factors, axis -> variances[axis] >= square(DECIMATION_SIGMA * grid.getSpacing(axis)) ? 2 : 1);
        if (Arrays.stream(factors).anyMatch(factor -> factor > 1)) {
            stack = FloatStack.bin(stack.asVolume(), factors, task);
            Arrays.setAll(
                    variances,
                    axis -> variances[axis]
                            + (square(stack.grid.getSpacing(axis)) - square(grid.getSpacing(axis))) / 12);
        }
        sigma = lateralSigma;
        stack = stack.blur(axis -> Math.sqrt(Math.max(0, square(getSigma(axis)) - variances[axis])), task);
        Arrays.setAll(variances, axis -> Math.max(variances[axis], square(getSigma(axis))));
    }

    /** Finds the extrema of the negative Laplacian. */
    List<Extremum> findLaplacianExtrema() {
        return findExtrema(true);
    }

    /**
     * Finds the extrema of the signed root of the Hessian's determinant within the slices. It is zero on edges and
     * ridges, and does not depend on the z spacing.
     */
    List<Extremum> findDeterminantExtrema() {
        return findExtrema(false);
    }

    private double getSigma(int axis) {
        return axis == 2 ? aspectRatio * sigma : sigma;
    }

    private List<Extremum> findExtrema(boolean isLaplacian) {
        Grid grid = stack.grid;
        float[][] responses = new float[grid.nz()][];
        task.forEach(FloatStack.STAGE, grid.nz(), z -> responses[z] = computeResponses(z, isLaplacian));
        IntArrayList[] pixelsOfSlice = new IntArrayList[grid.nz()];
        task.forEach(FloatStack.STAGE, grid.nz(), z -> pixelsOfSlice[z] = findExtremalPixels(responses, z));
        List<Extremum> extrema = new ArrayList<>();
        for (int z = 0; z < grid.nz(); z++) {
            for (int pixel : pixelsOfSlice[z].toIntArray()) {
                int x = pixel % grid.nx();
                int y = pixel / grid.nx();
                double[] position = {
                    (x + 0.5) * grid.getSpacing(0), (y + 0.5) * grid.getSpacing(1), (z + 0.5) * grid.getSpacing(2)
                };
                boolean isAtBorder = x == 0 || y == 0 || x == grid.nx() - 1 || y == grid.ny() - 1;
                extrema.add(new Extremum(position, responses[z][pixel], sigma, isAtBorder));
            }
        }
        return extrema;
    }

    private float[] computeResponses(int z, boolean isLaplacian) {
        Grid grid = stack.grid;
        int width = grid.nx();
        float[] plane = stack.planes[z];
        float[] below = stack.planes[Math.max(0, z - 1)];
        float[] above = stack.planes[Math.min(grid.nz() - 1, z + 1)];
        float scaleX = (float) square(sigma / grid.getSpacing(0));
        float scaleY = (float) square(sigma / grid.getSpacing(1));
        float scaleZ = (float) square(getSigma(2) / grid.getSpacing(2));
        float scaleXy = scaleX * scaleY / 16;
        float[] responses = new float[plane.length];
        for (int row = 0; row < plane.length; row += width) {
            int up = row == 0 ? 0 : -width;
            int down = row + width == plane.length ? 0 : width;
            for (int i = row; i < row + width; i++) {
                int left = i == row ? i : i - 1;
                int right = i + 1 == row + width ? i : i + 1;
                float twice = 2 * plane[i];
                float xx = scaleX * (twice - plane[left] - plane[right]);
                float yy = scaleY * (twice - plane[i + up] - plane[i + down]);
                if (isLaplacian) {
                    responses[i] = xx + yy + scaleZ * (twice - below[i] - above[i]);
                } else {
                    float xy = plane[right + down] + plane[left + up] - plane[right + up] - plane[left + down];
                    float determinant = xx * yy - scaleXy * xy * xy;
                    responses[i] = determinant > 0 ? Math.copySign((float) Math.sqrt(determinant), xx) : 0;
                }
            }
        }
        return responses;
    }

    private IntArrayList findExtremalPixels(float[][] responses, int z) {
        int width = stack.grid.nx();
        float[] plane = responses[z];
        IntArrayList pixels = new IntArrayList();
        for (int row = 0; row < plane.length; row += width) {
            for (int x = 0; x < width; x++) {
                float value = plane[row + x];
                boolean isRowExtremum = value != 0
                        && (x == 0 || (value - plane[row + x - 1]) * value > 0)
                        && (x == width - 1 || (value - plane[row + x + 1]) * value >= 0);
                if (isRowExtremum && isExtremum(responses, x, row / width, z)) {
                    pixels.add(row + x);
                }
            }
        }
        return pixels;
    }

    /** Compares a voxel with its 26 neighbours. */
    private boolean isExtremum(float[][] responses, int x, int y, int z) {
        Grid grid = stack.grid;
        int width = grid.nx();
        float value = responses[z][y * width + x];
        for (int slice = Math.max(0, z - 1); slice <= Math.min(grid.nz() - 1, z + 1); slice++) {
            for (int row = Math.max(0, y - 1); row <= Math.min(grid.ny() - 1, y + 1); row++) {
                for (int column = Math.max(0, x - 1); column <= Math.min(width - 1, x + 1); column++) {
                    if ((responses[slice][row * width + column] - value) * value > 0) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private static double square(double value) {
        return value * value;
    }
}
