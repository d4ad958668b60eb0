package org.meshj.extract.walls;

import static org.meshj.extract.walls.net.SurfaceNet.DIRECTIONS;

import org.meshj.extract.walls.net.SurfaceNet;
import org.meshj.geometry.Cube;
import org.meshj.task.Task;

/**
 * The Laplacian of the net, on fields of {@link PackedVectors}: the mean of a node's neighbours, less its own value.
 * That of the positions is the node's bend. A node on a line of three labels listens only to the line, and one where
 * lines meet has no bend, since they may do so at any angle.
 */
final class NetLaplacian {
    /** In a node's kind, beside the directions that it listens in. */
    private static final int JUNCTION = DIRECTIONS + 1;

    static final int KINDS = 2 * JUNCTION;

    /** For each kind, one over the number of neighbours. */
    static final double[] WEIGHTS = new double[KINDS];

    /** For each kind, the bend before any node has moved. */
    static final long[] STAIRS = new long[KINDS];

    /** For each kind, as factors. */
    private static final int[] BEND_WEIGHTS = new int[KINDS];

    static {
        for (int kind = 1; kind < JUNCTION; kind++) {
            WEIGHTS[kind] = 1.0 / Integer.bitCount(kind);
            WEIGHTS[kind | JUNCTION] = WEIGHTS[kind];
            BEND_WEIGHTS[kind] = PackedVectors.toFactor(WEIGHTS[kind]);
            long offsets = 0;
            for (int axis = 0; axis < 3; axis++) {
                offsets += PackedVectors.ofComponent(axis, ((kind >> (2 * axis + 1)) & 1) - ((kind >> (2 * axis)) & 1));
            }
            STAIRS[kind] = PackedVectors.scaleVector(PackedVectors.ONE * offsets, BEND_WEIGHTS[kind]);
        }
    }

    private final SurfaceNet net;

    /** Six for each node. A node stands in for the neighbours that it does not listen to. */
    private final int[] neighbours;

    private final byte[] kinds;

    NetLaplacian(SurfaceNet net, String stage, Task task) {
        this.net = net;
        neighbours = new int[Cube.FACES * net.getNodeCount()];
        kinds = new byte[net.getNodeCount()];
        task.forEachRange(stage, net.getNodeCount(), this::connect);
    }

    private void connect(int start, int end) {
        for (int node = start; node < end; node++) {
            int lines = (net.flags[node] >> SurfaceNet.LINES_SHIFT) & DIRECTIONS;
            int heard = lines == 0 ? net.flags[node] & DIRECTIONS : lines;
            kinds[node] = (byte) (lines == 0 || Integer.bitCount(lines) == 2 ? heard : heard | JUNCTION);
            for (int at = Cube.FACES * node, rest = heard | JUNCTION; rest > 1; rest >>= 1, at++) {
                neighbours[at] = node + net.links[at] * (rest & 1);
            }
        }
    }

    int getKind(int node) {
        return kinds[node] & (KINDS - 1);
    }

    /** The sum of the differences from a node's value to its neighbours'. */
    long sumDifferences(long[] field, int node) {
        int at = Cube.FACES * node;
        return field[neighbours[at + 5]]
                + field[neighbours[at]]
                + field[neighbours[at + 1]]
                + field[neighbours[at + 2]]
                + field[neighbours[at + 3]]
                + field[neighbours[at + 4]]
                - Cube.FACES * field[node];
    }

    void computeLaplacians(long[] shifts, long[] bends, int start, int end) {
        apply(shifts, bends, STAIRS, 0, start, end);
    }

    /** A step of Chebyshev's recurrence in the neighbours' mean, from the field before to that after, plus a term. */
    void applyChebyshevStep(long[] field, long[] beforeThenAfter, long[] termOfKind, int start, int end) {
        apply(field, beforeThenAfter, termOfKind, -1, start, end);
    }

    /** One loop for both, so that it is compiled once. {@code recurs} has all bits or none. */
    private void apply(long[] field, long[] other, long[] ofKind, long recurs, int start, int end) {
        for (int node = start; node < end; node++) {
            int kind = getKind(node);
            long laplacian = PackedVectors.scaleVector(sumDifferences(field, node), BEND_WEIGHTS[kind]);
            other[node] = ofKind[kind] + laplacian + (recurs & (laplacian + 2 * field[node] - other[node]));
        }
    }
}
