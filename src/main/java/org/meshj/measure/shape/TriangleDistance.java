package org.meshj.measure.shape;

import java.util.Arrays;
import org.meshj.geometry.ClosestPointQuery;
import org.meshj.geometry.ExactTriangleIntersection;
import org.meshj.geometry.Points;
import org.meshj.geometry.ProjectionPredicates;
import org.meshj.mesh.Mesh;

/** The distance between two triangles of a mesh. An instance serves one thread. */
final class TriangleDistance {
    /** Triangles around the nearest points tie with them up to rounding, and need no second look. */
    private static final double ROUNDING = 1e-12;

    private final double[] points;
    private final int[] cells;
    private final ClosestPointQuery foot = new ClosestPointQuery();
    private final double[] way = new double[3];

    /** Between the nearest points so far. If the two surfaces are convex there, it parts all their other triangles. */
    private final double[] shortest = new double[3];

    /** Of the corners of the two triangles, along a direction. */
    private final double[] heights = new double[6];

    TriangleDistance(Mesh surface) {
        points = surface.points();
        cells = surface.cells();
    }

    /** The square of their distance, or the limit if that is less. A search starts with an infinite limit. */
    double computeSquaredDistance(int one, int other, double limit) {
        int p = 3 * one;
        int q = 3 * other;
        if (limit == Double.POSITIVE_INFINITY) {
            Arrays.fill(shortest, 0);
        }
        project(p, q, shortest);
        if (isBeyond(back() - front(), limit)) {
            return limit;
        }
        for (int axis = 0; axis < 3; axis++) {
            way[axis] = step(cells[p], cells[q], axis)
                    + step(cells[p + 1], cells[q + 1], axis)
                    + step(cells[p + 2], cells[q + 2], axis);
        }
        project(p, q, way);
        double front = front();
        double back = back();
        if (isBeyond(back - front, limit)) {
            return limit;
        }
        if (back <= front
                && hasArea(p)
                && hasArea(q)
                && ExactTriangleIntersection.intersects(
                        points, cells[p], cells[p + 1], cells[p + 2], cells[q], cells[q + 1], cells[q + 2])) {
            return 0;
        }
        double least = limit;
        for (int i = 0; i < 3; i++) {
            least = isBeyond(back - heights[i], least) ? least : toTriangle(cells[p + i], q, 1, least);
            least = isBeyond(heights[3 + i] - front, least) ? least : toTriangle(cells[q + i], p, -1, least);
        }
        for (int i = 0; i < 3; i++) {
            int k = (i + 1) % 3;
            for (int j = 0; j < 3; j++) {
                int l = (j + 1) % 3;
                if (!isBeyond(Math.min(heights[3 + j], heights[3 + l]) - Math.max(heights[i], heights[k]), least)) {
                    least = shorter(betweenEdges(cells[p + i], cells[p + k], cells[q + j], cells[q + l]), least);
                }
            }
        }
        return least;
    }

    private static boolean isBeyond(double separation, double squaredLimit) {
        return separation > 0 && separation * separation >= (1 - ROUNDING) * squaredLimit;
    }

    /** A difference of heights is a lower bound of the distance. */
    private void project(int p, int q, double[] direction) {
        double length = Points.length(direction);
        double scale = length > 0 ? 1 / length : 0;
        for (int i = 0; i < 3; i++) {
            heights[i] = scale * along(direction, cells[p], cells[p + i]);
            heights[3 + i] = scale * along(direction, cells[p], cells[q + i]);
        }
    }

    private double along(double[] direction, int from, int to) {
        return direction[0] * step(from, to, 0) + direction[1] * step(from, to, 1) + direction[2] * step(from, to, 2);
    }

    private double front() {
        return Math.max(heights[0], Math.max(heights[1], heights[2]));
    }

    private double back() {
        return Math.min(heights[3], Math.min(heights[4], heights[5]));
    }

    /** The lesser of two squares, of which the first is that of the way. */
    private double shorter(double square, double limit) {
        if (square < limit) {
            System.arraycopy(way, 0, shortest, 0, 3);
        }
        return Math.min(square, limit);
    }

    private boolean hasArea(int first) {
        return ProjectionPredicates.findProjectionAxis(points, cells[first], cells[first + 1], cells[first + 2])
                != ProjectionPredicates.DEGENERATE;
    }

    /** The sign is 1 for a vertex of the first triangle, and -1 for one of the second. */
    private double toTriangle(int vertex, int first, int sign, double limit) {
        System.arraycopy(points, 3 * vertex, way, 0, 3);
        foot.reset(way, Math.sqrt(limit));
        if (!foot.testTriangle(points, cells[first], cells[first + 1], cells[first + 2])) {
            return limit;
        }
        for (int axis = 0; axis < 3; axis++) {
            way[axis] = sign * (foot.getPoint()[axis] - way[axis]);
        }
        return shorter(foot.getSquaredDistance(), limit);
    }

    /** Infinite unless the nearest points of their lines lie inside both; the corners cover the other cases. */
    private double betweenEdges(int a, int b, int c, int d) {
        double uu = Points.computeSquaredDistance(points, a, b);
        double vv = Points.computeSquaredDistance(points, c, d);
        double uv = dot(a, b, c, d);
        double uw = dot(a, b, a, c);
        double vw = dot(c, d, a, c);
        double s = (uw * vv - vw * uv) / (uu * vv - uv * uv);
        double t = (s * uv - vw) / vv;
        if (!(s > 0 && s < 1 && t > 0 && t < 1)) {
            return Double.POSITIVE_INFINITY;
        }
        for (int axis = 0; axis < 3; axis++) {
            way[axis] = step(a, c, axis) + t * step(c, d, axis) - s * step(a, b, axis);
        }
        return Points.dot(way, way);
    }

    private double dot(int a, int b, int c, int d) {
        return step(a, b, 0) * step(c, d, 0) + step(a, b, 1) * step(c, d, 1) + step(a, b, 2) * step(c, d, 2);
    }

    private double step(int from, int to, int axis) {
        return points[3 * to + axis] - points[3 * from + axis];
    }
}
