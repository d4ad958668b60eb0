package org.meshj.spatial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.meshj.geometry.ExactTriangleIntersection;
import org.meshj.testing.Stacks;

class SelfIntersectionTrackerTest {
    private static final int TRIANGLES = 40;

    @Property(tries = 30, seed = "1")
    void itBlamesWhatTryingAllPairsDoesAsVerticesJump(@ForAll long seed) {
        Random random = new Random(seed);
        double[] points = new double[9 * TRIANGLES];
        BitSet moved = new BitSet();
        IntStream.range(0, TRIANGLES).forEach(triangle -> scatter(points, triangle, moved, random));
        int perFace = 1 + random.nextInt(2);
        SelfIntersectionTracker watch = new SelfIntersectionTracker(
                points, IntStream.range(0, 3 * TRIANGLES).toArray(), perFace, Stacks.task());
        for (int round = 0; round < 4; round++) {
            BitSet expected = new BitSet();
            for (int a = 0; a < 3 * TRIANGLES; a += 3) {
                for (int b = 0; b < 3 * TRIANGLES; b += 3) {
                    if (a / 3 / perFace != b / 3 / perFace
                            && (moved.get(a) || moved.get(b))
                            && ExactTriangleIntersection.intersects(points, a, a + 1, a + 2, b, b + 1, b + 2)) {
                        expected.set(a, a + 3);
                    }
                }
            }
            BitSet blamed = new BitSet();
            watch.markInvalidVertices(moved, blamed);
            assertThat(blamed).isEqualTo(expected);
            moved.clear();
            random.ints(8, 0, TRIANGLES).forEach(triangle -> scatter(points, triangle, moved, random));
        }
    }

    @Test
    void itBlamesTrianglesThatFoldOntoEachOther() {
        double[] points = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 1, 1};
        SelfIntersectionTracker watch =
                new SelfIntersectionTracker(points, new int[] {0, 1, 2, 1, 0, 3}, 1, Stacks.task());
        BitSet moved = new BitSet();
        moved.set(3);
        BitSet blamed = new BitSet();
        watch.markInvalidVertices(moved, blamed);
        assertThat(blamed.stream()).isEmpty();

        points[11] = 0;
        watch.markInvalidVertices(moved, blamed);
        assertThat(blamed.stream()).containsExactly(0, 1, 2, 3);
    }

    private static void scatter(double[] points, int triangle, BitSet moved, Random random) {
        double[] place = random.doubles(3, 0, 1.5).toArray();
        for (int i = 0; i < 9; i++) {
            points[9 * triangle + i] = place[i % 3] + random.nextDouble();
        }
        moved.set(3 * triangle, 3 * triangle + 3);
    }
}
