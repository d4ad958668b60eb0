package org.meshj.geometry;

/** Whether triangles pass through or touch each other. */
public final class TriangleIntersections {
    /** A tetrahedron is flat if its volume is below this share of its longest edge cubed. */
    private static final double FLAT = 1e-13;

    /** Or if its height is within the rounding of its coordinates, which is about this share of them. */
    private static final double ROUNDING = 1e-15;

    /** Of a triangle's size: a vertex this close to its edge is on it. */
    private static final double MARGIN = 1e-9;

    private TriangleIntersections() {}

    /**
     * The triangles a, b, c and p, q, r, which may share points. An edge must pass through the other's plane, inside it
     * or on its rim.
     */
    public static boolean intersectTransversally(double[] points, int a, int b, int c, int p, int q, int r) {
        return edgesPierce(points, a, b, c, p, q, r, false) || edgesPierce(points, p, q, r, a, b, c, false);
    }

    /** The same, but a vertex that they do not share counts if it lies on the other triangle. */
    public static boolean intersectOrTouch(double[] points, int a, int b, int c, int p, int q, int r) {
        return edgesPierce(points, a, b, c, p, q, r, true) || edgesPierce(points, p, q, r, a, b, c, true);
    }

    /** Whether p lies strictly inside the tetrahedron a, b, c, d. */
    public static boolean isInsideTetrahedron(double[] points, int a, int b, int c, int d, int p) {
        int side = side(points, a, b, c, p);
        return side != 0
                && side(points, a, d, b, p) == side
                && side(points, a, c, d, p) == side
                && side(points, b, d, c, p) == side;
    }

    private static boolean edgesPierce(double[] points, int a, int b, int c, int p, int q, int r, boolean orTouch) {
        int sideP = side(points, a, b, c, p);
        int sideQ = side(points, a, b, c, q);
        int sideR = side(points, a, b, c, r);
        return (sideP * sideQ < 0 && lineMeets(points, a, b, c, p, q))
                || (sideQ * sideR < 0 && lineMeets(points, a, b, c, q, r))
                || (sideR * sideP < 0 && lineMeets(points, a, b, c, r, p))
                || (orTouch && sideP == 0 && covers(points, a, b, c, p))
                || (orTouch && sideQ == 0 && covers(points, a, b, c, q))
                || (orTouch && sideR == 0 && covers(points, a, b, c, r));
    }

    /** For a point in the triangle's plane. */
    private static boolean covers(double[] points, int a, int b, int c, int p) {
        if (p == a || p == b || p == c) {
            return false;
        }
        double uu = Points.computeSquaredDistance(points, a, b);
        double vv = Points.computeSquaredDistance(points, a, c);
        double pp = Points.computeSquaredDistance(points, a, p);
        double uv = (uu + vv - Points.computeSquaredDistance(points, b, c)) / 2;
        double pu = (uu + pp - Points.computeSquaredDistance(points, b, p)) / 2;
        double pv = (vv + pp - Points.computeSquaredDistance(points, c, p)) / 2;
        double area = uu * vv - uv * uv;
        double s = (pu * vv - pv * uv) / area;
        double t = (pv * uu - pu * uv) / area;
        return s >= -MARGIN && t >= -MARGIN && s + t <= 1 + MARGIN;
    }

    /** The triangle's edges count as part of it. */
    private static boolean lineMeets(double[] points, int a, int b, int c, int p, int q) {
        int first = side(points, p, q, a, b);
        int second = side(points, p, q, b, c);
        int third = side(points, p, q, c, a);
        return Math.min(first, Math.min(second, third)) >= 0 || Math.max(first, Math.max(second, third)) <= 0;
    }

    private static int side(double[] points, int a, int b, int c, int d) {
        if (d == a || d == b || d == c) {
            return 0;
        }
        double volume = Points.computeSignedVolume(points, a, b, c, d);
        double squared = Points.computeSquaredDistance(points, a, b)
                + Points.computeSquaredDistance(points, a, c)
                + Points.computeSquaredDistance(points, a, d);
        double rounding =
                ROUNDING * (Math.abs(points[3 * a]) + Math.abs(points[3 * a + 1]) + Math.abs(points[3 * a + 2]));
        double squaredHeight = FLAT * FLAT * squared + rounding * rounding;
        return volume * volume <= squaredHeight * squared * squared ? 0 : volume > 0 ? 1 : -1;
    }
}
