package org.meshj.measure.analysis;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.floats.FloatArrays;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.meshj.image.PlaneReader;
import org.meshj.image.Volume;
import org.meshj.measure.Table;
import org.meshj.task.Heap;
import org.meshj.task.Task;

/** Computes the columns {@code cN_mean} to {@code cN_sum}. Values that are not finite are ignored. */
public final class ChannelStatistics {
    private static final List<String> STATISTICS = Arrays.asList("mean", "median", "sd", "min", "max", "sum");

    /** The fraction of the free heap that holds values for the medians. */
    private static final double HEAP_FRACTION = 0.5;

    private final ObjectRuns runs;
    private final long maxValueCount;

    /** For each run of each slice, the number of voxels that its object has before it. */
    private final int[][] runOffsets;

    public ChannelStatistics(ObjectRuns runs) {
        this(runs, (long) Math.min(Integer.MAX_VALUE - 8, HEAP_FRACTION * Heap.getAvailableBytes() / Float.BYTES));
    }

    /** At most {@code maxValueCount} values are in memory at a time; a channel is read again for more. */
    ChannelStatistics(ObjectRuns runs, long maxValueCount) {
        this.runs = runs;
        this.maxValueCount = maxValueCount;
        runOffsets = new int[runs.runsOfSlice.length][];
        int[] counts = new int[runs.voxelCounts.length];
        for (int z = 0; z < runOffsets.length; z++) {
            int[] slice = runs.runsOfSlice[z];
            runOffsets[z] = new int[slice.length / ObjectRuns.RUN_SIZE];
            for (int i = 0; i < slice.length; i += ObjectRuns.RUN_SIZE) {
                runOffsets[z][i / ObjectRuns.RUN_SIZE] = counts[slice[i + 2]];
                counts[slice[i + 2]] += slice[i + 1] - slice[i];
            }
        }
    }

    /** Adds the columns of a channel, counted from 1, as NaN. */
    public static void addUnknownColumns(Table objects, int channel) {
        STATISTICS.forEach(name -> objects.putColumn(getColumn(channel, name), row -> Double.NaN));
    }

    /** Adds the columns of a channel, counted from 1. {@code values} must have the size of the runs' grid. */
    public void addColumns(Table objects, int channel, Volume values, Task task) {
        long[] counts = runs.voxelCounts;
        double[][] statisticsOfRow = new double[counts.length][];
        for (int startRow = 0, endRow; startRow < counts.length; startRow = endRow) {
            long total = counts[startRow];
            for (endRow = startRow + 1; endRow < counts.length && total + counts[endRow] <= maxValueCount; endRow++) {
                total += counts[endRow];
            }
            if (total > maxValueCount) {
                task.log("Object " + objects.text("label", startRow) + " has " + total + " voxels, whose values do not"
                        + " fit in the heap, so its columns for channel " + channel + " are NaN.");
                statisticsOfRow[startRow] = computeStatistics(new float[0]);
                continue;
            }
            int firstRow = startRow;
            float[][] valuesOfRow = collectValues(values, startRow, endRow, task);
            task.forEachRange("Measuring intensities", valuesOfRow.length, (start, end) -> {
                for (int i = start; i < end; i++) {
                    statisticsOfRow[firstRow + i] = computeStatistics(valuesOfRow[i]);
                }
            });
        }
        IntStream.range(0, STATISTICS.size())
                .forEach(i -> objects.putColumn(getColumn(channel, STATISTICS.get(i)), row -> statisticsOfRow[row][i]));
    }

    private static String getColumn(int channel, String statistic) {
        return "c" + channel + "_" + statistic;
    }

    private float[][] collectValues(Volume values, int startRow, int endRow, Task task) {
        float[][] valuesOfRow = new float[endRow - startRow][];
        Arrays.setAll(valuesOfRow, i -> new float[(int) runs.voxelCounts[startRow + i]]);
        task.forEachWith("Measuring intensities", runOffsets.length, () -> {
            PlaneReader<float[]> reader = values.createReader();
            float[] plane = new float[runs.grid.getPlaneSize()];
            return z -> {
                int[] slice = runs.runsOfSlice[z];
                if (slice.length > 0) {
                    reader.read(z, plane);
                }
                for (int i = 0; i < slice.length; i += ObjectRuns.RUN_SIZE) {
                    int row = slice[i + 2];
                    if (row >= startRow && row < endRow) {
                        int offset = runOffsets[z][i / ObjectRuns.RUN_SIZE];
                        System.arraycopy(plane, slice[i], valuesOfRow[row - startRow], offset, slice[i + 1] - slice[i]);
                    }
                }
            };
        });
        return valuesOfRow;
    }

    /** Returns the {@link #STATISTICS}, and overwrites {@code values}. */
    private static double[] computeStatistics(float[] values) {
        int count = 0;
        double sum = 0;
        float min = Float.POSITIVE_INFINITY;
        float max = Float.NEGATIVE_INFINITY;
        for (float value : values) {
            if (Float.isFinite(value)) {
                values[count++] = value;
                sum += value;
                min = value < min ? value : min;
                max = value > max ? value : max;
            }
        }
        if (count == 0) {
            return STATISTICS.stream().mapToDouble(name -> Double.NaN).toArray();
        }
        double mean = sum / count;
        double squaredDeviations = 0;
        for (int i = 0; i < count; i++) {
            squaredDeviations += (values[i] - mean) * (values[i] - mean);
        }
        return new double[] {
            mean, computeMedian(values, count), Math.sqrt(squaredDeviations / (count - 1)), min, max, sum
        };
    }

    /** Hoare's quickselect. Its pivots are pseudo-random, since the voxels of smooth objects are nearly periodic. */
    private static double computeMedian(float[] values, int count) {
        int rank = count / 2;
        for (int low = 0, high = count - 1; low < high; ) {
            float pivot = values[low + Math.floorMod(HashCommon.murmurHash3(31 * low + high), high - low + 1)];
            int left = low;
            int right = high;
            while (left <= right) {
                while (values[left] < pivot) {
                    left++;
                }
                while (values[right] > pivot) {
                    right--;
                }
                if (left <= right) {
                    FloatArrays.swap(values, left++, right--);
                }
            }
            low = right < rank ? left : low;
            high = rank < left ? right : high;
        }
        float lower = count % 2 == 1 ? values[rank] : values[0];
        for (int i = 1; i < rank && count % 2 == 0; i++) {
            lower = Math.max(lower, values[i]);
        }
        return ((double) lower + values[rank]) / 2;
    }
}
