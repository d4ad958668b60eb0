package org.meshj.optimize;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.PER_CELL;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meshj.mesh.tetrahedron.TetComplex;

/** Applies edits to a complex, and journals them between {@link #begin} and {@link #end} for a rollback. */
final class EditTransaction {
    /** Journal entry types. Any other value marks a replacement, and is its number of new cells. */
    private static final int MOVE = -1;

    private static final int ANCHOR = -2;

    /** Entries per cell in {@link #staged}. */
    private static final int STAGED_STRIDE = PER_CELL + 1;

    final TetComplex cells;
    final QualityPenalty quality;
    final InterfaceGeometry interfaces;
    final InterfaceEnvelopeConstraint envelope;
    InterfaceConstraint constraint;

    /** If not null, every edit must be inside a transaction. */
    @Nullable
    BoundaryIntersectionConstraint boundary;

    /** Vertices that must not change, and whose stars may be incomplete. */
    BitSet lockedVertices = new BitSet();

    /** The cells that were created or deformed since the list was cleared. Some may have been removed since. */
    final IntArrayList modifiedCells = new IntArrayList();

    /** If not null, receives the vertices that may have moved or gained an edge. */
    @Nullable
    BitSet modifiedVertices;

    /** For each vertex that has left its interface, its last position on it. */
    Map<Integer, double[]> anchors = new HashMap<>();

    /** Relative to the local edge length: how far one edit may move an interface, and a vertex from its anchor. */
    double maxSurfaceStep;

    double maxSurfaceOffset;

    /** Four vertices and a label for each cell of the next replacement. */
    private final IntArrayList staged = new IntArrayList();

    private final IntArrayList star = new IntArrayList();
    private final IntArrayList newCells = new IntArrayList();
    private final IntArrayList journal = new IntArrayList();
    private final DoubleArrayList oldPoints = new DoubleArrayList();
    private boolean isActive;
    private int firstNewVertex;
    private double gain;

    EditTransaction(TetComplex cells, InterfaceGeometry interfaces, double minAngle) {
        this.cells = cells;
        this.interfaces = interfaces;
        quality = new QualityPenalty(cells, minAngle);
        envelope = new InterfaceEnvelopeConstraint(cells, interfaces);
        constraint = envelope;
    }

    void clearStaged() {
        staged.clear();
    }

    /** Stages a cell for the next replacement, and returns its penalty. */
    double stageCell(int a, int b, int c, int d, int label) {
        staged.add(a);
        staged.add(b);
        staged.add(c);
        staged.add(d);
        staged.add(label);
        return quality.computePenalty(quality.computeScore(a, b, c, d, label));
    }

    /** Stages a cell with another vertex at one corner. */
    double stageCellWithVertex(int corner, int vertex) {
        return stageCell(
                cells.getFaceVertex(corner, 0),
                cells.getFaceVertex(corner, 1),
                cells.getFaceVertex(corner, 2),
                vertex,
                cells.getLabel(getCell(corner)));
    }

    /** Whether an edge joins two vertices. {@code vertex} must not be the apex that closes the complex. */
    boolean hasEdge(int vertex, int other) {
        cells.collectStar(vertex, star);
        for (int i = 0; i < star.size(); i++) {
            if (cells.findCorner(getCell(star.getInt(i)), other) != TetComplex.NONE) {
                return true;
            }
        }
        return false;
    }

    /** Replaces {@code oldCells} by the staged cells, which lowers the penalty by {@code gain}. */
    void replaceCells(IntArrayList oldCells, double gain) {
        int[] entries = staged.elements();
        cells.requireCells(staged.size() / STAGED_STRIDE);
        newCells.clear();
        for (int i = 0; i < staged.size(); i += STAGED_STRIDE) {
            newCells.add(cells.addCell(entries[i], entries[i + 1], entries[i + 2], entries[i + 3], entries[i + 4]));
            for (int corner = i; corner < i + PER_CELL && modifiedVertices != null; corner++) {
                modifiedVertices.set(entries[corner]);
            }
        }
        cells.replaceCells(oldCells, newCells);
        for (int i = 0; i < oldCells.size(); i++) {
            recordIfCone(oldCells.getInt(i));
        }
        for (int i = 0; i < newCells.size(); i++) {
            recordIfCone(newCells.getInt(i));
        }
        modifiedCells.addAll(newCells);
        this.gain += gain;
        if (isActive) {
            journal.addAll(oldCells);
            journal.addAll(newCells);
            journal.add(oldCells.size());
            journal.add(newCells.size());
        } else {
            for (int i = 0; i < oldCells.size(); i++) {
                cells.releaseCell(oldCells.getInt(i));
            }
        }
    }

    private void recordIfCone(int cell) {
        if (boundary != null && cells.getLabel(cell) == TetComplex.OUTSIDE) {
            boundary.markChanged(cell);
        }
    }

    /** Records that the vertex at {@code corners} has moved from {@code oldPosition}. */
    void recordMove(IntArrayList corners, double[] oldPosition, double gain) {
        int vertex = cells.getVertex(corners.getInt(0));
        for (int i = 0; i < corners.size(); i++) {
            recordIfCone(getCell(corners.getInt(i)));
        }
        if (modifiedVertices != null) {
            modifiedVertices.set(vertex);
        }
        this.gain += gain;
        if (isActive) {
            oldPoints.addElements(oldPoints.size(), oldPosition);
            journal.add(vertex);
            journal.add(MOVE);
        }
    }

    void setAnchor(int vertex, double[] position) {
        anchors.put(vertex, position.clone());
        if (isActive) {
            journal.add(vertex);
            journal.add(ANCHOR);
        }
    }

    void begin() {
        isActive = true;
        gain = 0;
        firstNewVertex = cells.peekNextVertex();
        modifiedCells.clear();
    }

    /** Returns the decrease of the total penalty since {@link #begin}. */
    double getGain() {
        return gain;
    }

    /** Returns whether the edits were committed. The boundary constraint may force a rollback. */
    boolean end(boolean commit) {
        boolean isCommitted = boundary == null ? commit : boundary.endTransaction(commit);
        while (!journal.isEmpty()) {
            int last = journal.popInt();
            int before = journal.popInt();
            if (last >= 0) {
                endReplacement(before, last, isCommitted);
            } else if (!isCommitted && last == ANCHOR) {
                anchors.remove(before);
            } else if (!isCommitted) {
                for (int axis = 2; axis >= 0; axis--) {
                    cells.getPoints()[3 * before + axis] = oldPoints.popDouble();
                }
            }
        }
        if (!isCommitted) {
            cells.truncateVertices(firstNewVertex);
            modifiedCells.clear();
        }
        oldPoints.clear();
        isActive = false;
        return isCommitted;
    }

    private void endReplacement(int oldCount, int newCount, boolean isCommitted) {
        for (int i = 0; i < newCount; i++) {
            int cell = journal.popInt();
            if (!isCommitted) {
                cells.removeCell(cell);
                cells.releaseCell(cell);
            }
        }
        for (int i = 0; i < oldCount; i++) {
            if (isCommitted) {
                cells.releaseCell(journal.popInt());
            } else {
                cells.restoreCell(journal.popInt());
            }
        }
    }

    int getBoxSides(int vertex) {
        return interfaces.getBoxSides(cells.getPoints(), vertex);
    }

    /** Adds the label that a cell has for the interfaces: an outside cell has 0, or none if it is beyond a cap. */
    void collectLabel(int cell, IntArrayList labels) {
        int label = cells.getLabel(cell);
        if (label == TetComplex.OUTSIDE) {
            int commonSides = -1;
            for (int corner = getCorner(cell, 0); corner <= getCorner(cell, 3); corner++) {
                commonSides &= isApex(cells.getVertex(corner)) ? -1 : getBoxSides(cells.getVertex(corner));
            }
            if (commonSides != 0) {
                return;
            }
            label = 0;
        }
        if (!labels.contains(label)) {
            labels.add(label);
        }
    }

    /** The vertex that closes the complex has NaN coordinates. */
    private boolean isApex(int vertex) {
        return Double.isNaN(cells.getPoints()[3 * vertex]);
    }

    /** Returns a bit for each axis that is normal to one of the box sides in {@code sides}. */
    static int toAxisMask(int sides) {
        return ((sides & 0b11) == 0 ? 0 : 1) | ((sides & 0b1100) == 0 ? 0 : 2) | ((sides & 0b110000) == 0 ? 0 : 4);
    }
}
