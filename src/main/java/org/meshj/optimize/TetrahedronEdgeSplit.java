package org.meshj.optimize;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.meshj.geometry.Points;
import org.meshj.mesh.tetrahedron.EdgeRing;
import org.meshj.mesh.tetrahedron.TetComplex;

/** Inserts a vertex at the midpoint of an edge, projected onto the interface that the edge lies in. */
final class TetrahedronEdgeSplit {
    private final EditTransaction edits;
    private final TetComplex cells;
    private final EdgeRing ring;
    private final IntArrayList labels = new IntArrayList();
    private final double[] midpoint = new double[3];
    private final double[] point = new double[3];

    TetrahedronEdgeSplit(EditTransaction edits) {
        this.edits = edits;
        cells = edits.cells;
        ring = new EdgeRing(cells);
    }

    /**
     * Ignores the gain, since a split seldom lowers the penalty before its cells are flipped and smoothed.
     *
     * @return the new vertex, or {@link TetComplex#NONE}
     */
    int splitEdge(int cell, int edge) {
        ring.collect(cell, edge);
        labels.clear();
        for (int k = 0; k < ring.size(); k++) {
            edits.collectLabel(ring.cells.getInt(k), labels);
        }
        Arrays.setAll(
                midpoint, axis -> (cells.getPoints()[3 * ring.a + axis] + cells.getPoints()[3 * ring.b + axis]) / 2);
        System.arraycopy(midpoint, 0, point, 0, 3);
        int fixedAxes = EditTransaction.toAxisMask(edits.getBoxSides(ring.a) & edits.getBoxSides(ring.b));
        boolean isOnInterface = labels.size() == 1
                || (edits.interfaces.projectPoint(point, labels, fixedAxes)
                        && 4 * Points.computeSquaredDistance(midpoint, 0, point)
                                < Points.computeSquaredDistance(cells.getPoints(), ring.a, midpoint));
        int vertex = isOnInterface ? splitAt(point) : TetComplex.NONE;
        if (vertex == TetComplex.NONE && labels.size() > 1 && edits.maxSurfaceOffset > 0) {
            vertex = splitAt(midpoint);
            if (vertex != TetComplex.NONE) {
                edits.setAnchor(vertex, midpoint);
            }
        }
        return vertex;
    }

    private int splitAt(double[] position) {
        int vertex = cells.addVertex(position);
        double penalty = 0;
        edits.clearStaged();
        for (int k = 0; k < ring.size(); k++) {
            penalty += edits.stageCell(ring.a, vertex, ring.getVertex(k), ring.getVertex(k + 1), ring.getLabel(k));
            penalty += edits.stageCell(vertex, ring.b, ring.getVertex(k), ring.getVertex(k + 1), ring.getLabel(k));
        }
        if (penalty > TetrahedronRepair.MAX_PENALTY_INCREASE) {
            cells.truncateVertices(vertex);
            return TetComplex.NONE;
        }
        edits.replaceCells(ring.cells, edits.quality.sumPenalties(ring.cells) - penalty);
        return vertex;
    }
}
