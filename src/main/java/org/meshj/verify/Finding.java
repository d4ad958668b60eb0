package org.meshj.verify;

import java.io.Serializable;
import org.meshj.geometry.Placement;
import org.meshj.task.Numbers;

/** The value of one check, with the object and the place where the mesh is worst. An instance is immutable. */
public final class Finding implements Serializable {
    static final Finding NOTHING = of(0);
    static final Finding UNKNOWN = of(Double.NaN);
    private static final long serialVersionUID = 1L;

    private final double value;
    private final double object;
    private final double[] place;

    Finding(double value, double object, double[] place) {
        this.value = value;
        this.object = object;
        this.place = place.clone();
    }

    /** A value of the whole mesh. */
    static Finding of(double value) {
        return new Finding(value, Double.NaN, new double[] {Double.NaN, Double.NaN, Double.NaN});
    }

    /** NaN if it could not be measured. */
    public double getValue() {
        return value;
    }

    /** The {@code label} of the object's row in the {@code objects} table; NaN if there is no one object. */
    public double getObject() {
        return object;
    }

    /** In calibrated space; NaN if there is no one place. */
    public double getCoordinate(int axis) {
        return place[axis];
    }

    Finding withValue(double other) {
        return new Finding(other, object, place);
    }

    Finding withPlacement(Placement placement) {
        return new Finding(value, object, placement.transformPoints(place));
    }

    /** The one with the greater value; this one in a tie. */
    Finding selectWorse(Finding other) {
        return other.value > value ? other : this;
    }

    /** Such as " (worst: object 7 at x=1, y=2, z=3)", or nothing. */
    String describeLocation() {
        if (Double.isNaN(place[0])) {
            return "";
        }
        return " (worst" + (Double.isNaN(object) ? "" : ": object " + Numbers.formatExact(object)) + " at x="
                + Numbers.formatBrief(place[0]) + ", y=" + Numbers.formatBrief(place[1]) + ", z="
                + Numbers.formatBrief(place[2]) + ")";
    }
}
