package org.meshj.optimize.envelope;

import org.meshj.geometry.Points;

/**
 * Tests whether balls of one radius cover a triangle, by bisecting it until each part lies in one ball. Unlike the
 * samples of an envelope this is conservative, so the whole radius can be guaranteed.
 */
public final class BallCover {
    /** Of the radius: a part that is this small and lies in no ball counts as uncovered. */
    private static final double MIN_EDGE_FRACTION = 0.15;

    /** Of the squared radius: if a local centre is this near, the other centres are not searched. */
    private static final double LOCAL_SEARCH_FRACTION = 0.4;

    /** Three bisections at least halve a part's longest edge, so this suffices for any triangle in a window. */
    private static final int MAX_DEPTH = 64;

    private final double squaredRadius;

    /** The triangle's corners, followed by the midpoint of the edge that is bisected at each depth. */
    private final double[] corners = new double[3 * (3 + MAX_DEPTH)];

    /** All centres, including the triangle's local ones. */
    private double[] centres = new double[0];

    private int centreCount;
    private int localStart;
    private int localEnd;

    public BallCover(double radius) {
        squaredRadius = radius * radius;
    }

    public void setCentres(double[] points, int count) {
        centres = points;
        centreCount = count;
    }

    /** The centres in the range from {@code from} to {@code to} are the local ones, and are tested first. */
    public boolean coversTriangle(double[] points, int a, int b, int c, int from, int to) {
        localStart = from;
        localEnd = to;
        for (int axis = 0; axis < 3; axis++) {
            corners[axis] = points[3 * a + axis];
            corners[3 + axis] = points[3 * b + axis];
            corners[6 + axis] = points[3 * c + axis];
        }
        return coversSubtriangle(0, 1, 2, 3);
    }

    private boolean coversSubtriangle(int a, int b, int c, int midpoint) {
        double[] p = corners;
        double x = (p[3 * a] + p[3 * b] + p[3 * c]) * (1.0 / 3);
        double y = (p[3 * a + 1] + p[3 * b + 1] + p[3 * c + 1]) * (1.0 / 3);
        double z = (p[3 * a + 2] + p[3 * b + 2] + p[3 * c + 2]) * (1.0 / 3);
        long nearest = findNearest(x, y, z, localStart, localEnd);
        if (getSquaredDistance(nearest) > LOCAL_SEARCH_FRACTION * squaredRadius) {
            nearest = findNearest(x, y, z, 0, centreCount);
        }
        if (getSquaredDistance(nearest) > squaredRadius) {
            return false;
        }
        if (containsCorner((int) nearest, a) && containsCorner((int) nearest, b) && containsCorner((int) nearest, c)) {
            return true;
        }
        double ab = Points.computeSquaredDistance(p, a, b);
        double bc = Points.computeSquaredDistance(p, b, c);
        double ca = Points.computeSquaredDistance(p, c, a);
        if (ab >= bc && ab >= ca) {
            return coversHalves(a, b, c, ab, midpoint);
        }
        return bc >= ca ? coversHalves(b, c, a, bc, midpoint) : coversHalves(c, a, b, ca, midpoint);
    }

    private boolean coversHalves(int a, int b, int c, double squaredSide, int midpoint) {
        for (int axis = 0; axis < 3; axis++) {
            corners[3 * midpoint + axis] = (corners[3 * a + axis] + corners[3 * b + axis]) / 2;
        }
        return squaredSide > MIN_EDGE_FRACTION * MIN_EDGE_FRACTION * squaredRadius
                && coversSubtriangle(midpoint, b, c, midpoint + 1)
                && coversSubtriangle(a, midpoint, c, midpoint + 1);
    }

    private boolean containsCorner(int centre, int corner) {
        return computeSquaredDistance(centre, corners[3 * corner], corners[3 * corner + 1], corners[3 * corner + 2])
                <= squaredRadius;
    }

    /** Returns the bits of the squared distance, followed by the centre, so that the minimum needs no branch. */
    private long findNearest(double x, double y, double z, int from, int to) {
        long min = (long) Float.floatToRawIntBits(Float.POSITIVE_INFINITY) << Integer.SIZE;
        for (int centre = from; centre < to; centre++) {
            long key = (long) Float.floatToRawIntBits((float) computeSquaredDistance(centre, x, y, z)) << Integer.SIZE
                    | centre;
            long difference = key - min;
            min += difference & (difference >> (Long.SIZE - 1));
        }
        return min;
    }

    private static float getSquaredDistance(long nearest) {
        return Float.intBitsToFloat((int) (nearest >> Integer.SIZE));
    }

    private double computeSquaredDistance(int centre, double x, double y, double z) {
        double dx = centres[3 * centre] - x;
        double dy = centres[3 * centre + 1] - y;
        double dz = centres[3 * centre + 2] - z;
        return dx * dx + dy * dy + dz * dz;
    }
}
