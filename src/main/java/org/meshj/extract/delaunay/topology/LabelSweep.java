package org.meshj.extract.delaunay.topology;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.PER_CELL;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.function.IntConsumer;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.task.Task;

/**
 * Shrinks or grows a label within a zone, cheapest cells first, until an aim is met. Then the cells that the aim does
 * not need go back. No topology changes on the way, but by the steps that the aim asks for.
 */
final class LabelSweep {
    /** What a sweep is for. */
    interface Objective {
        /** Whether a cell may get a label, given what that adds to the Euler characteristics of its old and new one. */
        boolean isAllowed(int cell, int label, int oldChange, int newChange);

        /** Hears of every change of a cell's label, after it is made. */
        void onLabelChanged(int cell, int oldLabel);

        boolean isMet();
    }

    /** In voxels: a change that costs more is tried again with smaller cells, while there are attempts left. */
    static final double COST_LIMIT = 1.5;

    /** The cells that change. */
    final IntArrayList changed = new IntArrayList();

    private final IntArrayList newLabels = new IntArrayList();
    private final IntArrayList oldLabels = new IntArrayList();
    private final TetComplex cells;
    private final RelabelingCost evidence;
    private final CellContact contact;
    private final int label;
    private final boolean grows;
    private final Objective aim;
    private double cost = Double.POSITIVE_INFINITY;

    /** Finds the changes, and leaves the cells as they were. */
    LabelSweep(
            TetComplex cells,
            RelabelingCost evidence,
            IntArrayList zone,
            int label,
            boolean grows,
            Objective aim,
            Task task) {
        this.cells = cells;
        this.evidence = evidence;
        this.label = label;
        this.grows = grows;
        this.aim = aim;
        contact = new CellContact(cells);
        boolean isMet = sweep(zone, task);
        // Each cell that goes back may free another.
        while (isMet && takeBackNeedless()) {
            task.checkCancelled();
        }
        for (int i = 0; i < changed.size(); i++) {
            cells.setLabel(changed.getInt(i), oldLabels.getInt(i));
        }
        if (isMet) {
            cost = changed.intStream()
                    .mapToDouble(cell -> evidence.computeCost(cell, label))
                    .sum();
        }
    }

    /** For a queue of cells by their cost, which is not negative. */
    static long encodeEntry(double cost, int cell) {
        return ((long) Float.floatToIntBits((float) cost) << Integer.SIZE) | cell;
    }

    static double decodeCost(long entry) {
        return Float.intBitsToFloat((int) (entry >> Integer.SIZE));
    }

    /** In voxels; infinite if the aim was not met. */
    double getCost() {
        return cost;
    }

    void applyChanges() {
        for (int i = 0; i < changed.size(); i++) {
            cells.setLabel(changed.getInt(i), newLabels.getInt(i));
        }
    }

    private boolean sweep(IntArrayList zone, Task task) {
        IntOpenHashSet inZone = new IntOpenHashSet(zone);
        LongHeapPriorityQueue queue = new LongHeapPriorityQueue();
        IntConsumer offer = cell -> {
            if (inZone.contains(cell) && isAtFront(cell)) {
                queue.enqueue(encodeEntry(evidence.computeCost(cell, label), cell));
            }
        };
        zone.intStream().forEach(offer);
        while (!queue.isEmpty()) {
            task.checkCancelled();
            int cell = (int) queue.dequeueLong();
            if (isAtFront(cell) && change(cell)) {
                if (aim.isMet()) {
                    return true;
                }
                for (int place = 0; place < PER_CELL; place++) {
                    offer.accept(cells.getNeighbour(cell, place));
                }
            }
        }
        return false;
    }

    private boolean isAtFront(int cell) {
        for (int place = 0; place < PER_CELL && (cells.getLabel(cell) == label) != grows; place++) {
            if (labelBeyond(cell, place) != TetComplex.OUTSIDE && (labelBeyond(cell, place) == label) == grows) {
                return true;
            }
        }
        return false;
    }

    private int labelBeyond(int cell, int place) {
        return cells.getLabel(cells.getNeighbour(cell, place));
    }

    /** Gives the cell to the first of its neighbours that may have it. */
    private boolean change(int cell) {
        int old = cells.getLabel(cell);
        int oldChange = -contact.computeEulerChange(cell, old);
        for (int place = 0; place < PER_CELL && oldChange != -CellContact.FORBIDDEN; place++) {
            int next = labelBeyond(cell, place);
            if (next != TetComplex.OUTSIDE && (next == label) == grows && evidence.countConflicts(cell, next) == 0) {
                int newChange = contact.computeEulerChange(cell, next);
                if (newChange != CellContact.FORBIDDEN && aim.isAllowed(cell, next, oldChange, newChange)) {
                    changed.add(cell);
                    oldLabels.add(old);
                    newLabels.add(next);
                    set(cell, next);
                    return true;
                }
            }
        }
        return false;
    }

    private boolean takeBackNeedless() {
        int before = changed.size();
        for (int i = before - 1; i >= 0; i--) {
            int cell = changed.getInt(i);
            if (evidence.countConflicts(cell, oldLabels.getInt(i)) == 0
                    && contact.computeEulerChange(cell, newLabels.getInt(i)) == 0
                    && contact.computeEulerChange(cell, oldLabels.getInt(i)) == 0) {
                set(cell, oldLabels.getInt(i));
                if (aim.isMet()) {
                    changed.removeInt(i);
                    oldLabels.removeInt(i);
                    newLabels.removeInt(i);
                } else {
                    set(cell, newLabels.getInt(i));
                }
            }
        }
        return changed.size() < before;
    }

    private void set(int cell, int next) {
        int old = cells.getLabel(cell);
        cells.setLabel(cell, next);
        aim.onLabelChanged(cell, old);
    }
}
