package org.meshj.extract.delaunay.topology;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.PER_CELL;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.topology.UnionFind;

/** Tells a cell that holds two pieces together from one that only closes a handle. */
final class CutCellSearch {
    private final TetComplex cells;

    CutCellSearch(TetComplex cells) {
        this.cells = cells;
    }

    /** Whether only this cell could join its neighbours of a label. The search ends with the smaller side. */
    boolean isCutCell(int cell, int label) {
        Int2IntOpenHashMap frontOfCell = new Int2IntOpenHashMap();
        frontOfCell.defaultReturnValue(-1);
        UnionFind joined = new UnionFind(PER_CELL);
        IntArrayList[] fronts = new IntArrayList[PER_CELL];
        Arrays.setAll(fronts, front -> new IntArrayList());
        for (int front = 0; front < PER_CELL; front++) {
            int next = cells.getNeighbour(cell, front);
            if (cells.getLabel(next) == label) {
                frontOfCell.put(next, front);
                fronts[front].add(next);
            }
        }
        for (int step = 0; countGrowing(fronts, step, joined) > 1; step++) {
            for (int front = 0; front < PER_CELL; front++) {
                for (int place = 0; place < PER_CELL && step < fronts[front].size(); place++) {
                    int next = cells.getNeighbour(fronts[front].getInt(step), place);
                    if (next != cell && cells.getLabel(next) == label) {
                        int earlier = frontOfCell.putIfAbsent(next, front);
                        if (earlier < 0) {
                            fronts[front].add(next);
                        } else {
                            joined.union(front, earlier);
                        }
                    }
                }
            }
        }
        return countGrowing(fronts, 0, joined) > 1;
    }

    private static int countGrowing(IntArrayList[] fronts, int step, UnionFind joined) {
        int growing = 0;
        for (int front = 0; front < PER_CELL; front++) {
            growing |= step < fronts[front].size() ? 1 << joined.find(front) : 0;
        }
        return Integer.bitCount(growing);
    }
}
