package org.meshj.io.stack.array;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.meshj.io.FormatErrors;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;

/** The fields of a header in text, by their names in lower case. A value that makes no sense is refused by name. */
final class HeaderFields {
    static final int MAX_LINE_LENGTH = 1 << 20;

    private static final Pattern NUMBERED = Pattern.compile(
            "([^%]*)%(0?\\d{0,2})[diu]([^%]*?)\\s+(-?\\d{1,9})\\s+(-?\\d{1,9})(?:\\s+(-?\\d{1,9}))?(\\s+\\d)?");

    private final Path file;
    private final Map<String, String> values = new HashMap<>();

    HeaderFields(Path file) {
        this.file = file;
    }

    /** Shortened, and without what could upset a terminal. */
    static String toPrintable(String text) {
        return text.substring(0, Math.min(200, text.length())).replaceAll("\\p{Cntrl}", "?");
    }

    void put(String name, String value) {
        values.put(name.trim().toLowerCase(Locale.ROOT), value.trim());
    }

    /** The value of the first of these names that is there; empty if none is. */
    String getText(String... names) {
        return Arrays.stream(names)
                .map(values::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
    }

    boolean has(String... names) {
        return !getText(names).isEmpty();
    }

    long getLong(String name, long defaultValue) {
        return has(name) ? getLongs(name, 1)[0] : defaultValue;
    }

    /** Throws unless there are just so many. */
    long[] getLongs(String name, int count) {
        String[] words = getText(name).split("\\s+");
        if (words.length != count || !Arrays.stream(words).allMatch(word -> word.matches("[+-]?\\d{1,18}"))) {
            throw createInvalidFieldError(name);
        }
        return Arrays.stream(words).mapToLong(Long::parseLong).toArray();
    }

    /** So many numbers, which are all {@code defaultValue} if none of the names is there. */
    double[] getDoubles(int count, double defaultValue, String... names) {
        String name = Arrays.stream(names).filter(this::has).findFirst().orElse("");
        return name.isEmpty()
                ? DoubleStream.generate(() -> defaultValue).limit(count).toArray()
                : parseDoubles(name, getText(name), count);
    }

    /** The numbers in a part of a field's value, apart by spaces or commas. */
    double[] parseDoubles(String name, String text, int count) {
        String[] words = text.trim().split("[\\s,]+");
        if (words.length != count) {
            throw createInvalidFieldError(name);
        }
        try {
            return Arrays.stream(words).mapToDouble(Numbers::parse).toArray();
        } catch (NumberFormatException e) {
            throw createInvalidFieldError(name);
        }
    }

    InputException createInvalidFieldError(String name) {
        return FormatErrors.createDamagedError(
                file,
                has(name)
                        ? "\"" + toPrintable(getText(name)) + "\" cannot be its " + name
                        : "its header lacks the field \"" + name + "\"");
    }

    /**
     * The files that a value names: one, a numbered series as in {@code z%03d.raw 1 20 1}, or after {@code LIST} those
     * on the remaining lines. Names count from the header's folder.
     */
    List<Path> listDataFiles(String name, PositionedFileStream rest) throws IOException {
        List<Path> files = new ArrayList<>();
        Matcher numbered = NUMBERED.matcher(getText(name));
        if (getText(name).matches("LIST(\\s+\\d+D?)?")) {
            for (String line = rest.readLine(MAX_LINE_LENGTH); line != null; line = rest.readLine(MAX_LINE_LENGTH)) {
                if (!line.trim().isEmpty()) {
                    files.add(file.resolveSibling(line.trim()));
                }
            }
        } else if (getText(name).length() < ArrayPayload.PADDING && numbered.matches()) {
            long last = Long.parseLong(numbered.group(5));
            long step = numbered.group(6) == null ? 1 : Long.parseLong(numbered.group(6));
            String digits = "%" + numbered.group(2).replaceFirst("^0+$", "") + "d";
            boolean isThere = step != 0;
            for (long n = Long.parseLong(numbered.group(4)); isThere && (last - n) * step >= 0; n += step) {
                Path next = file.resolveSibling(
                        numbered.group(1) + String.format(Locale.ROOT, digits, n) + numbered.group(3));
                files.add(next);
                isThere = Files.exists(next);
            }
        } else {
            files.add(file.resolveSibling(getText(name)));
        }
        return files;
    }
}
