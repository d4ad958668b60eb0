package org.meshj.spatial;

import java.util.function.IntPredicate;

/** Finds the nearest intersection, in either direction, of a line with triangles whose normals point along it. */
final class LineIntersectionQuery {
    /** The tolerance of the barycentric coordinates, so that no line passes between two adjacent triangles. */
    private static final double BARYCENTRIC_TOLERANCE = 1e-6;

    private final double[] points;
    private final int[] triangles;
    private double[] origin = new double[3];
    private double[] direction = new double[3];
    private IntPredicate filter = triangle -> true;
    private double maxDistance;
    private double hitDistance;

    LineIntersectionQuery(double[] points, int[] triangles) {
        this.points = points;
        this.triangles = triangles;
    }

    /** Starts a query that ignores intersections at or beyond {@code initialMaxDistance}. */
    void reset(double[] point, double[] lineDirection, double initialMaxDistance, IntPredicate isAccepted) {
        origin = point;
        direction = lineDirection;
        filter = isAccepted;
        maxDistance = initialMaxDistance;
        hitDistance = Double.NaN;
    }

    /** Returns the signed distance in lengths of the direction, or NaN without an intersection. */
    double getHitDistance() {
        return hitDistance;
    }

    /** Returns the distance below which an intersection improves the result. */
    double getMaxDistance() {
        return maxDistance;
    }

    /** Solves for two barycentric coordinates and the line parameter by Cramer's rule. */
    void testTriangle(int triangle) {
        int a = 3 * triangles[3 * triangle];
        int b = 3 * triangles[3 * triangle + 1];
        int c = 3 * triangles[3 * triangle + 2];
        double ux = points[b] - points[a];
        double uy = points[b + 1] - points[a + 1];
        double uz = points[b + 2] - points[a + 2];
        double vx = points[c] - points[a];
        double vy = points[c + 1] - points[a + 1];
        double vz = points[c + 2] - points[a + 2];
        double px = origin[0] - points[a];
        double py = origin[1] - points[a + 1];
        double pz = origin[2] - points[a + 2];
        double nx = uy * vz - uz * vy;
        double ny = uz * vx - ux * vz;
        double nz = ux * vy - uy * vx;
        double determinant = nx * direction[0] + ny * direction[1] + nz * direction[2];
        double wx = direction[1] * pz - direction[2] * py;
        double wy = direction[2] * px - direction[0] * pz;
        double wz = direction[0] * py - direction[1] * px;
        double s = wx * vx + wy * vy + wz * vz;
        double t = -(wx * ux + wy * uy + wz * uz);
        double tolerance = BARYCENTRIC_TOLERANCE * determinant;
        if (determinant > 0 && s >= -tolerance && t >= -tolerance && s + t <= determinant + tolerance) {
            double distance = -(nx * px + ny * py + nz * pz) / determinant;
            if (Math.abs(distance) < maxDistance && filter.test(triangle)) {
                hitDistance = distance;
                maxDistance = Math.abs(distance);
            }
        }
    }
}
