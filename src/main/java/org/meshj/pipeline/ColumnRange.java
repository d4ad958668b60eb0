package org.meshj.pipeline;

import org.meshj.task.InputException;
import org.meshj.task.Numbers;

/** A closed interval for a numeric column of the table {@code objects}. An instance is immutable. */
public final class ColumnRange {
    private final String column;
    private final double min;
    private final double max;

    private ColumnRange(String column, double min, double max) {
        if (!(min <= max) || (Double.isInfinite(min) && Double.isInfinite(max))) {
            throw new InputException("The range of " + column + " has min=" + min + " and max=" + max
                    + "; expected min <= max, with at least one finite.");
        }
        this.column = column;
        this.min = min;
        this.max = max;
    }

    public static ColumnRange between(String column, double min, double max) {
        return new ColumnRange(column, min, max);
    }

    public static ColumnRange atLeast(String column, double min) {
        return new ColumnRange(column, min, Double.POSITIVE_INFINITY);
    }

    public static ColumnRange atMost(String column, double max) {
        return new ColumnRange(column, Double.NEGATIVE_INFINITY, max);
    }

    /** Returns the range in the syntax of the key {@code keep}, such as "volume:80..3000". */
    @Override
    public String toString() {
        return column + ":" + formatBound(min) + ".." + formatBound(max);
    }

    private static String formatBound(double bound) {
        return Double.isInfinite(bound) ? "" : Numbers.formatExact(bound);
    }
}
