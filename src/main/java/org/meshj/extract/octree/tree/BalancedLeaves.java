package org.meshj.extract.octree.tree;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.meshj.geometry.Cube;
import org.meshj.task.Task;

/** A choice of leaves in an octree. Leaves that hold solid and share an edge differ by one level at most. */
public final class BalancedLeaves {
    public final Octree tree;
    public final OctreeNodes nodes;

    private final IntPredicate isTooCoarse;
    private final Task task;
    private final BitSet split = new BitSet();
    private final IntArrayList unvisited = new IntArrayList();

    public BalancedLeaves(Octree tree, IntPredicate isTooCoarse, Task task) {
        this.tree = tree;
        this.isTooCoarse = isTooCoarse;
        this.task = task;
        nodes = tree.nodes;
        unvisited.add(OctreeNodes.ROOT);
        visitNewLeaves();
    }

    public boolean isSplit(int node) {
        return node != OctreeNodes.NONE && split.get(node);
    }

    /** A leaf stands for its own children. */
    int getChild(int node, int corner) {
        return isSplit(node) ? nodes.getFirstChild(node) + corner : node;
    }

    /** The leaf that holds the smallest cell at a point of the lattice. */
    public int findLeaf(int x, int y, int z) {
        int node = OctreeNodes.ROOT;
        for (int bit = Integer.numberOfTrailingZeros(nodes.getSize(node)) - 1; isSplit(node); bit--) {
            node = nodes.getFirstChild(node) + (x >> bit & 1) + 2 * (y >> bit & 1) + 4 * (z >> bit & 1);
        }
        return node;
    }

    /** Splits a leaf, and others as far as the balance needs. */
    public void splitLeaf(int node) {
        splitBalanced(node);
        visitNewLeaves();
    }

    private void splitBalanced(int node) {
        if (split.get(node)) {
            return;
        }
        task.pollCancellation(OctreeNodes.getTickIndex(node));
        split.set(node);
        tree.subdivideNode(node, task);
        int size = nodes.getSize(node);
        // Only the neighbours beyond the parent can be too large: across three faces, and three edges.
        for (int axes = 1; axes < 7 && node != OctreeNodes.ROOT; axes++) {
            splitDownTo(beyondParent(node, 0, axes), beyondParent(node, 1, axes), beyondParent(node, 2, axes), size);
        }
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            unvisited.add(nodes.getFirstChild(node) + corner);
        }
    }

    private void visitNewLeaves() {
        while (!unvisited.isEmpty()) {
            int node = unvisited.popInt();
            if (!nodes.isOutsideImage(node)
                    && !nodes.isEmpty(node)
                    && (Float.isInfinite(nodes.getError(node)) || isTooCoarse.test(node))) {
                splitBalanced(node);
            }
        }
    }

    private int beyondParent(int node, int axis, int axes) {
        int start = nodes.getStart(node, axis);
        int size = nodes.getSize(node);
        return !Cube.hasBit(axes, axis) ? start : (start & size) == 0 ? start - size : start + size;
    }

    private void splitDownTo(int x, int y, int z, int size) {
        int[] extent = tree.lattice.extent;
        if (x < 0 || y < 0 || z < 0 || x >= extent[0] || y >= extent[1] || z >= extent[2]) {
            return;
        }
        for (int node = OctreeNodes.ROOT, half = nodes.getSize(node) / 2;
                half >= size && !nodes.isEmpty(node);
                half /= 2) {
            splitBalanced(node);
            node = nodes.getFirstChild(node)
                    + ((x & half) == 0 ? 0 : 1)
                    + ((y & half) == 0 ? 0 : 2)
                    + ((z & half) == 0 ? 0 : 4);
        }
    }
}
