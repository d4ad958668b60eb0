package org.meshj.fiji.view;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.meshj.task.ValueParser;

/** The keys that say how a mesh is shown, with their defaults. */
public enum RenderKey {
    COLOUR("label"),
    COLOUR_RANGE("auto"),
    CUT("none"),
    CUT_AT("auto"),
    SLICE("false"),
    HIDE(""),
    OPACITY("1"),
    LEVEL("auto"),
    SHADING("auto"),
    EDGES("auto"),
    SHOW_AXES("false"),
    BACKDROP("white"),
    VIEW("auto"),
    CENTRE("auto"),
    SPAN("auto"),
    PICTURE_SIZE("1000,750"),
    TURN("0");

    public final String defaultText;

    RenderKey(String defaultText) {
        this.defaultText = defaultText;
    }

    public static Optional<RenderKey> findByName(String name) {
        return Arrays.stream(values())
                .filter(key -> key.getName().equals(ValueParser.normalise(name)))
                .findFirst();
    }

    public String getName() {
        return name().toLowerCase(Locale.ROOT);
    }
}
