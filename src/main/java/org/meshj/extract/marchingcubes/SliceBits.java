package org.meshj.extract.marchingcubes;

import java.util.Arrays;
import org.meshj.image.Grid;

/** Sets of voxels of one slice, as a bit each. Every row starts a new word; a spare row lets loops look ahead. */
final class SliceBits {
    final int wordsPerRow;
    final int words;

    /** For each word, the place of its first voxel in the slice. */
    final int[] firstVoxel;

    final long[] hasNextX;
    final long[] hasNextY;
    final long[] all;

    /** The voxels on the slice's rim. */
    final long[] rim;

    /** The voxels that are the low corner of a cell. */
    final long[] cells;

    final long[] rimCells;

    private final int width;

    SliceBits(Grid grid) {
        width = grid.nx();
        wordsPerRow = (width + Long.SIZE - 1) / Long.SIZE;
        words = wordsPerRow * grid.ny();
        firstVoxel = new int[words];
        for (int word = 0; word < words; word++) {
            firstVoxel[word] = word / wordsPerRow * width + word % wordsPerRow * Long.SIZE;
        }
        all = box(width, grid.ny(), false);
        hasNextX = box(width - 1, grid.ny(), false);
        hasNextY = box(width, grid.ny() - 1, false);
        rim = box(width, grid.ny(), true);
        cells = box(width - 1, grid.ny() - 1, false);
        rimCells = box(width - 1, grid.ny() - 1, true);
    }

    long[] createSet() {
        return new long[words + wordsPerRow + 1];
    }

    /** Copies bits whose rows follow each other without a gap, and which end in a spare word. */
    void unpackRows(long[] dense, long[] set) {
        for (int word = 0; word < words; word++) {
            int first = firstVoxel[word];
            set[word] = ((dense[first >> 6] >>> first) | (dense[(first >> 6) + 1] << 1 << ~first)) & all[word];
        }
    }

    private long[] box(int columns, int rows, boolean outlineOnly) {
        long[] set = createSet();
        for (int y = 0; y < rows; y++) {
            int row = y * wordsPerRow;
            if (outlineOnly && y > 0 && y < rows - 1) {
                set[row] = 1;
                set[row + (columns - 1) / Long.SIZE] |= 1L << (columns - 1);
            } else {
                Arrays.fill(set, row, row + columns / Long.SIZE, -1);
                set[row + columns / Long.SIZE] |= (1L << columns) - 1;
            }
        }
        return set;
    }
}
