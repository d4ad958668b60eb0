package org.meshj.fiji.keys;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.pipeline.method.MethodFamily;
import org.meshj.task.InputException;
import org.meshj.task.ValueParser;

/** Parses the arguments of one invocation into keys. A key that is not set keeps its default. */
public final class Keys {
    private final String title;
    private final List<Key> keys;
    private final @Nullable MethodFamily methods;
    private final Predicate<String> acceptsOtherArgument;
    private final Set<String> given = new HashSet<>();

    /** Creates a parser for the keys of a command's parts. */
    public Keys(String title, List<Key> keys) {
        this(title, keys, null, argument -> false);
    }

    /**
     * Creates the parser of a command.
     *
     * @param methods the meshing methods of a command that extracts a mesh
     * @param acceptsOtherArgument receives each argument whose key is not in {@code keys}, and returns whether it is
     *     accepted
     */
    public Keys(String title, List<Key> keys, @Nullable MethodFamily methods, Predicate<String> acceptsOtherArgument) {
        this.title = title;
        this.keys = new ArrayList<>(keys);
        this.keys.sort(Comparator.comparingInt(key -> key.presentation.getPosition()));
        this.methods = methods;
        this.acceptsOtherArgument = acceptsOtherArgument;
    }

    /** Sets the arguments of a command line. One that is pasted from a macro may have its brackets. */
    public void setCommandLine(List<String> arguments) {
        setAll(arguments.stream()
                .map(argument -> argument.replaceFirst("^(\\w+=)\\[(.*)]$", "$1$2"))
                .collect(Collectors.toList()));
    }

    /** Sets each argument. A method's name may be split into two tokens. */
    public void setAll(List<String> arguments) {
        for (int i = 0; i < arguments.size(); i++) {
            String argument = arguments.get(i);
            boolean isTwoTokens = i + 1 < arguments.size()
                    && ValueParser.normalise(argument + " " + arguments.get(i + 1))
                            .matches("method=(marching_cubes|dual_contouring|semi_regular)");
            set(isTwoTokens ? argument + " " + arguments.get(++i) : argument);
        }
    }

    /** Sets one key from {@code key=value}, or a flag from its name alone. */
    public void set(String argument) {
        int equals = argument.indexOf('=');
        String name = equals < 0 ? argument : argument.substring(0, equals);
        if (keys.stream()
                        .noneMatch(key ->
                                computeEditDistance(key.name, ValueParser.normalise(name)) <= key.name.length() / 6)
                && acceptsOtherArgument.test(argument)) {
            return;
        }
        Key key = findKey(name);
        if (equals < 0
                && !key.defaultText.matches("true|false")
                && !key.presentation.getSuggestions().contains("true")) {
            throw new InputException(key.name + " has no value. Write " + key.name + "=VALUE, without spaces.");
        }
        if (!given.add(key.name)) {
            throw new InputException(key.name + " is given twice. Leave out one of the two.");
        }
        key.setText(equals < 0 ? "true" : argument.substring(equals + 1));
    }

    /** Two lines for each key: its name with its default or its choices, and its meaning. */
    public String formatHelp() {
        StringBuilder help = new StringBuilder();
        for (Key key : keys) {
            String values = key.presentation.isPath()
                    ? key.presentation.getAttribute(Key.PATH).toUpperCase(Locale.ROOT)
                    : key.defaultText;
            help.append("  " + key.name + "="
                            + (key.presentation.choices.isEmpty()
                                    ? values
                                    : String.join("|", key.presentation.choices)))
                    .append("\n      " + key.presentation.description + "\n");
        }
        return help.toString();
    }

    Map<String, String> getPresets() {
        return methods == null ? Collections.emptyMap() : KeyPresets.of(methods);
    }

    String getMethodPurpose(String method) {
        return methods == null ? "" : methods.getPurpose(method);
    }

    String getTitle() {
        return title;
    }

    public List<Key> getAll() {
        return keys;
    }

    private Key findKey(String givenName) {
        String name = ValueParser.normalise(givenName);
        Key nearest = Collections.min(keys, Comparator.comparingInt(key -> computeEditDistance(name, key.name)));
        if (nearest.name.equals(name)) {
            return nearest;
        }
        throw new InputException(getTitle() + " has no key \"" + givenName + "\". "
                + (computeEditDistance(name, nearest.name) <= Math.max(2, name.length() / 3)
                        ? "Did you mean " + nearest.name + "?"
                        : "Its keys are " + keys.stream().map(key -> key.name).collect(Collectors.joining(", "))
                                + "."));
    }

    private static int computeEditDistance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[b.length()];
    }
}
