package org.meshj.geometry;

import java.util.Arrays;

/** Angles in degrees. In measuring millions of cells, {@link Math#atan2} would take most of the time. */
public final class Angles {
    private static final int STEPS = 64;
    private static final double[] ARC_TANGENTS = new double[STEPS + 1];

    static {
        Arrays.setAll(ARC_TANGENTS, step -> StrictMath.atan((double) step / STEPS));
    }

    private Angles() {}

    /** The same on every JVM. */
    public static double computeSine(double degrees) {
        return StrictMath.sin(Math.toRadians(degrees));
    }

    /** The angle from 0 to 180 degrees whose sine and cosine are in the given ratio; the sine must not be negative. */
    public static double computeDegrees(double sine, double cosine) {
        double across = Math.abs(cosine);
        double acute = sine < across ? arcTangent(sine / across) : Math.PI / 2 - arcTangent(across / sine);
        return (cosine < 0 ? Math.PI - acute : acute) * (180 / Math.PI);
    }

    /** For 0 to 1: the nearest tabulated angle, and the series for the small rest, to double precision. */
    private static double arcTangent(double tangent) {
        int step = (int) (tangent * STEPS + 0.5);
        double near = (double) step / STEPS;
        double rest = (tangent - near) / (1 + tangent * near);
        double square = rest * rest;
        return ARC_TANGENTS[step] + rest * (1 - square * (1.0 / 3 - square * (1.0 / 5 - square / 7)));
    }
}
