package org.meshj.extract.delaunay.topology;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.PER_CELL;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;

/**
 * Parts objects that the mesh joins, and joins what it breaks. The cells have their {@link ObjectLabels}. Handles may
 * come and go on the way: they are mended afterwards.
 */
final class ComponentRepair {
    /** Each has smaller cells than the last wherever that one failed. */
    private static final int ROUNDS = 6;

    /** From this round on a zone has two layers of cells, since one layer of halved cells leaves no room. */
    private static final int WIDER = 3;

    /** The cells that the search for a bridge may visit, as a multiple of those around the broken part. */
    private static final int SEARCH = 50;

    private final TetComplex cells;

    private final RelabelingCost evidence;
    private final CutCellSearch flood;

    ComponentRepair(TetComplex cells, RelabelingCost evidence) {
        this.cells = cells;
        this.evidence = evidence;
        flood = new CutCellSearch(cells);
    }

    void repairComponents(Task task) {
        for (int round = 1; round <= ROUNDS && partAll(round, task); round++) {
            task.reportProgress("Parting objects", (double) round / ROUNDS);
        }
        for (int round = 1; round <= ROUNDS && joinAll(round, task); round++) {
            task.reportProgress("Joining objects", (double) round / ROUNDS);
        }
    }

    /** Returns whether there was anything to do. */
    private boolean partAll(int round, Task task) {
        IntArrayList failed = new IntArrayList();
        boolean isFound = false;
        for (int cell = 0; cell < cells.getCellLimit(); cell++) {
            task.pollCancellation(cell);
            while (cells.isInside(cell) && evidence.countConflicts(cell, cells.getLabel(cell)) > 0) {
                task.checkCancelled();
                isFound = true;
                if (!applies(IntArrayList.of(cell), cells.getLabel(cell), false, round, task)) {
                    failed.add(cell);
                    break;
                }
            }
        }
        failed.removeIf((int cell) -> round == ROUNDS || evidence.countConflicts(cell, cells.getLabel(cell)) == 0);
        CellGeometry.bisectLongestEdges(
                cells, round < WIDER ? failed : CellGeometry.collectAdjacentCells(cells, failed));
        return isFound;
    }

    /** Bridges from each part of an object, but its largest, to another. Returns whether there was any. */
    private boolean joinAll(int round, Task task) {
        TetrahedronComponents components = new TetrahedronComponents(cells, task);
        int[] solid = task.withoutProgress()
                .select(
                        "Joining objects",
                        cells.getCellLimit(),
                        cell -> cells.isInside(cell) && cells.getLabel(cell) != 0)
                .toIntArray();
        IndexGroups parts = IndexGroups.ofValues(
                Arrays.stream(solid).map(components::getComponent).toArray());
        List<Integer> bySize = IntStream.range(0, parts.getGroupCount())
                .boxed()
                .sorted(Comparator.comparingInt(part -> parts.getStart(part) - parts.getEnd(part)))
                .collect(Collectors.toList());
        IntOpenHashSet seen = new IntOpenHashSet();
        bySize.removeIf(part -> seen.add(cells.getLabel(parts.getKey(part))));
        int[] labels = bySize.stream()
                .mapToInt(part -> cells.getLabel(parts.getKey(part)))
                .toArray();
        IntArrayList failed = new IntArrayList();
        for (int i = 0; i < labels.length; i++) {
            task.checkCancelled();
            IntArrayList path = bridgeFrom(
                    Arrays.stream(parts.getMembers(bySize.get(i)))
                            .map(member -> solid[member])
                            .toArray(),
                    labels[i]);
            if (!path.isEmpty() && !applies(path, labels[i], true, round, task) && round < ROUNDS) {
                failed.addAll(path);
            }
        }
        CellGeometry.bisectLongestEdges(cells, failed);
        return labels.length > 0;
    }

    /** The cells on the way from a part to other cells of its label that the image is least against; or none. */
    private IntArrayList bridgeFrom(int[] part, int label) {
        Int2IntOpenHashMap cameFrom = new Int2IntOpenHashMap();
        LongHeapPriorityQueue queue = new LongHeapPriorityQueue();
        for (int cell : part) {
            cameFrom.put(cell, TetComplex.NONE);
            queue.enqueue(LabelSweep.encodeEntry(0, cell));
        }
        while (!queue.isEmpty() && cameFrom.size() < SEARCH * (part.length + SEARCH)) {
            long entry = queue.dequeueLong();
            for (int place = 0; place < PER_CELL; place++) {
                int next = cells.getNeighbour((int) entry, place);
                if (cells.isInside(next) && !cameFrom.containsKey(next)) {
                    cameFrom.put(next, (int) entry);
                    if (cells.getLabel(next) == label) {
                        IntArrayList path = new IntArrayList();
                        for (int cell = (int) entry; cameFrom.get(cell) != TetComplex.NONE; cell = cameFrom.get(cell)) {
                            path.add(cell);
                        }
                        return path;
                    }
                    queue.enqueue(LabelSweep.encodeEntry(
                            LabelSweep.decodeCost(entry) + evidence.computePathCost(next, label), next));
                }
            }
        }
        return new IntArrayList();
    }

    private boolean applies(IntArrayList place, int label, boolean joins, int round, Task task) {
        IntArrayList zone = CellGeometry.collectAdjacentCells(
                cells, round < WIDER ? place : CellGeometry.collectAdjacentCells(cells, place));
        LabelSweep change = new LabelSweep(cells, evidence, zone, label, joins, new Step(joins), task);
        boolean applies = change.getCost() < (round == ROUNDS ? Double.POSITIVE_INFINITY : LabelSweep.COST_LIMIT);
        if (applies) {
            change.applyChanges();
        }
        return applies;
    }

    /** One join, or fewer faces between objects that must be apart. */
    private final class Step implements LabelSweep.Objective {
        private final boolean joins;
        private boolean hasJoined;
        private int moreClashes;

        Step(boolean joins) {
            this.joins = joins;
        }

        @Override
        public boolean isAllowed(int cell, int label, int oldChange, int newChange) {

            if (oldChange == 0 && newChange == 0) {
                return true;
            }
            int old = cells.getLabel(cell);
            boolean serves =
                    joins ? newChange < 0 && flood.isCutCell(cell, label) : evidence.countConflicts(cell, old) > 0;
            boolean admits = serves && (oldChange == 0 || !flood.isCutCell(cell, old));
            hasJoined |= admits;
            return admits;
        }

        @Override
        public void onLabelChanged(int cell, int oldLabel) {
            moreClashes +=
                    evidence.countConflicts(cell, cells.getLabel(cell)) - evidence.countConflicts(cell, oldLabel);
        }

        @Override
        public boolean isMet() {
            return joins ? hasJoined : moreClashes < 0;
        }
    }
}
