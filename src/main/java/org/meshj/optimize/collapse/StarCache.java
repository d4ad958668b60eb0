package org.meshj.optimize.collapse;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.PER_CELL;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getSibling;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.meshj.mesh.tetrahedron.TetComplex;

/**
 * The corners at each vertex, valid for as long as only collapses change the cells. A collapse needs several stars, and
 * traversing one takes ten times as long as reading its list.
 */
public final class StarCache {
    private final TetComplex cells;
    private int[] starts = new int[0];
    private int[] sizes = starts;
    private int[] corners = new int[0];

    /** The offset for a merged list. If the capacity is exhausted, all lists are rebuilt. */
    private int end;

    private boolean isValid;

    StarCache(TetComplex cells) {
        this.cells = cells;
    }

    public void build() {
        isValid = true;
        starts = IntArrays.setLength(starts, cells.getVertexCount());
        sizes = new int[starts.length];
        for (int cell = 0; cell < cells.getCellLimit(); cell++) {
            countCorners(cell);
        }
        end = 0;
        for (int vertex = 0; vertex < starts.length; vertex++) {
            end += sizes[vertex];
            starts[vertex] = end;
        }
        corners = corners.length >= end + end / 4 ? corners : new int[end + end / 2];
        for (int cell = cells.getCellLimit() - 1; cell >= 0; cell--) {
            addCorners(cell);
        }
    }

    private void countCorners(int cell) {
        for (int localIndex = cells.hasCell(cell) ? 0 : PER_CELL; localIndex < PER_CELL; localIndex++) {
            sizes[cells.getVertex(getCorner(cell, localIndex))]++;
        }
    }

    private void addCorners(int cell) {
        for (int localIndex = cells.hasCell(cell) ? 0 : PER_CELL; localIndex < PER_CELL; localIndex++) {
            corners[--starts[cells.getVertex(getCorner(cell, localIndex))]] = getCorner(cell, localIndex);
        }
    }

    /** Must precede any other edit. Until the next {@link #build}, stars are traversed. */
    public void invalidate() {
        isValid = false;
    }

    public boolean isValid() {
        return isValid;
    }

    public void readStar(int vertex, IntArrayList star) {
        if (isValid) {
            star.clear();
            star.addElements(0, corners, starts[vertex], sizes[vertex]);
        } else {
            cells.collectStar(vertex, star);
        }
    }

    /**
     * As {@link TetComplex#mergeVertex}.
     *
     * @param mergedStar the corners of {@code target} after the collapse
     */
    void mergeVertex(IntArrayList star, int target, IntArrayList mergedStar) {
        int source = cells.getVertex(star.getInt(0));
        for (int i = 0; i < star.size() && isValid; i++) {
            int corner = star.getInt(i);
            int other = cells.findCorner(getCell(corner), target);
            for (int k = 1; k < PER_CELL && other != TetComplex.NONE; k++) {
                if (getSibling(corner, k) != other) {
                    removeCorner(getSibling(corner, k));
                }
            }
        }
        cells.mergeVertex(star, target);
        if (isValid) {
            storeStar(source, target, mergedStar);
        }
    }

    /** Skips the apex that closes the complex, whose list is long and never read. */
    private void removeCorner(int corner) {
        int vertex = cells.getVertex(corner);
        if (!Double.isNaN(cells.getPoints()[3 * vertex])) {
            int index = starts[vertex];
            while (corners[index] != corner) {
                index++;
            }
            corners[index] = corners[starts[vertex] + --sizes[vertex]];
        }
    }

    private void storeStar(int source, int target, IntArrayList mergedStar) {
        if (mergedStar.size() > sizes[target] && mergedStar.size() <= sizes[source]) {
            starts[target] = starts[source];
        } else if (mergedStar.size() > sizes[target]) {
            if (end + mergedStar.size() > corners.length) {
                build();
                return;
            }
            starts[target] = end;
            end += mergedStar.size();
        }
        sizes[target] = mergedStar.size();
        mergedStar.getElements(0, corners, starts[target], mergedStar.size());
    }
}
