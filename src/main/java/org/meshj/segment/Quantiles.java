package org.meshj.segment;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.floats.FloatArrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Quantiles of a deterministic sample of values. */
public final class Quantiles {
    /** Leaves 30 values beyond the 99.9th percentile. */
    private static final int STACK_SAMPLE_SIZE = 30_000;

    private final float[] sorted;

    /** Draws at most {@code sampleSize} of the values, which must not be empty. */
    public Quantiles(FloatArrayList values, int sampleSize) {
        sorted = new float[Math.min(sampleSize, values.size())];
        for (int i = 0; i < sorted.length; i++) {
            sorted[i] = values.getFloat((int) ((long) i * values.size() / sorted.length));
        }
        FloatArrays.radixSort(sorted);
    }

    public Quantiles(FloatStack stack) {
        sorted = new float[STACK_SAMPLE_SIZE];
        int planeSize = stack.grid.getPlaneSize();
        for (int i = 0; i < sorted.length; i++) {
            // A fixed stride could alias with the rows.
            long voxel = Math.floorMod(HashCommon.murmurHash3(i + 1L), stack.grid.getVoxelCount());
            sorted[i] = stack.planes[(int) (voxel / planeSize)][(int) (voxel % planeSize)];
        }
        FloatArrays.radixSort(sorted);
    }

    /** Returns the quantile for a fraction from 0 to 1. */
    public double get(double fraction) {
        return sorted[Math.min(sorted.length - 1, (int) (fraction * sorted.length))];
    }

    /** Returns the value below which half of the total weight lies, or NaN for an empty list. */
    public static <T> double computeWeightedMedian(
            List<T> items, ToDoubleFunction<T> value, ToDoubleFunction<T> weight) {
        double remaining = items.stream().mapToDouble(weight).sum() / 2;
        for (T item : items.stream().sorted(Comparator.comparingDouble(value)).collect(Collectors.toList())) {
            remaining -= weight.applyAsDouble(item);
            if (remaining <= 0) {
                return value.applyAsDouble(item);
            }
        }
        return Double.NaN;
    }
}
