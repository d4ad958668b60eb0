package org.meshj.extract.walls;

import java.util.BitSet;
import java.util.Collections;
import java.util.function.IntConsumer;
import org.meshj.extract.walls.net.SurfaceNet;
import org.meshj.optimize.MoveConstraint;
import org.meshj.optimize.untangle.Untangler;
import org.meshj.task.Task;

/**
 * Gives every quad a {@link QuadDiagonals safe diagonal}, by moving the nodes of those that have none toward their
 * voxel corners. A voxel face is safe, so this terminates; most quads need one step. Nodes are stored as fixed-point
 * displacements, to which {@code Backtracking} does not apply.
 */
final class NetUntangling implements MoveConstraint {
    /** The factor by which one step scales a node's displacement. */
    private static final int STEP_FACTOR = PackedVectors.toFactor(0.9);

    private final SurfaceNet net;
    private final NodeDisplacements displacements;
    private final QuadDiagonals diagonals;
    private final BilinearQuad shape;
    private final Task task;

    private NetUntangling(SurfaceNet net, NodeDisplacements displacements, QuadDiagonals diagonals, Task task) {
        this.net = net;
        this.displacements = displacements;
        this.diagonals = diagonals;
        this.task = task;
        shape = new BilinearQuad(net, displacements);
    }

    static void run(SurfaceNet net, NodeDisplacements displacements, QuadDiagonals diagonals, Task task) {
        NetUntangling untangling = new NetUntangling(net, displacements, diagonals, task);
        // The first pass over all quads is parallel.
        BitSet invalid = new BitSet();
        diagonals.flipUnsafeDiagonals(task).forEach((int quad) -> untangling.markNodes(quad, invalid));
        new Untangler(Collections.singletonList(untangling), untangling::moveNodes, Untangler.UNLIMITED)
                .untangle(untangling.moveNodes(invalid), 0, task);
    }

    @Override
    public void markViolations(BitSet moved, BitSet invalid) {
        BitSet quads = new BitSet();
        IntConsumer addQuad = quads::set;
        moved.stream().forEach(node -> net.forEachQuadAt(node, addQuad));
        quads.stream().forEach(quad -> {
            task.pollCancellation(quad);
            if (!diagonals.flipIfUnsafe(quad, shape)) {
                markNodes(quad, invalid);
            }
        });
    }

    private void markNodes(int quad, BitSet nodes) {
        net.getQuadNodes(quad, shape.nodes);
        for (int node : shape.nodes) {
            nodes.set(node);
        }
    }

    private BitSet moveNodes(BitSet nodes) {
        long[] values = displacements.values;
        nodes.stream()
                .forEach(node -> displacements.moveNode(
                        node, PackedVectors.scaleVector(values[node], STEP_FACTOR) - values[node]));
        return nodes;
    }
}
