package org.meshj.pipeline.maps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshj.benchmark.LocalThicknessAccuracy;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.measure.Table;
import org.meshj.pipeline.Kind;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.Source;
import org.meshj.pipeline.SurfaceJob;
import org.meshj.task.Monitor;
import org.meshj.task.Task;
import org.meshj.testing.Jobs;
import org.meshj.testing.Stacks;

class LocalThicknessTest {
    private static final MapOptions OPTIONS = MapOptions.of(MapType.LOCAL_THICKNESS);
    private static final String MEAN = "local_thickness_mean";

    private static SurfaceJob createGrayJob() {
        return new SurfaceJob()
                .kind(Kind.GRAY)
                .iso(0)
                .denoiser(null)
                .verify(false)
                .maps(OPTIONS);
    }

    private static SurfaceJob createLabelJob() {
        return new SurfaceJob().kind(Kind.LABELS).verify(false).maps(OPTIONS);
    }

    /** Plates of 4 and 12 that reach the border on four sides. */
    private static Volume createTwoPlates(int secondLabel) {
        return Stacks.of(
                new Grid(24, 24, 16).withSpacing(1, 1, 2),
                (x, y, z) -> z >= 4 && z < 8 ? 1 : z >= 14 && z < 26 ? secondLabel : 0);
    }

    @ParameterizedTest
    @CsvSource({
        "GRAY, plate, 5, 0", "GRAY, plate, 6, 20", "GRAY, plate, 6, 90", "GRAY, rod, 10, 0", "GRAY, rod, 10, 20",
        "GRAY, rod, 10, 90", "GRAY, ball, 12, 0", "LABELS, plate, 6, 0", "LABELS, plate, 6, 20", "LABELS, rod, 10, 20",
        "LABELS, rod, 10, 90", "LABELS, ball, 24, 0"
    })
    void meanIsTheDiameterInAnisotropicVoxels(Kind kind, String shape, double thickness, double tiltDegrees) {
        double mean = LocalThicknessAccuracy.measureMean(
                kind,
                Stacks.centred(36, 0.5, 0.5, 1.5),
                LocalThicknessAccuracy.createShape(shape, thickness, tiltDegrees));

        assertThat(mean).isCloseTo(thickness, withinPercentage(3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"walls", "hex", "delaunay"})
    void meanIsOverTheVolumeAndTheBorderLimitsNoBall(String method) {
        Table objects = Jobs.of(method)
                .kind(Kind.LABELS)
                .verify(false)
                .maps(OPTIONS)
                .run(createTwoPlates(1))
                .table("objects");

        assertThat(objects.number(MEAN, 0)).isCloseTo((4 * 4 + 12 * 12) / 16.0, withinPercentage(2));
        assertThat(objects.number("local_thickness_min", 0)).isCloseTo(4, withinPercentage(3));
        assertThat(objects.number("local_thickness_max", 0)).isCloseTo(12, withinPercentage(3));
    }

    @Test
    void eachLabelAndItsVerticesHaveTheirOwnThickness() {
        MeshResult result = createLabelJob().run(createTwoPlates(2));

        assertThat(result.table("objects").number(MEAN, 0)).isCloseTo(4, withinPercentage(1));
        assertThat(result.table("objects").number(MEAN, 1)).isCloseTo(12, withinPercentage(1));
        double[] values = result.map(MapType.LOCAL_THICKNESS);
        assertThat(Arrays.stream(values).filter(Double::isFinite).count()).isGreaterThan(values.length / 2);
        for (int vertex = 0; vertex < values.length; vertex++) {
            if (!Double.isNaN(values[vertex])) {
                assertThat(values[vertex])
                        .isCloseTo(result.mesh().coordinate(vertex, 2) < 10 ? 4 : 12, withinPercentage(1));
            }
        }
    }

    @Test
    void ballCentresStayInsideTheImage() {
        Volume halfSpace = Stacks.of(new Grid(20, 20, 12), (x, y, z) -> 5.5 - z);

        Table objects = createGrayJob().run(halfSpace).table("objects");

        assertThat(objects.number(MEAN, 0)).isCloseTo(11, withinPercentage(1));
    }

    @Test
    void invertGivesTheSeparation() {
        Volume plates = Stacks.of(new Grid(20, 20, 16).withSpacing(1, 1, 2), (x, y, z) -> Math.abs(z - 15.3) - 4.5);

        Table objects = createGrayJob().invert(true).run(plates).table("objects");

        assertThat(objects.number(MEAN, 0)).isCloseTo(9, withinPercentage(1));
    }

    @Test
    void squarePrismHasTheMeanOfItsClosedForm() {
        // Balls of radius r leave (4 - pi) r^2 of a square uncovered. Integration gives side * (1 - (4 - pi) / 12).
        Volume prism =
                Stacks.of(new Grid(36, 36, 40), (x, y, z) -> 15 - Math.max(Math.abs(x - 17.5), Math.abs(y - 17.5)));

        Table objects = createGrayJob().run(prism).table("objects");

        assertThat(objects.number(MEAN, 0)).isCloseTo(30 * (1 - (4 - Math.PI) / 12), withinPercentage(2));
    }

    @Test
    void objectThatFillsTheImageHasNoThickness() {
        Volume full = Stacks.of(new Grid(5, 5, 5), (x, y, z) -> 1);

        assertThat(createLabelJob().run(full).table("objects").number(MEAN, 0)).isNaN();
    }

    @Test
    void meshFileGivesTheSameMean(@TempDir Path directory) {
        MeshResult ball = createGrayJob().run(Stacks.of(Stacks.centred(16, 1, 1, 1), Stacks.ball(6)));
        ball.save(directory.resolve("ball.stl"));

        Table objects =
                MeshResult.open(directory.resolve("ball.stl")).withMaps(OPTIONS).table("objects");

        assertThat(objects.number(MEAN, 0)).isCloseTo(ball.table("objects").number(MEAN, 0), withinPercentage(0.5));
    }

    @Property(tries = 40, seed = "3")
    void randomLabelsHaveAPositiveMeanAndNoBallAboveTheirVolume(@ForAll long seed) {
        Table objects = createLabelJob().run(Stacks.randomLabels(seed, 9)).table("objects");

        for (int row = 0; row < objects.rows(); row++) {
            if (objects.number("touches_border", row) == 0) {
                assertThat(objects.number("local_thickness_max", row))
                        .isLessThan(Math.cbrt(6 / Math.PI * objects.number("volume", row)));
            }
            if (objects.number("area", row) > 1.001 * objects.number("border_area", row)) {
                assertThat(objects.number(MEAN, row)).isPositive();
            }
        }
    }

    @Test
    void valuesDoNotDependOnTheThreadCount() {
        Volume torus = Stacks.noisy(Stacks.of(Stacks.centred(40, 0.5, 0.5, 0.5), Stacks.torus(12, 4)), 0.1, 1);

        MeshResult serial = createGrayJob().run(new Source(torus), new Task(1, Monitor.SILENT));
        MeshResult parallel = createGrayJob().run(new Source(torus), new Task(3, Monitor.SILENT));

        assertThat(parallel.map(MapType.LOCAL_THICKNESS)).isEqualTo(serial.map(MapType.LOCAL_THICKNESS));
        assertThat(parallel.table("objects").number(MEAN, 0))
                .isEqualTo(serial.table("objects").number(MEAN, 0));
    }
}
