package org.meshj.geometry;

/**
 * Whether two triangles have a point in common beyond their shared corners and the edge between those. The answer is
 * exact. Corners at one place are one corner, and two triangles with the same corners are one wall.
 *
 * <p>Most pairs are neighbours on a nearly flat surface, where signs of volumes are slowest. So a plane between the two
 * is sought first, and then a line between their shadows.
 */
public final class ExactTriangleIntersection {
    /** The rounding error of a dot product with a difference, over its terms' magnitudes; at most 4.5e-16. */
    private static final double ERROR = 1e-15;

    private ExactTriangleIntersection() {}

    /**
     * For the triangles a, b, c and p, q, r, which must have area: see {@link ProjectionPredicates#findProjectionAxis}.
     */
    public static boolean intersects(double[] points, int a, int b, int c, int p, int q, int r) {
        int atA = placeAmong(points, a, p, q, r);
        int atB = placeAmong(points, b, p, q, r);
        int atC = placeAmong(points, c, p, q, r);
        int shared = (atA < 0 ? 0 : 1) + (atB < 0 ? 0 : 1) + (atC < 0 ? 0 : 1);
        if (shared == 0) {
            return meetApart(points, a, b, c, p, q, r);
        }
        if (shared == 1) {
            int at = Math.max(atA, Math.max(atB, atC));
            int k = atA >= 0 ? 0 : atB >= 0 ? 1 : 2;
            return meetAtCorner(
                    points, pick(k, a, b, c), pick(k, b, c, a), pick(k, c, a, b), pick(at, q, r, p), pick(at, r, p, q));
        }
        int k = atA < 0 ? 0 : atB < 0 ? 1 : 2;
        return shared == 2
                && areFolded(
                        points,
                        pick(k, b, c, a),
                        pick(k, c, a, b),
                        pick(k, a, b, c),
                        pick(2 - atA - atB - atC, p, q, r));
    }

    /** Whether each corner of one triangle lies where a corner of another does. Triangles are three corners each. */
    public static boolean hasCoincidentCorners(double[] points, int[] corners, int triangle, int other) {
        int first = 3 * triangle;
        for (int at = 3 * other; at < 3 * other + 3; at++) {
            if (placeAmong(points, corners[at], corners[first], corners[first + 1], corners[first + 2]) < 0) {
                return false;
            }
        }
        return true;
    }

    private static int pick(int which, int first, int second, int third) {
        return which == 0 ? first : which == 1 ? second : third;
    }

    /** 0, 1 or 2 if a lies where p, q or r does; or else -1. */
    private static int placeAmong(double[] points, int a, int p, int q, int r) {
        return coincide(points, a, p) ? 0 : coincide(points, a, q) ? 1 : coincide(points, a, r) ? 2 : -1;
    }

    private static boolean coincide(double[] points, int a, int b) {
        return points[3 * a] == points[3 * b]
                && points[3 * a + 1] == points[3 * b + 1]
                && points[3 * a + 2] == points[3 * b + 2];
    }

    /** The triangles a, b, c and a, b, r. */
    private static boolean areFolded(double[] points, int a, int b, int c, int r) {
        for (int axis = 0; axis < 3; axis++) {
            if (ProjectionPredicates.orient2dFiltered(points, axis, a, b, c)
                            * ProjectionPredicates.orient2dFiltered(points, axis, a, b, r)
                    < 0) {
                return false;
            }
        }
        if (Predicates.orient3d(points, a, b, c, r) != 0) {
            return false;
        }
        int axis = ProjectionPredicates.findProjectionAxis(points, a, b, c);
        return ProjectionPredicates.orient2d(points, axis, a, b, c)
                == ProjectionPredicates.orient2d(points, axis, a, b, r);
    }

    /** The triangles a, b, c and a, q, r. */
    private static boolean meetAtCorner(double[] points, int a, int b, int c, int q, int r) {
        double ux = points[3 * b] + points[3 * c] - 2 * points[3 * a];
        double uy = points[3 * b + 1] + points[3 * c + 1] - 2 * points[3 * a + 1];
        double uz = points[3 * b + 2] + points[3 * c + 2] - 2 * points[3 * a + 2];
        double vx = points[3 * q] + points[3 * r] - 2 * points[3 * a];
        double vy = points[3 * q + 1] + points[3 * r + 1] - 2 * points[3 * a + 1];
        double vz = points[3 * q + 2] + points[3 * r + 2] - 2 * points[3 * a + 2];
        double scale = Math.sqrt((ux * ux + uy * uy + uz * uz) / (vx * vx + vy * vy + vz * vz));
        double x = scale * vx - ux;
        double y = scale * vy - uy;
        double z = scale * vz - uz;
        if (isAhead(points, b, a, x, y, z)
                && isAhead(points, c, a, x, y, z)
                && isAhead(points, a, q, x, y, z)
                && isAhead(points, a, r, x, y, z)) {
            return false;
        }
        for (int axis = 0; axis < 3; axis++) {
            if (edgeParts(points, axis, a, b, c, q, r, r)
                    || edgeParts(points, axis, a, c, b, q, r, r)
                    || edgeParts(points, axis, a, q, r, b, c, c)
                    || edgeParts(points, axis, a, r, q, b, c, c)) {
                return false;
            }
        }
        return segmentMeets(points, b, c, a, q, r) || segmentMeets(points, q, r, a, b, c);
    }

    private static boolean meetApart(double[] points, int a, int b, int c, int p, int q, int r) {
        for (int axis = 0; axis < 3; axis++) {
            if (anEdgeParts(points, axis, a, b, c, p, q, r) || anEdgeParts(points, axis, p, q, r, a, b, c)) {
                return false;
            }
        }
        return anEdgeMeets(points, a, b, c, p, q, r) || anEdgeMeets(points, p, q, r, a, b, c);
    }

    /** Whether the way from one point to another runs with a direction, beyond doubt. */
    private static boolean isAhead(double[] points, int from, int to, double x, double y, double z) {
        double alongX = x * (points[3 * to] - points[3 * from]);
        double alongY = y * (points[3 * to + 1] - points[3 * from + 1]);
        double alongZ = z * (points[3 * to + 2] - points[3 * from + 2]);
        return alongX + alongY + alongZ > ERROR * (Math.abs(alongX) + Math.abs(alongY) + Math.abs(alongZ));
    }

    private static boolean anEdgeParts(double[] points, int axis, int a, int b, int c, int p, int q, int r) {
        return edgeParts(points, axis, a, b, c, p, q, r)
                || edgeParts(points, axis, b, c, a, p, q, r)
                || edgeParts(points, axis, c, a, b, p, q, r);
    }

    /** Whether the shadow of the line a, b has c on one side and p, q and r on the other, beyond doubt. */
    private static boolean edgeParts(double[] points, int axis, int a, int b, int c, int p, int q, int r) {
        int beyond = ProjectionPredicates.orient2dFiltered(points, axis, a, b, p);
        return beyond != 0
                && ProjectionPredicates.orient2dFiltered(points, axis, a, b, c) == -beyond
                && ProjectionPredicates.orient2dFiltered(points, axis, a, b, q) == beyond
                && (r == q || ProjectionPredicates.orient2dFiltered(points, axis, a, b, r) == beyond);
    }

    private static boolean anEdgeMeets(double[] points, int a, int b, int c, int p, int q, int r) {
        return segmentMeets(points, a, b, p, q, r)
                || segmentMeets(points, b, c, p, q, r)
                || segmentMeets(points, c, a, p, q, r);
    }

    /** The segment s, t and the triangle a, b, c, both with their rims. */
    private static boolean segmentMeets(double[] points, int s, int t, int a, int b, int c) {
        int side = Predicates.orient3d(points, a, b, c, s);
        if (side == Predicates.orient3d(points, a, b, c, t)) {
            return side == 0 && segmentMeetsInPlane(points, s, t, a, b, c);
        }
        int first = Predicates.orient3d(points, s, t, a, b);
        int second = Predicates.orient3d(points, s, t, b, c);
        if (first * second < 0) {
            return false;
        }
        return (first + second) * Predicates.orient3d(points, s, t, c, a) >= 0;
    }

    private static boolean segmentMeetsInPlane(double[] points, int s, int t, int a, int b, int c) {
        int axis = ProjectionPredicates.findProjectionAxis(points, a, b, c);
        int outside = -ProjectionPredicates.orient2d(points, axis, a, b, c);
        int sides = 0;
        for (int k = 0; k < 3; k++) {
            int from = pick(k, a, b, c);
            int to = pick(k, b, c, a);
            if (ProjectionPredicates.orient2d(points, axis, from, to, s) == outside
                    && ProjectionPredicates.orient2d(points, axis, from, to, t) == outside) {
                return false;
            }
            sides += ProjectionPredicates.orient2d(points, axis, s, t, from);
        }
        return Math.abs(sides) < 3;
    }
}
