package org.meshj.extract.octree;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.meshj.extract.octree.tree.LeafTraversal;
import org.meshj.extract.octree.tree.OctreeNodes;
import org.meshj.geometry.Cube;
import org.meshj.mesh.tetrahedron.CubeDecomposition;

/** The cells of a {@link LeafTetrahedralization} in one branch of the tree. */
final class LeafTetrahedra implements LeafTraversal.Visitor {
    final IntArrayList cells = new IntArrayList();

    private final LeafTetrahedralization filling;
    private final LeafContour contour;
    private final OctreeNodes nodes;
    private final boolean capsOnly;

    /** A face's corners and the middles of its edges in turn, as seen counterclockwise from its high side; or -1. */
    private final int[] rim = new int[8];

    private final int[] ofLeaf = new int[Cube.CORNERS];

    /** A minimal face, with the apexes on its low and high side, or -1 where it has none. */
    private final class MinimalFace {
        private final int lowApex;
        private final int highApex;

        /** The side that is beyond the stack: -1 for the low one, 1 for the high one, or 0. */
        private final int beyond;

        MinimalFace(int lowApex, int highApex, int beyond) {
            this.lowApex = lowApex;
            this.highApex = highApex;
            this.beyond = beyond;
        }

        /** A face that the surface crosses: each of its interior edges makes a tetrahedron with the two minimizers. */
        void joinInteriorEdges(int low, int high) {
            for (int i = 0; i < rim.length; i += 2) {
                int next = rim[(i + 2) % rim.length];
                if (rim[i + 1] < 0) {
                    joinEdge(rim[i], next, low, high);
                } else {
                    joinEdge(rim[i], rim[i + 1], low, high);
                    joinEdge(rim[i + 1], next, low, high);
                }
            }
        }

        private void joinEdge(int from, int to, int low, int high) {
            if (from >= 0 && to >= 0) {
                if (capsOnly) {
                    coverTriangle(from, to, beyond < 0 ? low : high);
                } else {
                    add(from, to, low, high);
                }
            }
        }

        /** For a triangle of the face, counterclockwise as seen from its high side. */
        void coverTriangle(int a, int b, int c) {
            if (capsOnly) {
                cells.add(a);
                cells.add(beyond > 0 ? b : c);
                cells.add(beyond > 0 ? c : b);
            }
            if (highApex >= 0) {
                add(a, b, c, highApex);
            }
            if (lowApex >= 0) {
                add(a, c, b, lowApex);
            }
        }
    }

    LeafTetrahedra(LeafTetrahedralization filling) {
        this.filling = filling;
        contour = filling.contour;
        nodes = contour.leaves.nodes;
        capsOnly = filling.capsOnly;
    }

    /** Whether a leaf's corner is an even number of its sizes from the origin. Neighbours agree on that. */
    private boolean isEven(int leaf, int corner) {
        int odd = (nodes.getStart(leaf, 0) ^ nodes.getStart(leaf, 1) ^ nodes.getStart(leaf, 2)) & nodes.getSize(leaf);
        return (odd == 0) == (Integer.bitCount(corner) % 2 == 0);
    }

    /** An interior leaf gives five tetrahedra, unless a finer neighbour splits one of its edges. */
    @Override
    public void visitLeaf(int leaf) {
        if (capsOnly || !nodes.isFull(leaf) || filling.getCenterVertex(leaf) >= 0) {
            return;
        }
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            ofLeaf[corner] = filling.getMidpointVertex(leaf, corner, corner);
        }
        CubeDecomposition.splitCube(ofLeaf, isEven(leaf, 0), this::add);
    }

    @Override
    public void visitFace(int axis, int low, int high) {
        int beyond = nodes.isOutsideImage(low) ? -1 : nodes.isOutsideImage(high) ? 1 : 0;
        if (capsOnly && beyond == 0) {
            return;
        }
        int lowApex = apexIn(low);
        int highApex = apexIn(high);
        boolean isOfLow = beyond > 0 || (beyond == 0 && nodes.getSize(low) <= nodes.getSize(high));
        int leaf = isOfLow ? low : high;
        int face = Cube.getFace(axis, isOfLow ? 1 : 0);
        int inside = nodes.getSigns(leaf) & Cube.getFaceCornerMask(face);
        if (inside == 0 || (lowApex < 0 && highApex < 0 && !capsOnly)) {
            return;
        }
        int first = isOfLow ? 1 << axis : 0;
        readRim(leaf, axis, first);
        MinimalFace between = new MinimalFace(lowApex, highApex, beyond);
        if (inside == Cube.getFaceCornerMask(face)) {
            CubeDecomposition.splitSquare(rim, isEven(leaf, first), between::coverTriangle);
        } else {
            int onSide = beyond == 0 ? -1 : contour.getVertex(leaf, 1 << face);
            between.joinInteriorEdges(beyond < 0 ? onSide : lowApex, beyond > 0 ? onSide : highApex);
        }
    }

    private int apexIn(int leaf) {
        return nodes.isOutsideImage(leaf) || capsOnly
                ? -1
                : nodes.isFull(leaf) ? filling.getCenterVertex(leaf) : contour.getVertex(leaf, 0);
    }

    private void readRim(int leaf, int axis, int first) {
        int u = 1 << ((axis + 1) % 3);
        int v = 1 << ((axis + 2) % 3);
        for (int i = 0, corner = first; i < 4; i++) {
            int next = corner ^ (i % 2 == 0 ? u : v);
            rim[2 * i] = filling.getMidpointVertex(leaf, corner, corner);
            rim[2 * i + 1] = filling.getMidpointVertex(leaf, corner, next);
            corner = next;
        }
    }

    private void add(int a, int b, int c, int d) {
        if (cells.size() == cells.elements().length) {
            filling.requireCapacity(cells.size() / 2);
        }
        cells.add(a);
        cells.add(b);
        cells.add(c);
        cells.add(d);
    }
}
