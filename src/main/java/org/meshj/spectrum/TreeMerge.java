package org.meshj.spectrum;

import java.util.Arrays;
import java.util.BitSet;
import org.meshj.task.Task;

/**
 * Merges a join tree and a split tree into the contour tree (Carr, Snoeyink and Axen, "Computing Contour Trees in All
 * Dimensions"). A leaf of one tree that has one child in the other is a leaf of the contour tree: its arc is
 * transferred, and it is deleted from both trees. The exterior is never deleted, so each arc points toward it.
 */
final class TreeMerge {
    private final MergeTree join;
    private final MergeTree split;
    private final int exterior;
    private final BitSet deleted;

    /**
     * The deleted vertices that were upper leaves. Their arc is in the join tree, and that of the others in the split.
     */
    private final BitSet upperLeaves;

    private TreeMerge(MergeTree join, MergeTree split) {
        this.join = join;
        this.split = split;
        exterior = join.parents.length - 1;
        deleted = new BitSet(exterior);
        upperLeaves = new BitSet(exterior);
    }

    /** Overwrites the parents and child counts of both trees. {@code levels} has the level of each voxel. */
    static ContourTree merge(MergeTree join, MergeTree split, int[] levels, Task task) {
        TreeMerge merge = new TreeMerge(join, split);
        BitSet critical = merge.findCriticalVertices();
        merge.transferArcs(task);
        return merge.removeRegularVertices(critical, levels, task);
    }

    private BitSet findCriticalVertices() {
        BitSet critical = new BitSet(exterior + 1);
        for (int vertex = 0; vertex <= exterior; vertex++) {
            if (join.childCounts[vertex] != 1 || split.childCounts[vertex] != 1) {
                critical.set(vertex);
            }
        }
        return critical;
    }

    private void transferArcs(Task task) {
        int transferCount = 0;
        for (int start = 0; start < exterior; start++) {
            // Deleting a leaf can make only its neighbour a leaf, so no queue is needed.
            int vertex = start;
            while (vertex != exterior
                    && !deleted.get(vertex)
                    && join.childCounts[vertex] + split.childCounts[vertex] == 1) {
                task.pollCancellation(transferCount++);
                boolean isUpperLeaf = join.childCounts[vertex] == 0;
                MergeTree tree = isUpperLeaf ? join : split;
                int neighbour = findRemainingAncestor(tree.parents, vertex);
                tree.childCounts[neighbour]--;
                deleted.set(vertex);
                if (isUpperLeaf) {
                    upperLeaves.set(vertex);
                }
                vertex = neighbour;
            }
        }
    }

    /**
     * Skips deleted vertices, with path compression. A transferred arc is never overwritten: it starts at a vertex that
     * has no remaining descendant in this tree.
     */
    private int findRemainingAncestor(int[] parents, int vertex) {
        int ancestor = parents[vertex];
        while (deleted.get(ancestor)) {
            ancestor = parents[ancestor];
        }
        for (int current = vertex; current != ancestor; ) {
            int next = parents[current];
            parents[current] = ancestor;
            current = next;
        }
        return ancestor;
    }

    private ContourTree removeRegularVertices(BitSet critical, int[] levels, Task task) {
        int[] vertices = critical.stream().toArray();
        ContourTree tree = new ContourTree(vertices.length);
        task.forEachRange("Contour tree", tree.getRoot(), (start, end) -> {
            for (int node = start; node < end; node++) {
                int vertex = vertices[node];
                tree.voxels[node] = vertex;
                tree.levels[node] = levels[vertex];
                tree.isAboveParent[node] = upperLeaves.get(vertex);
                do {
                    tree.voxelCounts[node]++;
                    vertex = (upperLeaves.get(vertex) ? join : split).parents[vertex];
                } while (!critical.get(vertex));
                tree.parents[node] = Arrays.binarySearch(vertices, vertex);
            }
        });
        return tree;
    }
}
