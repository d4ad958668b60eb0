package org.meshj.extract.walls;

import static org.meshj.extract.walls.net.SurfaceNet.IN_ONE_INTERFACE_SHIFT;

import org.meshj.extract.walls.net.SurfaceNet;
import org.meshj.geometry.Cube;
import org.meshj.task.Task;
import org.meshj.topology.UnionFind;

/** The connected parts of the walls without their lines, and the spreading of values over each. */
final class InterfacePatches {
    private static final String STAGE = "Restoring volumes";

    /** What is spread varies from node to node far more than its mean does, so little of that may be left. */
    private static final NuMethod MOMENTUM = new NuMethod(1.5);

    /** Of the Laplacian. */
    private static final double GREATEST_EIGENVALUE = 2;

    /** For each number of links, one over it as a factor. */
    private static final int[] WEIGHTS = new int[Cube.FACES + 1];

    static {
        for (int count = 1; count < WEIGHTS.length; count++) {
            WEIGHTS[count] = PackedVectors.toFactor(1.0 / count);
        }
    }

    /** For each node its patch, from 1; 0 for the nodes on lines and on the border. */
    final int[] ofNode;

    private final int[] flags;
    private final int[] links;
    private final Task task;
    private final UnionFind joined;

    /**
     * For each node of a patch, eight times its number of links, plus the number of directions that lead to no node
     * outside the patch. Otherwise 0.
     */
    private final byte[] inward;

    private int count = 1;

    InterfacePatches(SurfaceNet net, Task task) {
        flags = net.flags;
        links = net.links;
        this.task = task;
        ofNode = new int[net.getNodeCount()];
        inward = new byte[net.getNodeCount()];
        joined = new UnionFind(net.getNodeCount());
        Task serial = task.withSingleThread();
        serial.forEachRange(STAGE, net.getNodeCount(), this::join);
        serial.forEachRange(STAGE, net.getNodeCount(), this::number);
    }

    /** With the 0. */
    int getPatchCount() {
        return count;
    }

    private void join(int start, int end) {
        for (int node = start; node < end; node++) {
            if (isInWall(node) != 0) {
                int at = Cube.FACES * node;
                inward[node] = (byte) (8 * Integer.bitCount(flags[node] & SurfaceNet.DIRECTIONS)
                        + joinTo(node, node + links[at])
                        + isInWall(node + links[at + 1])
                        + joinTo(node, node + links[at + 2])
                        + isInWall(node + links[at + 3])
                        + joinTo(node, node + links[at + 4])
                        + isInWall(node + links[at + 5]));
            }
        }
    }

    private int joinTo(int node, int other) {
        if (other != node && isInWall(other) != 0) {
            joined.union(node, other);
        }
        return isInWall(other);
    }

    private void number(int start, int end) {
        for (int node = start; node < end; node++) {
            int first = joined.find(node);
            ofNode[node] = first == node && isInWall(node) != 0 ? count++ : ofNode[first];
        }
    }

    private int isInWall(int node) {
        return (flags[node] >> IN_ONE_INTERFACE_SHIFT) & 1;
    }

    /** Two parts of {@link PackedVectors} in one long, each with 32 bits. */
    static long packPair(long first, long second) {
        return first + (second << Integer.SIZE);
    }

    static int getFirst(long pair) {
        return (int) pair;
    }

    static int getSecond(long pair) {
        return (int) ((pair - (int) pair) >> Integer.SIZE);
    }

    /** What {@link #diffusePairs} keeps is the sum of the values, each over this factor of its node. */
    int getWeight(int node) {
        return WEIGHTS[Integer.bitCount(flags[node] & SurfaceNet.DIRECTIONS)];
    }

    /** Diffuses a pair for each node, which is 0 outside the patches. The array is used up. */
    long[] diffusePairs(long[] pairs, double time) {
        long[][] fields = {pairs, new long[pairs.length]};
        int steps = MOMENTUM.computeStepCount(time, GREATEST_EIGENVALUE);
        for (int step = 0; step < steps; step++) {
            long[] now = fields[step % 2];
            long[] other = fields[1 - step % 2];
            int kept = PackedVectors.toFactor(MOMENTUM.getMomentum(step));
            int[] rates = new int[WEIGHTS.length];
            for (int count = 1; count < rates.length; count++) {
                rates[count] = PackedVectors.toFactor(MOMENTUM.getStepSize(step, GREATEST_EIGENVALUE) / count);
            }
            task.forEachRange(STAGE, inward.length, (start, end) -> diffusePairs(now, other, kept, rates, start, end));
        }
        return fields[steps % 2];
    }

    /** The other field goes from the values before these to those after them. */
    private void diffusePairs(long[] now, long[] other, long kept, int[] rates, int start, int end) {
        for (int node = start; node < end; node++) {
            int at = Cube.FACES * node;
            long differences = now[node + links[at + 5]]
                    + now[node + links[at]]
                    + now[node + links[at + 1]]
                    + now[node + links[at + 2]]
                    + now[node + links[at + 3]]
                    + now[node + links[at + 4]]
                    - (inward[node] & 7) * now[node];
            long rate = rates[inward[node] >> 3];
            long move = now[node] - other[node];
            other[node] = now[node]
                    + packPair(
                            PackedVectors.roundProducts(kept * getFirst(move) + rate * getFirst(differences)),
                            PackedVectors.roundProducts(kept * getSecond(move) + rate * getSecond(differences)));
        }
    }
}
