package org.meshj.filter;

import java.util.Arrays;
import org.meshj.image.Grid;

/**
 * A ring buffer of the latest slices of a range of rows. Indices beyond the image are clamped to its border.
 *
 * <p>Each row is an array of its own, and neighbours along x are {@link #shift shifted} copies. All arrays of a loop
 * then have the same index, which is the form that the JIT compiler vectorises.
 */
final class SliceRing {
    final int firstY;
    final int endY;

    private final Grid grid;
    private final float[][][] rows;

    /** Holds {@code depth} slices of the rows from {@code firstY} to {@code endY}, as far as the image has them. */
    SliceRing(Grid grid, int firstY, int endY, int depth) {
        this.grid = grid;
        this.firstY = Math.max(0, firstY);
        this.endY = Math.min(grid.ny(), endY);
        rows = new float[Math.min(depth, grid.nz())][this.endY - this.firstY][grid.nx()];
    }

    float[] getRow(int y, int z) {
        return rows[clamp(z, grid.nz()) % rows.length][clamp(y, grid.ny()) - firstY];
    }

    /** Sets {@code target[x]} to {@code row[x + offset]}, and returns {@code target}. */
    static float[] shift(float[] row, int offset, float[] target) {
        int gap = Math.min(row.length, Math.abs(offset));
        int count = row.length - gap;
        if (offset >= 0) {
            System.arraycopy(row, gap, target, 0, count);
            Arrays.fill(target, count, row.length, row[row.length - 1]);
        } else {
            System.arraycopy(row, 0, target, gap, count);
            Arrays.fill(target, 0, gap, row[0]);
        }
        return target;
    }

    private static int clamp(int index, int size) {
        return Math.max(0, Math.min(size - 1, index));
    }
}
