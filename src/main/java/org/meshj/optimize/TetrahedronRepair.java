package org.meshj.optimize;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.PER_CELL;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getFace;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.BooleanSupplier;
import org.meshj.geometry.Angles;
import org.meshj.geometry.Points;
import org.meshj.mesh.tetrahedron.EdgeRing;
import org.meshj.mesh.tetrahedron.OutOfBlockException;
import org.meshj.mesh.tetrahedron.TetComplex;

/** Repairs one bad cell at a time, with the parameters of one {@link OptimizerPass}. */
final class TetrahedronRepair {
    /** The limit for a forced operation. A larger increase would hide later gains in its rounding error. */
    static final double MAX_PENALTY_INCREASE = 1e6;

    /** A transaction must gain this fraction of the penalty at the threshold, which bounds the search. */
    private static final double MIN_GAIN_FRACTION = 0.3;

    /** A step toward the surface is halved until the cells permit it, down to this fraction. */
    private static final double MIN_PROJECTION_FRACTION = 0.1;

    /** An edge is short if another edge of its cell is this many times as long. */
    private static final double SHORT_EDGE_RATIO = 3;

    /** The operations that a compound transaction can start with, in the order in which they are tried. */
    private enum ForcedOperation {
        COLLAPSE_FIRST_END,
        COLLAPSE_SECOND_END,
        SPLIT_EDGE,
        REMOVE_EDGE,
        REMOVE_FACE;

        /** Returns the number of edges or faces of a cell to which it applies. */
        int getElementCount() {
            return this == REMOVE_FACE ? PER_CELL : EdgeRing.EDGES;
        }
    }

    /** The cells that committed edits have created or deformed. Some may have been removed since. */
    final IntArrayList modifiedCells = new IntArrayList();

    private final EditTransaction edits;
    private final TetComplex cells;
    private final QualityPenalty quality;
    private final TetrahedronFlips flips;
    private final GaussNewtonSmoothing smoothing;
    private final RepairEdgeCollapse collapse;
    private final TetrahedronEdgeSplit splitting;
    private final IntArrayList visitedCells = new IntArrayList();

    /** The score below which a cell is repaired. */
    private final double scoreThreshold;

    /** The maximum number of greedy operations after a forced one. */
    private final int maxRepairCount;

    TetrahedronRepair(EditTransaction edits, OptimizerPass pass) {
        this.edits = edits;
        cells = edits.cells;
        quality = edits.quality;
        flips = new TetrahedronFlips(edits);
        smoothing = new GaussNewtonSmoothing(edits);
        collapse = new RepairEdgeCollapse(edits);
        splitting = new TetrahedronEdgeSplit(edits);
        scoreThreshold = Angles.computeSine(pass.thresholdAngle);
        maxRepairCount = pass.maxRepairCount;
        quality.target = Angles.computeSine(pass.targetAngle);
        edits.maxSurfaceStep = pass.maxSurfaceStep;
        edits.maxSurfaceOffset = pass.maxSurfaceOffset;
        edits.envelope.maxRelativeDistance = pass.maxRelativeDistance;
    }

    /**
     * Repairs a cell below the threshold, with compound transactions if greedy operations fail.
     *
     * @return false if an edit left the block, in which case the last transaction is rolled back
     */
    boolean improveCell(int cell) {
        try {
            if (isBelowThreshold(cell)) {
                edits.begin();
                applyGreedyOperation(cell);
                endTransaction(true);
            }
            if (maxRepairCount > 0) {
                tryForcedOperations(cell);
            }
            return true;
        } catch (OutOfBlockException e) {
            edits.end(false);
            return false;
        }
    }

    private void tryForcedOperations(int cell) {
        for (ForcedOperation operation : ForcedOperation.values()) {
            for (int index = 0; index < operation.getElementCount(); index++) {
                if (!isBelowThreshold(cell)) {
                    return;
                }
                edits.begin();
                endTransaction(applyForcedOperation(cell, operation, index) && repairUntil(this::hasSufficientGain));
            }
        }
    }

    private void endTransaction(boolean commit) {
        edits.end(commit);
        modifiedCells.addAll(edits.modifiedCells);
    }

    /** Moves the ends of a boundary edge onto the surface. After round 0, it also splits the edge. */
    void projectEdgeToSurface(int from, int to, int round) {
        for (int vertex : new int[] {from, to}) {
            for (double fraction = 1;
                    fraction > MIN_PROJECTION_FRACTION && cells.getIncidentCell(vertex) != TetComplex.NONE;
                    fraction /= 2) {
                edits.begin();
                if (commitIfQualityHolds(smoothing.moveTowardSurface(vertex, fraction))) {
                    break;
                }
            }
        }
        if (round > 0 && cells.getIncidentCell(from) != TetComplex.NONE && edits.envelope.needsSplit(from, to)) {
            splitEdgeIfPresent(from, to);
        }
    }

    private void splitEdgeIfPresent(int from, int to) {
        IntArrayList star = new IntArrayList();
        cells.collectStar(from, star);
        for (int corner : star.toIntArray()) {
            int otherCorner = cells.findCorner(getCell(corner), to);
            if (cells.isInside(getCell(corner)) && otherCorner != TetComplex.NONE) {
                edits.begin();
                int vertex = splitting.splitEdge(getCell(corner), EdgeRing.getEdge(corner, otherCorner));
                commitIfQualityHolds(vertex != TetComplex.NONE);
                return;
            }
        }
    }

    private boolean commitIfQualityHolds(boolean changed) {
        BooleanSupplier hasNoBadCell = () -> edits.modifiedCells.intStream().noneMatch(this::isBelowThreshold);
        return edits.end(changed && repairUntil(hasNoBadCell));
    }

    private boolean isBelowThreshold(int cell) {
        return cells.isInside(cell) && cells.getLabel(cell) != 0 && quality.computeScore(cell) < scoreThreshold;
    }

    /** Tries single operations, each of which must lower the penalty. */
    private void applyGreedyOperation(int cell) {
        if (collapseShortEdge(cell) || flips.flipToImprove(cell)) {
            return;
        }
        for (int corner = getCorner(cell, 0); corner <= getCorner(cell, 3); corner++) {
            if (smoothing.smoothVertex(cells.getVertex(corner)) && quality.computeScore(cell) >= scoreThreshold) {
                return;
            }
        }
    }

    private boolean collapseShortEdge(int cell) {
        int shortest = 0;
        double min = Double.POSITIVE_INFINITY;
        double max = 0;
        for (int edge = 0; edge < EdgeRing.EDGES; edge++) {
            double squaredLength = Points.computeSquaredDistance(
                    cells.getPoints(),
                    cells.getVertex(EdgeRing.getEndCorner(cell, edge, 0)),
                    cells.getVertex(EdgeRing.getEndCorner(cell, edge, 1)));
            shortest = squaredLength < min ? edge : shortest;
            min = Math.min(min, squaredLength);
            max = Math.max(max, squaredLength);
        }
        return max > SHORT_EDGE_RATIO * SHORT_EDGE_RATIO * min
                && (collapse.collapseEdge(cell, shortest, 0, 0) != TetComplex.NONE
                        || collapse.collapseEdge(cell, shortest, 1, 0) != TetComplex.NONE);
    }

    /** Applies an operation that removes the cell, even if it raises the penalty. */
    private boolean applyForcedOperation(int cell, ForcedOperation operation, int index) {
        switch (operation) {
            case COLLAPSE_FIRST_END:
                return smoothIfCreated(collapse.collapseEdge(cell, index, 0, MAX_PENALTY_INCREASE));
            case COLLAPSE_SECOND_END:
                return smoothIfCreated(collapse.collapseEdge(cell, index, 1, MAX_PENALTY_INCREASE));
            case SPLIT_EDGE:
                return smoothIfCreated(splitting.splitEdge(cell, index));
            case REMOVE_EDGE:
                return flips.removeEdge(cell, index, MAX_PENALTY_INCREASE);
            default:
                return flips.removeFace(getFace(cell, index), MAX_PENALTY_INCREASE);
        }
    }

    private boolean smoothIfCreated(int vertex) {
        if (vertex != TetComplex.NONE) {
            smoothing.smoothVertex(vertex);
        }
        return vertex != TetComplex.NONE;
    }

    /** Repairs the worst cells that the transaction has modified until {@code isDone}, and returns its value. */
    private boolean repairUntil(BooleanSupplier isDone) {
        visitedCells.clear();
        while (visitedCells.size() < maxRepairCount && !isDone.getAsBoolean()) {
            int worst = TetComplex.NONE;
            double min = quality.target;
            for (int i = 0; i < edits.modifiedCells.size(); i++) {
                int cell = edits.modifiedCells.getInt(i);
                double score = cells.isInside(cell) && !visitedCells.contains(cell) ? quality.computeScore(cell) : 1;
                worst = score < min ? cell : worst;
                min = Math.min(min, score);
            }
            if (worst == TetComplex.NONE) {
                break;
            }
            visitedCells.add(worst);
            applyGreedyOperation(worst);
        }
        return isDone.getAsBoolean();
    }

    private boolean hasSufficientGain() {
        return edits.getGain() > MIN_GAIN_FRACTION * quality.computePenalty(scoreThreshold);
    }
}
