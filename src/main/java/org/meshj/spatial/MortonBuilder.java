package org.meshj.spatial;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.meshj.task.Task;

/**
 * Builds the topology of a linear BVH (Lauterbach et al., "Fast BVH Construction on GPUs"): primitives are sorted by
 * the Morton codes of their centres, and a node is split at the highest bit in which its codes differ. A node whose
 * codes are all equal is sorted again within its own extent, so that the resolution adapts to clustered primitives.
 */
final class MortonBuilder {
    private static final int BITS_PER_AXIS = 10;
    private static final int RADIX = 1 << BITS_PER_AXIS;

    /** Below this number of keys, the histograms of a radix sort cost more than a comparison sort. */
    private static final int MIN_RADIX_SORT_SIZE = 128;

    /** The nodes in depth-first order, in the layout of {@link Bvh#LINKS_PER_NODE}. */
    final IntArrayList links;

    private final float[] centres;
    private final int maxLeafSize;
    private final Task task;

    /** For each position, a Morton code in the upper half and the primitive in the lower half. */
    private final long[] keys;

    MortonBuilder(float[] centres, int maxLeafSize, Task task) {
        this.centres = centres;
        this.maxLeafSize = maxLeafSize;
        this.task = task;
        keys = new long[centres.length / 3];
        Arrays.setAll(keys, primitive -> primitive);
        // Leaves are more than half full on average.
        links = new IntArrayList(Bvh.LINKS_PER_NODE * (4 * (keys.length / maxLeafSize) + 1));
        addNode(0, keys.length, Bvh.ROOT);
    }

    /** Returns the primitive at each position. */
    int[] getOrder() {
        int[] order = new int[keys.length];
        Arrays.setAll(order, position -> (int) keys[position]);
        return order;
    }

    private int addNode(int start, int end, int parent) {
        int node = links.size() / Bvh.LINKS_PER_NODE;
        task.pollCancellation(node + 1);
        links.add(start);
        links.add(end);
        links.add(Bvh.ROOT);
        links.add(parent);
        if (end - start > maxLeafSize && hasEqualCodes(start, end)) {
            computeCodes(start, end);
            sortKeys(start, end);
        }
        if (end - start > maxLeafSize && !hasEqualCodes(start, end)) {
            long splitKey = keys[end - 1] & -Long.highestOneBit(keys[start] ^ keys[end - 1]);
            int index = Arrays.binarySearch(keys, start, end, splitKey);
            int middle = index < 0 ? ~index : index;
            addNode(start, middle, node);
            links.set(Bvh.LINKS_PER_NODE * node + 2, addNode(middle, end, node));
        }
        return node;
    }

    private boolean hasEqualCodes(int start, int end) {
        return keys[start] >> Integer.SIZE == keys[end - 1] >> Integer.SIZE;
    }

    private void computeCodes(int start, int end) {
        double[] minima = new double[3];
        double extent = 0;
        for (int axis = 0; axis < 3; axis++) {
            float min = Float.POSITIVE_INFINITY;
            float max = Float.NEGATIVE_INFINITY;
            for (int position = start; position < end; position++) {
                float centre = centres[3 * (int) keys[position] + axis];
                min = centre < min ? centre : min;
                max = centre > max ? centre : max;
            }
            minima[axis] = min;
            extent = Math.max(extent, max - minima[axis]);
        }
        double scale = (RADIX - 1) / extent;
        for (int position = start; position < end; position++) {
            int primitive = (int) keys[position];
            long code = 0;
            for (int axis = 0; axis < 3; axis++) {
                code |= spreadBits((int) ((centres[3 * primitive + axis] - minima[axis]) * scale)) << axis;
            }
            keys[position] = (code << Integer.SIZE) | primitive;
        }
    }

    /** Inserts two zero bits between each two of ten bits. */
    private static long spreadBits(int value) {
        long bits = (value | (value << 16)) & 0x030000FF;
        bits = (bits | (bits << 8)) & 0x0300F00F;
        bits = (bits | (bits << 4)) & 0x030C30C3;
        return (bits | (bits << 2)) & 0x09249249;
    }

    /** The radix sort is stable and reads the codes alone: the primitives in the range are already ascending. */
    private void sortKeys(int start, int end) {
        if (end - start < MIN_RADIX_SORT_SIZE) {
            Arrays.sort(keys, start, end);
            return;
        }
        long[] buffer = new long[end - start];
        for (int shift = Integer.SIZE; shift < Integer.SIZE + 3 * BITS_PER_AXIS; shift += BITS_PER_AXIS) {
            task.checkCancelled();
            System.arraycopy(keys, start, buffer, 0, buffer.length);
            int[] offsets = new int[RADIX + 1];
            for (long key : buffer) {
                offsets[((int) (key >> shift) & (RADIX - 1)) + 1]++;
            }
            for (int digit = 0; digit < RADIX; digit++) {
                offsets[digit + 1] += offsets[digit];
            }
            for (long key : buffer) {
                keys[start + offsets[(int) (key >> shift) & (RADIX - 1)]++] = key;
            }
        }
    }
}
