package org.meshj.io.json;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshj.io.FormatErrors;
import org.meshj.io.TextDecoder;
import org.meshj.task.Heap;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;

/** A part of a JSON file. A missing part is null, and one of the wrong kind is rejected by its name. */
public final class JsonValue {
    /** Gson's tree takes many times the memory of its text. */
    private static final int BYTES_PER_CHARACTER = 20;

    private final Path file;
    private final String name;
    private final JsonElement element;

    private JsonValue(Path file, String name, @Nullable JsonElement element) {
        this.file = file;
        this.name = name;
        this.element = element == null ? JsonNull.INSTANCE : element;
    }

    /** Null in JSON's sense if there is no such file. */
    public static JsonValue read(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return new JsonValue(file, "content", null);
        }
        Heap.requireMemory((double) BYTES_PER_CHARACTER * Files.size(file), "Reading " + file, "Shorten it");
        return parse(file, TextDecoder.decode(Files.readAllBytes(file)));
    }

    /** Parses a JSON object that is stored in {@code file}. */
    public static JsonValue parse(Path file, String text) {
        try {
            JsonElement content = JsonParser.parseString(text);
            if (!content.isJsonObject()) {
                throw new JsonParseException("no object");
            }
            return new JsonValue(file, "content", content);
        } catch (JsonParseException e) {
            throw FormatErrors.createDamagedError(file, "it is no JSON");
        }
    }

    public boolean isNull() {
        return element.isJsonNull();
    }

    public boolean isObject() {
        return element.isJsonObject();
    }

    public JsonValue get(String member) {
        return new JsonValue(
                file, member, isObject() ? element.getAsJsonObject().get(member) : null);
    }

    /** Returns the item of this list at an index that the document gives. Throws if there is none. */
    public JsonValue getItem(JsonValue index) {
        if (!element.isJsonArray()
                || index.toInt() < 0
                || index.toInt() >= element.getAsJsonArray().size()) {
            throw index.createInvalidValueError();
        }
        return new JsonValue(file, name, element.getAsJsonArray().get(index.toInt()));
    }

    public JsonValue orElse(JsonValue other) {
        return isNull() ? other : this;
    }

    /** Empty if null. */
    public List<JsonValue> toList() {
        List<JsonValue> items = new ArrayList<>();
        if (element.isJsonArray()) {
            element.getAsJsonArray().forEach(item -> items.add(new JsonValue(file, name, item)));
        } else if (!isNull()) {
            throw createInvalidValueError();
        }
        return items;
    }

    /** Empty unless it is a string, number or boolean. Control characters are replaced. */
    public String toText() {
        return element.isJsonPrimitive() ? element.getAsString().replaceAll("\\p{Cntrl}", "?") : "";
    }

    public int toInt() {
        long value = toLong();
        if (value != (int) value) {
            throw createInvalidValueError();
        }
        return (int) value;
    }

    public int toInt(int defaultValue) {
        return isNull() ? defaultValue : toInt();
    }

    public long toLong() {
        if (!toText().matches("-?\\d{1,18}(\\.0)?")) {
            throw createInvalidValueError();
        }
        return Long.parseLong(toText().replace(".0", ""));
    }

    /** Throws unless there are exactly {@code count} positive ints. */
    public int[] toSizes(int count) {
        if (toList().size() != count
                || toList().stream().anyMatch(size -> size.toLong() < 1 || size.toLong() > Integer.MAX_VALUE)) {
            throw createInvalidValueError();
        }
        return toList().stream().mapToInt(size -> (int) size.toLong()).toArray();
    }

    /** Throws unless there are exactly {@code count} numbers. */
    public double[] toDoubles(int count) {
        if (toList().size() != count || !toList().stream().allMatch(item -> Numbers.isDecimal(item.toText()))) {
            throw createInvalidValueError();
        }
        return toList().stream()
                .mapToDouble(item -> Double.parseDouble(item.toText()))
                .toArray();
    }

    public InputException createInvalidValueError() {
        return FormatErrors.createDamagedError(
                file, "its \"" + name + "\" is " + (isNull() ? "missing" : "not usable"));
    }

    public InputException createUnsupportedError(String feature) {
        return FormatErrors.createUnsupportedError(file, feature);
    }
}
