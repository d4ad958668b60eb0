package org.meshj.pipeline.method;

import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.meshj.image.Grid;
import org.meshj.task.ValueParser;

/**
 * A key of one or more methods: how it is spelt, read, checked and shown. An instance is immutable.
 *
 * @param <T> the type of its values
 */
public final class MethodKey<T> {
    /** The place of a key that is not in the first dialog. */
    public static final int ADVANCED_POSITION = Integer.MAX_VALUE;

    /** When the summary's {@code keys} has the key. */
    enum SummaryListing {
        ALWAYS,
        IF_SET,
        /** For a key that does not change the mesh. */
        NEVER
    }

    private final String name;
    private final String label;
    private String meaning;
    private final ValueType<T> type;
    private String defaultText = "auto";
    private int place = ADVANCED_POSITION;
    private SummaryListing listed = SummaryListing.ALWAYS;
    private @Nullable Function<Grid, T> rule;
    private String ruleInWords = "";

    /** Its default is auto. The meaning is a sentence without a capital, to follow "For hex: ". */
    MethodKey(String name, ValueType<T> type, String label, String meaning) {
        this.name = name;
        this.type = type;
        this.label = label;
        this.meaning = meaning;
    }

    MethodKey<T> withDefault(String text) {
        return changed(key -> key.defaultText = text);
    }

    MethodKey<T> withDialogPosition(int at) {
        return changed(key -> key.place = at);
    }

    MethodKey<T> withSummaryListing(SummaryListing when) {
        return changed(key -> key.listed = when);
    }

    /** The same key, as one method has it: with what auto means there. */
    MethodKey<T> withAutoRule(String inWords, Function<Grid, T> byGrid) {
        return changed(key -> {
            key.ruleInWords = inWords;
            key.rule = byGrid;
        });
    }

    /** The same key, for a method in which it means something else. */
    MethodKey<T> withDescription(String own) {
        return changed(key -> key.meaning = own);
    }

    /** For a method that works out the value of auto itself. */
    MethodKey<T> withAutoRule(String inWords) {
        return changed(key -> key.ruleInWords = inWords);
    }

    public String getName() {
        return name;
    }

    public String getLabel() {
        return label;
    }

    public String getDefaultText() {
        return defaultText;
    }

    public int getDialogPosition() {
        return place;
    }

    public ValueType<T> getType() {
        return type;
    }

    boolean isDefault(String text) {
        return isAutomatic() ? ValueParser.isAuto(text) : text.trim().equals(defaultText);
    }

    boolean isAutomatic() {
        return ValueParser.isAuto(defaultText);
    }

    String getDescription() {
        return meaning;
    }

    SummaryListing getSummaryListing() {
        return listed;
    }

    @Nullable
    Function<Grid, T> getAutoRule() {
        return rule;
    }

    String getAutoDescription() {
        return ruleInWords;
    }

    private MethodKey<T> changed(Consumer<MethodKey<T>> change) {
        MethodKey<T> copy = new MethodKey<>(name, type, label, meaning);
        copy.defaultText = defaultText;
        copy.place = place;
        copy.listed = listed;
        copy.rule = rule;
        copy.ruleInWords = ruleInWords;
        change.accept(copy);
        return copy;
    }
}
