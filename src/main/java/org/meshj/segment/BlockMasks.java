package org.meshj.segment;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.meshj.image.Grid;

/** Binary morphology on the slices of a binned stack, with a cross of five blocks as the structuring element. */
final class BlockMasks {
    final Grid grid;

    BlockMasks(Grid grid) {
        this.grid = grid;
    }

    static long count(BitSet[] slices) {
        return Arrays.stream(slices).mapToLong(BitSet::cardinality).sum();
    }

    BitSet selectEqual(float[] plane, float value) {
        BitSet mask = new BitSet();
        for (int block = 0; block < plane.length; block++) {
            if (plane[block] == value) {
                mask.set(block);
            }
        }
        return mask;
    }

    /** Selects the blocks on a line that is set through the whole stack, along any axis. */
    BitSet[] selectFullLines(BitSet[] slices) {
        int width = grid.nx();
        BitSet alongZ = (BitSet) slices[0].clone();
        Arrays.stream(slices).forEach(alongZ::and);
        return Arrays.stream(slices)
                .map(slice -> {
                    BitSet selected = (BitSet) alongZ.clone();
                    BitSet alongY = slice.get(0, width);
                    for (int row = 0; row < grid.getPlaneSize(); row += width) {
                        alongY.and(slice.get(row, row + width));
                        if (slice.nextClearBit(row) >= row + width) {
                            selected.set(row, row + width);
                        }
                    }
                    alongY.stream()
                            .forEach(x -> IntStream.range(0, grid.ny()).forEach(y -> selected.set(y * width + x)));
                    return selected;
                })
                .toArray(BitSet[]::new);
    }

    BitSet open(BitSet mask) {
        BitSet complement = (BitSet) mask.clone();
        complement.flip(0, grid.getPlaneSize());
        BitSet eroded = dilate(complement);
        eroded.flip(0, grid.getPlaneSize());
        return dilate(eroded);
    }

    BitSet dilate(BitSet mask) {
        int width = grid.nx();
        BitSet dilated = new BitSet(grid.getPlaneSize());
        for (int start = mask.nextSetBit(0), end; start >= 0; start = mask.nextSetBit(end)) {
            int row = start / width * width;
            end = Math.min(row + width, mask.nextClearBit(start));
            dilated.set(Math.max(row, start - 1), Math.min(row + width, end + 1));
            if (row > 0) {
                dilated.set(start - width, end - width);
            }
            if (row + width < grid.getPlaneSize()) {
                dilated.set(start + width, end + width);
            }
        }
        return dilated;
    }
}
