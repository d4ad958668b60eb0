package org.meshj.extract.octree;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.meshj.extract.octree.tree.Lattice;
import org.meshj.extract.octree.tree.LeafTraversal;
import org.meshj.extract.octree.tree.Octree;
import org.meshj.extract.octree.tree.OctreeNodes;
import org.meshj.geometry.Cube;

/** Lists the minimal edges that have one end inside, with the leaves around them. */
final class SignChangeEdges implements LeafTraversal.Visitor {
    /** The leaves around an edge, counterclockwise as seen from its high end. */
    private static final int[] AROUND = {0, 1, 3, 2};

    /** Four {@linkplain LeafContour#getPartKey parts of leaves} for each, counterclockwise as seen from outside. */
    final LongArrayList corners = new LongArrayList();

    /** The lattice's keys. */
    final LongArrayList innerEnds = new LongArrayList();

    private final OctreeNodes nodes;
    private final Lattice lattice;

    SignChangeEdges(Octree tree) {
        nodes = tree.nodes;
        lattice = tree.lattice;
    }

    @Override
    public void visitEdge(int axis, int[] around) {
        int smallest = -1;
        for (int place = 0; place < 4; place++) {
            if (!nodes.isOutsideImage(around[place])
                    && (smallest < 0 || nodes.getSize(around[place]) < nodes.getSize(around[smallest]))) {
                smallest = place;
            }
        }
        int leaf = around[smallest];
        // The edge is on the side of the leaf that faces the other three.
        int lowEnd = Cube.getCoordinate(~smallest, 0) << ((axis + 1) % 3)
                | Cube.getCoordinate(~smallest, 1) << ((axis + 2) % 3);
        boolean lowIsInside = nodes.isInside(leaf, lowEnd);
        if (lowIsInside == nodes.isInside(leaf, lowEnd + (1 << axis))) {
            return;
        }
        for (int i = 0; i < 4; i++) {
            corners.add(partAt(axis, around, AROUND[lowIsInside ? i : 3 - i]));
        }
        int inner = lowIsInside ? lowEnd : lowEnd + (1 << axis);
        innerEnds.add(lattice.computeKey(
                nodes.getCornerCoordinate(leaf, inner, 0),
                nodes.getCornerCoordinate(leaf, inner, 1),
                nodes.getCornerCoordinate(leaf, inner, 2)));
    }

    /** For a place beyond the stack, the nearest leaf's part on the sides between them. */
    private long partAt(int axis, int[] around, int place) {
        int across = 0;
        while (nodes.isOutsideImage(around[place ^ across])) {
            across++;
        }
        int sides = 0;
        for (int i = 0; i < 2; i++) {
            sides |= Cube.getCoordinate(across, i) << Cube.getFace((axis + 1 + i) % 3, Cube.getCoordinate(place, i));
        }
        return LeafContour.getPartKey(around[place ^ across], sides);
    }
}
