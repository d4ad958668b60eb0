package org.meshj.fiji.keys;

import java.util.ArrayList;
import java.util.List;
import org.meshj.task.InputException;
import org.meshj.task.ValueParser;

/** The option string of a macro's {@code run}: words such as {@code iso=90}, {@code invert} and {@code save=[a b]}. */
public final class MacroOptions {
    private MacroOptions() {}

    /** The words, without their brackets. */
    public static List<String> split(String options) {
        List<String> words = new ArrayList<>();
        int at = 0;
        while (at < options.length()) {
            int end = at;
            while (!endsWord(options, end)) {
                end++;
            }
            int equals = options.indexOf('=', at);
            if (equals >= 0 && equals + 1 < end && options.charAt(equals + 1) == '[') {
                end = closingBracket(options, equals + 1);
                words.add(options.substring(at, equals + 1) + options.substring(equals + 2, end));
            } else if (end > at) {
                words.add(options.substring(at, end));
            }
            at = end + 1;
        }
        return words;
    }

    /** Returns the normalised key of {@code key=value}, or of a flag. */
    public static String getKeyName(String argument) {
        return ValueParser.normalise(argument.split("=", 2)[0]);
    }

    public static String formatArgument(String key, String value) {
        return key + "=" + (value.contains(" ") || value.startsWith("[") ? "[" + value + "]" : value);
    }

    /** For use between a macro's quotes. */
    public static String escape(String text) {
        return text.replace("\\", "\\\\").replace("\"", "\\\"");
    }

    /** File names may hold brackets too: take the one that balances, or else the first that ends a word. */
    private static int closingBracket(String options, int open) {
        int first = -1;
        int depth = 0;
        for (int i = open; i < options.length(); i++) {
            depth += options.charAt(i) == '[' ? 1 : options.charAt(i) == ']' ? -1 : 0;
            if (options.charAt(i) == ']' && endsWord(options, i + 1)) {
                if (depth <= 0) {
                    return i;
                }
                first = first < 0 ? i : first;
            }
        }
        if (first < 0) {
            throw new InputException("The bracket in " + options.substring(open).trim() + " is never closed. Add a ].");
        }
        return first;
    }

    private static boolean endsWord(String options, int at) {
        return at == options.length() || Character.isWhitespace(options.charAt(at));
    }
}
