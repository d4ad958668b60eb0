package org.meshj.render;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Points;

/** Triangles to draw, each with the cell and the vertices of the mesh from which it has its colour and its normals. */
final class RenderTriangles {
    static final RenderTriangles NONE = new RenderTriangles(new double[0], new int[0], new int[0]);

    /** About so many triangles are left in a draft: in the viewer, each then has a few pixels. */
    private static final int IN_DRAFT = 70_000;

    /** Of the three indices of a box of the draft's grid, in one key. */
    private static final int BITS = 21;

    final double[] points;

    /** Three for each triangle: numbers of the points, and of the mesh's vertices. Only in a draft do they differ. */
    final int[] corners;

    final int[] vertices;
    final int[] cells;

    /** For the mesh's vertices. */
    final double[] normals;

    private @Nullable RenderTriangles draft;

    RenderTriangles(double[] points, int[] corners, int[] cells) {
        this(points, corners, corners, cells, Points.computeVertexNormals(points, corners));
    }

    private RenderTriangles(double[] points, int[] corners, int[] vertices, int[] cells, double[] normals) {
        this.points = points;
        this.corners = corners;
        this.vertices = vertices;
        this.cells = cells;
        this.normals = normals;
    }

    int getCount() {
        return cells.length;
    }

    /** Few enough triangles to follow the mouse. */
    RenderTriangles createDraft() {
        if (draft == null) {
            draft = getCount() > 2 * IN_DRAFT ? clusterVertices(IN_DRAFT) : this;
        }
        return draft;
    }

    /**
     * Vertex clustering, after Rossignac and Borrel: the vertices in one box of a grid become their mean, and only the
     * triangles with corners in three boxes are left.
     */
    RenderTriangles clusterVertices(int triangles) {
        double[] box = Points.computeBoundingBox(points, corners);
        // A surface of no preferred direction meets 1.5 boxes for the area of a box's side, and each gives two
        // triangles.
        double side = Math.max(
                Math.sqrt(3 * area() / triangles),
                Points.computeDistance(box, Arrays.copyOfRange(box, 3, 6)) / (1 << (BITS - 1)));
        Long2IntOpenHashMap clusterOfBox = new Long2IntOpenHashMap();
        DoubleArrayList sums = new DoubleArrayList();
        int[] clusterOf = new int[points.length / 3];
        int[] sizes = new int[clusterOf.length];
        Arrays.fill(clusterOf, -1);
        for (int point : corners) {
            if (clusterOf[point] < 0) {
                long key = 0;
                for (int axis = 0; axis < 3; axis++) {
                    key = (key << BITS) + (long) ((points[3 * point + axis] - box[axis]) / side);
                }
                int cluster = clusterOfBox.computeIfAbsent(key, unused -> sums.size() / 3);
                if (3 * cluster == sums.size()) {
                    sums.addElements(sums.size(), new double[3]);
                }
                for (int axis = 0; axis < 3; axis++) {
                    sums.elements()[3 * cluster + axis] += points[3 * point + axis];
                }
                clusterOf[point] = cluster;
                sizes[cluster]++;
            }
        }
        double[] means = new double[sums.size()];
        Arrays.setAll(means, at -> sums.getDouble(at) / sizes[at / 3]);
        return spanning(clusterOf, means);
    }

    private RenderTriangles spanning(int[] clusterOf, double[] means) {
        IntArrayList kept = new IntArrayList();
        for (int triangle = 0; triangle < getCount(); triangle++) {
            int a = clusterOf[corners[3 * triangle]];
            int b = clusterOf[corners[3 * triangle + 1]];
            int c = clusterOf[corners[3 * triangle + 2]];
            if (a != b && b != c && c != a) {
                kept.add(triangle);
            }
        }
        int[] keptVertices = new int[3 * kept.size()];
        Arrays.setAll(keptVertices, at -> vertices[3 * kept.getInt(at / 3) + at % 3]);
        return new RenderTriangles(
                means,
                Arrays.stream(keptVertices).map(vertex -> clusterOf[vertex]).toArray(),
                keptVertices,
                kept.intStream().map(triangle -> cells[triangle]).toArray(),
                normals);
    }

    private double area() {
        double[] normal = new double[3];
        double twice = 0;
        for (int at = 0; at < corners.length; at += 3) {
            Points.computeNormal(points, corners[at], corners[at + 1], corners[at + 2], normal);
            twice += Points.length(normal);
        }
        return twice / 2;
    }
}
