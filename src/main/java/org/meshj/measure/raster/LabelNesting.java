package org.meshj.measure.raster;

import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;

/**
 * Decides which label gets a voxel that lies in several. A label is nested in a larger one that contains most of its
 * voxels, as a nucleus is in its cell even if it protrudes a little.
 */
final class LabelNesting {
    /** For each ordered pair of labels, the number of voxels in both; a label paired with itself has its size. */
    private final Long2LongOpenHashMap sharedVoxelCounts = new Long2LongOpenHashMap();

    /** Counts {@code voxelCount} voxels that lie in all of {@code labels}. */
    void countVoxels(IntSortedSet labels, int voxelCount) {
        labels.forEach((int a) -> labels.forEach((int b) -> sharedVoxelCounts.addTo(toKey(a, b), voxelCount)));
    }

    synchronized void addAll(LabelNesting other) {
        other.sharedVoxelCounts.forEach((key, count) -> sharedVoxelCounts.addTo(key, count));
    }

    /** Returns the innermost label, and the lowest of labels that are not nested. */
    int selectLabel(IntSortedSet labels) {
        int selected = labels.firstInt();
        for (IntIterator others = labels.iterator(); others.hasNext(); ) {
            int other = others.nextInt();
            selected = isNested(other, selected) ? other : selected;
        }
        return selected;
    }

    /** Whether {@code inner} is nested in each other label of {@code labels}. */
    boolean isNestedInAll(int inner, IntSortedSet labels) {
        return labels.intStream().allMatch(outer -> outer == inner || isNested(inner, outer));
    }

    private boolean isNested(int inner, int outer) {
        long innerSize = sharedVoxelCounts.get(toKey(inner, inner));
        return innerSize < sharedVoxelCounts.get(toKey(outer, outer))
                && 2 * sharedVoxelCounts.get(toKey(inner, outer)) > innerSize;
    }

    private static long toKey(int a, int b) {
        return (long) a << Integer.SIZE | Integer.toUnsignedLong(b);
    }
}
