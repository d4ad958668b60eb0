package org.meshj.pipeline.maps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshj.geometry.Placement;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.measure.Table;
import org.meshj.pipeline.Kind;
import org.meshj.pipeline.MeshJob;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.SaveOptions;
import org.meshj.pipeline.Source;
import org.meshj.pipeline.SurfaceJob;
import org.meshj.pipeline.SurfaceMethod;
import org.meshj.pipeline.VolumeJob;
import org.meshj.task.Cluster;
import org.meshj.task.InputException;
import org.meshj.task.Monitor;
import org.meshj.task.Step;
import org.meshj.task.Task;
import org.meshj.testing.Jobs;
import org.meshj.testing.Stacks;

class MapsTest {
    private static final MapOptions SHAPE = new MapOptions("mean_curvature,gaussian_curvature,thickness");

    private interface Field {
        double at(double x, double y, double z);
    }

    /** Unit voxels around the origin, which lies off the grid. */
    private static Volume stack(int side, Field field) {
        Grid grid = new Grid(side, side, side).withOrigin(side / 2.0 - 0.37, side / 2.0 - 0.61, side / 2.0 - 0.45);
        float[][] planes = new float[side][side * side];
        for (int z = 0; z < side; z++) {
            for (int i = 0; i < side * side; i++) {
                int y = i / side;
                planes[z][i] =
                        (float) field.at(grid.getPosition(0, i % side), grid.getPosition(1, y), grid.getPosition(2, z));
            }
        }
        return Volume.of("field", grid, planes);
    }

    private static double length(double x, double y, double z) {
        return Math.sqrt(x * x + y * y + z * z);
    }

    private static SurfaceJob gray() {
        return new SurfaceJob().kind(Kind.GRAY).iso(0).denoiser(null).verify(false);
    }

    private static MeshResult ball(double radius) {
        return gray().run(stack(20, (x, y, z) -> radius - length(x, y, z)));
    }

    private static void assertAllNear(double[] values, double wanted, double percent) {
        DoubleSummaryStatistics known =
                Arrays.stream(values).filter(value -> !Double.isNaN(value)).summaryStatistics();
        assertThat(known.getCount()).isGreaterThan(values.length / 3);
        assertThat(known.getMin()).isCloseTo(wanted, withinPercentage(percent));
        assertThat(known.getMax()).isCloseTo(wanted, withinPercentage(percent));
    }

    @Test
    void aBallHasItsCurvaturesAndItsDiameter() {
        MeshResult ball = ball(8).withMaps(SHAPE);
        assertAllNear(ball.map("mean_curvature"), 1 / 8.0, 2);
        assertAllNear(ball.map("gaussian_curvature"), 1 / 64.0, 4);
        assertAllNear(ball.map("thickness"), 16, 2);
        assertThat(ball.table("summary").text("keys", 0)).endsWith("thickness curvature_radius=3");
    }

    @Test
    void tinyTrianglesDoNotStopTheBall() {
        // Voxel centres such as (3, 4, 0) lie on the surface, and marching cubes has several vertices beside each.
        Volume ball = Stacks.of(new Grid(15, 15, 15), (x, y, z) -> 5.00001 - length(x - 7, y - 7, z - 7));

        assertAllNear(gray().maps(SHAPE).run(ball).map("thickness"), 10, 10);
    }

    @Test
    void aNeedleOfFewFacetsIsNotAsThickAsItIsLong() {
        Volume needle = Stacks.of(
                new Grid(6, 6, 5).withSpacing(1, 1, 20),
                (x, y, z) -> x >= 2 && x < 4 && y >= 2 && y < 4 && z == 40 ? 1 : 0);
        for (String method : List.of("marching_cubes", "walls", "dual_contouring")) {
            MeshResult result =
                    Jobs.of(method).iso(0.5).denoiser(null).maps(SHAPE).run(needle);
            assertThat(Arrays.stream(result.map("thickness")).filter(value -> value > 7))
                    .as(method)
                    .isEmpty();
        }
    }

    @Test
    void capsDoNotChangeTheFiguresOfATube() {
        Volume tube = stack(20, (x, y, z) -> 6 - length(x, y, 0));
        MeshResult capped = gray().maps(SHAPE).run(tube);
        assertAllNear(capped.map("mean_curvature"), 1 / 12.0, 3);
        assertThat(Arrays.stream(capped.map("mean_curvature")).anyMatch(Double::isNaN))
                .isTrue();
        Table objects = capped.table("objects");
        assertThat(objects.number("gaussian_curvature_mean", 0)).isCloseTo(0, within(1e-4));
        assertThat(objects.number("thickness_min", 0)).isCloseTo(12, withinPercentage(2));
        MeshResult open = gray().close(false).maps(SHAPE).run(tube);
        assertThat(open.map("thickness")).hasSize(open.mesh().vertexCount());
        assertAllNear(open.map("thickness"), 12, 2);
    }

    @Test
    void intensityIsThatOfTheField() {
        Volume field = stack(20, (x, y, z) -> 3 * x - z + 100);
        MeshResult ball = ball(6).withMaps(new MapOptions("intensity").withIntensity(field));
        double[] values = ball.map("intensity");
        for (int v = 0; v < values.length; v++) {
            assertThat(values[v])
                    .isCloseTo(3 * ball.mesh().coordinate(v, 0) - ball.mesh().coordinate(v, 2) + 100, within(1e-4));
        }
        Volume mask = stack(20, (x, y, z) -> length(x, y, z) < 6 ? 7 : 1000);
        Volume squares = stack(20, (x, y, z) -> x * x + y * y + z * z);
        MapOptions deep = new MapOptions("intensity").withDepth(3);
        assertThat(ball.withMaps(deep.withIntensity(mask)).table("objects").number("intensity_inside", 0))
                .isEqualTo(7);
        // The mean of r² from 3 to 9, and 1/6 an axis from the interpolation.
        assertAllNear(ball.withMaps(deep.withIntensity(squares)).map("intensity"), 39.5, 2);
    }

    @Test
    void distanceIsNegativeInsideAndPositiveInACavity() {
        MeshResult shell = gray().run(stack(20, (x, y, z) -> 2 - Math.abs(length(x, y, z) - 6)));
        MapOptions options = new MapOptions("distance").withTarget(shell, "shell");
        assertAllNear(ball(2).withMaps(options).map("distance"), 2, 10);
        assertAllNear(ball(7).withMaps(options).map("distance"), -1, 10);
        assertAllNear(ball(9).withMaps(options).map("distance"), 1, 10);
        assertThat(shell.withMaps(SHAPE).table("objects").number("thickness_mean", 0))
                .isCloseTo(4, withinPercentage(2));
    }

    @Test
    void eachLabelHasItsOwnSignOnAWall(@TempDir Path folder) {
        Volume nested = stack(20, (x, y, z) -> length(x, y, z) < 4.5 ? 1 : length(x, y, z) < 8 ? 2 : 0);
        MapOptions options = new MapOptions("mean_curvature").withVertexTable(true);
        MeshResult walls =
                new SurfaceJob().kind(Kind.LABELS).verify(false).maps(options).run(nested);
        MeshResult solid =
                new VolumeJob().kind(Kind.LABELS).verify(false).maps(options).run(nested);
        for (MeshResult result : List.of(walls, solid)) {
            Table contacts = result.table("contacts");
            assertThat(contacts.number("mean_curvature_mean", 0)).isCloseTo(1 / 8.0, withinPercentage(10));
            assertThat(contacts.number("mean_curvature_mean", 1)).isCloseTo(1 / 4.5, withinPercentage(10));
            assertThat(result.table("objects").number("mean_curvature_min", 1)).isLessThan(-0.15);
            result.save(folder + "/{label}.vtu");
            assertThat(Arrays.stream(MeshResult.open(folder + "/2.vtu").map("mean_curvature"))
                            .anyMatch(value -> value < -0.15))
                    .isTrue();
        }
        Table vertices = walls.table("vertices");
        assertThat(IntStream.range(0, vertices.rows())
                        .filter(row -> vertices.number("mean_curvature", row) < 0)
                        .count())
                .isEqualTo(vertices.rows() - walls.mesh().vertexCount());
        solid.save(folder + "/ten.vtu", new SaveOptions(1, 2), new Task(1, Monitor.SILENT));
        assertThat(MeshResult.open(folder + "/ten.vtu").map("mean_curvature")).isEqualTo(solid.map("mean_curvature"));
    }

    @Test
    void mapsAreReadBackAndStayWithTheirVertices(@TempDir Path folder) {
        MeshResult ball = ball(4).withMaps(new MapOptions("intensity").withIntensity(stack(20, (x, y, z) -> x)));
        for (String name : List.of("a.vtu", "a.ply")) {
            ball.save(folder + "/" + name, new SaveOptions(2, 1), new Task(1, Monitor.SILENT));
            MeshResult read = MeshResult.open(folder + "/" + name);
            double[] wanted = IntStream.range(0, read.mesh().vertexCount())
                    .mapToDouble(vertex -> read.mesh().coordinate(vertex, 0) / 2)
                    .toArray();
            assertThat(read.map("intensity")).containsExactly(wanted, within(1e-5));
            assertAllNear(read.withMaps(SHAPE).map("mean_curvature"), 1 / 8.0, 6);
        }
    }

    @Test
    void keepFiltersByAMapOnAnyNumberOfThreads() {
        Source two =
                new Source(stack(24, (x, y, z) -> Math.max(6 - length(x - 4, y, z), 3 - length(x + 7, y, z))), 1, "");
        SurfaceJob job = gray().maps(SHAPE).keep("thickness_mean:10..");
        MeshResult kept = job.run(two, new Task(1, Monitor.SILENT));
        assertThat(kept.table("objects").rows()).isEqualTo(1);
        MeshResult again = job.run(two, new Task(3, Monitor.SILENT));
        kept.maps().forEach(name -> assertThat(again.map(name)).isEqualTo(kept.map(name)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"hex", "windows"})
    void theStepsOfTallVoxelsDoNotDecideTheShape(String method) {
        Volume ball = Stacks.of(Stacks.centred(20, 1, 1, 2), Stacks.mask(Stacks.ball(8), 3));
        MeshResult result = Jobs.of(method).verify(false).maps(SHAPE).run(ball);

        assertThat(result.table("objects").number("thickness_mean", 0)).isCloseTo(16, withinPercentage(5));
        assertThat(result.table("objects").number("mean_curvature_mean", 0)).isCloseTo(1 / 8.0, withinPercentage(3));
    }

    @Test
    void eachObjectOfAGrayStackKeepsItsOwnThicknessAmongSteps() {
        Volume two = stack(22, (x, y, z) -> Math.max(6 - length(x - 3, y, z), 3 - length(x + 7.5, y, z)));
        MeshJob<?> job = Jobs.of("hex").iso(0).denoiser(null).verify(false);
        Table objects = job.maps(SHAPE).run(two).table("objects");

        for (int row = 0; row < 2; row++) {
            assertThat(objects.number("thickness_mean", row))
                    .isCloseTo(objects.number("x", row) > 0 ? 12 : 6, withinPercentage(15));
        }
        MeshResult later = job.maps(new MapOptions("none")).run(two).withMaps(SHAPE);
        assertThat(later.table("summary").text("status", 0)).contains("keeps steps");
    }

    /** The ball would pass between the corners of the far face. */
    @Test
    void aPlateOfLargeTrianglesHasItsThickness() {
        Volume plate = stack(30, (x, y, z) -> Math.min(1.5 - Math.abs(z), 13 - length(x, y, 0)));
        MeshResult coarse = gray().method(SurfaceMethod.DUAL_CONTOURING)
                .error(0.02)
                .maps(SHAPE)
                .run(plate);

        double[] values = coarse.map("thickness");
        assertThat(IntStream.range(0, values.length)
                        .filter(v -> length(
                                        coarse.mesh().coordinate(v, 0),
                                        coarse.mesh().coordinate(v, 1),
                                        0)
                                < 10)
                        .mapToDouble(v -> values[v]))
                .isNotEmpty()
                .allSatisfy(value -> assertThat(value).isCloseTo(3, withinPercentage(2)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"walls", "hex"})
    void aMirroredWorldChangesNoMap(String method) {
        Placement turned = new Placement(new double[] {0, 0.6, 0.8, 100, 0, -0.8, 0.6, -40, -1, 0, 0, 7});
        Volume labels = stack(14, (x, y, z) -> length(x, y, 1.3 * z) < 5 ? 1 : 0);
        Volume ramp = stack(14, (x, y, z) -> 50 + 3 * x - z * z);
        MapOptions options = new MapOptions("mean_curvature,thickness,intensity").withDepth(1);
        MeshJob<?> job = Jobs.of(method).verify(false);
        Table image = job.maps(options.withIntensity(ramp)).run(labels).table("objects");
        Grid placed = labels.getGrid().withPlacement(turned);
        Table world = job.maps(options.withIntensity(ramp.withGrid(placed)))
                .run(labels.withGrid(placed))
                .table("objects");

        assertThat(turned.isMirroring()).isTrue();
        for (String column : List.of("mean_curvature_mean", "thickness_mean", "intensity_mean", "intensity_inside")) {
            assertThat(world.number(column, 0)).as(column).isCloseTo(image.number(column, 0), withinPercentage(1));
        }
    }

    @Test
    void aTargetInAnotherUnitIsConverted() {
        Volume field = stack(20, (x, y, z) -> 8 - length(x, y, z));
        MeshResult target = gray().run(field.withVoxelSize(1e-3, 1e-3, 1e-3, "mm"));
        MeshResult inner = gray().iso(3).run(field.withVoxelSize(1, 1, 1, "micron"));

        assertAllNear(
                inner.withMaps(new MapOptions("distance").withTarget(target, "mm"))
                        .map("distance"),
                -3,
                2);
    }

    @Test
    void aMeshOnDiskHasUnknownColumnsAndSaysSo() {
        List<String> log = new ArrayList<>();
        Cluster here = new Cluster() {
            @Override
            public <T extends Serializable> List<T> map(String stage, int count, Step<T> step) {
                return Stacks.task().map(stage, count, step);
            }

            @Override
            public void log(String message) {
                log.add(message);
            }
        };
        Source ball = new Source(stack(10, (x, y, z) -> length(x, y, z) < 3 ? 1 : 0), 1, "");
        MeshResult result = Jobs.of("windows").maps(SHAPE).run(ball, new Task(1, here));

        assertThat(result.isInMemory()).isFalse();
        assertThat(result.table("objects").number("thickness_mean", 0)).isNaN();
        assertThat(result.table("objects").number("feret", 0)).isNaN();
        assertThat(String.join("\n", log)).contains("The maps' columns are NaN", "feret to nearest_distance are NaN");
    }

    @Test
    void badKeysAreNamed() {
        assertThatThrownBy(() -> new MapOptions("curvature"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("mean_curvature");
        assertThatThrownBy(() -> ball(3).withMaps(new MapOptions("distance"))).hasMessageContaining("to=");
    }

    @Test
    void thicknessWarningRecommendsWallsOnlyForOtherMeshes(@TempDir Path directory) {
        // The balls in the fins on every second slice are far smaller than the body.
        Volume finned =
                stack(30, (x, y, z) -> length(x, y, z) < (Math.floorMod((int) Math.floor(z), 2) == 0 ? 13 : 8) ? 1 : 0);
        MapOptions thickness = MapOptions.of(MapType.THICKNESS);
        MeshResult walls =
                new SurfaceJob().method(SurfaceMethod.WALLS).maps(thickness).run(finned);
        MeshResult imported = MeshResult.open(
                        walls.save(directory.resolve("finned.ply")).getFiles().get(0))
                .withMaps(thickness);

        assertThat(walls.table("summary").text("status", 0))
                .contains("The thickness of")
                .doesNotContain("method=walls");
        assertThat(imported.table("summary").text("status", 0)).contains("The thickness of", "method=walls");
    }
}
