package org.meshj.image.statistics;

import java.util.Arrays;
import org.meshj.image.PlaneSummary;
import org.meshj.image.ValueRange;
import org.meshj.image.Volume;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/** Otsu's threshold: the value that best separates a histogram into two classes. */
public final class Otsu {
    /** Enough to give each value of a 12-bit camera its own. */
    private static final int BINS = 4096;

    private Otsu() {}

    /** Returns a short decimal strictly inside the range, whose ends must differ. Other values count as those ends. */
    public static double computeThreshold(Volume volume, ValueRange range, Task task) {
        double span = (double) range.getMax() - range.getMin();
        double width = range.isInteger() ? Math.ceil((span + 1) / BINS) : span / (BINS - 1);
        double start = range.getMin() - (range.isInteger() ? 0.5 : width / 2);
        long[] counts = volume.summarize("Choosing the isovalue", task, () -> new Histogram(start, 1 / width)).counts;
        double exact = start + width * findSplit(counts);
        int digits = 1;
        while (Math.abs(Numbers.round(exact, digits) - exact) > width / 4) {
            digits++;
        }
        return Numbers.round(exact, digits);
    }

    /** Where the upper class starts, in bins; midway if empty bins lie between the classes. */
    public static double findSplit(long[] counts) {
        double total = 0;
        double totalMoment = 0;
        for (int bin = 0; bin < counts.length; bin++) {
            total += (double) counts[bin];
            totalMoment += (double) bin * counts[bin];
        }
        double below = 0;
        double moment = 0;
        double best = -1;
        int first = 0;
        int last = 0;
        for (int bin = 1; bin < counts.length; bin++) {
            below += (double) counts[bin - 1];
            moment += (bin - 1.0) * counts[bin - 1];
            if (below == 0 || below == total) {
                continue;
            }
            double gap = moment / below - (totalMoment - moment) / (total - below);
            double variance = below * (total - below) * gap * gap;
            if (variance > best) {
                best = variance;
                first = bin;
                last = bin;
            } else if (last == bin - 1 && counts[bin - 1] == 0) {
                last = bin;
            }
        }
        return (first + last) / 2.0;
    }

    private static final class Histogram implements PlaneSummary<Histogram> {
        private static final long serialVersionUID = 1L;

        private final long[] counts = new long[BINS];
        private final double start;
        private final double binsPerValue;

        Histogram(double start, double binsPerValue) {
            this.start = start;
            this.binsPerValue = binsPerValue;
        }

        @Override
        public void addPlane(float[] plane) {
            for (float value : plane) {
                if (Float.isFinite(value)) {
                    counts[Math.max(0, Math.min(BINS - 1, (int) ((value - start) * binsPerValue)))]++;
                }
            }
        }

        @Override
        public void addAll(Histogram other) {
            Arrays.setAll(counts, bin -> counts[bin] + other.counts[bin]);
        }
    }
}
