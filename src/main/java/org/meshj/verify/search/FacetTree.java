package org.meshj.verify.search;

import org.meshj.spatial.Bvh;
import org.meshj.task.Task;

/** The BVH of labelled facets, with a 64-bit Bloom filter of the labels in each node. */
public final class FacetTree {
    private static final int MAX_LEAF_SIZE = 8;

    public final FacetList facets;
    public final Bvh bvh;

    /** For each position in the BVH. */
    final int[] labels;

    private final long[] labelMasks;

    public FacetTree(FacetList facets, Task task) {
        this.facets = facets;
        bvh = Bvh.of(facets.size(), facets::computeBox, MAX_LEAF_SIZE, task);
        labels = new int[facets.size()];
        labelMasks = new long[bvh.getNodeCount()];
        for (int node = labelMasks.length - 1; node >= Bvh.ROOT; node--) {
            if (bvh.isLeaf(node)) {
                for (int position = bvh.getStart(node); position < bvh.getEnd(node); position++) {
                    labels[position] = facets.getLabel(bvh.getPrimitive(position));
                    labelMasks[node] |= toMask(labels[position]);
                }
            } else {
                labelMasks[node] = labelMasks[node + 1] | labelMasks[bvh.getSecondChild(node)];
            }
        }
    }

    boolean mayContainLabel(int node, int label) {
        return (labelMasks[node] & toMask(label)) != 0;
    }

    /** Selects one of 64 bits by Fibonacci hashing. */
    private static long toMask(int label) {
        return 1L << ((label * 0x9E3779B9) >>> 26);
    }
}
