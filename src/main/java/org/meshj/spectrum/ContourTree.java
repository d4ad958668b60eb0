package org.meshj.spectrum;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;

/**
 * A contour tree, rooted at the exterior of the image, which is the last node and has level 0. Every other node stands
 * also for the arc to its parent. An arc between two nodes of one level has height 0.
 */
final class ContourTree {
    final int[] parents;
    final int[] levels;

    /** The voxel at each node. */
    final int[] voxels;

    /** The voxels of each arc, with its node and the branches that were pruned from either. */
    final int[] voxelCounts;

    /** The direction of each arc, which the levels do not give where they are equal. */
    final boolean[] isAboveParent;

    ContourTree(int nodeCount) {
        parents = new int[nodeCount];
        levels = new int[nodeCount];
        voxels = new int[nodeCount];
        voxelCounts = new int[nodeCount];
        isAboveParent = new boolean[nodeCount];
    }

    int getRoot() {
        return parents.length - 1;
    }

    /**
     * Prunes all branches of fewer than {@code minPersistence} levels, and more until {@code maxBranchCount} remain.
     */
    ContourTree simplify(int minPersistence, int maxBranchCount, Task task) {
        return new LeafPruning(this, minPersistence, maxBranchCount, task).createRemainingTree();
    }

    /**
     * Lists the arcs in depth-first order from the root, each branch before its side branches. Arcs of height 0 are
     * contracted, and their voxels go to the next arc toward the root.
     */
    List<ContourArc> listArcs(Task task) {
        LeafPruning decomposition = new LeafPruning(this, 0, 1, task);
        IndexGroups children = IndexGroups.ofRange(Arrays.copyOf(parents, getRoot()), parents.length);
        List<ContourArc> arcs = new ArrayList<>();
        int[] arcOfNode = new int[parents.length];
        int[] branchOfLeaf = new int[parents.length];
        int branchCount = 0;
        IntArrayList stack = IntArrayList.wrap(children.getMembers(getRoot()));
        while (!stack.isEmpty()) {
            int node = stack.popInt();
            int leaf = decomposition.findBranchLeaf(node);
            int parentArc = arcOfNode[parents[node]];
            arcOfNode[node] = parentArc;
            if (levels[node] != levels[parents[node]]) {
                if (branchOfLeaf[leaf] == 0) {
                    branchOfLeaf[leaf] = ++branchCount;
                }
                arcs.add(new ContourArc(
                        parentArc,
                        levels[parents[node]],
                        levels[node],
                        voxels[node],
                        branchOfLeaf[leaf],
                        decomposition.getHeight(leaf)));
                arcOfNode[node] = arcs.size();
            }
            if (arcOfNode[node] > 0) {
                arcs.get(arcOfNode[node] - 1).voxelCount += voxelCounts[node];
            }
            int firstChild = stack.size();
            for (int child : children.getMembers(node)) {
                stack.add(decomposition.findBranchLeaf(child) == leaf ? stack.size() : firstChild, child);
            }
        }
        return arcs;
    }
}
