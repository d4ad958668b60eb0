package org.meshj.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExactTriangleIntersectionTest {
    /** Two triangles of the lattice that meet beyond a shared corner do so farther from it than one part in this. */
    private static final long FINE = 1000;

    @Test
    void trianglesOfASmallLatticeMeetUnlessAPlanePartsThem() {
        Random random = new Random(1);
        int[][] seen = new int[4][2];
        for (int round = 0; round < 6000; round++) {
            int[] sides = {2 + random.nextInt(3), 2 + random.nextInt(3), 1 + random.nextInt(3)};
            long[][] at = new long[6][3];
            double[] points = new double[18];
            for (int i = 0; i < points.length; i++) {
                at[i / 3][i % 3] = random.nextInt(sides[i % 3]);
            }
            // A shear takes the flat cases off the axes, and changes no answer.
            Arrays.setAll(points, i -> 1e6 + at[i / 3][i % 3] + (i % 3 == 2 ? 3 * at[i / 3][0] - at[i / 3][1] : 0));
            boolean isFlat = Arrays.equals(cross(minus(at[1], at[0]), minus(at[2], at[0])), new long[3]);
            assertThat(ProjectionPredicates.findProjectionAxis(points, 0, 1, 2) == ProjectionPredicates.DEGENERATE)
                    .isEqualTo(isFlat);
            if (!isFlat
                    && ProjectionPredicates.findProjectionAxis(points, 3, 4, 5) != ProjectionPredicates.DEGENERATE) {
                List<long[]> cut = withoutSharedCorners(at);
                boolean meet = !cut.isEmpty() && !areParted(at, cut);
                assertThat(ExactTriangleIntersection.intersects(points, 0, 1, 2, 3, 4, 5))
                        .isEqualTo(meet);
                seen[(int) IntStream.range(0, 3).filter(i -> isShared(at, i)).count()][meet ? 1 : 0]++;
            }
        }
        assertThat(Arrays.stream(seen, 0, 3)).allMatch(answers -> answers[0] > 30 && answers[1] > 30);
    }

    @Test
    void theLastBitDecides() {
        double[] points = {0, 0, 0.1, 1, 0, 0.1, 0, 1, 0.1, 0.3, 0.3, 0.1, 0.3, 0.4, 1, 0.4, 0.3, 1};
        assertThat(ExactTriangleIntersection.intersects(points, 0, 1, 2, 3, 4, 5))
                .isTrue();
        points[11] = Math.nextUp(0.1);
        assertThat(ExactTriangleIntersection.intersects(points, 0, 1, 2, 3, 4, 5))
                .isFalse();
    }

    private static boolean isShared(long[][] at, int corner) {
        return IntStream.range(3, 6).anyMatch(other -> Arrays.equals(at[corner], at[other]));
    }

    /** The corners of the first triangle, magnified, with a sliver cut off where it shares a corner or an edge. */
    private static List<long[]> withoutSharedCorners(long[][] at) {
        List<long[]> corners = new ArrayList<>();
        for (int free = 0; free < 3; free++) {
            for (int from = 0; from < 3 && !isShared(at, free); from++) {
                long[] corner = new long[3];
                for (int axis = 0; axis < 3; axis++) {
                    corner[axis] = (FINE - 1) * at[isShared(at, from) ? from : free][axis] + at[free][axis];
                }
                corners.add(corner);
            }
        }
        return corners;
    }

    /** By the theorem of the separating axis. */
    private static boolean areParted(long[][] at, List<long[]> first) {
        List<long[]> lines = new ArrayList<>();
        for (int i = 0; i < 6; i++) {
            lines.add(minus(at[i], at[i / 3 * 3 + (i + 1) % 3]));
        }
        lines.add(cross(lines.get(0), lines.get(1)));
        for (long[] u : lines) {
            for (long[] v : lines) {
                long[] axis = cross(u, v);
                LongSummaryStatistics a =
                        first.stream().mapToLong(p -> dot(axis, p)).summaryStatistics();
                LongSummaryStatistics b = IntStream.range(3, 6)
                        .mapToLong(i -> FINE * dot(axis, at[i]))
                        .summaryStatistics();
                if (a.getMax() < b.getMin()) {
                    return true;
                }
            }
        }
        return false;
    }

    private static long[] minus(long[] u, long[] v) {
        return new long[] {u[0] - v[0], u[1] - v[1], u[2] - v[2]};
    }

    private static long[] cross(long[] u, long[] v) {
        return new long[] {u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]};
    }

    private static long dot(long[] u, long[] v) {
        return u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
    }
}
