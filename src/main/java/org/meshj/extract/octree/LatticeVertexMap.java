package org.meshj.extract.octree;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import org.meshj.extract.octree.tree.Lattice;

/**
 * A number for some points of a {@link Lattice}, or -1. Nearly all are corners of finest cells, which are kept in small
 * dense bricks, so that neighbours are near each other in memory.
 */
final class LatticeVertexMap {
    /** A brick's side, in finest cells, as a power of two. */
    private static final int BITS = 3;

    private static final int SHIFT = Lattice.DEPTH + BITS;

    private final Lattice lattice;
    private final int[][] bricks;
    private final int bricksInRow;
    private final int rows;
    private final Long2IntOpenHashMap finer = new Long2IntOpenHashMap();

    LatticeVertexMap(Lattice lattice) {
        this.lattice = lattice;
        bricksInRow = (lattice.extent[0] >> SHIFT) + 1;
        rows = (lattice.extent[1] >> SHIFT) + 1;
        bricks = new int[Math.multiplyExact(bricksInRow * rows, (lattice.extent[2] >> SHIFT) + 1)][];
        finer.defaultReturnValue(-1);
    }

    int get(int x, int y, int z) {
        if (isFiner(x, y, z)) {
            return finer.get(lattice.computeKey(x, y, z));
        }
        int[] brick = bricks[brickOf(x, y, z)];
        return brick == null ? -1 : brick[placeOf(x, y, z)] - 1;
    }

    /** Of a point's {@linkplain Lattice#computeKey key}. */
    int get(long key) {
        long row = key / (lattice.extent[0] + 1);
        return get((int) (key % (lattice.extent[0] + 1)), (int) (row % (lattice.extent[1] + 1)), (int)
                (row / (lattice.extent[1] + 1)));
    }

    void put(int x, int y, int z, int number) {
        if (isFiner(x, y, z)) {
            finer.put(lattice.computeKey(x, y, z), number);
            return;
        }
        int[] brick = bricks[brickOf(x, y, z)];
        if (brick == null) {
            brick = new int[1 << (3 * BITS)];
            bricks[brickOf(x, y, z)] = brick;
        }
        brick[placeOf(x, y, z)] = number + 1;
    }

    private static boolean isFiner(int x, int y, int z) {
        return ((x | y | z) & (Lattice.FINEST - 1)) != 0;
    }

    private int brickOf(int x, int y, int z) {
        return ((z >> SHIFT) * rows + (y >> SHIFT)) * bricksInRow + (x >> SHIFT);
    }

    private static int placeOf(int x, int y, int z) {
        int mask = (1 << BITS) - 1;
        return (x >> Lattice.DEPTH & mask)
                | (y >> Lattice.DEPTH & mask) << BITS
                | (z >> Lattice.DEPTH & mask) << (2 * BITS);
    }
}
