package org.meshj.io.stack.dicom;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Maps an equidistant grid of slices to stored slices at unequal distances. Both span the same range. */
final class SliceResampling {
    /** The maximum number of grid slices per stored slice, which bounds the memory. */
    private static final int MAX_UPSAMPLING = 4;

    /** The relative difference up to which two distances are one step whose positions were rounded. */
    private static final double STEP_TOLERANCE = 0.2;

    /** One missing slice doubles a distance, so the threshold is halfway to that. */
    private static final double MIN_GAP_RATIO = 1.5;

    private final double[] heights;
    private final double[] distances;
    private final double medianDistance;
    private final int stepCount;

    /** The heights are the positions of the stored slices along the normal, in ascending order; at least three. */
    SliceResampling(double[] heights) {
        this.heights = heights.clone();
        distances = IntStream.range(1, heights.length)
                .mapToDouble(i -> heights[i] - heights[i - 1])
                .toArray();
        double[] sorted = Arrays.stream(distances).sorted().toArray();
        medianDistance = sorted[(sorted.length - 1) / 2];
        double finestStep = Arrays.stream(sorted)
                .filter(distance -> distance <= sorted[0] * (1 + STEP_TOLERANCE))
                .average()
                .orElse(sorted[0]);
        double finestStepCount = Math.max(distances.length, Math.rint(getSpan() / finestStep));
        stepCount = (int) Math.min(finestStepCount, (double) MAX_UPSAMPLING * heights.length);
    }

    int getSliceCount() {
        return stepCount + 1;
    }

    /** Returns the fractional index among the stored slices at which a slice of the grid lies. */
    double getStoredIndex(int z) {
        double height = heights[0] + getSpan() * z / stepCount;
        int searchResult = Arrays.binarySearch(heights, height);
        int below = Math.min(distances.length - 1, searchResult >= 0 ? searchResult : -searchResult - 2);
        return below + Math.min(1, (height - heights[below]) / distances[below]);
    }

    /**
     * Returns the step of the scan after a stored slice. A distance that an adjacent distance repeats is the step of a
     * slab; one that exceeds both, or the median by far, has slices missing.
     */
    double getExpectedStep(int index) {
        double previous = index > 0 ? distances[index - 1] : 0;
        double next = index + 1 < distances.length ? distances[index + 1] : 0;
        return Math.min(distances[index], Math.min(Math.max(previous, next), MAX_UPSAMPLING * medianDistance));
    }

    /** Returns the index of the stored slice before the largest gap; -1 if no slice is missing. */
    int findLargestGap() {
        return IntStream.range(0, distances.length)
                .filter(i -> distances[i] > MIN_GAP_RATIO * getExpectedStep(i))
                .reduce((a, b) -> distances[b] > distances[a] ? b : a)
                .orElse(-1);
    }

    /** Returns whether more than three in four slices of the scan are missing. */
    boolean isMostlyMissing() {
        double expectedCount = IntStream.range(0, distances.length)
                .mapToDouble(i -> distances[i] / getExpectedStep(i))
                .sum();
        return !(expectedCount <= MAX_UPSAMPLING * heights.length);
    }

    private double getSpan() {
        return heights[distances.length] - heights[0];
    }
}
