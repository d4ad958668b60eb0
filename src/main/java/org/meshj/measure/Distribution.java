package org.meshj.measure;

import java.io.Serializable;
import java.util.Arrays;

/** The least, mean and greatest value of a metric, and its histogram. */
final class Distribution implements Serializable {
    private static final long serialVersionUID = 1L;

    static final int BINS = 18;

    private final String metric;
    private final double low;
    private final double high;
    private final long[] counts = new long[BINS];
    private double minimum = Double.POSITIVE_INFINITY;
    private double maximum = Double.NEGATIVE_INFINITY;
    private double sum;
    private double last;

    /** The bins span {@code low} to {@code high}; the outer ones also take what lies beyond. */
    Distribution(String metric, double low, double high) {
        this.metric = metric;
        this.low = low;
        this.high = high;
    }

    String getMetric() {
        return metric;
    }

    /** The value that was added last. */
    double getLastValue() {
        return last;
    }

    void add(double value) {
        last = value;
        minimum = value < minimum ? value : minimum;
        maximum = value > maximum ? value : maximum;
        sum += value;
        counts[Math.max(0, Math.min(BINS - 1, (int) ((value - low) * BINS / (high - low))))]++;
    }

    void add(Distribution other) {
        minimum = Math.min(minimum, other.minimum);
        maximum = Math.max(maximum, other.maximum);
        sum += other.sum;
        Arrays.setAll(counts, bin -> counts[bin] + other.counts[bin]);
    }

    void addRowTo(Table table) {
        table.add("metric", metric)
                .add("minimum", minimum)
                .add("mean", sum / (double) Arrays.stream(counts).sum())
                .add("maximum", maximum)
                .add("bins_from", low)
                .add("bins_to", high);
        for (int bin = 0; bin < BINS; bin++) {
            table.add("bin_" + (bin + 1), (double) counts[bin]);
        }
    }
}
