package org.meshj.fiji.keys;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.util.ClassUtils;

/**
 * Creates keys from the {@code String} fields that are annotated with {@link Parameter}.
 *
 * <p>A field with a label declares a key and holds its value. Keys that several commands share are declared in a part
 * that each of them owns. SciJava passes a script's inputs only to fields of the command itself, so a command lists
 * each shared key as a field without a label, which is null unless a script has set it.
 */
public final class ParameterFields {
    private ParameterFields() {}

    /** Returns the keys that the parts declare. */
    public static List<Key> listKeys(Object... parts) {
        return Arrays.stream(parts)
                .flatMap(part -> streamFields(part).map(field -> createKey(field, part)))
                .collect(Collectors.toList());
    }

    /** Returns a key for each field of a command. The attributes of a field override those of its shared key. */
    public static List<Key> listCommandKeys(Command command, List<Key> sharedKeys) {
        return streamFields(command)
                .map(field -> isShared(field)
                        ? findKey(sharedKeys, field)
                                .withAttributes(
                                        field.getAnnotation(Parameter.class).attrs())
                        : createKey(field, command))
                .collect(Collectors.toList());
    }

    /** Passes a script's inputs on to the shared keys, and checks the choices, which SciJava does not. */
    public static void applyScriptInputs(Command command, List<Key> commandKeys) {
        streamFields(command).forEach(field -> {
            Key key = findKey(commandKeys, field);
            String text = (String) ClassUtils.getValue(field, command);
            if (text != null && (isShared(field) || !key.presentation.choices.isEmpty())) {
                key.setText(text);
            }
        });
    }

    private static Stream<Field> streamFields(Object owner) {
        return ClassUtils.getAnnotatedFields(owner.getClass(), Parameter.class).stream()
                .filter(field -> field.getType() == String.class);
    }

    private static boolean isShared(Field field) {
        return field.getAnnotation(Parameter.class).label().isEmpty();
    }

    private static Key createKey(Field field, Object owner) {
        return new Key(
                field.getName(),
                KeyPresentation.of(field.getAnnotation(Parameter.class)),
                () -> String.valueOf(ClassUtils.getValue(field, owner)),
                text -> ClassUtils.setValue(field, owner, text));
    }

    private static Key findKey(List<Key> keys, Field field) {
        return keys.stream()
                .filter(key -> key.name.equals(field.getName()))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("No part declares the key of " + field + "."));
    }
}
