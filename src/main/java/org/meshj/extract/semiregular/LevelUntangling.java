package org.meshj.extract.semiregular;

import static org.meshj.geometry.Triangles.getTriangle;
import static org.meshj.mesh.triangle.EditableMesh.NONE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.meshj.geometry.Points;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.triangle.DynamicTriangleIndex;
import org.meshj.mesh.triangle.EditableMesh;
import org.meshj.optimize.MoveConstraint;
import org.meshj.optimize.untangle.Untangler;
import org.meshj.spatial.SelfIntersectionTracker;
import org.meshj.task.Task;

/**
 * Removes the self-intersections of a coarser level, which has no distance bound; subdivision would only multiply a
 * fold. The level has no known valid state to backtrack to, so each vertex makes a local search.
 */
final class LevelUntangling {
    /** Each iteration removes intersections or is the last; a fold of a few triangles needs two or three. */
    private static final int MAX_ITERATIONS = 8;

    /** The fractions of the distance to a target that are tried, the shortest move first. */
    private static final double[] STEP_FRACTIONS = {0.125, 0.25, 0.5, 0.9};

    private final FittedMesh finest;
    private final EditableMesh mesh;
    private final DynamicTriangleIndex index;
    private final int[] patchSets;

    private LevelUntangling(Mesh level, FittedMesh finest, Task task) {
        this.finest = finest;
        mesh = new EditableMesh(level.points(), level.cells(), level.labels());
        index = new DynamicTriangleIndex(mesh, task);
        patchSets = finest.computePatchSets();
    }

    /**
     * Moves the vertices of {@code level}, which are the first of {@code finest}, except the pinned ones.
     *
     * @return the unpinned vertices of the triangles that still intersect
     */
    static BitSet untangleLevel(Mesh level, FittedMesh finest, Task task) {
        SelfIntersectionTracker tracker = new SelfIntersectionTracker(level.points(), level.cells(), 1, task);
        MoveConstraint intersections = (moved, invalid) -> {
            tracker.markInvalidVertices(moved, invalid);
            invalid.andNot(finest.pinned);
        };
        // Most levels are valid, so the index of the local search is built only when it is needed.
        Untangler.Relocation search = invalid -> new LevelUntangling(level, finest, task).moveVertices(invalid, task);
        return new Untangler(Collections.singletonList(intersections), search, MAX_ITERATIONS)
                .untangleAll(level.vertexCount(), task);
    }

    private BitSet moveVertices(BitSet invalid, Task task) {
        boolean hasImproved = false;
        for (int vertex : invalid.stream().toArray()) {
            task.checkCancelled();
            hasImproved |= improveVertex(vertex, listTargets(vertex));
        }
        return hasImproved ? invalid : new BitSet();
    }

    /** The vertex's position in the finest level, and those of its neighbors on the same cap or crease. */
    private List<double[]> listTargets(int vertex) {
        List<double[]> targets = new ArrayList<>();
        targets.add(finest.mesh.getPoint(vertex));
        for (int corner = mesh.getFirstCorner(vertex); corner != NONE; corner = mesh.getNextCorner(corner)) {
            if ((patchSets[vertex] & ~patchSets[mesh.getNextVertex(corner)]) == 0) {
                targets.add(mesh.getPoint(mesh.getNextVertex(corner)));
            }
        }
        return targets;
    }

    /** Moves the vertex to the first position with the minimum intersection count; returns whether that decreased. */
    private boolean improveVertex(int vertex, List<double[]> targets) {
        double[] start = mesh.getPoint(vertex);
        double[] best = start;
        int initialCount = moveAndCountIntersections(vertex, start);
        int minCount = initialCount;
        for (int i = 0; i < STEP_FRACTIONS.length * targets.size() && minCount > 0; i++) {
            double[] position = new double[3];
            Points.interpolate(start, targets.get(i % targets.size()), STEP_FRACTIONS[i / targets.size()], position);
            int count = moveAndCountIntersections(vertex, position);
            if (count < minCount) {
                minCount = count;
                best = position;
            }
        }
        moveAndCountIntersections(vertex, best);
        return minCount < initialCount;
    }

    private int moveAndCountIntersections(int vertex, double[] position) {
        mesh.moveVertex(vertex, position);
        for (int corner = mesh.getFirstCorner(vertex); corner != NONE; corner = mesh.getNextCorner(corner)) {
            index.updateTriangle(getTriangle(corner));
        }
        int count = 0;
        for (int corner = mesh.getFirstCorner(vertex); corner != NONE; corner = mesh.getNextCorner(corner)) {
            count += index.countIntersections(getTriangle(corner));
        }
        return count;
    }
}
