package org.meshj.io.mesh.read;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Points;
import org.meshj.task.Task;

/**
 * Splits a polygon into triangles that cover it once, as seen along its mean normal. An outline may touch itself, as
 * where a hole is joined to the outer boundary.
 *
 * <p>JTS 1.20 cannot replace this: its ear clipper does not terminate on some self-intersecting polygons.
 */
final class EarClipping {
    private final double[] points;
    private final int[] polygon;
    private final double[] meanNormal = new double[3];
    private final double[] normal = new double[3];

    private EarClipping(double[] points, int[] polygon) {
        this.points = points;
        this.polygon = polygon;
        for (int i = 2; i < polygon.length; i++) {
            Points.computeNormal(points, polygon[0], polygon[i - 1], polygon[i], normal);
            Points.addScaled(meanNormal, 1, normal);
        }
    }

    /** The fan about the first vertex. */
    static int[] fan(int[] polygon) {
        int[] triangles = new int[3 * (polygon.length - 2)];
        Arrays.setAll(triangles, i -> polygon[i % 3 == 0 ? 0 : i / 3 + i % 3]);
        return triangles;
    }

    /** The fan where it serves, and null if the polygon has no area or is seen to cross itself. */
    static int @Nullable [] split(double[] points, int[] polygon, Task task) {
        EarClipping clipping = new EarClipping(points, polygon);
        boolean fanServes = IntStream.range(2, polygon.length).allMatch(i -> clipping.turn(0, i - 1, i) > 0);
        return fanServes ? fan(polygon) : clipping.clip(task);
    }

    private int @Nullable [] clip(Task task) {
        int count = polygon.length;
        int[] next = IntStream.range(0, count).map(i -> (i + 1) % count).toArray();
        // Only a corner that is not convex can lie in an ear, and clipping makes no new ones.
        int[] dents = IntStream.range(0, count)
                .map(i -> turn(i, next[i], next[next[i]]) > 0 ? -1 : next[i])
                .filter(i -> i >= 0)
                .toArray();
        boolean[] isClipped = new boolean[count];
        IntArrayList triangles = new IntArrayList();
        int a = 0;
        for (int left = count, tried = 0; left > 3; ) {
            task.checkCancelled();
            int b = next[a];
            int c = next[b];
            if (isEar(a, b, c, dents, isClipped)) {
                triangles.addElements(triangles.size(), new int[] {polygon[a], polygon[b], polygon[c]});
                isClipped[b] = true;
                next[a] = c;
                left--;
                tried = 0;
            } else if (++tried > left) {
                return null;
            }
            a = next[a];
        }
        triangles.addElements(triangles.size(), new int[] {polygon[a], polygon[next[a]], polygon[next[next[a]]]});
        return turn(a, next[a], next[next[a]]) < 0 ? null : triangles.toIntArray();
    }

    private boolean isEar(int a, int b, int c, int[] dents, boolean[] isClipped) {
        if (turn(a, b, c) <= 0) {
            return coincide(a, b) || coincide(b, c);
        }
        for (int p : dents) {
            if (!isClipped[p]
                    && turn(c, a, p) >= 0
                    && turn(a, b, p) >= 0
                    && turn(b, c, p) >= 0
                    && !(coincide(p, a) || coincide(p, b) || coincide(p, c))) {
                return false;
            }
        }
        return true;
    }

    /** Positive where three corners turn the way of the polygon. */
    private double turn(int a, int b, int c) {
        Points.computeNormal(points, polygon[a], polygon[b], polygon[c], normal);
        return Points.dot(normal, meanNormal);
    }

    private boolean coincide(int a, int b) {
        return Points.computeSquaredDistance(points, polygon[a], polygon[b]) == 0;
    }
}
