package org.meshj.extract.octree;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.meshj.extract.octree.tree.Lattice;
import org.meshj.extract.octree.tree.OctreeNodes;
import org.meshj.geometry.ClosestPointQuery;
import org.meshj.geometry.Cube;
import org.meshj.optimize.Envelope;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;

/** Compares a contour with the finest one, in both directions, at points about a finest cell apart. */
final class ContourDeviationCheck {
    private static final String STAGE = "Checking the tolerance";

    private final FinestContour finest;
    private final OctreeNodes nodes;
    private final OctreeTolerances tolerances;
    private final double share;
    private final Task task;

    /** Is told of a quad that is too far from the finest contour, and of the merged leaf that is the cause. */
    interface ViolationConsumer {
        void acceptViolation(int quad, int leaf);
    }

    /** Uses a share of the tolerances: distances are only sampled, and later steps may need the rest. */
    ContourDeviationCheck(FinestContour finest, OctreeTolerances tolerances, double share, Task task) {
        this.finest = finest;
        this.tolerances = tolerances;
        this.share = share;
        this.task = task.withoutProgress();
        nodes = finest.tree.nodes;
    }

    /** In the lattice's unit. */
    double getTolerance(int node) {
        return share * tolerances.getTolerance(nodes.getSides(node)) / finest.tree.lattice.getUnitLength();
    }

    /** Looks at the quads around some vertices. Those between finest leaves are not at fault. */
    void findViolations(LeafContour contour, BitSet changed, ViolationConsumer faults) {
        IntArrayList quads = task.select(STAGE, contour.getQuadCount(), quad -> contour.hasCornerIn(quad, changed));
        task.selectWith(STAGE, quads.size(), () -> {
                    ContourSearch search = new ContourSearch(finest);
                    return i -> strays(contour, quads.getInt(i), search);
                })
                .forEach((int i) -> faults.acceptViolation(quads.getInt(i), coarsestLeafOf(contour, quads.getInt(i))));
        BitSet atChangedQuads = new BitSet();
        quads.forEach((int quad) -> contour.addCornersTo(quad, atChangedQuads));
        IndexGroups corners = contour.groupCornersByVertex();
        task.selectWith(STAGE, contour.getVertexCount(), () -> {
                    ClosestPointQuery search = new ClosestPointQuery();
                    return vertex -> {
                        int leaf = contour.leafOfVertex.getInt(vertex);
                        return atChangedQuads.get(vertex)
                                && finest.contour.leaves.isSplit(leaf)
                                && leavesBehind(leaf, contour, search, vertex, getTolerance(leaf));
                    };
                })
                .forEach((int vertex) -> {
                    for (int corner : corners.getMembers(vertex)) {
                        faults.acceptViolation(LeafContour.getQuad(corner), contour.leafOfVertex.getInt(vertex));
                    }
                });
    }

    /** Or none, if all are finest. */
    private int coarsestLeafOf(LeafContour contour, int quad) {
        int coarsest = OctreeNodes.NONE;
        for (int corner = 4 * quad; corner < 4 * quad + 4; corner++) {
            int leaf = contour.leafOfVertex.getInt(contour.quads.getInt(corner));
            if (finest.contour.leaves.isSplit(leaf)
                    && (coarsest == OctreeNodes.NONE || nodes.getSize(leaf) > nodes.getSize(coarsest))) {
                coarsest = leaf;
            }
        }
        return coarsest;
    }

    /** Samples the quad's triangles on a grid that is about as fine as the finest cells. */
    private boolean strays(LeafContour contour, int quad, ContourSearch search) {
        int coarsest = coarsestLeafOf(contour, quad);
        if (coarsest == OctreeNodes.NONE) {
            return false;
        }
        double tolerance = getTolerance(coarsest);
        Envelope envelope = Envelope.of(point -> search.isWithin(point, tolerance));
        int[] quads = contour.quads.elements();
        double[] all = contour.points.elements();
        int steps = Math.max(2, nodes.getSize(coarsest) / Lattice.FINEST) + 1;
        for (int first = 4 * quad; first < 4 * quad + 4 && quads[first] != quads[first + 1]; first += 2) {
            int opposite = quads[LeafContour.getOppositeCorner(first)];
            if (!envelope.containsTriangle(all, quads[first], quads[first + 1], opposite, steps)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a finest minimizer within a node is too far from the quads at the vertex that replaces it. */
    private boolean leavesBehind(
            int node, LeafContour contour, ClosestPointQuery search, int vertex, double tolerance) {
        if (finest.contour.leaves.isSplit(node)) {
            for (int child = nodes.getFirstChild(node), end = child + Cube.CORNERS; child < end; child++) {
                if (nodes.isBoundary(child) && leavesBehind(child, contour, search, vertex, tolerance)) {
                    return true;
                }
            }
            return false;
        }
        double[] point = new double[3];
        IndexGroups corners = contour.groupCornersByVertex();
        nodes.getMinimizer(node, point);
        search.reset(point, tolerance);
        for (int place = corners.getStart(vertex); place < corners.getEnd(vertex); place++) {
            if (contour.offerQuad(LeafContour.getQuad(corners.getMember(place)), search) >= 0) {
                return false;
            }
        }
        return true;
    }
}
