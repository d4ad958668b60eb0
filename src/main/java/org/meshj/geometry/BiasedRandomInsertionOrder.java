package org.meshj.geometry;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * An order in which points are quick to triangulate: random rounds that grow, each along a Z curve (Amenta, Choi and
 * Rote, "Incremental Constructions con BRIO").
 */
public final class BiasedRandomInsertionOrder {
    /** Three coordinates and the round share the upper half of a sort key. */
    private static final int BITS_PER_AXIS = 9;

    private static final int LAST_ROUND = 7;

    private BiasedRandomInsertionOrder() {}

    /** Reorders the numbers of some points. */
    public static void sort(double[] points, int[] chosen) {
        sort(points, chosen, LAST_ROUND);
    }

    /** Along a single Z curve. */
    public static void sortByMortonCode(double[] points, int[] chosen) {
        sort(points, chosen, 0);
    }

    private static void sort(double[] points, int[] chosen, int lastRound) {
        double[] low = new double[3];
        double extent = 0;
        for (int axis = 0; axis < 3; axis++) {
            int along = axis;
            DoubleSummaryStatistics range = Arrays.stream(chosen)
                    .mapToDouble(point -> points[3 * point + along])
                    .summaryStatistics();
            low[axis] = range.getMin();
            extent = Math.max(extent, range.getMax() - range.getMin());
        }
        long[] keys = new long[chosen.length];
        for (int i = 0; i < chosen.length; i++) {
            long key = (long) (lastRound
                            - Math.min(lastRound, Integer.numberOfLeadingZeros(HashCommon.murmurHash3(i)) / 4))
                    << (3 * BITS_PER_AXIS);
            for (int axis = 0; axis < 3; axis++) {
                long place = (long) ((points[3 * chosen[i] + axis] - low[axis]) / extent * ((1 << BITS_PER_AXIS) - 1));
                for (int bit = 0; bit < BITS_PER_AXIS; bit++) {
                    key |= (place >> bit & 1) << (3 * bit + axis);
                }
            }
            keys[i] = key << Integer.SIZE | chosen[i];
        }
        Arrays.sort(keys);
        Arrays.setAll(chosen, i -> (int) keys[i]);
    }
}
