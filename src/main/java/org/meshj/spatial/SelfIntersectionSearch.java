package org.meshj.spatial;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.meshj.geometry.Boxes;
import org.meshj.geometry.ExactTriangleIntersection;
import org.meshj.geometry.Triangles;
import org.meshj.task.Task;

/**
 * Finds the self-intersections of a surface exactly: the pairs of triangles that have a common point other than their
 * shared corners and edges. A degenerate triangle is reported as a pair with itself, and in no other pair. The search
 * traverses a BVH against itself, and skips the pairs of nodes in which nothing has changed.
 */
@SuppressWarnings("ShortCircuitBoolean") // One branch replaces several that are unpredictable.
public final class SelfIntersectionSearch {
    private static final String STAGE = "Searching for self-intersections";

    /** A parallel step gets a pair of subtrees with at most this number of triangles each. */
    private static final int MAX_STEP_SIZE = 4096;

    private final Bvh bvh;
    private final double[] points;
    private final int[] triangles;

    /** For each position: whether its triangle is excluded or degenerate, and whether it has changed. */
    private final boolean[] isSkipped;

    private final boolean[] isChanged;

    /** For each node. */
    private final boolean[] containsChange;

    private int trianglesPerFace = 1;
    private boolean reportsCoincident;
    private boolean[] hasInjectiveStar = new boolean[0];

    /** Receives two indices. */
    public interface PairConsumer {
        void accept(int first, int second);
    }

    /** The primitives of {@code bvh} are the triangles, and it stores their boxes. */
    public SelfIntersectionSearch(Bvh bvh, double[] points, int[] triangles) {
        this.bvh = bvh;
        this.points = points;
        this.triangles = triangles;
        isSkipped = new boolean[bvh.getPrimitiveCount()];
        isChanged = new boolean[isSkipped.length];
        containsChange = new boolean[bvh.getNodeCount()];
    }

    /** Also reports triangles with coincident corners, except within each face of {@code count} consecutive ones. */
    SelfIntersectionSearch withFaces(int count) {
        trianglesPerFace = count;
        reportsCoincident = true;
        return this;
    }

    /** Skips the pairs that share a flagged vertex: the caller has shown that its star has no self-intersection. */
    public SelfIntersectionSearch withInjectiveStars(boolean[] flags) {
        hasInjectiveStar = flags;
        return this;
    }

    /**
     * Reports each pair once, lower index first, on the calling thread and without storing any.
     *
     * @param isIncluded selects triangles by their positions in the BVH
     */
    public void visitPairs(IntPredicate isIncluded, PairConsumer consumer, Task task) {
        markAllChanged();
        for (int position = 0; position < isSkipped.length; position++) {
            task.pollCancellation(position);
            isSkipped[position] = true;
            if (isIncluded.test(position)) {
                checkDegeneracy(position, consumer);
            }
        }
        traverse(Bvh.ROOT, Bvh.ROOT, 0, new LeafComparison(consumer, task));
    }

    /** Returns two triangle indices for each pair. */
    IntArrayList findAllPairs(Task task) {
        markAllChanged();
        return findChangedPairs(task.withoutProgress());
    }

    /** Refits the BVH to the triangles at some ascending positions, and returns the pairs that include one of them. */
    IntArrayList findPairsAfterMove(int[] positions, Task task) {
        Arrays.fill(isChanged, false);
        Arrays.fill(containsChange, false);
        for (int position : positions) {
            isChanged[position] = true;
        }
        bvh.refit(positions, task).forEach((int node) -> containsChange[node] = true);
        return findChangedPairs(task.withoutProgress());
    }

    /** Must precede {@link #findPairsAfterMove}, which updates the marks of the moved triangles alone. */
    void markDegenerateTriangles(Task task) {
        markAllChanged();
        findChangedDegenerateTriangles(task.withoutProgress());
    }

    private void markAllChanged() {
        Arrays.fill(isChanged, true);
        Arrays.fill(containsChange, true);
    }

    private IntArrayList findChangedDegenerateTriangles(Task task) {
        return task.collect(STAGE, isChanged.length, (start, end, degenerate) -> {
            PairConsumer consumer = appendTo(degenerate);
            for (int position = start; position < end; position++) {
                if (isChanged[position]) {
                    checkDegeneracy(position, consumer);
                }
            }
        });
    }

    private IntArrayList findChangedPairs(Task task) {
        IntArrayList pairs = findChangedDegenerateTriangles(task);
        IntArrayList subtrees = new IntArrayList();
        traverse(Bvh.ROOT, Bvh.ROOT, MAX_STEP_SIZE, appendTo(subtrees));
        IntArrayList[] pairsOfStep = new IntArrayList[subtrees.size() / 2];
        task.forEach(STAGE, pairsOfStep.length, step -> {
            pairsOfStep[step] = new IntArrayList();
            LeafComparison comparison = new LeafComparison(appendTo(pairsOfStep[step]), task);
            traverse(subtrees.getInt(2 * step), subtrees.getInt(2 * step + 1), 0, comparison);
        });
        Arrays.stream(pairsOfStep).forEach(pairs::addAll);
        return pairs;
    }

    private static PairConsumer appendTo(IntArrayList list) {
        return (first, second) -> {
            list.add(first);
            list.add(second);
        };
    }

    private void checkDegeneracy(int position, PairConsumer consumer) {
        int triangle = bvh.getPrimitive(position);
        isSkipped[position] = Triangles.isDegenerate(points, triangles, triangle);
        if (isSkipped[position]) {
            consumer.accept(triangle, triangle);
        }
    }

    /** Reports the overlapping pairs of descendants that are leaves or have at most {@code maxSize} triangles. */
    private void traverse(int a, int b, int maxSize, PairConsumer nodePairs) {
        if (!((containsChange[a] | containsChange[b]) & Boxes.intersects(bvh.nodeBoxes, a, bvh.nodeBoxes, b))) {
            return;
        }
        int sizeA = bvh.isLeaf(a) ? 0 : bvh.getSize(a);
        int sizeB = bvh.isLeaf(b) ? 0 : bvh.getSize(b);
        if (Math.max(sizeA, sizeB) <= maxSize) {
            nodePairs.accept(a, b);
        } else if (a == b) {
            int second = bvh.getSecondChild(a);
            traverse(a + 1, a + 1, maxSize, nodePairs);
            traverse(second, second, maxSize, nodePairs);
            traverse(a + 1, second, maxSize, nodePairs);
        } else {
            int split = sizeA > sizeB ? a : b;
            int other = sizeA > sizeB ? b : a;
            traverse(split + 1, other, maxSize, nodePairs);
            traverse(bvh.getSecondChild(split), other, maxSize, nodePairs);
        }
    }

    /** Tests the triangles of pairs of leaves, on one thread. */
    private final class LeafComparison implements PairConsumer {
        private final PairConsumer consumer;
        private final Task task;
        private int stepCount;

        LeafComparison(PairConsumer consumer, Task task) {
            this.consumer = consumer;
            this.task = task;
        }

        @Override
        public void accept(int leaf, int otherLeaf) {
            for (int position = bvh.getStart(leaf), end = bvh.getEnd(leaf); position < end; position++) {
                if (!isSkipped[position] & Boxes.intersects(bvh.primitiveBoxes, position, bvh.nodeBoxes, otherLeaf)) {
                    compare(position, bvh.getStart(otherLeaf), leaf == otherLeaf ? position : bvh.getEnd(otherLeaf));
                }
            }
        }

        private void compare(int position, int start, int end) {
            task.pollCancellation(++stepCount);
            float[] boxes = bvh.primitiveBoxes;
            int triangle = bvh.getPrimitive(position);
            int p = getIfInjective(triangles[3 * triangle]);
            int q = getIfInjective(triangles[3 * triangle + 1]);
            int r = getIfInjective(triangles[3 * triangle + 2]);
            for (int otherPosition = start; otherPosition < end; otherPosition++) {
                int other = bvh.getPrimitive(otherPosition);
                if ((Boxes.intersects(boxes, position, boxes, otherPosition)
                                & (isChanged[position] | isChanged[otherPosition])
                                & !(isSkipped[otherPosition] | ((p & q & r) >= 0 && hasAnyVertex(other, p, q, r))))
                        && intersects(Math.min(triangle, other), Math.max(triangle, other))) {
                    consumer.accept(Math.min(triangle, other), Math.max(triangle, other));
                }
            }
        }
    }

    /** Returns the vertex if its star is flagged, and otherwise -1. */
    private int getIfInjective(int vertex) {
        return vertex < hasInjectiveStar.length && hasInjectiveStar[vertex] ? vertex : -1;
    }

    private boolean hasAnyVertex(int triangle, int p, int q, int r) {
        int a = triangles[3 * triangle];
        int b = triangles[3 * triangle + 1];
        int c = triangles[3 * triangle + 2];
        return (a == p) | (a == q) | (a == r) | (b == p) | (b == q) | (b == r) | (c == p) | (c == q) | (c == r);
    }

    private boolean intersects(int first, int second) {
        if (trianglesPerFace > 1 && first / trianglesPerFace == second / trianglesPerFace) {
            return false;
        }
        int a = 3 * first;
        int b = 3 * second;
        return ExactTriangleIntersection.intersects(
                        points,
                        triangles[a],
                        triangles[a + 1],
                        triangles[a + 2],
                        triangles[b],
                        triangles[b + 1],
                        triangles[b + 2])
                || (reportsCoincident
                        && ExactTriangleIntersection.hasCoincidentCorners(points, triangles, first, second));
    }
}
