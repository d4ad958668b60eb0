package org.meshj.geometry;

/** Exact signs for the shadows that points cast along an axis. */
public final class ProjectionPredicates {
    /** In place of an axis: the triangle has no area. */
    public static final int DEGENERATE = -1;

    /** The rounding error over the sum of the terms' magnitudes; Shewchuk proves 3.4e-16. */
    private static final double ERROR = 4e-16;

    private ProjectionPredicates() {}

    /** An axis along which the triangle's shadow has area, or {@link #DEGENERATE}. */
    public static int findProjectionAxis(double[] points, int a, int b, int c) {
        for (int axis = 0; axis < 3; axis++) {
            if (orient2dFiltered(points, axis, a, b, c) != 0) {
                return axis;
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            if (orient2d(points, axis, a, b, c) != 0) {
                return axis;
            }
        }
        return DEGENERATE;
    }

    /** 1 if the shadows run counterclockwise, -1 if clockwise, and 0 if they lie on a line. */
    static int orient2d(double[] points, int axis, int a, int b, int c) {
        int clear = orient2dFiltered(points, axis, a, b, c);
        if (clear != 0) {
            return clear;
        }
        int u = (axis + 1) % 3;
        int v = (axis + 2) % 3;
        double[] lifted = {
            points[3 * a + u], points[3 * a + v], 0,
            points[3 * b + u], points[3 * b + v], 0,
            points[3 * c + u], points[3 * c + v], 0,
            points[3 * a + u], points[3 * a + v], 1
        };
        return Predicates.orient3d(lifted, 0, 1, 2, 3);
    }

    /** As {@link #orient2d}, but also 0 wherever rounding leaves a doubt. */
    public static int orient2dFiltered(double[] points, int axis, int a, int b, int c) {
        int u = axis == 2 ? 0 : axis + 1;
        int v = axis == 0 ? 2 : axis - 1;
        double left = (points[3 * b + u] - points[3 * a + u]) * (points[3 * c + v] - points[3 * a + v]);
        double right = (points[3 * b + v] - points[3 * a + v]) * (points[3 * c + u] - points[3 * a + u]);
        double doubt = ERROR * (Math.abs(left) + Math.abs(right));
        return left - right > doubt ? 1 : right - left > doubt ? -1 : 0;
    }
}
