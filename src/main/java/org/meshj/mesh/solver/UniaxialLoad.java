package org.meshj.mesh.solver;

import java.io.Serializable;
import java.util.Locale;
import org.meshj.geometry.Cube;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.ValueParser;

/**
 * A static load case: the low side of an axis is fixed in all directions, and the high side is displaced along the axis
 * and free across it. An instance is immutable.
 */
public final class UniaxialLoad implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int axis;
    private final double strain;

    private UniaxialLoad(int axis, double strain) {
        this.axis = axis;
        this.strain = strain;
    }

    /** Parses the value of the key {@code load}, such as "z:-0.01". */
    public static UniaxialLoad parse(String text) {
        String[] parts = text.toLowerCase(Locale.ROOT).split(":", -1);
        if (parts.length != 2 || !parts[0].trim().matches("[xyz]") || !ValueParser.isNumber(parts[1])) {
            throw new InputException("load=" + text
                    + " is not an axis and a strain. Give x, y or z and a number, as in z:-0.01 for 1 % compression.");
        }
        double strain = Numbers.parse(parts[1]);
        if (strain == 0 || strain <= -1) {
            throw new InputException("load=" + text + " has the strain " + Numbers.formatBrief(strain)
                    + "; expected a non-zero fraction above -1, as in z:-0.01 for 1 % compression.");
        }
        return new UniaxialLoad(parts[0].trim().charAt(0) - 'x', strain);
    }

    /** Returns 0, 1 or 2. */
    public int getAxis() {
        return axis;
    }

    /** Returns "x", "y" or "z". */
    public String getAxisName() {
        return "xyz".substring(axis, axis + 1);
    }

    public int getFixedSide() {
        return Cube.getFace(axis, 0);
    }

    public int getDisplacedSide() {
        return Cube.getFace(axis, 1);
    }

    public double computeDisplacement(MeshSides sides) {
        return strain * sides.getExtent(axis);
    }

    /** Returns the key with its value, for messages. */
    public String formatKey() {
        return "load=" + getAxisName() + ":" + Numbers.formatExact(strain);
    }
}
