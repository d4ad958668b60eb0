package org.meshj.extract.octree.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meshj.geometry.Cube;
import org.meshj.task.Task;

/**
 * Visits the leaves, minimal faces and minimal edges that touch the solid, each once. Beyond the stack, a leaf is
 * {@link OctreeNodes#isOutsideImage}. The tree's {@linkplain Octree#branchSize branches} are visited side by side.
 */
public final class LeafTraversal {
    /** Gets one branch and some of what lies between branches. */
    public interface Visitor {
        default void visitLeaf(int leaf) {}

        /** The face across an axis between a lower and a higher leaf. */
        default void visitFace(int axis, int low, int high) {}

        /** Bit 0 of a leaf's place is its side of the edge on the next axis, and bit 1 that on the axis after. */
        default void visitEdge(int axis, int[] leavesAround) {}
    }

    /** What is visited. */
    public enum Scope {
        /** Leaves and faces, also within the solid. */
        SOLID,

        /** Also edges, but only where no leaf is full. */
        SURFACE
    }

    private final BalancedLeaves leaves;
    private final OctreeNodes nodes;
    private final Scope scope;
    private final Visitor visitor;
    private final Task task;
    private final int[] around = new int[4];

    /** Above the branches: work on nodes up to this size is only noted. Within them it is 0. */
    private final int notedSize;

    private final List<List<Consumer<LeafTraversal>>> noted = new ArrayList<>();

    private LeafTraversal(BalancedLeaves leaves, Scope scope, Visitor visitor, int notedSize, Task task) {
        this.leaves = leaves;
        this.scope = scope;
        this.visitor = visitor;
        this.notedSize = notedSize;
        this.task = task;
        nodes = leaves.nodes;
    }

    /** Returns the visitors, in the order of one walk through the whole tree. */
    public static <V extends Visitor> List<V> traverseLeaves(
            BalancedLeaves leaves, Scope scope, Supplier<V> visitors, Task task) {
        LeafTraversal trunk = new LeafTraversal(leaves, scope, new Visitor() {}, leaves.tree.branchSize, task);
        trunk.noted.add(new ArrayList<>());
        trunk.root();
        List<V> all = Stream.generate(visitors).limit(trunk.noted.size()).collect(Collectors.toList());
        task.withoutProgress().forEach("Walking the octree", all.size(), i -> {
            LeafTraversal branch = new LeafTraversal(leaves, scope, all.get(i), 0, task);
            trunk.noted.get(i).forEach(work -> work.accept(branch));
        });
        return all;
    }

    private boolean isLeftToBranch(int node) {
        return !leaves.isSplit(node) || nodes.getSize(node) <= notedSize;
    }

    private void note(Consumer<LeafTraversal> work) {
        noted.get(noted.size() - 1).add(work);
    }

    private void root() {
        cell(OctreeNodes.ROOT);
        for (int axis = 0; axis < 3; axis++) {
            face(axis, OctreeNodes.NONE, OctreeNodes.ROOT);
            face(axis, OctreeNodes.ROOT, OctreeNodes.NONE);
            edge(axis, OctreeNodes.ROOT, OctreeNodes.NONE, OctreeNodes.NONE, OctreeNodes.NONE);
            edge(axis, OctreeNodes.NONE, OctreeNodes.ROOT, OctreeNodes.NONE, OctreeNodes.NONE);
            edge(axis, OctreeNodes.NONE, OctreeNodes.NONE, OctreeNodes.ROOT, OctreeNodes.NONE);
            edge(axis, OctreeNodes.NONE, OctreeNodes.NONE, OctreeNodes.NONE, OctreeNodes.ROOT);
        }
    }

    private boolean skips(int node) {
        return nodes.isEmpty(node) || (scope == Scope.SURFACE && nodes.isFull(node));
    }

    private void cell(int node) {
        if (nodes.isOutsideImage(node) || skips(node)) {
            return;
        }
        if (notedSize > 0 && isLeftToBranch(node)) {
            if (leaves.isSplit(node)) {
                noted.add(new ArrayList<>());
            }
            note(branch -> branch.cell(node));
            return;
        }
        if (!leaves.isSplit(node)) {
            visitor.visitLeaf(node);
            return;
        }
        task.pollCancellation(OctreeNodes.getTickIndex(node));
        int first = nodes.getFirstChild(node);
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            cell(first + corner);
        }
        for (int edge = 0; edge < Cube.EDGES; edge++) {
            face(Cube.getEdgeAxis(edge), first + Cube.getEdgeStart(edge), first + Cube.getEdgeEnd(edge));
        }
        for (int half = 0; half < Cube.FACES && scope == Scope.SURFACE; half++) {
            int axis = Cube.getFaceAxis(half);
            int base = first + (Cube.getFaceEnd(half) << axis);
            int u = 1 << ((axis + 1) % 3);
            int v = 1 << ((axis + 2) % 3);
            edge(axis, base, base + u, base + v, base + u + v);
        }
    }

    private void face(int axis, int low, int high) {
        if (skips(low) || skips(high) || (nodes.isOutsideImage(low) && nodes.isOutsideImage(high))) {
            return;
        }
        if (notedSize > 0 && isLeftToBranch(low) && isLeftToBranch(high)) {
            note(branch -> branch.face(axis, low, high));
            return;
        }
        if (!leaves.isSplit(low) && !leaves.isSplit(high)) {
            visitor.visitFace(axis, low, high);
            return;
        }
        int across = 1 << axis;
        int u = 1 << ((axis + 1) % 3);
        int v = 1 << ((axis + 2) % 3);
        for (int quarter = 0; quarter < 4; quarter++) {
            int corner = (quarter & 1) * u + (quarter >> 1) * v;
            face(axis, leaves.getChild(low, corner + across), leaves.getChild(high, corner));
        }
        for (int half = 0; half < 2 && scope == Scope.SURFACE; half++) {
            edge(
                    (axis + 1) % 3,
                    leaves.getChild(low, across + half * u),
                    leaves.getChild(low, across + half * u + v),
                    leaves.getChild(high, half * u),
                    leaves.getChild(high, half * u + v));
            edge(
                    (axis + 2) % 3,
                    leaves.getChild(low, across + half * v),
                    leaves.getChild(high, half * v),
                    leaves.getChild(low, across + half * v + u),
                    leaves.getChild(high, half * v + u));
        }
    }

    private void edge(int axis, int a, int b, int c, int d) {
        if (scope == Scope.SOLID || skips(a) || skips(b) || skips(c) || skips(d)) {
            return;
        }
        if (notedSize > 0 && isLeftToBranch(a) && isLeftToBranch(b) && isLeftToBranch(c) && isLeftToBranch(d)) {
            note(branch -> branch.edge(axis, a, b, c, d));
        } else if (leaves.isSplit(a) || leaves.isSplit(b) || leaves.isSplit(c) || leaves.isSplit(d)) {
            int u = 1 << ((axis + 1) % 3);
            int v = 1 << ((axis + 2) % 3);
            for (int half = 0; half <= 1 << axis; half += 1 << axis) {
                edge(
                        axis,
                        leaves.getChild(a, half + u + v),
                        leaves.getChild(b, half + v),
                        leaves.getChild(c, half + u),
                        leaves.getChild(d, half));
            }
        } else if (!nodes.isOutsideImage(a)
                || !nodes.isOutsideImage(b)
                || !nodes.isOutsideImage(c)
                || !nodes.isOutsideImage(d)) {
            around[0] = a;
            around[1] = b;
            around[2] = c;
            around[3] = d;
            visitor.visitEdge(axis, around);
        }
    }
}
