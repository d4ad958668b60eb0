package org.meshj.measure.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.meshj.geometry.ClosestPointQuery;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.measure.Table;
import org.meshj.mesh.Mesh;
import org.meshj.pipeline.Kind;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.SurfaceJob;
import org.meshj.pipeline.SurfaceMethod;
import org.meshj.testing.Stacks;

class ShapeColumnsTest {
    @Test
    void aTiltedEllipsoidInTallVoxelsHasItsAxes() {
        Volume image = Stacks.of(Stacks.centred(30, 0.5, 0.5, 1), (x, y, z) -> Stacks.ball(1)
                .at((0.8 * x + 0.6 * z) / 13, y / 9, (0.8 * z - 0.6 * x) / 6));

        Table objects = new SurfaceJob().iso(0).denoiser(null).run(image).table("objects");

        Map.of(
                        "feret",
                        26.0,
                        "axis_a",
                        13.0,
                        "axis_b",
                        9.0,
                        "axis_c",
                        6.0,
                        "axis_a_x",
                        0.8,
                        "axis_c_x",
                        -0.6,
                        "solidity",
                        1.0,
                        "y_max",
                        9.0)
                .forEach((column, value) ->
                        assertThat(objects.number(column, 0)).as(column).isCloseTo(value, withinPercentage(0.5)));
        assertThat(objects.number("nearest", 0)).isNaN();
    }

    /** Lattice points lie in many common planes. */
    @Property(tries = 200, seed = "1")
    void theHullOfALatticeBoxIsTheBox(@ForAll long seed) {
        Random random = new Random(seed);
        List<double[]> points = new ArrayList<>();
        IntStream.range(0, 8)
                .forEach(corner -> points.add(new double[] {4 * (corner & 1), 2 * (corner & 2), corner & 4}));
        IntStream.range(0, 60)
                .forEach(i -> points.add(random.ints(3, 0, 5).asDoubleStream().toArray()));
        Collections.shuffle(points, random);

        ConvexHull hull =
                new ConvexHull(points.stream().flatMapToDouble(Arrays::stream).toArray(), 0, Stacks.task());

        assertThat(hull.computeVolume()).isCloseTo(64, within(1e-9));
        assertThat(hull.computeDiameter()).isCloseTo(Math.sqrt(48), within(1e-9));
    }

    @Property(tries = 100, seed = "2")
    void theGapOfTwoTrianglesIsThatOfTheirNearestSamples(@ForAll long seed) {
        double[] points = new Random(seed).doubles(18).toArray();
        Mesh two = new Mesh(Mesh.TRIANGLE, points, new int[] {0, 1, 2, 3, 4, 5}, new int[2]);
        ClosestPointQuery foot = new ClosestPointQuery();
        double sampled = Double.POSITIVE_INFINITY;
        for (int i = 0; i <= 100; i++) {
            for (int j = 0; i + j <= 100; j++) {
                double[] sample = new double[3];
                for (int axis = 0; axis < 3; axis++) {
                    sample[axis] = (i * points[axis] + j * points[3 + axis] + (100 - i - j) * points[6 + axis]) / 100;
                }
                foot.reset(sample, 9);
                foot.testTriangle(points, 3, 4, 5);
                sampled = Math.min(sampled, Math.sqrt(foot.getSquaredDistance()));
            }
        }

        assertThat(Math.sqrt(new TriangleDistance(two).computeSquaredDistance(0, 1, Double.POSITIVE_INFINITY)))
                .isBetween(sampled - 0.015, sampled + 1e-12);
    }

    @Property(tries = 15, seed = "3")
    void theNearestObjectIsThatOfAllPairs(@ForAll long seed) {
        Random random = new Random(seed);
        Volume specks = Stacks.of(
                new Grid(8, 8, 5).withSpacing(1, 0.7, 2),
                (x, y, z) -> random.nextInt(25) == 0 || x + y + z == 0 ? 1 + random.nextInt(99) : 0);
        assertNearestObjectsMatchBruteForce(specks);
    }

    /** A separating axis prunes neither pair with the shell, so the search uses the BVHs of whole objects. */
    @Test
    void nearestObjectsOfLargeAndNestedObjectsMatchBruteForce() {
        assertNearestObjectsMatchBruteForce(Stacks.of(new Grid(23, 23, 23), (x, y, z) -> {
            double radius = Math.sqrt((x - 11) * (x - 11) + (y - 11) * (y - 11) + (z - 11) * (z - 11));
            return radius < 6.5 ? 1 : radius > 8.5 && radius < 10.5 ? 2 : x == 2 && y == 3 && z == 2 ? 3 : 0;
        }));
    }

    private static void assertNearestObjectsMatchBruteForce(Volume labels) {
        MeshResult result = new SurfaceJob()
                .kind(Kind.LABELS)
                .method(SurfaceMethod.MARCHING_CUBES)
                .run(labels);
        Mesh mesh = result.mesh();
        Table objects = result.table("objects");
        TriangleDistance gap = new TriangleDistance(mesh);

        for (int row = 0; row < objects.rows(); row++) {
            double label = objects.number("label", row);
            double[] least = new double[100];
            Arrays.fill(least, Double.POSITIVE_INFINITY);
            IntStream.range(0, mesh.cellCount())
                    .filter(own -> mesh.label(own) == label)
                    .forEach(own -> IntStream.range(0, mesh.cellCount())
                            .filter(other -> mesh.label(other) != label)
                            .forEach(other -> least[mesh.label(other)] =
                                    gap.computeSquaredDistance(own, other, least[mesh.label(other)])));

            assertThat(Math.pow(objects.number("nearest_distance", row), 2))
                    .isCloseTo(Arrays.stream(least).min().orElseThrow(), within(1e-9))
                    .isCloseTo(least[(int) objects.number("nearest", row)], within(1e-9));
        }
    }
}
