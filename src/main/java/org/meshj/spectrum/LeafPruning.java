package org.meshj.spectrum;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.meshj.task.Task;

/**
 * Simplifies a contour tree by persistence. Leaf arcs are pruned in order of height, except the last arc that leaves a
 * node upward or downward. A node left with one arc in each direction is spliced out, which lengthens its child's arc.
 */
final class LeafPruning {
    private final ContourTree tree;

    /** For a spliced node, the child whose arc absorbed its own. */
    private final int[] parents;

    private final int[] voxelCounts;

    /** The exclusive or of each node's children, which is the child itself where there is only one. */
    private final int[] childXors;

    private final byte[] upDegrees;
    private final byte[] downDegrees;
    private final BitSet pruned = new BitSet();
    private final BitSet spliced = new BitSet();

    /** A bucket queue. An entry is stale if its leaf has been pruned or lengthened. */
    private final IntArrayList[] leavesByHeight;

    /** Prunes a copy of {@code tree}; see {@link ContourTree#simplify}. */
    LeafPruning(ContourTree tree, int minPersistence, int maxBranchCount, Task task) {
        this.tree = tree;
        parents = tree.parents.clone();
        voxelCounts = tree.voxelCounts.clone();
        childXors = new int[parents.length];
        upDegrees = new byte[parents.length];
        downDegrees = new byte[parents.length];
        leavesByHeight = new IntArrayList[Arrays.stream(tree.levels).max().orElse(0) + 1];
        Arrays.setAll(leavesByHeight, height -> new IntArrayList());
        for (int node = 0; node < tree.getRoot(); node++) {
            childXors[parents[node]] ^= node;
            getParentDegrees(node)[parents[node]]++;
            (tree.isAboveParent[node] ? downDegrees : upDegrees)[node]++;
        }
        pruneLeaves(minPersistence, maxBranchCount, task);
    }

    /** Returns the height of a remaining arc, or that which a pruned arc had last. */
    int getHeight(int node) {
        return Math.abs(tree.levels[node] - tree.levels[parents[node]]);
    }

    /** Returns the node whose arc has absorbed that of {@code node}. After complete pruning it is a leaf. */
    int findBranchLeaf(int node) {
        int leaf = node;
        while (spliced.get(leaf)) {
            leaf = parents[leaf];
        }
        for (int current = node; current != leaf; ) {
            int next = parents[current];
            parents[current] = leaf;
            current = next;
        }
        return leaf;
    }

    ContourTree createRemainingTree() {
        BitSet remaining = new BitSet();
        remaining.set(0, parents.length);
        remaining.andNot(pruned);
        remaining.andNot(spliced);
        int[] nodes = remaining.stream().toArray();
        ContourTree result = new ContourTree(nodes.length);
        for (int index = 0; index < result.getRoot(); index++) {
            int node = nodes[index];
            result.parents[index] = Arrays.binarySearch(nodes, parents[node]);
            result.levels[index] = tree.levels[node];
            result.voxels[index] = tree.voxels[node];
            result.voxelCounts[index] = voxelCounts[node];
            result.isAboveParent[index] = tree.isAboveParent[node];
        }
        return result;
    }

    private void pruneLeaves(int minPersistence, int maxBranchCount, Task task) {
        int leafCount = 0;
        for (int node = 0; node < tree.getRoot(); node++) {
            if (isLeaf(node)) {
                leavesByHeight[getHeight(node)].add(node);
                leafCount++;
            }
        }
        for (int height = 0; height < leavesByHeight.length; height++) {
            IntArrayList leaves = leavesByHeight[height];
            for (int i = 0; i < leaves.size() && (height < minPersistence || leafCount > maxBranchCount); i++) {
                task.pollCancellation(i);
                int leaf = leaves.getInt(i);
                if (!pruned.get(leaf) && getHeight(leaf) == height && getParentDegrees(leaf)[parents[leaf]] > 1) {
                    pruneLeaf(leaf);
                    leafCount--;
                }
            }
        }
    }

    private void pruneLeaf(int leaf) {
        int saddle = parents[leaf];
        pruned.set(leaf);
        getParentDegrees(leaf)[saddle]--;
        childXors[saddle] ^= leaf;
        voxelCounts[saddle] += voxelCounts[leaf];
        if (upDegrees[saddle] == 1 && downDegrees[saddle] == 1) {
            int child = childXors[saddle];
            parents[child] = parents[saddle];
            childXors[parents[saddle]] ^= saddle ^ child;
            voxelCounts[child] += voxelCounts[saddle];
            spliced.set(saddle);
            parents[saddle] = child;
            if (isLeaf(child)) {
                leavesByHeight[getHeight(child)].add(child);
            }
        }
    }

    private boolean isLeaf(int node) {
        return upDegrees[node] + downDegrees[node] == 1;
    }

    /** Returns the degrees in which the parent of {@code node} counts its arc. */
    private byte[] getParentDegrees(int node) {
        return tree.isAboveParent[node] ? upDegrees : downDegrees;
    }
}
