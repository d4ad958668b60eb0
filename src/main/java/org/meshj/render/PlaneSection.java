package org.meshj.render;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The lines in which triangles cross a plane. */
final class PlaneSection {
    static final PlaneSection NONE = new PlaneSection(RenderTriangles.NONE, 0, 0);

    /** Two points for each line. */
    final double[] ends;

    /** For each line, where it takes its colour from. */
    final int[] cells;

    final int[] vertices;

    PlaneSection(RenderTriangles faces, int axis, double plane) {
        DoubleArrayList found = new DoubleArrayList();
        IntArrayList triangles = new IntArrayList();
        double[] points = faces.points;
        for (int triangle = 0; triangle < faces.getCount(); triangle++) {
            for (int side = 0; side < 3; side++) {
                int from = 3 * faces.corners[3 * triangle + side];
                int to = 3 * faces.corners[3 * triangle + (side + 1) % 3];
                if ((points[from + axis] < plane) != (points[to + axis] < plane)) {
                    double share = (plane - points[from + axis]) / (points[to + axis] - points[from + axis]);
                    for (int i = 0; i < 3; i++) {
                        found.add(points[from + i] + share * (points[to + i] - points[from + i]));
                    }
                }
            }
            if (found.size() > 6 * triangles.size()) {
                triangles.add(triangle);
            }
        }
        ends = found.toDoubleArray();
        cells = triangles.intStream().map(triangle -> faces.cells[triangle]).toArray();
        vertices = triangles
                .intStream()
                .map(triangle -> faces.vertices[3 * triangle])
                .toArray();
    }
}
