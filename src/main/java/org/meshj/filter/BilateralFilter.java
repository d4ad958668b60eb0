package org.meshj.filter;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.meshj.image.Grid;

/**
 * Tomasi and Manduchi's filter in 3D: a mean over a ball, weighted by distance in space and in value. One per thread.
 */
final class BilateralFilter {
    /** In spatial sigmas. */
    private static final double RADIUS = 1.7;

    private final float rangeScale;

    /** The x, y and z of each neighbour. */
    private final IntArrayList offsets = new IntArrayList();

    private final FloatArrayList spatialWeights = new FloatArrayList();
    private final float[] neighbours;
    private final float[] weights;
    private final float[] weightSums;
    private final float[] changeSums;

    BilateralFilter(Grid grid, double spatialSigma, double rangeSigma) {
        rangeScale = (float) Math.min(Float.MAX_VALUE, 1 / (Math.sqrt(8) * rangeSigma));
        int[] radius = new int[3];
        Arrays.setAll(radius, axis -> computeRadius(grid, spatialSigma, axis));
        for (int dz = -radius[2]; dz <= radius[2]; dz++) {
            for (int dy = -radius[1]; dy <= radius[1]; dy++) {
                for (int dx = -radius[0]; dx <= radius[0]; dx++) {
                    double square = squareInSigmas(dx * grid.getSpacing(0), spatialSigma)
                            + squareInSigmas(dy * grid.getSpacing(1), spatialSigma)
                            + squareInSigmas(dz * grid.getSpacing(2), spatialSigma);
                    if (square <= RADIUS * RADIUS) {
                        offsets.addAll(IntArrayList.of(dx, dy, dz));
                        spatialWeights.add((float) StrictMath.exp(-square / 2));
                    }
                }
            }
        }
        neighbours = new float[grid.nx()];
        weights = new float[grid.nx()];
        weightSums = new float[grid.nx()];
        changeSums = new float[grid.nx()];
    }

    /** Returns the ball's radius in voxels. */
    static int computeRadius(Grid grid, double spatialSigma, int axis) {
        return (int) (RADIUS * spatialSigma / grid.getSpacing(axis));
    }

    void filterRow(SliceRing image, int y, int z, float[] target) {
        float[] centres = image.getRow(y, z);
        Arrays.fill(weightSums, 0);
        Arrays.fill(changeSums, 0);
        for (int i = 0; i < spatialWeights.size(); i++) {
            float[] row = image.getRow(y + offsets.getInt(3 * i + 1), z + offsets.getInt(3 * i + 2));
            int dx = offsets.getInt(3 * i);
            float[] shifted = dx == 0 ? row : SliceRing.shift(row, dx, neighbours);
            computeWeights(centres, shifted, rangeScale, spatialWeights.getFloat(i), weights);
            accumulate(centres, shifted, weights, weightSums, changeSums);
        }
        for (int x = 0; x < target.length; x++) {
            target[x] = centres[x] + changeSums[x] / weightSums[x];
        }
    }

    private static double squareInSigmas(double length, double sigma) {
        return (length / sigma) * (length / sigma);
    }

    /** The range kernel is (1 + d² / 8σ²)^-4, a Gaussian's shape without the cost of an exponential. */
    private static void computeWeights(float[] centres, float[] values, float scale, float factor, float[] weights) {
        for (int x = 0; x < weights.length; x++) {
            float scaled = (values[x] - centres[x]) * scale;
            float root = 1 / (1 + scaled * scaled);
            float square = root * root;
            weights[x] = factor * square * square;
        }
    }

    private static void accumulate(
            float[] centres, float[] values, float[] weights, float[] weightSums, float[] changeSums) {
        for (int x = 0; x < weights.length; x++) {
            weightSums[x] += weights[x];
            changeSums[x] += weights[x] * (values[x] - centres[x]);
        }
    }
}
