package org.meshj.spatial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.meshj.geometry.Points;
import org.meshj.testing.Stacks;

/** Small triangles on caps of two concentric spheres, with radii 20 and 30. */
class BoundingCylindersTest {
    private static final int TRIANGLE_COUNT = 120;
    private static final int[] TRIANGLES =
            IntStream.range(0, 6 * TRIANGLE_COUNT).toArray();

    @Property(tries = 10, seed = "1")
    void gapBetweenNodesIsALowerBoundAndTighterThanThatOfBoxes(@ForAll long seed) {
        double[] points = createCaps(new Random(seed));
        Bvh inner = createBvh(points, 0);
        Bvh outer = createBvh(points, TRIANGLE_COUNT);
        BoundingCylinders innerCylinders = new BoundingCylinders(inner, points, TRIANGLES, i -> i, Stacks.task());
        BoundingCylinders outerCylinders =
                new BoundingCylinders(outer, points, TRIANGLES, i -> TRIANGLE_COUNT + i, Stacks.task());

        for (int a = 0; a < inner.getNodeCount(); a++) {
            for (int b = 0; b < outer.getNodeCount(); b++) {
                double minSquaredDistance = Double.POSITIVE_INFINITY;
                for (int i = 3 * inner.getStart(a); i < 3 * inner.getEnd(a); i++) {
                    for (int j = 3 * outer.getStart(b); j < 3 * outer.getEnd(b); j++) {
                        int first = 3 * inner.getPrimitive(i / 3) + i % 3;
                        int second = 3 * (TRIANGLE_COUNT + outer.getPrimitive(j / 3)) + j % 3;
                        minSquaredDistance =
                                Math.min(minSquaredDistance, Points.computeSquaredDistance(points, first, second));
                    }
                }
                assertThat(innerCylinders.computeSquaredDistance(a, outerCylinders, b))
                        .isLessThanOrEqualTo(minSquaredDistance);
            }
        }
        assertThat(innerCylinders.computeSquaredDistance(Bvh.ROOT, outerCylinders, Bvh.ROOT))
                .isGreaterThan(inner.computeSquaredDistance(Bvh.ROOT, outer, Bvh.ROOT));
    }

    private static Bvh createBvh(double[] points, int firstTriangle) {
        Bvh.BoxSource boxes = Bvh.getTriangleBoxes(points, TRIANGLES);
        return Bvh.ofNodeBoxes(TRIANGLE_COUNT, (i, box) -> boxes.computeBox(firstTriangle + i, box), 4, Stacks.task());
    }

    private static double[] createCaps(Random random) {
        double[] points = new double[3 * TRIANGLES.length];
        for (int triangle = 0; triangle < 2 * TRIANGLE_COUNT; triangle++) {
            double[] centre = random.doubles(3, 0.8, 1.2).toArray();
            for (int corner = 0; corner < 3; corner++) {
                double[] direction = Arrays.stream(centre)
                        .map(value -> value + 0.05 * random.nextDouble())
                        .toArray();
                double scale = (triangle < TRIANGLE_COUNT ? 20 : 30) / Points.length(direction);
                for (int axis = 0; axis < 3; axis++) {
                    points[9 * triangle + 3 * corner + axis] = scale * direction[axis];
                }
            }
        }
        return points;
    }
}
