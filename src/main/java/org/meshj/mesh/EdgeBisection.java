package org.meshj.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Splits triangles at the middles of some of their sides. */
public final class EdgeBisection {
    private EdgeBisection() {}

    /** The same for either direction of an edge. */
    public static long packEdge(int a, int b) {
        return ((long) Math.min(a, b) << Integer.SIZE) | Math.max(a, b);
    }

    public static int getLowVertex(long edge) {
        return (int) (edge >> Integer.SIZE);
    }

    public static int getHighVertex(long edge) {
        return (int) edge;
    }

    /** Adds the parts of a triangle to a list; -1 stands for a side without a middle. */
    public static void splitTriangle(int a, int b, int c, int ab, int bc, int ca, IntArrayList triangles) {
        if (ab >= 0 && bc >= 0 && ca >= 0) {
            triangles.addElements(triangles.size(), new int[] {a, ab, ca, ab, b, bc, ca, bc, c, ab, bc, ca});
        } else if (ab >= 0) {
            splitTriangle(b, c, ab, bc, -1, -1, triangles);
            splitTriangle(c, a, ab, ca, -1, -1, triangles);
        } else if (bc >= 0 || ca >= 0) {
            splitTriangle(b, c, a, bc, ca, -1, triangles);
        } else {
            triangles.add(a);
            triangles.add(b);
            triangles.add(c);
        }
    }
}
