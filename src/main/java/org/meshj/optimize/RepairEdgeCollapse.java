package org.meshj.optimize;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getSibling;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.meshj.geometry.Points;
import org.meshj.mesh.tetrahedron.EdgeRing;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.optimize.collapse.LinkCondition;
import org.meshj.optimize.collapse.TetEdgeCollapse;

/** A {@link TetEdgeCollapse} under the constraints of an {@link EditTransaction}. */
final class RepairEdgeCollapse {
    private final EditTransaction edits;
    private final TetComplex cells;
    private final TetEdgeCollapse collapse;
    private final IntArrayList star = new IntArrayList();
    private final IntArrayList oldCells = new IntArrayList();
    private final double[] before = new double[3];
    private final double[] after = new double[3];
    private double maxPenaltyIncrease;
    private double gain;

    RepairEdgeCollapse(EditTransaction edits) {
        this.edits = edits;
        cells = edits.cells;
        LinkCondition link = new LinkCondition(cells);
        // With a background, positive volumes imply the link condition at an interior edge.
        collapse = new TetEdgeCollapse(cells, edits::getBoxSides)
                .addConstraint(candidate -> stageCells(candidate.getTarget()))
                .addConstraint(candidate -> !candidate.isInterfaceEdge() || preservesInterfaces(candidate))
                .addConstraint(candidate -> (!candidate.isInterfaceEdge() && edits.interfaces.hasBackground())
                        || link.isSatisfied(candidate.getSource(), candidate.getTarget()));
    }

    /**
     * Collapses an edge of a cell if every label preserves its topology and position, and no cell is inverted.
     *
     * @param end the end to remove, 0 or 1
     * @return the remaining vertex, or {@link TetComplex#NONE}, in which case the mesh is unchanged
     */
    int collapseEdge(int cell, int edge, int end, double maxPenaltyIncrease) {
        this.maxPenaltyIncrease = maxPenaltyIncrease;
        cells.collectStar(cells.getVertex(EdgeRing.getEndCorner(cell, edge, end)), star);
        if (!collapse.selectHalfEdge(star, EdgeRing.getEndCorner(cell, edge, 1 - end)) || !collapse.isAllowed()) {
            return TetComplex.NONE;
        }
        // A collapse in place could not be rolled back.
        edits.replaceCells(oldCells, gain);
        return collapse.getTarget();
    }

    /** Stages the cells after the collapse, and returns whether their penalty is acceptable. */
    private boolean stageCells(int target) {
        oldCells.clear();
        edits.clearStaged();
        double penalty = 0;
        for (int i = 0; i < star.size(); i++) {
            int corner = star.getInt(i);
            oldCells.add(getCell(corner));
            penalty += hasVertex(corner, target) ? 0 : edits.stageCellWithVertex(corner, target);
            if (penalty >= QualityPenalty.INVALID) {
                return false;
            }
        }
        gain = edits.quality.sumPenalties(oldCells) - penalty;
        return gain > -maxPenaltyIncrease;
    }

    private boolean preservesInterfaces(TetEdgeCollapse candidate) {
        int target = candidate.getTarget();
        return star.intStream().noneMatch(corner -> !hasVertex(corner, target) && exceedsSurfaceStep(corner, target))
                && edits.envelope.allowsMove(star, candidate.position);
    }

    private boolean hasVertex(int corner, int vertex) {
        return cells.findCorner(getCell(corner), vertex) != TetComplex.NONE;
    }

    /** Whether an interface triangle at a corner would be inverted, or end too far from the removed vertex. */
    private boolean exceedsSurfaceStep(int corner, int target) {
        double[] points = cells.getPoints();
        int source = cells.getVertex(corner);
        for (int other = 1; other < 4; other++) {
            if (cells.getLabel(getCell(cells.getOppositeFace(getSibling(corner, other))))
                    < cells.getLabel(getCell(corner))) {
                int c = cells.getVertex(getSibling(corner, other % 3 + 1));
                int d = cells.getVertex(getSibling(corner, (other + 1) % 3 + 1));
                Points.computeNormal(points, source, c, d, before);
                Points.computeNormal(points, target, c, d, after);
                double height =
                        6 * Math.abs(Points.computeSignedVolume(points, target, c, d, source)) / Points.length(after);
                if (Points.dot(before, after) <= 0 || height > edits.maxSurfaceStep * Math.sqrt(Points.length(after))) {
                    return true;
                }
            }
        }
        return false;
    }
}
