package org.meshj.fiji.keys;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.meshj.pipeline.method.MethodFamily;
import org.meshj.pipeline.method.MethodKey;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/**
 * How the help and the dialog show a key, from a {@link MethodKey} or a SciJava parameter. An instance is immutable.
 */
final class KeyPresentation {
    final String label;
    final String description;
    final List<String> choices;

    /** Tests whether the key can have an effect with a value of {@code method}. */
    final Predicate<String> appliesTo;

    private final Map<String, String> attributes = new HashMap<>();

    private KeyPresentation(String label, String description, List<String> choices, Predicate<String> appliesTo) {
        this.label = label;
        this.description = description;
        this.choices = choices;
        this.appliesTo = appliesTo;
    }

    KeyPresentation(MethodKey<?> key, MethodFamily family) {
        this(
                key.getLabel(),
                family.describeKey(key),
                key.getType().getChoices(),
                method -> family.isApplicable(key, method));
        attributes.put(Key.MAIN, Integer.toString(key.getDialogPosition()));
        attributes.put(Key.GROUP, "Mesh");
        if (key.getType().isLength()) {
            attributes.put(Key.LENGTH, "");
        } else if (key.getType().isDirectory()) {
            attributes.put(Key.PATH, "folder");
        }
    }

    static KeyPresentation of(Parameter parameter) {
        return new KeyPresentation(
                        parameter.label(), parameter.description(), Arrays.asList(parameter.choices()), method -> true)
                .withAttributes(parameter.attrs());
    }

    KeyPresentation withAttributes(Attr[] overrides) {
        KeyPresentation copy = new KeyPresentation(label, description, choices, appliesTo);
        copy.attributes.putAll(attributes);
        Arrays.stream(overrides).forEach(attribute -> copy.attributes.put(attribute.name(), attribute.value()));
        return copy;
    }

    boolean hasAttribute(String name) {
        return attributes.containsKey(name);
    }

    /** Returns "" for a missing attribute. */
    String getAttribute(String name) {
        return attributes.getOrDefault(name, "");
    }

    /** Returns the position in the first dialog, or {@link MethodKey#ADVANCED_POSITION}. */
    int getPosition() {
        return hasAttribute(Key.MAIN) ? Integer.parseInt(getAttribute(Key.MAIN)) : MethodKey.ADVANCED_POSITION;
    }

    String getGroup() {
        return attributes.getOrDefault(Key.GROUP, "Output");
    }

    List<String> getSuggestions() {
        return hasAttribute(Key.SUGGESTIONS)
                ? Arrays.asList(getAttribute(Key.SUGGESTIONS).split(","))
                : Collections.emptyList();
    }

    boolean isPath() {
        return hasAttribute(Key.PATH);
    }
}
