package org.meshj.mesh.tetrahedron;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getLocalIndex;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The cells around an edge from a to b. Cell k has the vertices a, b, k and k + 1, in positive order. */
public final class EdgeRing {
    public static final int EDGES = 6;

    /** For each edge of a cell, an even permutation of the corners that starts with the edge's ends. */
    private static final int[] CORNERS = {0, 1, 2, 3, 0, 2, 3, 1, 0, 3, 1, 2, 1, 2, 0, 3, 1, 3, 2, 0, 2, 3, 0, 1};

    public final IntArrayList cells = new IntArrayList();
    public final IntArrayList vertices = new IntArrayList();
    public int a;
    public int b;

    private final TetComplex complex;

    public EdgeRing(TetComplex complex) {
        this.complex = complex;
    }

    /** The corner at one end, 0 or 1, of a cell's edge. */
    public static int getEndCorner(int cell, int edge, int end) {
        return getCorner(cell, CORNERS[4 * edge + end]);
    }

    /** The edge between two corners of a cell. */
    public static int getEdge(int corner, int other) {
        int low = Math.min(getLocalIndex(corner), getLocalIndex(other));
        int high = Math.max(getLocalIndex(corner), getLocalIndex(other));
        return low == 0 ? high - 1 : low + high;
    }

    public void collect(int cell, int edge) {
        a = complex.getVertex(getEndCorner(cell, edge, 0));
        b = complex.getVertex(getEndCorner(cell, edge, 1));
        cells.clear();
        vertices.clear();
        int exit = getEndCorner(cell, edge, 2);
        int ahead = complex.getVertex(getEndCorner(cell, edge, 3));
        do {
            cells.add(TetrahedronCorners.getCell(exit));
            vertices.add(complex.getVertex(exit));
            int entry = complex.crossFace(exit);
            exit = complex.findCorner(TetrahedronCorners.getCell(entry), ahead);
            ahead = complex.getVertex(entry);
        } while (TetrahedronCorners.getCell(exit) != cell);
    }

    public int size() {
        return cells.size();
    }

    /** Counts on into a second round. */
    public int getVertex(int k) {
        return vertices.getInt(k < size() ? k : k % size());
    }

    public int getCell(int k) {
        return cells.getInt(k < size() ? k : k - size());
    }

    public int getLabel(int k) {
        return complex.getLabel(getCell(k));
    }

    /** The first place from {@code k} on where the label differs from the one before, or the ring's size. */
    public int findLabelChange(int k) {
        int at = k;
        while (at < size() && getLabel(at) == getLabel(at + size() - 1)) {
            at++;
        }
        return at;
    }
}
