package org.meshj.extract.delaunay.topology;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.PER_CELL;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.task.Task;

/** Mends {@linkplain TopologyDefect faults}: cuts or fills what is too much, and bridges or drills what is lost.
 * The cells have their {@link ObjectLabels}, and no object is cut in two. */
final class HandleRepair {
    /** Tries for one change, each with smaller cells or in a wider zone than the last. */
    private static final int ATTEMPTS = 5;

    /**
     * A handle could be made anywhere, so at first it is made only where the regions have one. From this attempt on the
     * fault's place is enough, since the regions can close a pinhole that the voxels have.
     */
    private static final int DOUBTFUL = 3;

    /** In voxel sides: how far the zone reaches from the middle of a cube, at first and with each further attempt. */
    private static final double REACH = 0.5;

    private static final double FURTHER = 0.15;

    /**
     * The cells of all zones together, for each cell of the mesh. Real stacks need a twentieth, and white noise a few.
     * Beyond this, as in a checkerboard of tall voxels, the faults that are left are for the checks to name.
     */
    private static final int EFFORT = 20;

    private final TetComplex cells;

    private final RelabelingCost evidence;
    private final CutCellSearch flood;
    private final List<TopologyDefect> faults;
    private final Map<Integer, List<TopologyDefect>> faultsOfLabel;

    /** Gets the vertices of the cells that change. */
    private final BitSet touched;

    private long effortLeft;

    HandleRepair(TetComplex cells, RelabelingCost evidence, List<TopologyDefect> faults, BitSet touched) {
        this.cells = cells;
        this.faults = faults;
        this.touched = touched;
        effortLeft = (long) EFFORT * cells.getCellLimit();

        this.evidence = evidence;
        flood = new CutCellSearch(cells);
        faultsOfLabel = faults.stream().collect(Collectors.groupingBy(fault -> fault.label));
    }

    void repairHandles(Task task) {
        // A false bridge may be all that holds a piece until the true one is built.
        List<TopologyDefect> bridgesFirst = faults.stream()
                .sorted(Comparator.comparingInt(fault -> Integer.signum(fault.eulerDeficit)))
                .collect(Collectors.toList());
        for (int i = 0; i < faults.size(); i++) {
            task.reportProgress("Mending topology", (double) i / faults.size());
            mend(bridgesFirst.get(i), task);
        }
    }

    /** Takes what any site offers as it is, before it halves cells at one. */
    private void mend(TopologyDefect fault, Task task) {
        for (boolean insists : new boolean[] {false, true}) {
            for (int before = 0; fault.eulerDeficit != before; ) {
                before = fault.eulerDeficit;
                for (int i = 0; i < fault.sites.size() && fault.eulerDeficit != 0; i++) {
                    changeOnce(fault, fault.sites.get(i), insists, task);
                }
            }
        }
    }

    private void changeOnce(TopologyDefect fault, TopologyDefect.Site site, boolean insists, Task task) {
        for (int attempt = 0; attempt < (insists ? ATTEMPTS : 1) && effortLeft > 0; attempt++) {
            IntArrayList zone = zoneOf(site, REACH + FURTHER * attempt, task);
            effortLeft -= zone.size();
            Change shrinking = new Change(fault, zone, false, attempt >= DOUBTFUL, task);
            Change growing = new Change(fault, zone, true, attempt >= DOUBTFUL, task);
            Change best = shrinking.sweep.getCost() <= growing.sweep.getCost() ? shrinking : growing;
            double cost = best.sweep.getCost();
            if (cost < (attempt == ATTEMPTS - 1 ? Double.POSITIVE_INFINITY : LabelSweep.COST_LIMIT)) {
                best.applyChange();
                return;
            }
            if (insists && Double.isFinite(cost)) {
                CellGeometry.bisectLongestEdges(cells, best.sweep.changed);
            } else if (attempt % 2 == 1) {
                // Twice no way at all, so a wider zone alone does not help.
                zone.removeIf((int cell) -> evidence.computeMismatchFraction(cell, fault.label) == 0);
                CellGeometry.bisectLongestEdges(cells, zone);
            }
        }
    }

    /** The cells near a site's cubes. The search spreads from its vertex until it meets one, and then among them. */
    private IntArrayList zoneOf(TopologyDefect.Site site, double reach, Task task) {
        IntArrayList zone = new IntArrayList();
        IntArrayList queue = IntArrayList.of(cells.getIncidentCell(site.vertex));
        int mark = cells.createMark();
        cells.setMark(queue.getInt(0), mark);
        for (int i = 0; i < queue.size(); i++) {
            task.pollCancellation(i << 2);
            int cell = queue.getInt(i);
            boolean isNear = cells.isInside(cell) && site.isNear(cells, cell, reach);
            if (isNear) {
                zone.add(cell);
            }
            for (int place = 0; place < PER_CELL && (isNear || zone.isEmpty()); place++) {
                int next = cells.getNeighbour(cell, place);
                if (next != TetComplex.NONE && !cells.hasMark(next, mark)) {
                    cells.setMark(next, mark);
                    queue.add(next);
                }
            }
        }
        return zone;
    }

    /** One step for a fault, in one direction. It may also serve a fault of the label on the other side. */
    private final class Change implements LabelSweep.Objective {
        final LabelSweep sweep;

        private final TopologyDefect fault;
        private final boolean trustsPlace;
        private int ownChange;
        private @Nullable TopologyDefect other;
        private int otherChange;

        Change(TopologyDefect fault, IntArrayList zone, boolean grows, boolean trustsPlace, Task task) {
            this.fault = fault;
            this.trustsPlace = trustsPlace;
            sweep = new LabelSweep(cells, evidence, zone, fault.label, grows, this, task);
        }

        @Override
        public boolean isAllowed(int cell, int label, int oldChange, int newChange) {
            if (oldChange == 0 && newChange == 0) {
                return true;
            }
            boolean grows = label == fault.label;
            int own = grows ? newChange : oldChange;
            int foreign = grows ? oldChange : newChange;
            int otherLabel = grows ? cells.getLabel(cell) : label;

            if (!fault.isReducedBy(own)
                    || (own < 0 && !trustsPlace && evidence.computeMismatchFraction(cell, fault.label) == 0)) {
                return false;
            }
            TopologyDefect served = foreign == 0 ? null : faultAt(cell, otherLabel, foreign);
            if ((foreign != 0 && (served == null || flood.isCutCell(cell, otherLabel)))
                    || flood.isCutCell(cell, fault.label)) {
                return false;
            }
            ownChange = own;
            other = served;
            otherChange = foreign;
            return true;
        }

        @Override
        public void onLabelChanged(int cell, int oldLabel) {}

        @Override
        public boolean isMet() {
            return ownChange != 0;
        }

        void applyChange() {
            sweep.applyChanges();
            fault.eulerDeficit -= ownChange;
            if (other != null) {
                other.eulerDeficit -= otherChange;
            }
            CellGeometry.collectVertices(cells, sweep.changed).forEach((int vertex) -> touched.set(vertex));
        }

        private @Nullable TopologyDefect faultAt(int cell, int label, int change) {

            return faultsOfLabel.getOrDefault(label, Collections.emptyList()).stream()
                    .filter(near -> near.isReducedBy(change)
                            && near.sites.stream()
                                    .anyMatch(site -> site.isNear(cells, cell, REACH + FURTHER * ATTEMPTS)))
                    .findFirst()
                    .orElse(null);
        }
    }
}
