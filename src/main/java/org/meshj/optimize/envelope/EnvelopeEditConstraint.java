package org.meshj.optimize.envelope;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.meshj.geometry.ClosestPointQuery;
import org.meshj.mesh.triangle.EditableMesh;
import org.meshj.optimize.Envelope;
import org.meshj.spatial.SurfaceWalk;
import org.meshj.task.Task;

/** Keeps a mesh within a two-sided distance of a {@link MeshEnvelope} while local edits replace its triangles. */
public final class EnvelopeEditConstraint {
    private static final int NO_WITNESS = Integer.MIN_VALUE;

    private final EditableMesh mesh;
    private final MeshEnvelope reference;
    private final Envelope envelope;
    private final double distance;
    private final ClosestPointQuery query = new ClosestPointQuery();

    /** The reference vertices that each triangle is the witness of, as linked lists of their indices plus one. */
    private int[] firstLink;

    private final int[] nextLink;

    /** Pairs from the last test: a reference vertex, and a neighbour or the complement of a new triangle's index. */
    private final IntArrayList assignments = new IntArrayList();

    /** {@code walk} has the initial triangles. A reference vertex that is initially too far is not constrained. */
    public EnvelopeEditConstraint(
            EditableMesh mesh, SurfaceWalk walk, MeshEnvelope reference, double distance, Task task) {
        this.mesh = mesh;
        this.reference = reference;
        this.distance = distance;
        envelope = reference.createEnvelope(distance);
        int[] witnesses = reference.findWitnesses(walk, distance, new BitSet(), task);
        firstLink = new int[mesh.getTriangleCount()];
        nextLink = new int[witnesses.length];
        for (int vertex = 0; vertex < witnesses.length; vertex++) {
            if (witnesses[vertex] >= 0) {
                setWitness(vertex, witnesses[vertex]);
            }
        }
    }

    /**
     * Tests the replacement of {@code oldTriangles} by {@code newCells}, which has three vertices per triangle.
     *
     * @param neighbours triangles that remain, and that may become witnesses
     */
    public boolean allowsReplacement(int[] oldTriangles, int[] newCells, int[] neighbours) {
        assignments.clear();
        for (int triangle : oldTriangles) {
            for (int link = firstLink[triangle]; link > 0; link = nextLink[link - 1]) {
                int witness = findWitness(link - 1, newCells, neighbours);
                if (witness == NO_WITNESS) {
                    return false;
                }
                assignments.add(link - 1);
                assignments.add(witness);
            }
        }
        return IntStream.range(0, newCells.length / 3)
                .allMatch(triangle -> reference.containsTriangle(envelope, mesh.getPoints(), newCells, triangle));
    }

    /** Records the replacement that was allowed last, once its triangles have the indices {@code newTriangles}. */
    public void recordReplacement(int[] oldTriangles, int[] newTriangles) {
        firstLink = IntArrays.grow(firstLink, mesh.getTriangleCount());
        for (int triangle : oldTriangles) {
            firstLink[triangle] = 0;
        }
        for (int i = 0; i < assignments.size(); i += 2) {
            int witness = assignments.getInt(i + 1);
            setWitness(assignments.getInt(i), witness < 0 ? newTriangles[~witness] : witness);
        }
    }

    private int findWitness(int vertex, int[] newCells, int[] neighbours) {
        query.reset(reference.getReferencePoint(vertex), distance);
        for (int triangle = 0; triangle < newCells.length / 3; triangle++) {
            if (isWithinDistance(newCells, triangle)) {
                return ~triangle;
            }
        }
        for (int triangle : neighbours) {
            if (isWithinDistance(mesh.getCells(), triangle)) {
                return triangle;
            }
        }
        return NO_WITNESS;
    }

    private boolean isWithinDistance(int[] cells, int triangle) {
        int first = 3 * triangle;
        return query.testTriangle(mesh.getPoints(), cells[first], cells[first + 1], cells[first + 2]);
    }

    private void setWitness(int vertex, int triangle) {
        nextLink[vertex] = firstLink[triangle];
        firstLink[triangle] = vertex + 1;
    }
}
