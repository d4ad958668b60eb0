package org.meshj.spatial;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.meshj.geometry.ExactTriangleIntersection;
import org.meshj.geometry.Triangles;
import org.meshj.task.Monitor;
import org.meshj.task.Task;

/** Compares the BVH and its self-intersection search with brute force. */
class BvhTest {
    private static final Task TASK = new Task(2, Monitor.SILENT);
    private static final int MAX_LEAF_SIZE = 4;

    @Property(tries = 30, seed = "1")
    void leavesContainTheirPrimitivesAfterBuildAndRefit(@ForAll long seed) {
        Random random = new Random(seed);
        double offset = random.nextBoolean() ? 0 : 1e9;
        double[][] boxes = new double[1 + random.nextInt(400)][];
        Arrays.setAll(boxes, unused -> createClusteredBox(random, offset));
        Bvh bvh = createBvh(boxes);
        int[] order = IntStream.range(0, boxes.length).map(bvh::getPrimitive).toArray();
        assertThat(order)
                .containsExactlyInAnyOrder(IntStream.range(0, boxes.length).toArray());
        assertThat(IntStream.range(0, bvh.getNodeCount()).filter(bvh::isLeaf).map(bvh::getSize))
                .allMatch(size -> size <= MAX_LEAF_SIZE);
        assertBoundsHold(bvh, boxes);

        int[] moved = IntStream.range(0, boxes.length)
                .filter(unused -> random.nextInt(5) == 0)
                .toArray();
        Arrays.stream(moved).forEach(position -> boxes[order[position]] = createClusteredBox(random, offset));
        bvh.refit(moved, TASK);
        assertBoundsHold(bvh, boxes);
    }

    @Property(tries = 30, seed = "2")
    void distanceBetweenRootsIsATightLowerBound(@ForAll long seed) {
        Random random = new Random(seed);
        double[] a = createClusteredBox(random, 1e9);
        double[] b = createClusteredBox(random, 1e9);
        double expected = IntStream.range(0, 3)
                .mapToDouble(axis -> Math.max(0, Math.max(a[axis] - b[3 + axis], b[axis] - a[3 + axis])))
                .map(gap -> gap * gap)
                .sum();

        assertThat(createBvh(a).computeSquaredDistance(Bvh.ROOT, createBvh(b), Bvh.ROOT))
                .isBetween(0.99 * expected, expected);
        assertThat(createBvh(a).computeSquaredDistance(Bvh.ROOT, b)).isBetween(0.99 * expected, expected);
    }

    @Test
    void equalBoxesShareALeaf() {
        double[][] boxes = new double[300][];
        Arrays.setAll(boxes, i -> new double[] {i % 3, 0, 0, i % 3 + 1, 1, 1});
        Bvh bvh = createBvh(boxes);

        assertThat(IntStream.range(0, bvh.getNodeCount()).filter(bvh::isLeaf).map(bvh::getSize))
                .containsExactly(100, 100, 100);
    }

    @Test
    void emptySurfaceHasNoResults() {
        TriangleSearch search = new TriangleSearch(new double[0], new int[0], TASK);

        assertThat(search.isWithin(new double[3], Double.POSITIVE_INFINITY)).isFalse();
        assertThat(search.castLine(new double[3], new double[] {1, 0, 0}, 9, triangle -> true))
                .isNaN();
        assertThat(search.findSelfIntersectingPairs(TASK).size()).isZero();
    }

    /** Integer coordinates give touching, coplanar and degenerate triangles; their number gives several steps. */
    @Test
    void serialAndParallelSearchesReportEachSelfIntersectionOnce() {
        Random random = new Random(3);
        int triangleCount = 6000;
        int[] corners = random.ints(3L * triangleCount, 0, 40).toArray();
        double[] points = new double[9 * triangleCount];
        Arrays.setAll(points, i -> corners[i / 9 * 3 + i % 3] + random.nextInt(3));
        int[] triangles = IntStream.range(0, 3 * triangleCount).toArray();
        List<String> expected = new ArrayList<>();
        for (int a = 0; a < triangleCount; a++) {
            for (int b = a; b < triangleCount; b++) {
                if (Math.abs(corners[3 * a] - corners[3 * b]) <= 2 && isDefect(points, triangles, a, b)) {
                    expected.add(a + " " + b);
                }
            }
        }
        List<String> serial = new ArrayList<>();
        new SelfIntersectionSearch(TriangleSearch.createBvh(points, triangles, TASK), points, triangles)
                .visitPairs(position -> true, (a, b) -> serial.add(a + " " + b), TASK);
        IntArrayList pairs = new TriangleSearch(points, triangles, TASK).findSelfIntersectingPairs(TASK);

        assertThat(expected).hasSizeGreaterThan(100);
        assertThat(serial).containsExactlyInAnyOrderElementsOf(expected);
        assertThat(IntStream.range(0, pairs.size() / 2)
                        .mapToObj(i -> pairs.getInt(2 * i) + " " + pairs.getInt(2 * i + 1)))
                .containsExactlyInAnyOrderElementsOf(expected);
    }

    private static boolean isDefect(double[] points, int[] triangles, int a, int b) {
        if (Triangles.isDegenerate(points, triangles, a) || Triangles.isDegenerate(points, triangles, b)) {
            return a == b;
        }
        return ExactTriangleIntersection.intersects(points, 3 * a, 3 * a + 1, 3 * a + 2, 3 * b, 3 * b + 1, 3 * b + 2);
    }

    private static void assertBoundsHold(Bvh bvh, double[][] boxes) {
        for (int position = 0; position < boxes.length; position++) {
            double[] box = boxes[bvh.getPrimitive(position)];
            for (int offset = 0; offset < 6; offset += 3) {
                double[] corner = Arrays.copyOfRange(box, offset, offset + 3);
                IntArrayList positions = new IntArrayList();
                bvh.visitOverlappingLeaves(
                        new double[] {corner[0], corner[1], corner[2], corner[0], corner[1], corner[2]}, leaf -> {
                            if (bvh.computeSquaredDistance(leaf, corner[0], corner[1], corner[2]) == 0) {
                                IntStream.range(bvh.getStart(leaf), bvh.getEnd(leaf))
                                        .forEach(positions::add);
                            }
                        });
                assertThat(positions.contains(position))
                        .as("position %d", position)
                        .isTrue();
            }
        }
    }

    private static Bvh createBvh(double[]... boxes) {
        return Bvh.of(boxes.length, (i, box) -> System.arraycopy(boxes[i], 0, box, 0, 6), MAX_LEAF_SIZE, TASK);
    }

    /** Half of the boxes lie in a cluster that is below the resolution of the first Morton codes. */
    private static double[] createClusteredBox(Random random, double offset) {
        double scale = random.nextBoolean() ? 1000 : 0.5;
        double[] box = new double[6];
        for (int axis = 0; axis < 3; axis++) {
            box[axis] = offset + scale * random.nextDouble();
            box[3 + axis] = box[axis] + 0.05 * scale * random.nextDouble();
        }
        return box;
    }
}
