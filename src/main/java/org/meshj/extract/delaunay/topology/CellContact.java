package org.meshj.extract.delaunay.topology;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.PER_CELL;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.meshj.mesh.tetrahedron.EdgeRing;
import org.meshj.mesh.tetrahedron.TetComplex;

/** What one cell means for a label's topology, from the faces, edges and vertices at which the label surrounds it. */
final class CellContact {
    /** The answer for a cell that must neither join nor leave: it is a piece of its own, or trades two changes. */
    static final int FORBIDDEN = 100;

    private final TetComplex cells;
    private final EdgeRing ring;
    private final IntArrayList star = new IntArrayList();

    CellContact(TetComplex cells) {
        this.cells = cells;
        ring = new EdgeRing(cells);
    }

    /** The background is what the labels leave, and has no topology of its own to keep. */
    static boolean isSolid(int label) {
        return label != 0 && label != TetComplex.OUTSIDE;
    }

    /** By how much a label's Euler characteristic is greater with the cell than without. At 0 no topology changes. */
    int computeEulerChange(int cell, int label) {
        if (label == 0) {
            return 0;
        }
        int faces = 0;
        for (int place = 0; place < PER_CELL; place++) {
            faces |= cells.getLabel(cells.getNeighbour(cell, place)) == label ? 1 << place : 0;
        }
        int edges = 0;
        int exposed = 0;
        for (int edge = 0; edge < EdgeRing.EDGES; edge++) {
            // The two faces at an edge are those opposite to the other corners.
            int ends = (1 << EdgeRing.getEndCorner(0, edge, 0)) | (1 << EdgeRing.getEndCorner(0, edge, 1));
            if (Integer.bitCount(faces | ends) == PER_CELL && surroundsEdge(cell, edge, label)) {
                edges++;
            } else {
                exposed |= ends;
            }
        }
        int vertices = 0;
        for (int place = 0; place < PER_CELL; place++) {
            vertices += ((exposed >> place) & 1) == 0 && surroundsVertex(cell, place, label) ? 1 : 0;
        }
        boolean mayBeRingAndDisk = Integer.bitCount(faces) == PER_CELL && edges == 3;
        return faces == 0 || mayBeRingAndDisk ? FORBIDDEN : 1 - Integer.bitCount(faces) + edges - vertices;
    }

    private boolean surroundsEdge(int cell, int edge, int label) {
        ring.collect(cell, edge);
        for (int k = 1; k < ring.size(); k++) {
            if (ring.getLabel(k) != label) {
                return false;
            }
        }
        return true;
    }

    private boolean surroundsVertex(int cell, int place, int label) {
        cells.collectStar(cells.getVertex(getCorner(cell, place)), star);
        for (int i = 0; i < star.size(); i++) {
            int other = getCell(star.getInt(i));
            if (other != cell && cells.getLabel(other) != label) {
                return false;
            }
        }
        return true;
    }
}
