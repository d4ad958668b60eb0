package org.meshj.optimize.envelope;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.meshj.geometry.Triangles;
import org.meshj.mesh.Mesh;
import org.meshj.optimize.MoveConstraint;
import org.meshj.spatial.SurfaceWalk;
import org.meshj.spatial.TriangleSearch;
import org.meshj.task.Task;

/** Keeps a mesh within a two-sided distance of a {@link MeshEnvelope} while many of its vertices move at once. */
public final class EnvelopeMoveConstraint implements MoveConstraint {
    private final Mesh mesh;
    private final MeshEnvelope reference;
    private final double distance;
    private final Task task;

    /** Only its adjacency is used: its tree has the initial positions. */
    private final SurfaceWalk sharedWalk;

    /**
     * The witnesses in the initial state and in each later one that lost no reference vertex. Backtracking may return
     * to any of these states, so a vertex that is lost marks its witness in all of them.
     */
    private final List<int[]> witnessHistory = new ArrayList<>();

    /** The witnesses after the last call, with the complement of a nearby triangle for a vertex that has none. */
    private final int[] witnesses;

    /** Must be called before any vertex moves. A reference vertex that is initially too far is not constrained. */
    public EnvelopeMoveConstraint(Mesh mesh, MeshEnvelope reference, double distance, Task task) {
        this.mesh = mesh;
        this.reference = reference;
        this.distance = distance;
        this.task = task.withoutProgress();
        sharedWalk = new SurfaceWalk(mesh.points(), mesh.cells(), task);
        witnesses = reference.findWitnesses(sharedWalk, distance, new BitSet(), task);
        witnessHistory.add(witnesses.clone());
    }

    @Override
    public void markViolations(BitSet moved, BitSet violations) {
        boolean[] hasMoved = new boolean[mesh.cellCount()];
        int[] cells = mesh.cells();
        for (int corner = 0; corner < cells.length; corner++) {
            hasMoved[Triangles.getTriangle(corner)] |= moved.get(cells[corner]);
        }
        BitSet triangles = reference.findTrianglesOutside(mesh, triangle -> hasMoved[triangle], distance, task);
        IntArrayList lostVertices = updateWitnesses(hasMoved);
        for (int[] state : witnessHistory) {
            lostVertices.forEach((int vertex) -> triangles.set(state[vertex]));
        }
        if (lostVertices.isEmpty()) {
            witnessHistory.add(witnesses.clone());
        }
        triangles.stream()
                .flatMap(triangle -> Arrays.stream(cells, 3 * triangle, 3 * triangle + 3))
                .forEach(violations::set);
    }

    /** Walks from each witness that has moved or failed, then searches. Returns the vertices that have no witness. */
    private IntArrayList updateWitnesses(boolean[] hasMoved) {
        int[] initialWitnesses = witnessHistory.get(0);
        IntArrayList lostVertices = task.selectWith(MeshEnvelope.STAGE, witnesses.length, () -> {
            SurfaceWalk walk = sharedWalk.copy();
            return vertex -> {
                int old = witnesses[vertex];
                if (initialWitnesses[vertex] < 0 || (old >= 0 && !hasMoved[old])) {
                    return false;
                }
                witnesses[vertex] =
                        walk.walkToward(reference.getReferencePoint(vertex), distance, old < 0 ? ~old : old);
                return witnesses[vertex] < 0;
            };
        });
        if (!lostVertices.isEmpty()) {
            TriangleSearch search = new TriangleSearch(mesh.points(), mesh.cells(), task);
            lostVertices.forEach((int vertex) -> {
                int witness = search.findTriangleWithin(reference.getReferencePoint(vertex), distance);
                witnesses[vertex] = witness < 0 ? witnesses[vertex] : witness;
            });
            lostVertices.removeIf((int vertex) -> witnesses[vertex] >= 0);
        }
        return lostVertices;
    }
}
