package org.meshj.extract.octree;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.meshj.extract.octree.tree.BalancedLeaves;
import org.meshj.extract.octree.tree.Lattice;
import org.meshj.extract.octree.tree.LeafTraversal;
import org.meshj.extract.octree.tree.OctreeNodes;
import org.meshj.geometry.Cube;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;

/**
 * Sections 4.1 and 4.2 of the paper: tetrahedra for the interior edges and faces of boundary leaves, and for interior
 * leaves. Or, for a surface, only the faces that they would have on the sides of the stack.
 */
final class LeafTetrahedralization {
    /** The contour's vertices come first. */
    final DoubleArrayList points;

    /** Tetrahedra, or the triangles of the caps. */
    final IntArrayList cells = new IntArrayList();

    final LeafContour contour;
    final boolean capsOnly;

    private final BalancedLeaves leaves;
    private final OctreeNodes nodes;
    private final Lattice lattice;

    /** The corners of leaves that are inside. */
    private final LatticeVertexMap corners;

    /** For interior leaves with finer neighbours, the Steiner point at their centre. */
    private final int[] centrePlusOne;

    private final IntArrayList fullLeaves = new IntArrayList();
    private final AtomicLong cornersWithRoom = new AtomicLong();
    private final double[] point = new double[3];

    LeafTetrahedralization(LeafContour contour, boolean capsOnly, Task task) {
        this.contour = contour;
        this.capsOnly = capsOnly;
        leaves = contour.leaves;
        nodes = leaves.nodes;
        lattice = leaves.tree.lattice;
        points = new DoubleArrayList(contour.points);
        corners = new LatticeVertexMap(lattice);
        centrePlusOne = new int[capsOnly ? 0 : nodes.getNodeCount()];
        addCorners(OctreeNodes.ROOT, task);
        task.withoutProgress()
                .select("Filling the octree", fullLeaves.size(), i -> hasSplitEdge(fullLeaves.getInt(i)))
                .forEach((int i) -> addCentre(fullLeaves.getInt(i)));
        List<LeafTetrahedra> branches =
                LeafTraversal.traverseLeaves(leaves, LeafTraversal.Scope.SOLID, () -> new LeafTetrahedra(this), task);
        // With two halves of a pyramid, or two triangles, for each quad.
        cells.ensureCapacity(
                branches.stream().mapToInt(branch -> branch.cells.size()).sum() + 8 * contour.getQuadCount());
        branches.forEach(branch -> cells.addElements(cells.size(), branch.cells.elements(), 0, branch.cells.size()));
    }

    /** The vertex at the inner end of a quad's edge. */
    int getApexVertex(int quad) {
        return corners.get(contour.innerEnds.getLong(quad));
    }

    /** The Steiner point of an interior leaf, or -1. */
    int getCenterVertex(int leaf) {
        return centrePlusOne[leaf] - 1;
    }

    /** The vertex midway between two corners of a leaf, which may be the same; or -1. */
    int getMidpointVertex(int leaf, int corner, int other) {
        boolean isAbsent = corner == other ? !nodes.isInside(leaf, corner) : nodes.getSize(leaf) == 1;
        return isAbsent
                ? -1
                : corners.get(
                        midway(leaf, corner, other, 0), midway(leaf, corner, other, 1), midway(leaf, corner, other, 2));
    }

    /** For so many more corners of cells, in any branch. Lists that grow by half are at least two thirds full. */
    void requireCapacity(int more) {
        Mesh.requireCapacity(
                cornersWithRoom.addAndGet(more) * 2.0 / 3 / Mesh.TETRAHEDRON,
                OctreeTetrahedra.BYTES_PER_CELL,
                () -> "The growing mesh",
                "Raise error, or leave out uniform");
    }

    private void addCorners(int node, Task task) {
        if (nodes.isOutsideImage(node) || nodes.isEmpty(node) || (capsOnly && !leaves.tree.touchesBorder(node))) {
            return;
        }
        task.pollCancellation(node);
        if (!capsOnly && nodes.isFull(node) && !leaves.isSplit(node)) {
            fullLeaves.add(node);
        }
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            if (leaves.isSplit(node)) {
                addCorners(nodes.getFirstChild(node) + corner, task);
            } else if (nodes.isInside(node, corner)) {
                addCorner(
                        nodes.getCornerCoordinate(node, corner, 0),
                        nodes.getCornerCoordinate(node, corner, 1),
                        nodes.getCornerCoordinate(node, corner, 2));
            }
        }
    }

    private void addCorner(int x, int y, int z) {
        if (corners.get(x, y, z) < 0) {
            corners.put(x, y, z, points.size() / 3);
            points.add(lattice.toPosition(0, x));
            points.add(lattice.toPosition(1, y));
            points.add(lattice.toPosition(2, z));
        }
    }

    private boolean hasSplitEdge(int leaf) {
        for (int edge = 0; edge < Cube.EDGES; edge++) {
            if (getMidpointVertex(leaf, Cube.getEdgeStart(edge), Cube.getEdgeEnd(edge)) >= 0) {
                return true;
            }
        }
        return false;
    }

    private void addCentre(int leaf) {
        leaves.tree.computeCenter(leaf, 0, point);
        points.addElements(points.size(), point);
        centrePlusOne[leaf] = points.size() / 3;
    }

    private int midway(int leaf, int corner, int other, int axis) {
        return (int)
                (((long) nodes.getCornerCoordinate(leaf, corner, axis) + nodes.getCornerCoordinate(leaf, other, axis))
                        / 2);
    }
}
