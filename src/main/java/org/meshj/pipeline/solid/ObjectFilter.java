package org.meshj.pipeline.solid;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshj.measure.Table;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.Phrases;
import org.meshj.task.Task;
import org.meshj.task.ValueParser;

/** The value of the key {@code keep}: ranges for columns of the objects table, as in {@code volume:80..3000}. */
public final class ObjectFilter {
    public static final ObjectFilter ALL = new ObjectFilter("", Collections.emptyList());

    private final String text;
    private final List<Range> ranges;

    private static final class Range {
        final String column;
        final double min;
        final double max;

        Range(String column, double least, double most) {
            this.column = column;
            this.min = least;
            this.max = most;
        }
    }

    private ObjectFilter(String text, List<Range> ranges) {
        this.text = text;
        this.ranges = ranges;
    }

    public static ObjectFilter parse(String given) {
        String text = given.trim().replaceAll("\\s*(,|:|\\.\\.)\\s*", "$1").toLowerCase(Locale.ROOT);
        if (text.isEmpty() || text.equals("none")) {
            return ALL;
        }
        List<Range> ranges = new ArrayList<>();
        for (String part : text.split(",", -1)) {
            String[] sides = part.split(":", -1);
            String[] ends = sides[sides.length - 1].split("\\.\\.", -1);
            if (sides.length != 2 || ends.length > 2 || String.join("", ends).isEmpty() || part.contains("...")) {
                throw new InputException("keep=" + given + " has \"" + part + "\", which is no column with a range."
                        + " Give it as volume:80..3000,touches_border:0, with decimal points.");
            }
            Range range = new Range(
                    sides[0],
                    end(sides[0], ends[0], Double.NEGATIVE_INFINITY),
                    end(sides[0], ends[ends.length - 1], Double.POSITIVE_INFINITY));
            if (range.min > range.max) {
                throw new InputException("keep=" + part + " is an empty range. Put the lower end first.");
            }
            ranges.add(range);
        }
        return new ObjectFilter(text, ranges);
    }

    public boolean keepsAll() {
        return ranges.isEmpty();
    }

    /** For the summary. */
    public String formatKey() {
        return keepsAll() ? "" : " keep=" + text;
    }

    /** The labels of the rows that lie in all ranges; NaN lies in none. Throws if there is no such row. */
    public IntSet selectLabels(Table objects, Task task) {
        ranges.forEach(range -> requireColumn(range.column, objects));
        IntSet kept = IntOpenHashSet.toSet(IntStream.range(0, objects.rows())
                .filter(row -> ranges.stream().allMatch(range -> holds(range, objects.number(range.column, row))))
                .map(row -> (int) objects.number("label", row)));
        if (kept.isEmpty()) {
            throw new InputException(
                    "keep=" + text + " leaves none of " + Numbers.formatCount(objects.rows(), "object") + ": "
                            + Phrases.formatList(ranges.stream()
                                    .map(range -> span(range.column, objects))
                                    .collect(Collectors.toList()))
                            + ". Widen the ranges.");
        }
        task.note("keep=" + text + " kept " + kept.size() + " of " + Numbers.formatCount(objects.rows(), "object")
                + " and left out " + (objects.rows() - kept.size()) + ".");
        return kept;
    }

    private static boolean holds(Range range, double value) {
        return value >= range.min && value <= range.max;
    }

    private static double end(String column, String number, double ifLeftOut) {
        return number.isEmpty() ? ifLeftOut : ValueParser.parseNumber("keep's " + column, number);
    }

    private static void requireColumn(String column, Table objects) {
        List<String> numeric =
                objects.columns().stream().filter(name -> !objects.isText(name)).collect(Collectors.toList());
        if (!numeric.contains(column)) {
            throw new InputException("keep names \"" + column
                    + "\", which is no numeric column of objects. Use one of: " + String.join(", ", numeric) + ".");
        }
    }

    private static String span(String column, Table objects) {
        DoubleSummaryStatistics values = IntStream.range(0, objects.rows())
                .mapToDouble(row -> objects.number(column, row))
                .filter(value -> !Double.isNaN(value))
                .summaryStatistics();
        return values.getCount() == 0
                ? column + " is NaN for all"
                : column + " runs from " + Numbers.formatBrief(values.getMin()) + " to "
                        + Numbers.formatBrief(values.getMax());
    }
}
