package org.meshj.fiji.keys;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.meshj.pipeline.method.MethodFamily;
import org.meshj.pipeline.method.MethodKey;
import org.meshj.task.InputException;
import org.meshj.task.ValueParser;
import org.scijava.plugin.Attr;

/**
 * One parameter of a command. Its value is text, since SciJava would convert a bad number or flag to 0 or false. The
 * constants are the names of the SciJava attributes that control its presentation.
 */
public final class Key {
    /** Its value is the key's place in the first dialog; keys without it are under More. */
    public static final String MAIN = "main";

    /** Its value is the tab under More that has the key: Image, Objects, Mesh, Measurements, Picture or Output. */
    public static final String GROUP = "group";

    /** The key is only for "gray" or only for "labels". */
    public static final String KIND = "kind";

    /** Its value lists usual values, between commas. Others can be typed. */
    public static final String SUGGESTIONS = "offers";

    /** The key is a length in the image's unit. */
    public static final String LENGTH = "length";

    /** The key is a "file", a "folder", or a "stack" to read, which may be either. */
    public static final String PATH = "path";

    /** The key matters only if the image extends along "c" or "t". */
    public static final String AXIS = "axis";

    /** The key says how a file is opened, so a dialog for an open image leaves it out. */
    public static final String FILE_OPTION = "of_file";

    /** The key names a mesh of the workspace. */
    public static final String WORKSPACE_MESH = "mesh";

    /** The key may name a mesh of the workspace, and by default names none. */
    public static final String OTHER_MESH = "other_mesh";

    /** The key may name an open image. */
    public static final String OPEN_IMAGE = "open_image";

    final KeyPresentation presentation;
    final String name;
    final String defaultText;
    private final Supplier<String> getter;
    private final Consumer<String> setter;

    /** The present value is the default. */
    Key(String name, KeyPresentation presentation, Supplier<String> getter, Consumer<String> setter) {
        this.name = name;
        this.presentation = presentation;
        this.getter = getter;
        this.setter = setter;
        defaultText = getter.get();
    }

    /** Creates a key of the meshing methods, which holds its value itself. */
    public static Key of(MethodKey<?> key, MethodFamily family) {
        String[] text = {key.getDefaultText()};
        return new Key(key.getName(), new KeyPresentation(key, family), () -> text[0], value -> text[0] = value);
    }

    /** Returns a view of the same value with other attributes. */
    Key withAttributes(Attr[] attributes) {
        return new Key(name, presentation.withAttributes(attributes), getter, setter);
    }

    public String getName() {
        return name;
    }

    public String getText() {
        return getter.get();
    }

    boolean isFlag() {
        return presentation.getSuggestions().isEmpty() && defaultText.matches("true|false");
    }

    void setText(String text) {
        if (isFlag()) {
            setter.accept(String.valueOf(ValueParser.parseBoolean(name, text)));
        } else if (text.trim().isEmpty() && !defaultText.isEmpty()) {
            throw new InputException(name + " has no value. Give one, as in " + name + "=" + defaultText + ".");
        } else {
            setter.accept(
                    presentation.choices.isEmpty() ? text : ValueParser.parseChoice(name, text, presentation.choices));
        }
    }
}
