package org.meshj.geometry;

/** Keeps the point that is nearest to a query, among the triangles that it is shown. */
public final class ClosestPointQuery {
    /** A triangle with a squared sine below this has no reliable plane, and counts as its three edges. */
    private static final double FLAT = 1e-12;

    private final double[] query = new double[3];
    private final double[] nearest = new double[3];
    private double squaredDistance;
    private int sideBeyond;

    /** Starts a search that ignores what is beyond a radius. */
    public void reset(double[] point, double radius) {
        System.arraycopy(point, 0, query, 0, 3);
        squaredDistance = radius * radius;
    }

    /** That of the radius, if nothing was found. */
    public double getSquaredDistance() {
        return squaredDistance;
    }

    public double[] getPoint() {
        return nearest;
    }

    /** A side of the last triangle that the query lies beyond, by the corner at which it starts; or -1. */
    public int getExitEdge() {
        return sideBeyond;
    }

    /** Returns whether the triangle is the nearest so far. Its vertices need not be distinct. */
    public boolean testTriangle(double[] points, int a, int b, int c) {
        double ux = points[3 * b] - points[3 * a];
        double uy = points[3 * b + 1] - points[3 * a + 1];
        double uz = points[3 * b + 2] - points[3 * a + 2];
        double vx = points[3 * c] - points[3 * a];
        double vy = points[3 * c + 1] - points[3 * a + 1];
        double vz = points[3 * c + 2] - points[3 * a + 2];
        double px = query[0] - points[3 * a];
        double py = query[1] - points[3 * a + 1];
        double pz = query[2] - points[3 * a + 2];
        double uu = ux * ux + uy * uy + uz * uz;
        double uv = ux * vx + uy * vy + uz * vz;
        double vv = vx * vx + vy * vy + vz * vz;
        double pu = px * ux + py * uy + pz * uz;
        double pv = px * vx + py * vy + pz * vz;
        double area = uu * vv - uv * uv;
        double s = pu * vv - pv * uv;
        double t = pv * uu - pu * uv;
        boolean isFlat = !(area > FLAT * uu * vv);
        if (!isFlat && s >= 0 && t >= 0 && s + t <= area) {
            sideBeyond = -1;
            return testTriangle(
                    points[3 * a] + (s * ux + t * vx) / area,
                    points[3 * a + 1] + (s * uy + t * vy) / area,
                    points[3 * a + 2] + (s * uz + t * vz) / area);
        }
        sideBeyond = s + t - area > -s && s + t - area > -t ? 1 : t < s ? 0 : 2;
        boolean found = (isFlat || t < 0) && offerSegment(points, a, b, pu, uu);
        found |= (isFlat || s < 0) && offerSegment(points, a, c, pv, vv);
        found |= (isFlat || s + t > area) && offerSegment(points, b, c, pv - pu - uv + uu, uu + vv - 2 * uv);
        return found;
    }

    private boolean offerSegment(double[] points, int a, int b, double along, double squaredLength) {
        double share = along <= 0 ? 0 : along >= squaredLength ? 1 : along / squaredLength;
        return testTriangle(
                points[3 * a] + share * (points[3 * b] - points[3 * a]),
                points[3 * a + 1] + share * (points[3 * b + 1] - points[3 * a + 1]),
                points[3 * a + 2] + share * (points[3 * b + 2] - points[3 * a + 2]));
    }

    private boolean testTriangle(double x, double y, double z) {
        double squared =
                (x - query[0]) * (x - query[0]) + (y - query[1]) * (y - query[1]) + (z - query[2]) * (z - query[2]);
        if (squared >= squaredDistance) {
            return false;
        }
        squaredDistance = squared;
        nearest[0] = x;
        nearest[1] = y;
        nearest[2] = z;
        return true;
    }
}
