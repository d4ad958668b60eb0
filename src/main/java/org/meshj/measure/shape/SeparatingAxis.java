package org.meshj.measure.shape;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.meshj.geometry.Points;
import org.meshj.mesh.Mesh;

/** Two sets of triangles, seen along a direction from the first to the second. */
final class SeparatingAxis {
    private final int[][] sets;

    /** For each triangle of each set, how far it reaches towards the other set. */
    private final double[][] reaches = new double[2][];

    /** Of each set, the place that reaches farthest. */
    private final int[] fronts = new int[2];

    /** The direction is that between the middles of the boxes. If they coincide, all triangles face each other. */
    SeparatingAxis(Mesh mesh, int[] one, double[] oneBox, int[] other, double[] otherBox) {
        sets = new int[][] {one, other};
        double[] way = new double[3];
        Arrays.setAll(way, axis -> otherBox[axis] + otherBox[3 + axis] - oneBox[axis] - oneBox[3 + axis]);
        double length = Points.length(way);
        for (int side = 0; side < 2; side++) {
            double scale = length > 0 ? (1 - 2 * side) / length : 0;
            project(mesh, side, scale * way[0], scale * way[1], scale * way[2]);
        }
    }

    /** No two triangles are nearer than this. */
    double getSeparation() {
        return -reaches[0][fronts[0]] - reaches[1][fronts[1]];
    }

    /** The triangle of the first set (0) or the second (1) that reaches farthest. */
    int getExtremeTriangle(int side) {
        return sets[side][fronts[side]];
    }

    /** The triangles of a set that may be nearer to the other than a distance. */
    int[] findTrianglesWithin(int side, double distance) {
        double least = -distance - reaches[1 - side][fronts[1 - side]];
        IntArrayList near = new IntArrayList();
        for (int i = 0; i < sets[side].length; i++) {
            if (reaches[side][i] > least) {
                near.add(sets[side][i]);
            }
        }
        return near.toIntArray();
    }

    private void project(Mesh mesh, int side, double x, double y, double z) {
        double[] points = mesh.points();
        int[] cells = mesh.cells();
        double[] reach = new double[sets[side].length];
        for (int i = 0; i < reach.length; i++) {
            reach[i] = Double.NEGATIVE_INFINITY;
            for (int corner = 3 * sets[side][i]; corner < 3 * sets[side][i] + 3; corner++) {
                int at = 3 * cells[corner];
                double height = x * points[at] + y * points[at + 1] + z * points[at + 2];
                reach[i] = height > reach[i] ? height : reach[i];
            }
            fronts[side] = reach[i] > reach[fronts[side]] ? i : fronts[side];
        }
        reaches[side] = reach;
    }
}
