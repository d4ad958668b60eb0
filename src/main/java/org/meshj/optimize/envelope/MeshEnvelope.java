package org.meshj.optimize.envelope;

import static org.meshj.spatial.SurfaceWalk.NONE;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.IntPredicate;
import org.meshj.geometry.Triangles;
import org.meshj.mesh.Mesh;
import org.meshj.optimize.Envelope;
import org.meshj.spatial.ClosestPoint;
import org.meshj.spatial.GridSearch;
import org.meshj.spatial.SurfaceWalk;
import org.meshj.spatial.UniformGrid;
import org.meshj.task.Task;

/** Two-sided distance queries between a fine reference mesh and its approximations. Not thread-safe. */
public final class MeshEnvelope {
    static final String STAGE = "Searching";

    /** Maximum number of sample intervals per edge. A larger triangle lies where the reference is flat. */
    private static final int MAX_STEP_COUNT = 6;

    /** Triangles per parallel batch: about a millisecond of work. */
    private static final int BATCH_SIZE = 512;

    private final double[] referencePoints;
    private final UniformGrid index;
    private final double sampleSpacing;

    /** For each reference vertex, its last neighbour with a lower index, whose witness starts its search; or NONE. */
    private final int[] predecessors;

    /** Hashes of the triangles and distances that have passed. Most triangles survive a round of refinement. */
    private final LongOpenHashSet containedTriangles = new LongOpenHashSet();

    /** {@code index} must contain the triangles of {@code reference}. */
    public MeshEnvelope(Mesh reference, UniformGrid index, double sampleSpacing) {
        this.index = index;
        this.sampleSpacing = sampleSpacing;
        referencePoints = reference.points();
        predecessors = new int[reference.vertexCount()];
        Arrays.fill(predecessors, NONE);
        int[] cells = reference.cells();
        for (int corner = 0; corner < cells.length; corner++) {
            int next = cells[Triangles.getNextCorner(corner)];
            predecessors[next] = Math.max(predecessors[next], cells[corner] < next ? cells[corner] : NONE);
        }
    }

    /** Returns the triangles that pass {@code filter} and have a sample beyond {@code distance} from the reference. */
    public BitSet findTrianglesOutside(Mesh mesh, IntPredicate filter, double distance, Task task) {
        long[] hashes = new long[mesh.cellCount()];
        boolean[] isOutside = new boolean[hashes.length];
        forEachBatch(hashes.length, task, (start, end) -> {
            Envelope envelope = createEnvelope(distance);
            for (int triangle = start; triangle < end; triangle++) {
                long hash = filter.test(triangle) ? computeHash(mesh, triangle, distance) : 0;
                if (hash != 0 && !containedTriangles.contains(hash)) {
                    hashes[triangle] = hash;
                    isOutside[triangle] = !containsTriangle(envelope, mesh.points(), mesh.cells(), triangle);
                }
            }
        });
        BitSet outside = new BitSet();
        for (int triangle = 0; triangle < hashes.length; triangle++) {
            if (isOutside[triangle]) {
                outside.set(triangle);
            } else if (hashes[triangle] != 0) {
                containedTriangles.add(hashes[triangle]);
            }
        }
        return outside;
    }

    /**
     * Returns for each reference vertex a triangle within {@code distance}, or else the complement of the nearest.
     *
     * @param rejected triangles that will be replaced: a walk that fails at one of them takes it for the nearest
     */
    public int[] findWitnesses(SurfaceWalk mesh, double distance, BitSet rejected, Task task) {
        int[] witnesses = new int[predecessors.length];
        task.withoutProgress().forEachRange(STAGE, witnesses.length, (start, end) -> {
            SurfaceWalk walk = mesh.copy();
            for (int vertex = start; vertex < end; vertex++) {
                findWitness(walk, vertex, start, distance, rejected, witnesses);
            }
        });
        return witnesses;
    }

    /** Returns the two-sided Hausdorff distance, at the reference's vertices and at the samples of {@code mesh}. */
    public double computeHausdorffDistance(Mesh mesh, Task task) {
        SurfaceWalk sharedWalk = new SurfaceWalk(mesh.points(), mesh.cells(), task);
        int[] witnesses = new int[predecessors.length];
        BitSet noTriangles = new BitSet();
        DoubleAccumulator result = new DoubleAccumulator(Math::max, 0);
        task.withoutProgress().forEachRange(STAGE, witnesses.length, (start, end) -> {
            SurfaceWalk walk = sharedWalk.copy();
            double max = 0;
            for (int vertex = start; vertex < end; vertex++) {
                max = findWitness(walk, vertex, start, max, noTriangles, witnesses);
            }
            result.accumulate(max);
        });
        double fromReference = result.get();
        forEachBatch(mesh.cellCount(), task, (start, end) -> {
            GridSearch search = index.createSearch();
            double[] max = {fromReference};
            // Grows to contain every sample.
            Envelope envelope = point -> {
                if (!search.isWithin(point, max[0])) {
                    max[0] = Math.max(max[0], search.findClosestPoint(point).distance);
                }
                return 0;
            };
            for (int triangle = start; triangle < end; triangle++) {
                containsTriangle(envelope, mesh.points(), mesh.cells(), triangle);
            }
            result.accumulate(max[0]);
        });
        return result.get();
    }

    /** The result has its own search state, and serves one thread. */
    Envelope createEnvelope(double distance) {
        GridSearch search = index.createSearch();
        return Envelope.of(point -> search.isWithin(point, distance));
    }

    boolean containsTriangle(Envelope envelope, double[] points, int[] cells, int triangle) {
        double maxEdge = Math.sqrt(Triangles.computeMaxSquaredEdgeLength(points, cells, triangle));
        int stepCount = (int) Math.max(2, Math.min(MAX_STEP_COUNT, Math.ceil(maxEdge / sampleSpacing)));
        int first = 3 * triangle;
        return envelope.containsTriangle(points, cells[first], cells[first + 1], cells[first + 2], stepCount);
    }

    double[] getReferencePoint(int vertex) {
        return new double[] {
            referencePoints[3 * vertex], referencePoints[3 * vertex + 1], referencePoints[3 * vertex + 2]
        };
    }

    /**
     * Sets {@code witnesses[vertex]}. Entries before {@code firstVertex} belong to other threads, and are not read.
     *
     * @return the distance of the vertex if that was computed and exceeds {@code radius}; else {@code radius}
     */
    private double findWitness(
            SurfaceWalk walk, int vertex, int firstVertex, double radius, BitSet rejected, int[] witnesses) {
        double[] point = getReferencePoint(vertex);
        if (predecessors[vertex] >= firstVertex) {
            int start = witnesses[predecessors[vertex]];
            witnesses[vertex] = walk.walkToward(point, radius, start < 0 ? ~start : start);
            if (witnesses[vertex] >= 0 || rejected.get(~witnesses[vertex])) {
                return radius;
            }
        }
        witnesses[vertex] = walk.tree.findTriangleWithin(point, radius);
        if (witnesses[vertex] != NONE) {
            return radius;
        }
        ClosestPoint closest = walk.tree.findClosestPoint(point);
        witnesses[vertex] = ~closest.triangle;
        return Math.max(radius, closest.distance);
    }

    /** The result is never 0. */
    private static long computeHash(Mesh mesh, int triangle, double distance) {
        long hash = Double.doubleToRawLongBits(distance);
        for (int corner = 0; corner < 3; corner++) {
            int vertex = mesh.vertex(triangle, corner);
            for (int axis = 0; axis < 3; axis++) {
                hash = HashCommon.murmurHash3(hash + Double.doubleToRawLongBits(mesh.coordinate(vertex, axis)));
            }
        }
        return hash | 1;
    }

    private static void forEachBatch(int count, Task task, Task.Range range) {
        int batchCount = (count + BATCH_SIZE - 1) / BATCH_SIZE;
        task.withoutProgress()
                .forEach(STAGE, batchCount, i -> range.run(i * BATCH_SIZE, Math.min(count, (i + 1) * BATCH_SIZE)));
    }
}
