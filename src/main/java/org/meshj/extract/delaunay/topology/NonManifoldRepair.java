package org.meshj.extract.delaunay.topology;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.PER_CELL;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.meshj.image.region.Regions;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.task.Task;

/** Parts a label where it touches itself at a vertex or along an edge. No label changes its topology. */
final class NonManifoldRepair {

    /** How often the edges at a pinch are halved. Once makes room in theory; the order of the sweep may want more. */
    private static final int HALVINGS = 2;

    private final TetComplex cells;
    private final RelabelingCost evidence;
    private final VertexLink link;

    NonManifoldRepair(TetComplex cells, Regions regions) {
        this.cells = cells;
        evidence = new RelabelingCost(cells, regions, IntUnaryOperator.identity());
        link = new VertexLink(cells);
    }

    /** Every change lowers the number of pinches, and may move some to vertices that are then looked at too. */
    void repairVertices(BitSet suspects, Task task) {
        for (int vertex = suspects.nextSetBit(0); vertex >= 0; vertex = suspects.nextSetBit(0)) {
            task.checkCancelled();
            suspects.clear(vertex);
            for (int label : link.loadVertex(vertex).getLabels()) {
                if (link.loadVertex(vertex).countSingularities(label) > 0) {
                    mend(vertex, label, suspects, task);
                }
            }
        }
    }

    private void mend(int vertex, int label, BitSet suspects, Task task) {
        for (int halvings = 0; ; halvings++) {
            IntArrayList pinched = neighboursOf(vertex);
            pinched.removeIf((int other) -> link.loadVertex(other).countSingularities(label) == 0);
            pinched.add(vertex);
            IntArrayList zone = CellGeometry.collectIncidentCells(cells, pinched);
            LabelSweep shrinking =
                    new LabelSweep(cells, evidence, zone, label, false, new ManifoldObjective(zone), task);
            LabelSweep growing = new LabelSweep(cells, evidence, zone, label, true, new ManifoldObjective(zone), task);
            LabelSweep best = shrinking.getCost() <= growing.getCost() ? shrinking : growing;
            boolean isLast = halvings == HALVINGS || !isAtOneSurface(zone, label);
            if (best.getCost() < (isLast && halvings > 0 ? Double.POSITIVE_INFINITY : LabelSweep.COST_LIMIT)) {
                best.applyChanges();
                CellGeometry.collectVertices(cells, best.changed).forEach((int other) -> suspects.set(other));
                suspects.set(vertex);
                return;
            }
            if (isLast) {
                return;
            }
            pinched.forEach(
                    (int end) -> neighboursOf(end).forEach((int other) -> CellGeometry.bisectEdge(cells, end, other)));
        }
    }

    /** Then a small enough hole of background parts the label. Among other labels there may be no way at all. */
    private boolean isAtOneSurface(IntArrayList zone, int label) {
        return zone.intStream().allMatch(cell -> cells.getLabel(cell) == label || cells.getLabel(cell) == 0);
    }

    private IntArrayList neighboursOf(int vertex) {
        IntArrayList neighbours =
                CellGeometry.collectVertices(cells, CellGeometry.collectIncidentCells(cells, IntArrayList.of(vertex)));
        neighbours.rem(vertex);
        return neighbours;
    }

    private final class ManifoldObjective implements LabelSweep.Objective {
        private final Int2IntOpenHashMap pinchesAt = new Int2IntOpenHashMap();
        private int rise;

        ManifoldObjective(IntArrayList zone) {
            CellGeometry.collectVertices(cells, zone)
                    .forEach((int vertex) ->
                            pinchesAt.put(vertex, link.loadVertex(vertex).countSingularities()));
        }

        @Override
        public boolean isAllowed(int cell, int label, int oldChange, int newChange) {
            return oldChange == 0 && newChange == 0;
        }

        @Override
        public void onLabelChanged(int cell, int oldLabel) {
            for (int place = 0; place < PER_CELL; place++) {
                int vertex = cells.getVertex(getCorner(cell, place));
                int now = link.loadVertex(vertex).countSingularities();
                rise += now - pinchesAt.put(vertex, now);
            }
        }

        @Override
        public boolean isMet() {
            return rise < 0;
        }
    }
}
