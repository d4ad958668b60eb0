package org.meshj.optimize;

import java.util.function.Predicate;

/**
 * The points within a tolerance of a reference surface, as in fTetWild. Triangles are tested at samples only, so a
 * caller that guarantees a bound must reserve a part of it for the points between them.
 */
@FunctionalInterface
public interface Envelope {
    /** Corner masks for {@link #sampleTriangle}: the first vertex, the midpoint of the first edge, the centroid. */
    int VERTEX = 0b001;

    int EDGE_MIDPOINT = 0b011;
    int CENTROID = 0b111;

    /**
     * Returns the distance of a point from the reference, divided by the tolerance. The value need not be exact inside
     * the envelope, where it is at most 1, and may be infinite outside.
     */
    double getRelativeDistance(double[] point);

    /** Returns an envelope that classifies points without measuring their distance. */
    static Envelope of(Predicate<double[]> containsPoint) {
        return point -> containsPoint.test(point) ? 0 : Double.POSITIVE_INFINITY;
    }

    /** Returns the relative distance at the mean of those of a, b and c whose bits are set in {@code cornerMask}. */
    default double sampleTriangle(double[] points, int a, int b, int c, int cornerMask) {
        double[] point = new double[3];
        interpolatePoint(points, a, b, c, cornerMask & 1, cornerMask >> 1 & 1, cornerMask >> 2, point);
        return getRelativeDistance(point);
    }

    /** Tests a triangle on a barycentric grid with {@code stepCount} intervals per edge. */
    default boolean containsTriangle(double[] points, int a, int b, int c, int stepCount) {
        double[] point = new double[3];
        // Starts at the row through the centroid, which is the most likely to be outside.
        for (int row = 0; row <= stepCount; row++) {
            int i = (row + stepCount / 3) % (stepCount + 1);
            for (int j = 0; i + j <= stepCount; j++) {
                interpolatePoint(points, a, b, c, i, j, stepCount - i - j, point);
                if (getRelativeDistance(point) > 1) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Writes the mean of a, b and c with the weights i, j and k. */
    static void interpolatePoint(double[] points, int a, int b, int c, int i, int j, int k, double[] result) {
        for (int axis = 0; axis < 3; axis++) {
            result[axis] =
                    (i * points[3 * a + axis] + j * points[3 * b + axis] + k * points[3 * c + axis]) / (i + j + k);
        }
    }
}
