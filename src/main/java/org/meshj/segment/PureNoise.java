package org.meshj.segment;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.task.Task;

/** Tests whether a stack holds nothing but noise: its block means are Gaussian, and vary less than its voxels. */
public final class PureNoise {
    /** Averaging 32 voxels makes any noise nearly Gaussian, and reveals objects of half its standard deviation. */
    private static final int[] BLOCK = {4, 4, 2};

    /** Fewer blocks do not determine the kurtosis. */
    private static final int MIN_BLOCK_COUNT = 200;

    /** White noise retains 1/32 of its variance in the blocks, smoothed noise more, and a resolved structure all. */
    private static final double MAX_VARIANCE_RATIO = 0.75;

    /** Shot noise of a few photons per block has this skewness. */
    private static final double MAX_SKEWNESS = 0.5;

    /** A Gaussian has a kurtosis of 3, a ramp 1.8, and two phases down to 1. */
    private static final double MIN_KURTOSIS = 2.6;

    /** In standard deviations: noise does not reach this in a billion blocks. */
    private static final double MAX_DEVIATION = 7;

    private PureNoise() {}

    /** The values must be finite. */
    public static boolean isPureNoise(Volume volume, Task task) {
        Grid grid = volume.getGrid();
        int[] last = new int[3];
        Arrays.setAll(last, axis -> grid.getSize(axis) / BLOCK[axis] * BLOCK[axis] - 1);
        if (IntStream.range(0, 3).anyMatch(axis -> grid.getSize(axis) < 2 * BLOCK[axis])
                || grid.getVoxelCount() < (long) MIN_BLOCK_COUNT * BLOCK[0] * BLOCK[1] * BLOCK[2]) {
            return false;
        }
        float[][] blocks = FloatStack.bin(volume.crop(new int[3], last), BLOCK, task).planes;
        double mean = streamValues(blocks).average().orElse(0);
        double variance = computeMoment(blocks, mean, 2);
        return variance < MAX_VARIANCE_RATIO * computeMoment(FloatStack.sampleSlices(volume).planes, mean, 2)
                && Math.abs(computeMoment(blocks, mean, 3)) < MAX_SKEWNESS * variance * Math.sqrt(variance)
                && computeMoment(blocks, mean, 4) > MIN_KURTOSIS * variance * variance
                && streamValues(blocks).allMatch(value -> Math.abs(value - mean) < MAX_DEVIATION * Math.sqrt(variance));
    }

    private static double computeMoment(float[][] planes, double mean, int order) {
        return streamValues(planes)
                .map(value -> {
                    double power = 1;
                    for (int i = 0; i < order; i++) {
                        power *= value - mean;
                    }
                    return power;
                })
                .average()
                .orElse(0);
    }

    private static DoubleStream streamValues(float[][] planes) {
        return Arrays.stream(planes)
                .flatMapToDouble(plane -> IntStream.range(0, plane.length).mapToDouble(i -> plane[i]));
    }
}
