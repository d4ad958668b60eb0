package org.meshj.extract.windows;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getSibling;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.mesh.tetrahedron.TetComplexes;
import org.meshj.mesh.tetrahedron.TetrahedronCorners;
import org.meshj.task.Task;

/**
 * Collapses a window's edges in the order of their quadric error. Sweeps under a rising limit replace the paper's
 * priority queue: they keep the order within a factor, and access memory sequentially.
 */
final class WindowDecimation {
    /** Of the limit, from sweep to sweep. An error grows with the square of a length, so that is 4 in length. */
    private static final double LIMIT_GROWTH = 16;

    /** In squared shortest sides: takes in the edges of a voxel and the diagonals of its faces, off the interfaces. */
    private static final double FIRST_LIMIT = 2;

    /** Of the cell indices. With more, most of what is read from memory would be gaps. */
    private static final double MAX_GAP_FRACTION = 0.4;

    /** A visit costs about as much as so many of the steps that {@link Task#pollCancellation} counts. */
    private static final int TICKS_PER_VISIT = 64;

    /** The cheapest edges of a vertex that are tried. Its other edges have their turn at their other ends. */
    private static final int CANDIDATE_COUNT = 3;

    private final WindowMesh window;
    private final TetComplex cells;
    private final QuadricEdgeCollapse quadricCollapse;
    private final IntArrayList star = new IntArrayList();

    /** Each has the bits of an edge's error, then a corner at its other end. */
    private final long[] edges = new long[CANDIDATE_COUNT];

    private final BitSet pending = new BitSet();

    /** For each vertex, the error up to which its edges were rejected since it last changed. */
    private final float[] maxRejectedErrors;

    /** For each vertex, the error that the limit must reach before its next visit. */
    private final float[] pendingErrors;

    private int[] neighbourCorners = new int[64];

    /** For each vertex, the visit in which it was last seen. */
    private final int[] lastVisits;

    private int visit;

    WindowDecimation(WindowMesh window, QuadricEdgeCollapse quadricCollapse) {
        this.window = window;
        this.quadricCollapse = quadricCollapse;
        cells = window.cells;
        maxRejectedErrors = new float[cells.getVertexCount()];
        pendingErrors = new float[cells.getVertexCount()];
        lastVisits = new int[cells.getVertexCount()];
    }

    /** Starts from the active vertices, and activates those whose cells it modifies. */
    void run(Task task) {
        pending.or(window.activeVertices);
        Arrays.fill(maxRejectedErrors, 0);
        Arrays.fill(pendingErrors, 0);
        quadricCollapse.cacheStars();
        for (double limit = FIRST_LIMIT; !pending.isEmpty(); limit *= LIMIT_GROWTH) {
            for (int vertex = pending.nextSetBit(0); vertex >= 0; vertex = pending.nextSetBit(vertex + 1)) {
                task.pollCancellation(TICKS_PER_VISIT * vertex);
                if (window.lockedVertices.get(vertex)
                        || cells.getIncidentCell(vertex) == TetComplex.NONE
                        || (pendingErrors[vertex] <= limit && !visitVertex(vertex, limit))) {
                    pending.clear(vertex);
                }
            }
            if (TetComplexes.compactCells(cells, MAX_GAP_FRACTION)) {
                quadricCollapse.collapse.stars.build();
            }
        }
        quadricCollapse.collapse.stars.invalidate();
    }

    /** Returns whether the vertex needs another visit. */
    private boolean visitVertex(int vertex, double limit) {
        quadricCollapse.collapse.stars.readStar(vertex, star);
        findCheapestEdges(vertex);
        for (int i = 0; i < CANDIDATE_COUNT && edges[i] != Long.MAX_VALUE; i++) {
            float error = Float.intBitsToFloat((int) (edges[i] >> Integer.SIZE));
            if (error > limit) {
                pendingErrors[vertex] = error;
                return true;
            }
            int corner = (int) edges[i];
            if (error > maxRejectedErrors[vertex] && error > maxRejectedErrors[cells.getVertex(corner)]) {
                if (quadricCollapse.collapseEdge(star, corner)) {
                    activateNeighbourhood(
                            quadricCollapse.collapse.getTarget(), quadricCollapse.collapse.getModifiedCorners());
                    return true;
                }
            }
            maxRejectedErrors[vertex] = Math.max(maxRejectedErrors[vertex], Math.nextDown(error));
        }
        return false;
    }

    /** By the error at an edge's middle; only the cheapest are put in order. */
    private void findCheapestEdges(int vertex) {
        double[] points = cells.getPoints();
        Arrays.fill(edges, Long.MAX_VALUE);
        for (int i = 0, count = collectNeighbours(star); i < count; i++) {
            int other = cells.getVertex(neighbourCorners[i]);
            if (!window.lockedVertices.get(other)) {
                double x = (points[3 * vertex] + points[3 * other]) / 2;
                double y = (points[3 * vertex + 1] + points[3 * other + 1]) / 2;
                double z = (points[3 * vertex + 2] + points[3 * other + 2]) / 2;
                float error = (float) Math.abs(
                        window.quadrics.evaluateAt(vertex, x, y, z) + window.quadrics.evaluateAt(other, x, y, z));
                long edge = ((long) Float.floatToRawIntBits(error) << Integer.SIZE) | neighbourCorners[i];
                // An insertion without branches, which could not be predicted.
                for (int rank = 0; rank < CANDIDATE_COUNT; rank++) {
                    long difference = edge - edges[rank];
                    long below = difference & (difference >> (Long.SIZE - 1));
                    edges[rank] += below;
                    edge -= below;
                }
            }
        }
    }

    /** Lists a corner at each other vertex of the cells at some corners, and returns their number. */
    private int collectNeighbours(IntArrayList centres) {
        neighbourCorners =
                neighbourCorners.length > 3 * centres.size() ? neighbourCorners : new int[6 * centres.size() + 1];
        int[] corners = centres.elements();
        int count = 0;
        visit++;
        for (int i = 0; i < centres.size(); i++) {
            if (cells.getLabel(getCell(corners[i])) != TetComplex.OUTSIDE) {
                for (int k = 1; k < 4; k++) {
                    int other = cells.getVertex(getSibling(corners[i], k));
                    neighbourCorners[count] = getSibling(corners[i], k);
                    count += 1 - TetrahedronCorners.equalsAsInt(lastVisits[other], visit);
                    lastVisits[other] = visit;
                }
            }
        }
        return count;
    }

    private void activateNeighbourhood(int vertex, IntArrayList modifiedCorners) {
        activateVertex(vertex);
        for (int i = 0, count = collectNeighbours(modifiedCorners); i < count; i++) {
            activateVertex(cells.getVertex(neighbourCorners[i]));
        }
    }

    private void activateVertex(int vertex) {
        maxRejectedErrors[vertex] = 0;
        pendingErrors[vertex] = 0;
        pending.set(vertex);
        window.activeVertices.set(vertex);
    }
}
