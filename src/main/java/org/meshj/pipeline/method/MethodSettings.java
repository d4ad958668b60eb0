package org.meshj.pipeline.method;

import java.util.HashMap;
import java.util.Map;

/**
 * The values of the method keys that are not at their default. They are kept as checked text, so that a value from Java
 * meets the same rules as one from a macro.
 */
public final class MethodSettings {
    private final Map<String, String> texts = new HashMap<>();

    public <T> void set(MethodKey<T> key, T value) {
        setText(key, key.getType().format(value));
    }

    /** Throws for a value that is not usable. */
    public <T> void setText(MethodKey<T> key, String text) {
        String exact =
                key.isDefault(text) ? text : key.getType().format(key.getType().parse(key.getName(), text));
        if (key.isDefault(exact)) {
            texts.remove(key.getName());
        } else {
            texts.put(key.getName(), exact);
        }
    }

    public boolean hasValue(MethodKey<?> key) {
        return texts.containsKey(key.getName());
    }

    /** The value or the default. A key that is left at auto has neither. */
    public <T> T get(MethodKey<T> key) {
        return key.getType().parse(key.getName(), getText(key));
    }

    String getText(MethodKey<?> key) {
        return texts.getOrDefault(key.getName(), key.getDefaultText());
    }

    /** For a first mesh of other voxels, whose blocks need a folder of their own. */
    public MethodSettings copyForTrial() {
        MethodSettings trial = copy();
        trial.set(
                MethodKeys.WORK,
                get(MethodKeys.WORK).map(work -> work.resolveSibling(work.getFileName() + "-unfiltered")));
        return trial;
    }

    MethodSettings copy() {
        MethodSettings copy = new MethodSettings();
        copy.texts.putAll(texts);
        return copy;
    }
}
