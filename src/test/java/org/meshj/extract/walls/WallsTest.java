package org.meshj.extract.walls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshj.geometry.Points;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.image.Volume;
import org.meshj.measure.Contacts;
import org.meshj.measure.Table;
import org.meshj.mesh.Mesh;
import org.meshj.spatial.TriangleSearch;
import org.meshj.testing.Slow;
import org.meshj.testing.Stacks;
import org.meshj.testing.Surfaces;

class WallsTest {
    @Property(tries = 400, seed = "1")
    void everyLabelIsClosedAroundItsOwnVoxelsAndSharesItsWalls(@ForAll long seed) {
        Volume labels = Stacks.randomLabels(seed, 6);
        Mesh mesh = walls(labels, 0);
        Surfaces.assertClosed(mesh);
        Surfaces.assertVoxelsKeepSides(mesh, labels);
        assertWallsAreShared(mesh);
        assertThat(crossingTriangles(mesh)).isZero();
    }

    /** Tall voxels and speckle press the nodes against their boxes, where quads twist most. */
    @ParameterizedTest
    @CsvSource({"1, 0", "5, 0", "20, 0", "5, 1"})
    void speckleHasNoCrossings(double height, double error) {
        Random random = new Random(7);
        Volume speckle =
                Stacks.of(new Grid(12, 12, 8).withSpacing(0.3, 0.3, 0.3 * height), (x, y, z) -> random.nextInt(3));
        assertThat(crossingTriangles(walls(speckle, error))).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 50, 90})
    void flatRegionKeepsItsVoxelsVolumeAtAnyIsovalue(double iso) {
        Volume box = Stacks.of(
                new Grid(10, 10, 10),
                (x, y, z) -> Math.min(x, Math.min(y, z)) >= 3 && Math.max(x, Math.max(y, z)) < 7 ? 100 : 0);
        Mesh mesh = new Walls(0)
                .extract(IsoVolume.ofFinite(box, iso), Stacks.task())
                .getMesh();
        assertThat(Surfaces.volume(mesh, Surfaces.byLabel(mesh).get(1))).isCloseTo(64, withinPercentage(0.5));
    }

    @Property(tries = 150, seed = "4")
    void noLabelExceedsTheAreaOfItsVoxelFaces(@ForAll long seed) {
        Volume labels = Stacks.randomLabels(seed, 7);
        Mesh mesh = walls(labels, 0);
        Surfaces.byLabel(mesh).forEach((label, triangles) -> assertThat(triangles.stream()
                        .mapToDouble(triangle -> Surfaces.area(mesh, triangle))
                        .sum())
                .isLessThanOrEqualTo(1.00001 * Stacks.computeFaceArea(labels, label)));
    }

    @Property(tries = 100, seed = "5")
    void isosurfacesWithCapsAtTheVoxelCentersHaveNoIntersections(@ForAll long seed) {
        Mesh mesh = new Walls(seed % 2 == 0 ? 0 : 0.3)
                .extract(
                        IsoVolume.ofFinite(Stacks.of(new Grid(5, 2, 4).withSpacing(1, 1.3, 4), createNoise(seed)), 0),
                        Stacks.task())
                .getMesh();
        Surfaces.assertClosed(mesh);
        assertThat(crossingTriangles(mesh)).isZero();
    }

    private static Stacks.Field createNoise(long seed) {
        Random random = new Random(seed);
        return (x, y, z) -> random.nextGaussian();
    }

    @Test
    void specksBetweenCellsKeepTheirVolume() {
        Volume cells = Stacks.of(
                new Grid(12, 12, 12),
                (x, y, z) -> x == 6 && y == 6 && (z == 2 || z == 7 || z == 8)
                        ? (z < 5 ? 4 : 5)
                        : x + z / 4 < 7 ? 1 : y < 6 ? 2 : 3);
        Mesh mesh = walls(cells, 0);
        assertThat(Surfaces.volume(mesh, Surfaces.byLabel(mesh).get(4))).isCloseTo(1, withinPercentage(1));
        assertThat(Surfaces.volume(mesh, Surfaces.byLabel(mesh).get(5))).isCloseTo(2, withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, 6})
    void coarseWallsKeepTheVolumesOnBothSides(double radius) {
        Volume nested = Stacks.of(
                Stacks.centred(2 * radius + 8, 1, 1, 1),
                (x, y, z) -> Stacks.ball(radius).at(x, y, z) > 0
                        ? 2
                        : Stacks.ball(radius + 3).at(x, y, z) > 0 ? 1 : 0);
        Mesh coarse = walls(nested, 0.5);
        assertThat(coarse.cellCount()).isLessThan(walls(nested, 0).cellCount() / 2);
        Surfaces.byLabel(coarse).forEach((label, triangles) -> assertThat(Surfaces.volume(coarse, triangles))
                .isCloseTo(
                        Arrays.stream(Stacks.values(nested))
                                .filter(id -> id == label)
                                .count(),
                        withinPercentage(0.5)));
    }

    /** Two halves of a ball, whose level is that of its distance field. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 2})
    void labelsWithDepthsEndAtTheirLevel(double height) {
        Grid grid = Stacks.centred(20, 1, 1, height);
        Stacks.Field ball = Stacks.ball(6.3);
        LabelVolume halves = LabelVolume.of(
                        Stacks.of(grid, (x, y, z) -> ball.at(x, y, z) < 0 ? 0 : x < 0.3 * y ? 1 : 2))
                .withDepths(Stacks.of(grid, (x, y, z) -> Math.abs(ball.at(x, y, z))));
        Mesh mesh = new Walls(0).extract(halves, Stacks.task()).getMesh();
        Surfaces.assertClosed(mesh);
        assertThat(crossingTriangles(mesh)).isZero();
        DoubleSummaryStatistics radii = IntStream.range(0, mesh.cells().length)
                .filter(corner -> mesh.getOuterLabels()[corner / 3] == 0)
                .mapToDouble(corner -> {
                    double[] point = Surfaces.point(mesh, mesh.cells()[corner]);
                    return Math.abs(ball.at(point[0], point[1], point[2]));
                })
                .summaryStatistics();
        // Interpolating the field is itself off by up to the squared diagonal over eight radii.
        assertThat(radii.getMax()).isLessThan((2 + height * height) / (8 * 6.3) + 0.05);
    }

    @Property(tries = 100, seed = "2")
    void contactAreasAreTheSameFromBothSides(@ForAll long seed) {
        Mesh mesh = walls(Stacks.randomLabels(seed, 7), 0);
        Table contacts = new Contacts(mesh, mesh.getOuterLabels(), Stacks.task()).toTable();
        double total = 0;
        for (int row = 0; row < contacts.rows(); row++) {
            int a = (int) contacts.number("label_a", row);
            int b = (int) contacts.number("label_b", row);
            assertThat(a).isLessThan(b);
            for (int[] pair : new int[][] {{a, b}, {b, a}}) {
                if (pair[0] != 0) {
                    assertThat(area(mesh, label -> label == pair[0], pair[1]))
                            .isCloseTo(contacts.number("area", row), within(1e-9));
                    total += contacts.number("area", row);
                }
            }
        }
        double caps = area(mesh, label -> true, Mesh.BORDER);
        double all = Surfaces.byLabel(mesh).values().stream()
                .flatMap(List::stream)
                .mapToDouble(t -> Surfaces.area(mesh, t))
                .sum();
        assertThat(total + caps).isCloseTo(all, within(1e-9));
    }

    @Slow
    @Property(tries = 120, seed = "3")
    void coarseningKeepsTopologyAndSharingWithinItsBound(@ForAll long seed) {
        Volume labels = Stacks.randomLabels(seed, 8);
        double error = new double[] {0.02, 0.15, 0.5, 20}[Math.floorMod(seed, 4)];
        Mesh fine = walls(labels, 0);
        Mesh coarse = walls(labels, error);
        Surfaces.assertClosed(coarse);
        assertWallsAreShared(coarse);
        assertThat(crossingTriangles(coarse)).isZero();
        assertThat(Surfaces.euler(coarse)).isEqualTo(Surfaces.euler(fine));
        assertThat(Surfaces.farthest(coarse, fine, 3)).isLessThanOrEqualTo(error);
        assertThat(Surfaces.farthest(fine, coarse, 2)).isLessThanOrEqualTo(error);
    }

    @Test
    void coarseningRemovesMostTrianglesAndKeepsAThinShellFromCrossingItself() {
        Volume shell = Stacks.of(
                Stacks.centred(26, 1, 1, 1),
                Stacks.mask((x, y, z) -> 0.9 - Math.abs(Stacks.ball(10).at(x, y, z)), 1));
        Mesh coarse = walls(shell, 10);
        assertThat(coarse.cellCount()).isLessThan(walls(shell, 0).cellCount() / 10);
        List<int[]> triangles = Surfaces.byLabel(coarse).get(1);
        Random random = new Random(1);
        for (int sample = 0; sample < 20_000; sample++) {
            assertThat(Surfaces.winding(
                            coarse, triangles, random.doubles(3, -11, 11).toArray()))
                    .isBetween(0L, 1L);
        }
    }

    @Test
    void aCheckerboardIsACubeForEachVoxel() {
        Mesh mesh = walls(Stacks.of(new Grid(4, 4, 4), (x, y, z) -> 1 + (x + y + z) % 2), 0);
        Surfaces.assertClosed(mesh);
        assertThat(Surfaces.euler(mesh)).isEqualTo(Map.of(1, 64L, 2, 64L));
        assertThat(Surfaces.byLabel(mesh).values().stream()
                        .mapToDouble(t -> Surfaces.volume(mesh, t))
                        .sum())
                .isCloseTo(64, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1", "12, 1, 1", "12, 12, 1", "2, 2, 2"})
    void voxelsThreadsAndSheetsKeepTheirVolume(int width, int height, int depth) {
        Volume part = Stacks.of(
                new Grid(16, 16, 5),
                (x, y, z) -> x >= 1 && x <= width && y >= 1 && y <= height && z >= 1 && z <= depth ? 1 : 0);
        Mesh mesh = walls(part, 0);
        assertThat(Surfaces.volume(mesh, Surfaces.byLabel(mesh).get(1)))
                .isCloseTo(width * height * depth, withinPercentage(3));
    }

    @ParameterizedTest
    @CsvSource({"4, 1", "4.6, 1", "7, 1", "15, 1", "8, 2", "16, 4", "24, 6"})
    void aBallKeepsItsVoxelVolumeAndIsRound(double radius, double height) {
        Volume ball =
                Stacks.of(Stacks.centred(2 * radius + 4 * height, 1, 1, height), Stacks.mask(Stacks.ball(radius), 1));
        Mesh mesh = walls(ball, 0);
        double volume = Surfaces.volume(mesh, Surfaces.byLabel(mesh).get(1));
        assertThat(volume).isCloseTo(Arrays.stream(Stacks.values(ball)).sum() * height, withinPercentage(0.5));
        assertThat(area(mesh, label -> true, 0))
                .isCloseTo(Math.cbrt(36 * Math.PI * volume * volume), withinPercentage(2.5));
    }

    @ParameterizedTest
    @CsvSource({
        "0.1, 0, 1",
        "0.3, 0.2, 1",
        "0.6, 0.6, 1",
        "1, 0, 1",
        "0.15, 0.1, 3",
        "0.3, 0, 3",
        "0.7, 0.4, 3",
        "0.2, 0.1, 5",
        "0.4, 0, 5",
        "0.8, 0.5, 5"
    })
    void anObliqueWallHasItsTrueArea(double slopeX, double slopeY, double height) {
        Grid grid =
                new Grid(60, 60, (int) (100 / height)).withSpacing(1, 1, height).withOrigin(29.4, 29.7, 50 / height);
        Mesh mesh = walls(Stacks.of(grid, (x, y, z) -> z < slopeX * x + slopeY * y + 0.13 ? 1 : 2), 0);
        double wanted = 3600 * Math.sqrt(1 + slopeX * slopeX + slopeY * slopeY);
        assertThat(area(mesh, label -> label == 1, 2)).isCloseTo(wanted, withinPercentage(2));
    }

    @Test
    void aLineOfThreeLabelsIsStraight() {
        Volume wedges = Stacks.of(
                Stacks.centred(30, 1, 1, 1),
                (x, y, z) -> 1 + Math.floor(3 * (Math.atan2(y - 0.2 * z, x - 0.35 * z) / (2 * Math.PI) + 0.5)));
        Mesh mesh = walls(wedges, 0);
        List<Set<Integer>> used = Surfaces.byLabel(mesh).values().stream()
                .map(triangles ->
                        triangles.stream().flatMapToInt(Arrays::stream).boxed().collect(Collectors.toSet()))
                .toList();
        Set<List<Integer>> edges = new HashSet<>();
        for (int i = 0; i < mesh.cells().length; i++) {
            List<Integer> edge = List.of(mesh.cells()[i], mesh.cells()[i - i % 3 + (i + 1) % 3]);
            if (edge.get(0) < edge.get(1) && used.stream().allMatch(set -> set.containsAll(edge))) {
                edges.add(edge);
            }
        }
        double length = edges.stream()
                .mapToDouble(edge -> Math.sqrt(Points.computeSquaredDistance(mesh.points(), edge.get(0), edge.get(1))))
                .sum();
        assertThat(length).isCloseTo(30 * Math.sqrt(1 + 0.2 * 0.2 + 0.35 * 0.35), withinPercentage(6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 5})
    void blocksThatFillTheImageKeepItsFlatSidesAndSharpEdges(double error) {
        Mesh mesh = walls(Stacks.of(new Grid(12, 10, 8).withSpacing(1, 1, 2), (x, y, z) -> z < 8 ? 1 : 2), error);
        Surfaces.byLabel(mesh).values().forEach(triangles -> assertThat(Surfaces.volume(mesh, triangles))
                .isCloseTo(960, within(1e-9)));
        assertThat(area(mesh, label -> true, Mesh.BORDER)).isCloseTo(2 * (120 + 22 * 16), within(1e-9));
    }

    private static Mesh walls(Volume labels, double error) {
        return new Walls(error).extract(LabelVolume.of(labels), Stacks.task()).getMesh();
    }

    private static int crossingTriangles(Mesh mesh) {
        return new TriangleSearch(mesh.points(), mesh.cells(), Stacks.task())
                .findSelfIntersectingTriangles(Stacks.task())
                .cardinality();
    }

    private static double area(Mesh mesh, IntPredicate label, int neighbour) {
        return IntStream.range(0, mesh.cellCount())
                .filter(cell -> label.test(mesh.labels()[cell]) && mesh.getOuterLabels()[cell] == neighbour)
                .mapToDouble(cell -> Surfaces.area(mesh, Arrays.copyOfRange(mesh.cells(), 3 * cell, 3 * cell + 3)))
                .sum();
    }

    /** Each triangle that faces a label is there again for that label, in the same place and turned over. */
    private static void assertWallsAreShared(Mesh mesh) {
        Set<String> sides = new HashSet<>();
        for (int corner = 0; corner < mesh.cells().length; corner++) {
            sides.add(describe(mesh, corner, 1, mesh.labels()[corner / 3], mesh.getOuterLabels()[corner / 3]));
        }
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int other = mesh.getOuterLabels()[cell];
            if (other != 0 && other != Mesh.BORDER) {
                assertThat(sides.contains(describe(mesh, 3 * cell, 2, other, mesh.labels()[cell])))
                        .isTrue();
            }
        }
    }

    private static String describe(Mesh mesh, int corner, int step, int label, int neighbour) {
        return label + " " + neighbour
                + IntStream.range(0, 3)
                        .mapToObj(k -> Arrays.toString(
                                Surfaces.point(mesh, mesh.cells()[corner - corner % 3 + (corner + step * k) % 3])))
                        .collect(Collectors.joining());
    }
}
