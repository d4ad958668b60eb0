package org.meshj.extract.hex;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.stream.IntStream;
import org.meshj.geometry.Hexahedra;
import org.meshj.mesh.Mesh;
import org.meshj.optimize.MoveConstraint;
import org.meshj.optimize.untangle.Untangler;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;

/**
 * Moves the vertices between labels toward their minimizers, and untangles the cells around them. The pull starts weak
 * and grows, so that the layer below the surface has time to follow. Where the skin then crosses itself, its
 * vertices are drawn back toward the bricks, which do not.
 *
 * <p>This is not the smoother of label walls: it moves the inner vertices too, and each step answers to the cells.
 */
final class HexFitting {
    private static final String STAGE = "Fitting hexahedra";

    /** A vertex moves half a brick a sweep at most, and its layer follows a sweep later. */
    private static final int SWEEPS = 24;

    /** The pull is full after two thirds of the sweeps; the rest let the cells settle. */
    private static final double STIFFNESS_RAMP_RATE = 1.5;

    /** For a vertex that is one brick from its place: from well below a poor corner's penalty to well above it. */
    private static final double FIRST_PULL = 0.1;

    private static final double LAST_PULL = 2000;

    /** The 24 ends of a vertex's edges may move so far in all before their mean has moved a twentieth of a brick. */
    private static final double REST = 1.2;

    /** An inner vertex among good cells only keeps them even, so it lets that mean move an eighth of a brick. */
    private static final float SLACK = 1.8f;

    /** Layers of nodes in one parallel step. Steps that run at once are a slab apart, and so share no cell. */
    private static final int SLAB = 2;

    /** Each takes a vertex this share of the way back to its brick's corner. */
    private static final double WITHDRAWAL = 0.25;

    /** So many leave a thirtieth of the way; a crossing that outlasts them is held by the cells around it. */
    private static final int WITHDRAWALS = 12;

    /** For the vertex, for its layer, and for the vertex again. */
    private static final int SWEEPS_PER_WITHDRAWAL = 3;

    private final Mesh mesh;
    private final HexGrid bricks;
    private final IndexGroups corners;
    private final IndexGroups slabs;
    private final SurfaceSprings springs;
    private final double[] start;
    private final IntArrayList nodeOfVertex;

    /** The vertices that stay at their bricks' corners. */
    private final BitSet held = new BitSet();

    /** For each vertex, the moves at the ends of its cells' edges since it was last looked at, summed, in bricks. */
    private final float[] unrest;

    /** Sweeps change direction, or the vertices would drift in it. */
    private boolean isBackward;

    HexFitting(PillowMeshBuilder cells, HexGrid bricks, SurfaceSprings springs, Task task) {
        mesh = cells.mesh;
        this.springs = springs;
        this.bricks = bricks;
        nodeOfVertex = cells.nodeOfVertex;
        start = mesh.points().clone();
        corners = IndexGroups.ofRange(mesh.cells(), mesh.vertexCount(), task);
        slabs = IndexGroups.ofRange(
                nodeOfVertex
                        .intStream()
                        .map(node -> bricks.getNodeCoordinate(Math.max(node, ~node), 2) / SLAB)
                        .toArray(),
                bricks.count[2] / SLAB + 1);
        unrest = new float[mesh.vertexCount()];
    }

    /**
     * Leaves no crossing. Should withdrawing fail, all starts again with those vertices held, so it must end.
     *
     * @return the guard that found none, for further moves
     */
    MoveConstraint fitVertices(int[] skin, Task task) {
        while (true) {
            fit(task);
            MoveConstraint crossings = HexConstraints.createIntersectionConstraint(mesh, skin, task);
            BitSet blamed = new Untangler(
                            Collections.singletonList(crossings),
                            invalid -> withdrawVertices(invalid, task),
                            WITHDRAWALS)
                    .untangleAll(mesh.vertexCount(), task);
            if (blamed.isEmpty()) {
                return crossings;
            }
            held.or(blamed);
            System.arraycopy(start, 0, mesh.points(), 0, start.length);
        }
    }

    private void fit(Task task) {
        for (int vertex = 0; vertex < unrest.length; vertex++) {
            unrest[vertex] =
                    nodeOfVertex.getInt(vertex) < 0 ? Float.MAX_VALUE : springs.isAnchored(vertex) ? 0 : -SLACK;
        }
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            task.reportProgress(STAGE, (double) sweep / SWEEPS);
            sweep(
                    FIRST_PULL
                            * StrictMath.pow(LAST_PULL / FIRST_PULL, Math.min(1, STIFFNESS_RAMP_RATE * sweep / SWEEPS)),
                    true,
                    task);
        }
    }

    /** Moves the springs' anchors instead of the vertices, so that the hexahedra stay valid while they follow. */
    private BitSet withdrawVertices(BitSet invalid, Task task) {
        double[] points = mesh.points();
        double[] before = points.clone();
        Arrays.fill(unrest, 0);
        invalid.stream().filter(springs::isAnchored).forEach(this::withdraw);
        for (int sweep = 0; sweep < SWEEPS_PER_WITHDRAWAL; sweep++) {
            sweep(LAST_PULL, false, task);
        }
        IntStream.range(0, points.length).filter(i -> points[i] != before[i]).forEach(i -> invalid.set(i / 3));
        return invalid;
    }

    private void withdraw(int vertex) {
        double[] place = new double[3];
        for (int axis = 0, at = 3 * vertex; axis < 3; axis++, at++) {
            place[axis] = mesh.points()[at] + WITHDRAWAL * (start[at] - mesh.points()[at]);
        }
        springs.setAnchor(vertex, place);
        unrest[vertex] = Float.MAX_VALUE;
    }

    /** Moves the disturbed vertices, and if the pull may have changed, also those on the surface. */
    private void sweep(double pull, boolean hasNewPull, Task task) {
        isBackward = !isBackward;
        for (int parity = 0; parity < 2; parity++) {
            int first = parity;
            task.withoutProgress().forEachWith(STAGE, (slabs.getGroupCount() + 1 - parity) / 2, () -> {
                GaussNewtonStep step = new GaussNewtonStep(mesh, corners, bricks, springs, pull);
                return i -> sweepSlab(first + 2 * i, hasNewPull, step, task);
            });
        }
    }

    private void sweepSlab(int slab, boolean hasNewPull, GaussNewtonStep step, Task task) {
        int first = slabs.getStart(slab);
        int last = slabs.getEnd(slab) - 1;
        for (int place = first; place <= last; place++) {
            task.pollCancellation(place);
            int vertex = slabs.getMember(isBackward ? first + last - place : place);
            boolean isDisturbed = unrest[vertex] > REST;
            if ((isDisturbed || (hasNewPull && springs.isAnchored(vertex))) && !held.get(vertex)) {
                float way = (float) step.moveVertex(vertex, isDisturbed);
                unrest[vertex] = !isDisturbed ? unrest[vertex] : step.wasPenaltyFree() ? -SLACK : 0;
                if (way > 0) {
                    disturbAround(vertex, way);
                }
            }
        }
    }

    private void disturbAround(int vertex, float way) {
        int[] cells = mesh.cells();
        for (int place = corners.getStart(vertex); place < corners.getEnd(vertex); place++) {
            int corner = corners.getMember(place);
            unrest[vertex] += way;
            unrest[cells[Hexahedra.getAdjacentCorner(corner, 0)]] += way;
            unrest[cells[Hexahedra.getAdjacentCorner(corner, 1)]] += way;
            unrest[cells[Hexahedra.getAdjacentCorner(corner, 2)]] += way;
        }
    }
}
