package org.meshj.pipeline.solid;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.meshj.task.InputException;

/** The value of the key {@code labels}: all, or a list such as {@code 1,5-9}. */
public final class LabelChoice {
    static final LabelChoice ALL = new LabelChoice("all", new BigInteger[0]);

    /** Ids have up to 64 bits, with or without a sign. */
    private static final Pattern RANGE = Pattern.compile("(-?\\d{1,20})(?:-(-?\\d{1,20}))?");

    private final String text;

    /** First and last id of each range. */
    private final BigInteger[] bounds;

    private LabelChoice(String text, BigInteger[] bounds) {
        this.text = text;
        this.bounds = bounds;
    }

    public static LabelChoice parse(String given) {
        return parse("labels", given);
    }

    /** For another key with such a list. */
    public static LabelChoice parse(String key, String given) {
        String text = given.trim().replaceAll("\\s*([,-])\\s*", "$1");
        if (text.equalsIgnoreCase("all")) {
            return ALL;
        }
        List<BigInteger> bounds = new ArrayList<>();
        for (String part : text.split(",", -1)) {
            Matcher range = RANGE.matcher(part);
            BigInteger first = range.matches() ? new BigInteger(range.group(1)) : null;
            BigInteger last = first != null && range.group(2) != null ? new BigInteger(range.group(2)) : first;
            if (first == null || last == null || first.compareTo(last) > 0) {
                throw new InputException(key + "=" + given + " is not a list of labels: \"" + part
                        + "\" is no id or rising range. Give all, or a list such as 1,5-9.");
            }
            bounds.add(first);
            bounds.add(last);
        }
        return new LabelChoice(text, bounds.toArray(new BigInteger[0]));
    }

    boolean isAll() {
        return text.equals("all");
    }

    public boolean contains(int id) {
        return contains(BigInteger.valueOf(id));
    }

    public boolean contains(BigInteger id) {
        return isAll() || IntStream.range(0, bounds.length / 2).anyMatch(range -> holds(range, id));
    }

    /** The ids and ranges that match none of the given labels. */
    List<String> findUnmatched(List<BigInteger> present) {
        List<String> parts = new ArrayList<>();
        for (int i = 0; i < bounds.length / 2; i++) {
            int range = i;
            BigInteger first = bounds[2 * i];
            BigInteger last = bounds[2 * i + 1];
            if (present.stream().noneMatch(id -> holds(range, id)) && (first.signum() != 0 || last.signum() != 0)) {
                parts.add(first.equals(last) ? first.toString() : first + "-" + last);
            }
        }
        return parts;
    }

    private boolean holds(int range, BigInteger id) {
        return bounds[2 * range].compareTo(id) <= 0 && id.compareTo(bounds[2 * range + 1]) <= 0;
    }

    @Override
    public String toString() {
        return text;
    }
}
