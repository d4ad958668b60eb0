package org.meshj.segment.blobs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntLists;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A spatial hash of the bounding boxes of ellipsoids, which it knows by their indices. */
final class EllipsoidGrid {
    private final double cellSize;
    private final Long2ObjectMap<IntList> cells = new Long2ObjectOpenHashMap<>();

    /** The cell size should be about an ellipsoid's diameter. */
    EllipsoidGrid(double cellSize) {
        this.cellSize = cellSize;
    }

    void add(BlobEllipsoid ellipsoid, int index) {
        add(ellipsoid, 1, index);
    }

    /** Adds an ellipsoid whose size is multiplied by {@code scale}. */
    void add(BlobEllipsoid ellipsoid, double scale, int index) {
        long[] first = new long[3];
        long[] last = new long[3];
        Arrays.setAll(first, axis -> toCell(ellipsoid.centre[axis] - scale * ellipsoid.getHalfExtent(axis)));
        Arrays.setAll(last, axis -> toCell(ellipsoid.centre[axis] + scale * ellipsoid.getHalfExtent(axis)));
        for (long z = first[2]; z <= last[2]; z++) {
            for (long y = first[1]; y <= last[1]; y++) {
                for (long x = first[0]; x <= last[0]; x++) {
                    cells.computeIfAbsent(toKey(x, y, z), key -> new IntArrayList())
                            .add(index);
                }
            }
        }
    }

    /** Returns a superset of the ellipsoids that contain a position, in the order in which they were added. */
    IntStream streamNear(double[] position) {
        long key = toKey(toCell(position[0]), toCell(position[1]), toCell(position[2]));
        return cells.getOrDefault(key, IntLists.emptyList()).intStream();
    }

    private long toCell(double coordinate) {
        return Math.round(coordinate / cellSize);
    }

    private static long toKey(long x, long y, long z) {
        return (z << 42) + (y << 21) + x;
    }
}
