package org.meshj.mesh;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import org.meshj.geometry.Points;

/**
 * Numbers points by their exact coordinates, which is how blocks, and the triangles of an STL file, know the vertices
 * that they share.
 */
public final class PointIndexer {
    public final DoubleArrayList points;

    private final Long2IntOpenHashMap numbers;

    /** Adds to an empty list. */
    public PointIndexer(DoubleArrayList points) {
        this(points, 0);
    }

    /** With room for so many points. */
    public PointIndexer(DoubleArrayList points, int expected) {
        this.points = points;
        numbers = new Long2IntOpenHashMap(expected);
        numbers.defaultReturnValue(-1);
    }

    public int getPointCount() {
        return points.size() / 3;
    }

    /** A point that is new gets the number {@link #getPointCount()}. */
    public int getOrAddIndex(double[] point) {
        long key = keyOf(point);
        int number = numbers.putIfAbsent(key, getPointCount());
        if (number >= 0) {
            return number;
        }
        points.addElements(points.size(), point);
        return getPointCount() - 1;
    }

    /** Negative for a point that has no number. */
    public int findIndex(double[] point) {
        return numbers.get(keyOf(point));
    }

    /** Its hash, or the next that no other point has. */
    private long keyOf(double[] point) {
        long key = 0;
        for (double coordinate : point) {
            key = HashCommon.murmurHash3(key + Double.doubleToRawLongBits(coordinate + 0.0));
        }
        for (int taken = numbers.get(key);
                taken >= 0 && Points.computeSquaredDistance(points.elements(), taken, point) != 0;
                taken = numbers.get(key)) {
            key++;
        }
        return key;
    }
}
