package org.meshj.extract.octree;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.Arrays;
import org.meshj.extract.octree.tree.BalancedLeaves;
import org.meshj.extract.octree.tree.Lattice;
import org.meshj.extract.octree.tree.LatticeField;
import org.meshj.extract.octree.tree.LeafTraversal;
import org.meshj.extract.octree.tree.OctreeNodes;
import org.meshj.geometry.Cube;
import org.meshj.image.region.FacetVolumeFraction;
import org.meshj.image.region.TrilinearVolumeFraction;
import org.meshj.image.region.VolumeFractionMeasure;
import org.meshj.task.Task;
import org.meshj.topology.UnionFind;

/**
 * The connected pieces of the solid, and the volumes that all methods give them: that of a label's voxels, which its
 * indicator's interpolant encloses, or that within the flat facets of a gray stack's isosurface.
 *
 * <p>These are the targets of volume correction. They are summed over leaves, since an octree has no array of voxels
 * to label, and its solid may lie between two isovalues.
 */
final class LeafComponents {
    private final BalancedLeaves leaves;
    private final OctreeNodes nodes;
    private final LatticeField field;
    private final Lattice lattice;
    private final UnionFind sets;
    private final double[] volumeOfLeaf;
    private final int[] pieceOfLeaf;
    private final DoubleArrayList volumes = new DoubleArrayList();

    LeafComponents(FinestContour finest, Task task) {
        leaves = finest.contour.leaves;
        nodes = leaves.nodes;
        field = finest.tree.field;
        lattice = field.lattice;
        sets = new UnionFind(nodes.getNodeCount());
        volumeOfLeaf = new double[nodes.getNodeCount()];
        pieceOfLeaf = new int[nodes.getNodeCount()];
        Arrays.fill(volumeOfLeaf, Double.NaN);
        // A tall voxel can span branches.
        Branch all = new Branch();
        for (Branch branch : LeafTraversal.traverseLeaves(leaves, LeafTraversal.Scope.SOLID, Branch::new, task)) {
            for (int i = 0; i < branch.joints.size(); i += 2) {
                sets.union(branch.joints.getInt(i), branch.joints.getInt(i + 1));
            }
            all.partial.addAll(branch.partial);
            task.checkCancelled();
        }
        all.flattenPartialLeaves(task);
        // A set is named by its first member.
        for (int node = 0; node < volumeOfLeaf.length; node++) {
            if (!Double.isNaN(volumeOfLeaf[node])) {
                int root = sets.find(node);
                pieceOfLeaf[node] = root == node ? volumes.size() : pieceOfLeaf[root];
                if (root == node) {
                    volumes.add(0);
                }
                volumes.elements()[pieceOfLeaf[node]] += volumeOfLeaf[node];
            }
        }
    }

    double[] getVolumes() {
        return volumes.toDoubleArray();
    }

    /** The piece in the finest leaf at a position, or -1. */
    int findComponent(double[] point) {
        return getComponent(findLeaf(point));
    }

    /** For a finest leaf; -1 if it is empty. */
    int getComponent(int leaf) {
        return nodes.isEmpty(leaf) ? -1 : pieceOfLeaf[leaf];
    }

    int findLeaf(double[] point) {
        return leaves.findLeaf(stepAt(0, point), stepAt(1, point), stepAt(2, point));
    }

    private int stepAt(int axis, double[] point) {
        return Math.max(0, Math.min(lattice.extent[axis] - 1, (int) lattice.toSteps(axis, point[axis])));
    }

    /** Measures and joins the leaves of one branch. */
    private final class Branch implements LeafTraversal.Visitor {
        private final VolumeFractionMeasure curved = new TrilinearVolumeFraction();
        private final VolumeFractionMeasure flat = new FacetVolumeFraction();

        /** The boundary leaves that are only part of the space between eight voxel centres. */
        private final IntArrayList partial = new IntArrayList();

        /** Pairs of leaves in different branches, to be joined when no other thread is at work. */
        private final IntArrayList joints = new IntArrayList();

        private final double[] values = new double[Cube.CORNERS];
        private final double[] weights = new double[Cube.CORNERS];
        private final int[] isInside = new int[Cube.CORNERS];

        @Override
        public void visitLeaf(int leaf) {
            double volume = 1;
            for (int axis = 0; axis < 3; axis++) {
                int start = nodes.getStart(leaf, axis);
                volume *= lattice.toPosition(axis, start + nodes.getSize(leaf)) - lattice.toPosition(axis, start);
            }
            if (nodes.isBoundary(leaf)) {
                boolean isWhole = nodes.getSize(leaf)
                        == 1 << Math.max(lattice.shift[0], Math.max(lattice.shift[1], lattice.shift[2]));
                field.readCornerValues(
                        nodes.getStart(leaf, 0),
                        nodes.getStart(leaf, 1),
                        nodes.getStart(leaf, 2),
                        nodes.getSize(leaf),
                        values);
                volume *= shareOf(isWhole && !lattice.isBalanced ? flat : curved, leaf);
                if (!isWhole && !lattice.isBalanced) {
                    partial.add(leaf);
                }
            }
            volumeOfLeaf[leaf] = volume;
        }

        /** A finest leaf is simple: its solid is connected, and reaches a face only with a corner. */
        @Override
        public void visitFace(int axis, int low, int high) {
            if (!nodes.isOutsideImage(low) && !nodes.isOutsideImage(high)) {
                boolean isOfLow = nodes.getSize(low) <= nodes.getSize(high);
                if ((nodes.getSigns(isOfLow ? low : high) & Cube.getFaceCornerMask(Cube.getFace(axis, isOfLow ? 1 : 0)))
                        != 0) {
                    join(axis, low, high);
                }
            }
        }

        private void join(int axis, int low, int high) {
            if (nodes.getStart(high, axis) % leaves.tree.branchSize == 0) {
                joints.add(low);
                joints.add(high);
            } else {
                sets.union(low, high);
            }
        }

        /** What flat facets cut off between eight voxel centres is shared among the leaves there, by their volumes. */
        private void flattenPartialLeaves(Task task) {
            Long2DoubleOpenHashMap sums = new Long2DoubleOpenHashMap();
            partial.forEach((int leaf) -> sums.addTo(keyOf(leaf), volumeOfLeaf[leaf]));
            Long2DoubleOpenHashMap factors = new Long2DoubleOpenHashMap(sums.size());
            partial.forEach((int leaf) -> {
                task.pollCancellation(leaf);
                volumeOfLeaf[leaf] *= factors.computeIfAbsent(
                        keyOf(leaf), (long key) -> sums.get(key) > 0 ? 1 + gainOfFacets(leaf) / sums.get(key) : 1);
            });
        }

        private double gainOfFacets(int leaf) {
            double volume = 1;
            for (int axis = 0; axis < 3; axis++) {
                int start = voxelOf(leaf, axis) << lattice.shift[axis];
                volume *=
                        lattice.toPosition(axis, start + (1 << lattice.shift[axis])) - lattice.toPosition(axis, start);
            }
            field.readVoxels(voxelOf(leaf, 0), voxelOf(leaf, 1), voxelOf(leaf, 2), values);
            return volume * (shareOf(flat, leaf) - shareOf(curved, leaf));
        }

        /** Names a leaf's first voxel, and which of an interval's surfaces crosses it. */
        private long keyOf(int leaf) {
            long voxel =
                    ((long) voxelOf(leaf, 2) * field.grid.ny() + voxelOf(leaf, 1)) * field.grid.nx() + voxelOf(leaf, 0);
            return outerSideOf(leaf) == LatticeField.BELOW ? voxel : ~voxel;
        }

        private int voxelOf(int leaf, int axis) {
            return nodes.getStart(leaf, axis) >> lattice.shift[axis];
        }

        private int outerSideOf(int leaf) {
            return nodes.getSides(leaf) & ~LatticeField.INSIDE;
        }

        /** Of the cell whose {@link #values} have been read, on the inner side of a leaf's surface. */
        private double shareOf(VolumeFractionMeasure measure, int leaf) {
            for (int corner = 0; corner < Cube.CORNERS; corner++) {
                double depth = field.getSignedDepth(values[corner], outerSideOf(leaf));
                isInside[corner] = depth >= 0 ? 1 : 0;
                weights[corner] = Math.abs(depth);
            }
            return measure.computeFraction(1, isInside, weights);
        }
    }
}
