package org.meshj.extract.octree;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.meshj.extract.octree.tree.BalancedLeaves;
import org.meshj.extract.octree.tree.LeafTraversal;
import org.meshj.extract.octree.tree.OctreeNodes;
import org.meshj.geometry.ClosestPointQuery;
import org.meshj.geometry.Cube;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;

/**
 * The dual contour of some leaves: a vertex for each boundary leaf, and a quad for each minimal sign change edge.
 *
 * <p>Where the surface meets a side of the stack, the leaf's face on that side has a vertex too, and so has its edge on
 * two sides. They stand in for the leaves beyond.
 */
final class LeafContour {
    final BalancedLeaves leaves;
    final DoubleArrayList points = new DoubleArrayList();

    /** For each vertex, its leaf and the sides of the stack that it is on. */
    final IntArrayList leafOfVertex = new IntArrayList();

    final IntArrayList sidesOfVertex = new IntArrayList();

    /**
     * Four vertices each, counterclockwise as seen from outside, with the diagonal from the first to the third. In a
     * triangle the last two are the same.
     */
    final IntArrayList quads = new IntArrayList();

    /** For each quad, the lattice's key of its edge's end that is inside. */
    final LongArrayList innerEnds = new LongArrayList();

    private final OctreeNodes nodes;
    private final int[] vertexPlusOne;
    private final Long2IntOpenHashMap onSides = new Long2IntOpenHashMap();
    private final double[] point = new double[3];
    private @Nullable IndexGroups corners;

    LeafContour(BalancedLeaves leaves, Task task) {
        this.leaves = leaves;
        nodes = leaves.nodes;
        vertexPlusOne = new int[nodes.getNodeCount()];
        for (SignChangeEdges edges : LeafTraversal.traverseLeaves(
                leaves, LeafTraversal.Scope.SURFACE, () -> new SignChangeEdges(leaves.tree), task)) {
            task.checkCancelled();
            innerEnds.addAll(edges.innerEnds);
            for (int i = 0; i < edges.corners.size(); i++) {
                long part = edges.corners.getLong(i);
                quads.add(getVertex((int) (part >> Cube.FACES), (int) part & ((1 << Cube.FACES) - 1)));
            }
        }
        task.withoutProgress().forEachRange("Contouring", getQuadCount(), (start, end) -> new ContourDiagonals(this)
                .chooseDiagonals(start, end));
    }

    /** Names a leaf, or its part on some sides of the stack. */
    static long getPartKey(int leaf, int sides) {
        return (long) leaf << Cube.FACES | sides;
    }

    /** Corner {@code 4 * quad + i} is a place in {@link #quads}. */
    static int getQuad(int corner) {
        return corner >> 2;
    }

    /** The corner across the quad. */
    static int getOppositeCorner(int corner) {
        return corner ^ 2;
    }

    int getVertexCount() {
        return leafOfVertex.size();
    }

    int getQuadCount() {
        return innerEnds.size();
    }

    /** The vertex of a boundary leaf, or of its part on some sides of the stack. */
    int getVertex(int leaf, int sides) {
        int vertex = sides == 0 ? vertexPlusOne[leaf] - 1 : onSides.getOrDefault(getPartKey(leaf, sides), -1);
        if (vertex >= 0) {
            return vertex;
        }
        if (sides == 0) {
            nodes.getMinimizer(leaf, point);
            vertexPlusOne[leaf] = getVertexCount() + 1;
        } else {
            leaves.tree.computeMinimizerOnSides(leaf, sides, point);
            onSides.put(getPartKey(leaf, sides), getVertexCount());
        }
        points.addElements(points.size(), point);
        leafOfVertex.add(leaf);
        sidesOfVertex.add(sides);
        return getVertexCount() - 1;
    }

    /** A copy of some points that start with this contour's, in which each vertex is at the centre of its leaf. */
    double[] copyWithLeafCenters(double[] allPoints) {
        double[] safe = allPoints.clone();
        for (int vertex = 0; vertex < getVertexCount(); vertex++) {
            leaves.tree.computeCenter(leafOfVertex.getInt(vertex), sidesOfVertex.getInt(vertex), point);
            System.arraycopy(point, 0, safe, 3 * vertex, 3);
        }
        return safe;
    }

    /** Takes the places of its vertices from some points that start with them. */
    void copyPositionsFrom(double[] allPoints) {
        System.arraycopy(allPoints, 0, points.elements(), 0, points.size());
    }

    /** The corners of the quads, by vertex. */
    IndexGroups groupCornersByVertex() {
        if (corners == null) {
            corners = IndexGroups.ofRange(quads.toIntArray(), getVertexCount());
        }
        return corners;
    }

    boolean hasCornerIn(int quadNumber, BitSet vertices) {
        int[] all = quads.elements();
        int at = 4 * quadNumber;
        return vertices.get(all[at])
                || vertices.get(all[at + 1])
                || vertices.get(all[at + 2])
                || vertices.get(all[at + 3]);
    }

    void addCornersTo(int quadNumber, BitSet vertices) {
        for (int corner = 4 * quadNumber; corner < 4 * quadNumber + 4; corner++) {
            vertices.set(quads.getInt(corner));
        }
    }

    /** Shows a quad's triangles to a search; returns the corner that the nearer one starts at, or -1. */
    int offerQuad(int quadNumber, ClosestPointQuery search) {
        int[] all = quads.elements();
        int at = 4 * quadNumber;
        int found = search.testTriangle(points.elements(), all[at], all[at + 1], all[at + 2]) ? at : -1;
        return all[at + 2] != all[at + 3] && search.testTriangle(points.elements(), all[at + 2], all[at + 3], all[at])
                ? at + 2
                : found;
    }
}
