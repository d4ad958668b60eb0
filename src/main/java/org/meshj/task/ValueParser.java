package org.meshj.task;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Reads the values of keys strictly: what could be misread is refused. */
public final class ValueParser {

    private ValueParser() {}

    public static boolean isAuto(String text) {
        return text.trim().equalsIgnoreCase("auto");
    }

    public static double parseNumber(String key, String text) {
        if (!isNumber(text)) {
            throw new InputException(key + "=" + text + " is not a number. "
                    + (text.contains(",") ? "Write decimals with a point, as in 0.5." : "Give one such as 12 or 0.5."));
        }
        return Double.parseDouble(text);
    }

    public static double[] parseNumbers(String key, String text, int count, String form) {
        String[] parts = text.split(",", -1);
        if (parts.length != count || !Arrays.stream(parts).allMatch(ValueParser::isNumber)) {
            throw new InputException(key + "=" + text + " is not " + count + " numbers. Give them as " + form
                    + ", with decimal points.");
        }
        return Arrays.stream(parts).mapToDouble(Double::parseDouble).toArray();
    }

    /** A list such as "3:0.5,7:2", which may be empty. */
    public static Map<Integer, Double> parseNumberPerLabel(String key, String text) {
        Map<Integer, Double> numbers = new TreeMap<>();
        for (String pair : text.trim().isEmpty() ? new String[0] : text.split(",", -1)) {
            String[] parts = pair.split(":", -1);
            double label = parts.length == 2 && isNumber(parts[0]) && isNumber(parts[1])
                    ? Double.parseDouble(parts[0])
                    : Double.NaN;
            if (label != (int) label) {
                throw new InputException(key + "=" + text
                        + " is not a list of labels and numbers. Give it as 3:0.5,7:2, with decimal points.");
            }
            if (numbers.put((int) label, Double.parseDouble(parts[1])) != null) {
                throw new InputException(key + "=" + text + " names label " + (int) label + " twice. Name it once.");
            }
        }
        return numbers;
    }

    public static int parseCount(String key, String text, int least) {
        double value = isNumber(text) ? Double.parseDouble(text) : Double.NaN;
        if (value != (int) value || value < least) {
            throw new InputException(key + "=" + text + " is not a whole number of at least " + least + ".");
        }
        return (int) value;
    }

    /** Macros write booleans as 1 and 0. */
    public static boolean parseBoolean(String key, String text) {
        if (!isTrue(text) && !isFalse(text)) {
            throw new InputException(key + "=" + text + " is neither true nor false.");
        }
        return isTrue(text);
    }

    public static boolean isTrue(String text) {
        return normalise(text).matches("true|yes|on|1");
    }

    public static boolean isFalse(String text) {
        return normalise(text).matches("false|no|off|0");
    }

    public static String parseChoice(String key, String text, List<String> choices) {
        if (!choices.contains(normalise(text))) {
            throw new InputException(
                    key + "=" + text + " is not one of the choices. Use one of: " + String.join(", ", choices) + ".");
        }
        return normalise(text);
    }

    public static <E extends Enum<E>> E parseChoice(String key, String text, Class<E> type) {
        List<String> names = Arrays.stream(type.getEnumConstants())
                .map(e -> normalise(e.name()))
                .collect(Collectors.toList());
        return type.getEnumConstants()[names.indexOf(parseChoice(key, text, names))];
    }

    public static String normalise(String word) {
        return word.trim().toLowerCase(Locale.ROOT).replaceAll("[ -]", "_");
    }

    public static boolean isNumber(String text) {
        return Double.isFinite(Numbers.parseOrDefault(text, Double.NaN));
    }
}
