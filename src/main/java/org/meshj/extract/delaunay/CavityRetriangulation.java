package org.meshj.extract.delaunay;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.meshj.geometry.Predicates;
import org.meshj.mesh.tetrahedron.TetComplex;

/**
 * Fills the hole that a removed vertex leaves in a Delaunay triangulation, by gift wrapping: each open face gets the
 * apex whose ball holds no other vertex of the hole. The predicates' tie-break makes that apex unique.
 */
final class CavityRetriangulation {
    /** Triples of vertices, counterclockwise as seen from the part of the hole that is still empty. */
    private final IntArrayList open = new IntArrayList();

    private final IntArrayList rim = new IntArrayList();

    /** Adds the cells, unlinked, for the hole of the given star. */
    void fillCavity(TetComplex cells, IntArrayList star, IntArrayList added) {
        rim.clear();
        added.clear();
        for (int i = 0; i < 3 * star.size(); i++) {
            int vertex = cells.getFaceVertex(star.getInt(i / 3), i % 3);
            open.add(vertex);
            if (!rim.contains(vertex)) {
                rim.add(vertex);
            }
        }
        while (!open.isEmpty()) {
            int c = open.popInt();
            int b = open.popInt();
            int a = open.popInt();
            int apex = apexOf(cells.getPoints(), a, b, c);
            added.add(cells.addCell(a, b, c, apex, 0));
            closeOrOpen(a, b, apex);
            closeOrOpen(b, c, apex);
            closeOrOpen(c, a, apex);
        }
    }

    private int apexOf(double[] points, int a, int b, int c) {
        int best = TetComplex.NONE;
        for (int i = 0; i < rim.size(); i++) {
            int vertex = rim.getInt(i);
            if (vertex != a
                    && vertex != b
                    && vertex != c
                    && Predicates.orient3d(points, a, b, c, vertex) > 0
                    && (best == TetComplex.NONE || Predicates.isInSphere(points, a, b, c, best, vertex))) {
                best = vertex;
            }
        }
        return best;
    }

    private void closeOrOpen(int a, int b, int c) {
        int[] faces = open.elements();
        for (int at = open.size() - 3; at >= 0; at -= 3) {
            if ((faces[at] == a && faces[at + 1] == c && faces[at + 2] == b)
                    || (faces[at] == b && faces[at + 1] == a && faces[at + 2] == c)
                    || (faces[at] == c && faces[at + 1] == b && faces[at + 2] == a)) {
                open.removeElements(at, at + 3);
                return;
            }
        }
        open.add(a);
        open.add(b);
        open.add(c);
    }
}
