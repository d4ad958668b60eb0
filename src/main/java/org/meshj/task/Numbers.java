package org.meshj.task;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Formats and parses numbers independently of the locale. */
public final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?inf(inity)?");

    /** The prefix is that of Microsoft's C library. */
    private static final Pattern NAN = Pattern.compile("(?i)[+-]?(1\\.#[qs])?nan");

    private Numbers() {}

    /** Returns whether the text is a decimal number, without Java's type suffixes and hexadecimal notation. */
    public static boolean isDecimal(String text) {
        return DECIMAL.matcher(text.trim()).matches();
    }

    /**
     * Parses a decimal number, or NaN or infinity as C prints them. Surrounding whitespace is ignored.
     *
     * @throws NumberFormatException for any other text
     */
    public static double parse(String text) {
        String token = text.trim();
        if (isDecimal(token)) {
            return Double.parseDouble(token);
        } else if (INFINITY.matcher(token).matches()) {
            return token.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        } else if (NAN.matcher(token).matches()) {
            return Double.NaN;
        }
        throw new NumberFormatException("\"" + token + "\" is not a number");
    }

    /** As {@link #parse}, but returns {@code defaultValue} if the text is null or invalid. */
    public static double parseOrDefault(@Nullable String text, double defaultValue) {
        try {
            return text == null ? defaultValue : parse(text);
        } catch (NumberFormatException invalid) {
            return defaultValue;
        }
    }

    /** Text that reads back as the same number; whole numbers have no decimal point. */
    public static String formatExact(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : String.valueOf(value);
    }

    /** Six significant digits, for messages. */
    public static String formatBrief(double value) {
        return formatExact(round(value, 6));
    }

    public static double round(double value, int significantDigits) {
        return Double.isFinite(value)
                ? new BigDecimal(value)
                        .round(new MathContext(significantDigits))
                        .doubleValue()
                : value;
    }

    /** Such as "1 object" and "1,200 objects". */
    public static String formatCount(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }
}
