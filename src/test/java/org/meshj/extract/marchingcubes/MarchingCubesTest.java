package org.meshj.extract.marchingcubes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.image.Volume;
import org.meshj.mesh.Mesh;
import org.meshj.task.Monitor;
import org.meshj.task.Task;
import org.meshj.testing.Slow;
import org.meshj.testing.Stacks;
import org.meshj.testing.Surfaces;

class MarchingCubesTest {
    @Test
    void aBallInTallVoxelsHasItsVolume() {
        Mesh mesh = mesh(Stacks.of(Stacks.centred(26, 0.5, 0.5, 1.25), Stacks.ball(10)), 0);
        Surfaces.assertClosed(mesh);
        assertThat(Surfaces.volume(mesh, Surfaces.byLabel(mesh).get(1)))
                .isCloseTo(4000 * Math.PI / 3, withinPercentage(0.5));
    }

    @Test
    void aSlantedCutThroughTheImageIsCappedExactly() {
        Mesh mesh = mesh(Stacks.of(new Grid(130, 5, 7), (x, y, z) -> 64.25 - x + (y - 2) + 0.5 * (z - 3)), 0);
        Surfaces.assertClosed(mesh);
        assertThat(Surfaces.volume(mesh, Surfaces.byLabel(mesh).get(1))).isCloseTo(64.25 * 4 * 6, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(ints = {63, 64, 65, 128, 129})
    void rowsOfAnyLengthAreClosed(int width) {
        Random random = new Random(width);
        Surfaces.assertClosed(mesh(Stacks.of(new Grid(width, 4, 4), (x, y, z) -> random.nextGaussian()), 0));
    }

    /** Two opposite corners of value 1 among others of -1 are joined by a tunnel below the saddle value -0.5. */
    @ParameterizedTest
    @CsvSource({"-0.49, 4", "-0.5, 2", "-0.51, 2"})
    void aTunnelOpensAtItsSaddle(double iso, long euler) {
        Mesh mesh = mesh(Stacks.of(new Grid(2, 2, 2), (x, y, z) -> x == y && y == z ? 1 : -1), iso);
        Surfaces.assertClosed(mesh);
        assertThat(Surfaces.euler(mesh)).containsEntry(1, euler);
    }

    @Slow
    @Property(tries = 300, seed = "1", maxDiscardRatio = 10)
    void hasTheTopologyOfTheFinelySampledInterpolant(@ForAll long seed) {
        Random random = new Random(seed);
        Volume volume = Stacks.of(
                new Grid(2, 2, 3),
                (x, y, z) -> (random.nextBoolean() ? 1 : -1) * (0.2 + Math.pow(2 * random.nextDouble(), 2)));
        Volume fine = refine(volume, 24);
        long wanted = voxelEuler(fine, 0);
        Assume.that(wanted != 0 && wanted == voxelEuler(fine, 0.02) && wanted == voxelEuler(fine, -0.02));
        assertThat(Surfaces.euler(mesh(volume, 0))).containsEntry(1, 2 * wanted);
    }

    /** Few distinct values tie with the isovalue at corners and saddles; halving the cells keeps all of it exact. */
    @Property(tries = 400, seed = "2")
    void isClosedAndKeepsItsTopologyUnderSubdivision(@ForAll long seed) {
        Random random = new Random(seed);
        int levels = new int[] {2, 3, 5, 1000}[random.nextInt(4)];
        Volume volume = Stacks.of(Stacks.randomGrid(random, 6), (x, y, z) -> random.nextInt(levels));
        double iso = (levels - 1) / 2.0;
        Mesh mesh = mesh(volume, iso);
        Surfaces.assertClosed(mesh);
        assertThat(Surfaces.euler(mesh)).isEqualTo(Surfaces.euler(mesh(refine(volume, 4), iso)));
        Mesh serial = new MarchingCubes()
                .extract(IsoVolume.ofFinite(volume, iso), new Task(1, Monitor.SILENT))
                .getMesh();
        assertThat(serial.cells()).isEqualTo(mesh.cells());
        assertThat(serial.points()).isEqualTo(mesh.points());
    }

    /** Values of very different sizes make many tunnels, whose tubes once crossed themselves. */
    @Property(tries = 600, seed = "4")
    void noTrianglesCross(@ForAll long seed) {
        Random random = new Random(seed);
        Volume volume = Stacks.of(
                new Grid(3, 3, 3), (x, y, z) -> (random.nextBoolean() ? 1 : -1) * Math.exp(2 * random.nextGaussian()));
        assertThat(Surfaces.crossingPairs(mesh(volume, 0))).isZero();
    }

    @Property(tries = 100, seed = "3")
    void everyLabelIsClosedAroundItsOwnVoxels(@ForAll long seed) {
        Volume labels = Stacks.randomLabels(seed, 6);
        Mesh mesh = labelMesh(labels);
        Surfaces.assertClosed(mesh);
        Surfaces.assertVoxelsKeepSides(mesh, labels);
    }

    @Property(tries = 100, seed = "5")
    void aLabelHasTheTopologyOfVoxelsConnectedThroughFaces(@ForAll long seed) {
        Random random = new Random(seed);
        double filled = 0.3 + 0.5 * random.nextDouble();
        Volume mask = Stacks.of(Stacks.randomGrid(random, 6), (x, y, z) -> random.nextDouble() < filled ? 1 : 0);
        Mesh mesh = labelMesh(mask);
        assertThat(Surfaces.euler(mesh).getOrDefault(1, 0L)).isEqualTo(2 * voxelEuler(mask, 0.5));
        assertThat(Surfaces.crossingPairs(mesh)).isZero();
        LabelVolume withDepths =
                LabelVolume.of(mask).withDepths(Stacks.of(mask.getGrid(), (x, y, z) -> random.nextInt(4)));
        assertThat(Surfaces.euler(
                        new MarchingCubes().extract(withDepths, Stacks.task()).getMesh()))
                .isEqualTo(Surfaces.euler(mesh));
    }

    @ParameterizedTest
    @CsvSource({"2, 1, 1, 5", "5, 1, 1, 2", "12, 1, 1, 0.7", "3, 0.5, 2, 3", "12, 0.5, 2, 1"})
    void aLabelledBallHasItsVoxelsVolumeAndLittleMoreAreaThanASphere(
            double radius, double pixel, double step, double areaPercent) {
        Grid grid = Stacks.centred(2 * radius + 6, pixel, pixel, step);
        Volume mask = Stacks.of(grid, Stacks.mask(Stacks.ball(radius), 1));
        Mesh mesh = labelMesh(mask);
        List<int[]> triangles = Surfaces.byLabel(mesh).get(1);
        double volume = Arrays.stream(Stacks.values(mask)).sum() * pixel * pixel * step;
        assertThat(Surfaces.volume(mesh, triangles)).isCloseTo(volume, withinPercentage(0.2));
        assertThat(triangles.stream().mapToDouble(t -> Surfaces.area(mesh, t)).sum())
                .isCloseTo(Math.cbrt(36 * Math.PI * volume * volume), withinPercentage(areaPercent));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 4, 8})
    void aSingleVoxelIsItsBox(double anisotropy) {
        Grid grid = new Grid(3, 3, 3).withSpacing(1, 1, anisotropy).withOrigin(1, 1, 1);
        Mesh mesh = labelMesh(Stacks.of(grid, Stacks.mask(Stacks.ball(0.5), 1)));
        Surfaces.assertClosed(mesh);
        assertThat(Surfaces.volume(mesh, Surfaces.byLabel(mesh).get(1))).isCloseTo(anisotropy, within(1e-12));
        for (int i = 0; i < mesh.points().length; i++) {
            assertThat(Math.abs(mesh.points()[i])).isCloseTo(grid.getSpacing(i % 3) / 2, within(1e-12));
        }
    }

    /** Consecutive runs of the line touch only along an edge, or only at a corner if it also crosses the slices. */
    @ParameterizedTest
    @CsvSource({"1, 0, 1", "3, 0, 8", "1, 1, 4", "2, 1, 1"})
    void aSlantedLineHasItsVolume(int runLength, int slicesPerRun, double anisotropy) {
        Grid grid = new Grid(6 * runLength, 6, 6).withSpacing(1, 1, anisotropy);
        Mesh mesh = labelMesh(
                Stacks.of(grid, (x, y, z) -> (int) x / runLength == y && z == slicesPerRun * y * anisotropy ? 1 : 0));
        assertThat(Surfaces.euler(mesh)).containsEntry(1, 2L * 6);
        assertThat(Surfaces.crossingPairs(mesh)).isZero();
        assertThat(Surfaces.volume(mesh, Surfaces.byLabel(mesh).get(1)))
                .isCloseTo(6 * runLength * anisotropy, withinPercentage(0.6));
    }

    /** At these densities, boxes, prisms and smooth components occur side by side. */
    @Property(tries = 100, seed = "6")
    void sparseMasksKeepTheirTopologyWithoutIntersections(@ForAll long seed) {
        Random random = new Random(seed);
        double density = 0.05 + 0.2 * random.nextDouble();
        Volume mask = Stacks.of(Stacks.randomGrid(random, 7), (x, y, z) -> random.nextDouble() < density ? 1 : 0);
        Mesh mesh = labelMesh(mask);
        Surfaces.assertClosed(mesh);
        Surfaces.assertVoxelsKeepSides(mesh, mask);
        assertThat(Surfaces.euler(mesh).getOrDefault(1, 0L)).isEqualTo(2 * voxelEuler(mask, 0.5));
        assertThat(Surfaces.crossingPairs(mesh)).isZero();
    }

    /** Two halves of a gray ball: its voxels would place the sphere to a fifth of a voxel at best. */
    @Test
    void labelsWithDepthsFollowThemAndKeepTheirWallSmooth() {
        Grid grid = Stacks.centred(18, 1, 1, 1);
        Stacks.Field ball = Stacks.ball(7);
        Stacks.Field wall = (x, y, z) -> (2 * x + y + 0.7 * z) / Math.sqrt(5.49);
        LabelVolume labels = LabelVolume.of(
                        Stacks.of(grid, (x, y, z) -> ball.at(x, y, z) < 0 ? 0 : wall.at(x, y, z) > 0 ? 1 : 2))
                .withDepths(Stacks.of(grid, (x, y, z) -> 40 * Math.abs(ball.at(x, y, z))));
        Mesh mesh = new MarchingCubes().extract(labels, Stacks.task()).getMesh();
        Surfaces.assertClosed(mesh);
        DoubleSummaryStatistics wallErrors = new DoubleSummaryStatistics();
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            double[] p = Surfaces.point(mesh, vertex);
            double offBall = Math.abs(ball.at(p[0], p[1], p[2]));
            double offWall = Math.abs(wall.at(p[0], p[1], p[2]));
            assertThat(offWall > 1.5 ? offBall : 0).isLessThan(0.02);
            if (offBall > 2.5) {
                wallErrors.accept(offWall);
            }
        }
        // The faces of the voxels are 0.2 from the plane on average.
        assertThat(wallErrors.getAverage()).isBetween(1e-9, 0.1);
    }

    @Test
    void aLabelEndsHalfAVoxelBeyondTheLastCentre() {
        Mesh mesh = new MarchingCubes()
                .extract(LabelVolume.of(Stacks.of(new Grid(4, 5, 6), (x, y, z) -> 9)), Stacks.task())
                .getMesh();
        assertThat(Surfaces.volume(mesh, Surfaces.byLabel(mesh).get(9))).isCloseTo(120, within(1e-9));
    }

    private static Mesh labelMesh(Volume labels) {
        return new MarchingCubes()
                .extract(LabelVolume.of(labels), Stacks.task())
                .getMesh();
    }

    private static Mesh mesh(Volume volume, double iso) {
        return new MarchingCubes()
                .extract(IsoVolume.ofFinite(volume, iso), Stacks.task())
                .getMesh();
    }

    private static Volume refine(Volume volume, int factor) {
        Grid grid = volume.getGrid();
        double[] values = Stacks.values(volume);
        Grid fine = new Grid((grid.nx() - 1) * factor + 1, (grid.ny() - 1) * factor + 1, (grid.nz() - 1) * factor + 1);
        return Stacks.of(fine, (x, y, z) -> {
            double sum = 0;
            for (int corner = 0; corner < 8; corner++) {
                int i = (int) (x / factor) + corner % 2;
                int j = (int) (y / factor) + corner / 2 % 2;
                int k = (int) (z / factor) + corner / 4;
                double weight = (1 - Math.abs(x / factor - i))
                        * (1 - Math.abs(y / factor - j))
                        * (1 - Math.abs(z / factor - k));
                sum += weight > 0 ? weight * values[i + grid.nx() * (j + grid.ny() * k)] : 0;
            }
            return sum;
        });
    }

    /** Voxels less edges plus squares less cubes, of those that lie wholly inside. */
    private static long voxelEuler(Volume volume, double iso) {
        Grid grid = volume.getGrid();
        float[][] planes = volume.load(Stacks.task());
        long euler = 0;
        for (int i = 0; i < grid.getVoxelCount(); i++) {
            for (int shape = 0; shape < 8; shape++) {
                boolean inside = true;
                for (int corner = 0; corner < 8 && inside; corner++) {
                    int x = i % grid.nx() + (corner & shape & 1);
                    int y = i / grid.nx() % grid.ny() + ((corner & shape) >> 1 & 1);
                    int z = i / grid.getPlaneSize() + ((corner & shape) >> 2);
                    inside = x < grid.nx() && y < grid.ny() && z < grid.nz() && planes[z][x + grid.nx() * y] >= iso;
                }
                euler += inside ? 1 - 2 * (Integer.bitCount(shape) % 2) : 0;
            }
        }
        return euler;
    }
}
