package org.meshj.extract.octree;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.meshj.extract.octree.tree.BalancedLeaves;
import org.meshj.extract.octree.tree.Lattice;
import org.meshj.extract.octree.tree.OctreeNodes;
import org.meshj.task.Heap;
import org.meshj.task.Task;

/**
 * Section 6 of the paper: picks the leaves whose error is within the tolerance. That error is only an estimate, so the
 * contour is then compared with the finest one, in both directions, and split where it is too far from it.
 */
final class LeafSelection {
    /** For two contours that are nearly as fine, and a surface made of one. */
    private static final double BYTES_PER_FINEST_QUAD = 160;

    private final OctreeNodes nodes;
    private final Lattice lattice;
    private final OctreeTolerances tolerances;
    private final ContourDeviationCheck check;
    private final Task task;

    /** Those of the contour that was checked last; quads among them need no second look. */
    private final BitSet checkedLeaves = new BitSet();

    private final BalancedLeaves leaves;

    LeafSelection(FinestContour finest, OctreeTolerances tolerances, ContourDeviationCheck check, Task task) {
        this.tolerances = tolerances;
        this.check = check;
        this.task = task;
        nodes = finest.tree.nodes;
        lattice = finest.tree.lattice;
        Heap.requireMemory(
                BYTES_PER_FINEST_QUAD * finest.contour.getQuadCount(),
                "Adapting the octree",
                "Crop, bin or denoise the image");
        leaves = new BalancedLeaves(finest.tree, this::isTooCoarse, task);
    }

    /** May be called again after {@link #splitViolatingLeaves}. */
    LeafContour selectLeaves() {
        while (true) {
            task.reportProgress("Adapting the octree", 0);
            LeafContour contour = new LeafContour(leaves, task);
            BitSet fresh = new BitSet();
            for (int vertex = 0; vertex < contour.getVertexCount(); vertex++) {
                fresh.set(vertex, !checkedLeaves.get(contour.leafOfVertex.getInt(vertex)));
            }
            contour.leafOfVertex.forEach((int leaf) -> checkedLeaves.set(leaf));
            if (!splitViolatingLeaves(contour, fresh)) {
                return contour;
            }
        }
    }

    /** Splits the leaves that are too coarse around some new or moved vertices, and returns whether there were any. */
    boolean splitViolatingLeaves(LeafContour contour, BitSet changed) {
        IntArrayList tooCoarse = new IntArrayList();
        check.findViolations(contour, changed, (quad, leaf) -> tooCoarse.add(leaf));
        tooCoarse.forEach((int leaf) -> leaves.splitLeaf(leaf));
        return !tooCoarse.isEmpty();
    }

    private boolean isTooCoarse(int node) {
        return nodes.getError(node) > check.getTolerance(node)
                || (nodes.getSize(node) > Lattice.FINEST && (tolerances.uniform || isInRegion(node)));
    }

    private boolean isInRegion(int node) {
        double[] region = tolerances.region;
        for (int axis = 0; axis < 3; axis++) {
            if (region.length == 0
                    || lattice.toPosition(axis, nodes.getStart(node, axis)) > lattice.toLocal(axis, region[3 + axis])
                    || lattice.toPosition(axis, nodes.getStart(node, axis) + nodes.getSize(node))
                            < lattice.toLocal(axis, region[axis])) {
                return false;
            }
        }
        return true;
    }
}
