package org.meshj.pipeline.method;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.meshj.io.AtomicFiles;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.ValueParser;

/**
 * How the values of a key are read from text and written as text. Reading refuses what is not usable, and gives back
 * exactly what was written.
 *
 * @param <T> the type of the values
 */
public final class ValueType<T> {
    /** Squares and cubes of lengths in this range are ordinary numbers. */
    private static final double SHORTEST = 1e-30;

    private static final double LONGEST = 1e30;

    static final ValueType<Boolean> FLAG = new ValueType<>(ValueParser::parseBoolean, String::valueOf);
    static final ValueType<Integer> COUNT =
            new ValueType<>((key, text) -> ValueParser.parseCount(key, text, 0), String::valueOf);
    static final ValueType<Double> NUMBER = new ValueType<>(ValueType::notNegative, Numbers::formatExact);
    static final ValueType<Double> LENGTH = new ValueType<>(ValueType::notNegative, Numbers::formatExact);
    static final ValueType<Double> POSITIVE_LENGTH = new ValueType<>(
            (key, text) -> positive(key + "=", ValueParser.parseNumber(key, text)), Numbers::formatExact);
    static final ValueType<Optional<Path>> DIRECTORY = new ValueType<>(
            (key, text) -> text.isEmpty() ? Optional.empty() : Optional.of(AtomicFiles.parsePath(key, text)),
            folder -> folder.map(Path::toString).orElse(""));

    /** The low and then the high corner, or no numbers for none. */
    static final ValueType<double[]> BOX = new ValueType<>(
            ValueType::box,
            box -> box.length == 0
                    ? "none"
                    : Arrays.stream(box).mapToObj(Numbers::formatExact).collect(Collectors.joining(",")));

    static final ValueType<Map<Integer, Double>> LENGTHS_OF_LABELS =
            new ValueType<>(ValueType::lengthsOfLabels, lengths -> lengths.entrySet().stream()
                    .map(entry -> entry.getKey() + ":" + Numbers.formatExact(entry.getValue()))
                    .collect(Collectors.joining(",")));

    private final BiFunction<String, String, T> reader;
    private final Function<T, String> writer;
    private final List<String> choices;

    private ValueType(BiFunction<String, String, T> reader, Function<T, String> writer) {
        this(reader, writer, Collections.emptyList());
    }

    private ValueType(BiFunction<String, String, T> reader, Function<T, String> writer, List<String> choices) {
        this.reader = reader;
        this.writer = writer;
        this.choices = choices;
    }

    static ValueType<Integer> ofCountUpTo(int most) {
        return new ValueType<>(
                (key, text) -> {
                    double count = ValueParser.parseNumber(key, text);
                    if (count < 1 || count > most || count != (int) count) {
                        throw new InputException(key + "=" + text + " is not usable. Give 1 to " + most + ".");
                    }
                    return (int) count;
                },
                String::valueOf);
    }

    static ValueType<String> ofChoices(List<String> words) {
        return new ValueType<>((key, text) -> ValueParser.parseChoice(key, text, words), word -> word, words);
    }

    static <E extends Enum<E>> ValueType<Optional<E>> ofOptionalEnum(Class<E> type) {
        List<String> words = new ArrayList<>(Collections.singletonList("none"));
        Arrays.stream(type.getEnumConstants()).forEach(value -> words.add(ValueParser.normalise(value.name())));
        return new ValueType<>(
                (key, text) -> ValueParser.parseChoice(key, text, words).equals("none")
                        ? Optional.empty()
                        : Optional.of(ValueParser.parseChoice(key, text, type)),
                value -> words.get(value.map(chosen ->
                                1 + Arrays.asList(type.getEnumConstants()).indexOf(chosen))
                        .orElse(0)),
                words);
    }

    /** Empty if the values are not a few words. */
    public List<String> getChoices() {
        return choices;
    }

    /** Whether a value is in the image's unit. */
    public boolean isLength() {
        return equals(LENGTH) || equals(POSITIVE_LENGTH);
    }

    public boolean isDirectory() {
        return equals(DIRECTORY);
    }

    T parse(String key, String text) {
        return reader.apply(key, text);
    }

    String format(T value) {
        return writer.apply(value);
    }

    private static double notNegative(String key, String text) {
        double length = ValueParser.parseNumber(key, text);
        if (length < 0) {
            throw new InputException(key + "=" + Numbers.formatBrief(length) + " is negative. Give 0 or more.");
        }
        return length;
    }

    private static double positive(String before, double length) {
        if (length < SHORTEST || length > LONGEST) {
            throw new InputException(
                    before + Numbers.formatBrief(length) + " is not a usable length. Give one above 0.");
        }
        return length;
    }

    private static double[] box(String key, String text) {
        if (ValueParser.normalise(text).equals("none")) {
            return new double[0];
        }
        double[] corners = ValueParser.parseNumbers(key, text, 6, "x0,y0,z0,x1,y1,z1");
        double[] box = new double[6];
        for (int axis = 0; axis < 3; axis++) {
            box[axis] = Math.min(corners[axis], corners[3 + axis]);
            box[3 + axis] = Math.max(corners[axis], corners[3 + axis]);
        }
        return box;
    }

    private static Map<Integer, Double> lengthsOfLabels(String key, String text) {
        Map<Integer, Double> lengths = ValueParser.parseNumberPerLabel(key, text);
        lengths.forEach((label, length) -> positive(key + "=" + label + ":", length));
        return lengths;
    }
}
