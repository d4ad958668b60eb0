package org.meshj.io.stack.dicom;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meshj.io.FormatErrors;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;

/** The values that hold for a frame: its own, or else those that its file's frames share, or else the file's. */
final class DicomAttributes {
    final Path file;
    private final @Nullable DicomAttributes outer;
    private final Map<DicomTag, String> values = new EnumMap<>(DicomTag.class);

    DicomAttributes(Path file, @Nullable DicomAttributes outer) {
        this.file = file;
        this.outer = outer;
    }

    void put(DicomTag tag, String value) {
        values.put(tag, value.trim().replaceAll("[^ -~]", "?"));
    }

    /** Empty if there is none. */
    String getText(DicomTag tag) {
        String own = values.getOrDefault(tag, "");
        return own.isEmpty() && outer != null ? outer.getText(tag) : own;
    }

    boolean has(DicomTag tag) {
        return !getText(tag).isEmpty();
    }

    /** Empty if there are none. */
    double[] getDoubles(DicomTag tag) {
        String[] words = has(tag) ? getText(tag).split("\\\\") : new String[0];
        double[] numbers = new double[words.length];
        try {
            Arrays.setAll(numbers, i -> Numbers.parse(words[i]));
        } catch (NumberFormatException e) {
            throw createInvalidValueError(tag);
        }
        if (!Arrays.stream(numbers).allMatch(Double::isFinite)) {
            throw createInvalidValueError(tag);
        }
        return numbers;
    }

    /** Just so many, or none. */
    double[] getDoubles(DicomTag tag, int count) {
        double[] numbers = getDoubles(tag);
        if (numbers.length != 0 && numbers.length != count) {
            throw createInvalidValueError(tag);
        }
        return numbers;
    }

    double getDouble(DicomTag tag, double defaultValue) {
        double[] numbers = getDoubles(tag);
        return numbers.length == 0 ? defaultValue : numbers[0];
    }

    InputException createInvalidValueError(DicomTag tag) {
        String value = getText(tag).substring(0, Math.min(60, getText(tag).length()));
        return FormatErrors.createDamagedError(
                file,
                "its attribute \"" + tag.name().toLowerCase(Locale.ROOT).replace('_', ' ') + "\" is "
                        + (has(tag) ? value : "missing"));
    }
}
