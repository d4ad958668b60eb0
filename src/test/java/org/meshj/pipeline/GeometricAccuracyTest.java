package org.meshj.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.Volume;
import org.meshj.image.region.LevelSet;
import org.meshj.measure.Table;
import org.meshj.pipeline.maps.MapOptions;
import org.meshj.testing.Jobs;
import org.meshj.testing.Stacks;

/** Extent, area, volume and maps of objects that are thin, small, coarse or cut by the image's border. */
class GeometricAccuracyTest {
    /** A ball of radius 5 that three sides of the image cut. */
    private static final Volume CUT_BALL =
            Stacks.of(new Grid(9, 10, 6).withSpacing(1, 1, 2).withOrigin(2.3, 3.1, 1.2), Stacks.ball(5));

    @ParameterizedTest
    @ValueSource(strings = {"walls", "marching_cubes", "delaunay"})
    void objectsInOneSliceStayInIt(String method) {
        Volume labels = Stacks.of(
                new Grid(24, 28, 3).withSpacing(0.25, 0.25, 2),
                (x, y, z) -> z != 2 ? 0 : Math.hypot(x - 3, y - 3) < 2.4 ? 1 : y == 6.25 && x > 0 && x < 5 ? 2 : 0);
        Table objects = Jobs.of(method).kind(Kind.LABELS).run(labels).table("objects");
        for (int row = 0; row < 2; row++) {
            int label = row + 1;
            long voxelCount = Arrays.stream(Stacks.values(labels))
                    .filter(id -> id == label)
                    .count();
            assertThat(objects.number("z_max", row) - objects.number("z_min", row))
                    .isLessThan(2.4);
            assertThat(objects.number("area", row)).isLessThanOrEqualTo(Stacks.computeFaceArea(labels, label));
            assertThat(objects.number("volume", row)).isCloseTo(0.125 * voxelCount, withinPercentage(1));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"walls", "windows"})
    void aGrayObjectHasTheVolumeAndTheCapsOfItsIsosurface(String method) {
        Table expected =
                Jobs.of("marching_cubes").iso(0).denoiser(null).run(CUT_BALL).table("objects");
        MeshResult result = Jobs.of(method).iso(0).denoiser(null).run(CUT_BALL);
        assertThat(result.table("summary").text("status", 0)).isEqualTo("ok");
        assertThat(result.table("objects").number("volume", 0))
                .isCloseTo(expected.number("volume", 0), withinPercentage(0.3));
        for (String column : List.of("x_min", "y_min", "z_min")) {
            assertThat(result.table("objects").number(column, 0)).isCloseTo(expected.number(column, 0), within(1e-9));
        }
    }

    /** The half space below z = 1.2 + 0.1 x ends at the voxel faces, and is 4 x 3 wide around x = 1.5. */
    @Test
    void theFaceGainsSumToTheVolumeBetweenTheVoxelsAndTheLevelSet() {
        Volume ramp = Stacks.of(new Grid(4, 3, 4), (x, y, z) -> 1.2 + 0.1 * x - z);
        double[] sum = {0};
        LevelSet.of(IsoVolume.ofFinite(ramp, 0).asMask())
                .forEachFace(0, 4, (x, y, z, face, gain) -> sum[0] += gain, Stacks.task());
        assertThat(sum[0]).isCloseTo(12 * (1.35 - 1.5), within(1e-5));
    }

    @Test
    void aWorkDirectoryRejectsOtherGrayValuesWithTheSameVoxelsInside(@TempDir Path directory) {
        VolumeJob job =
                new VolumeJob().method(VolumeMethod.WINDOWS).denoiser(null).work(directory.toString());
        Volume ramp = Stacks.of(new Grid(4, 4, 4), (x, y, z) -> z);
        double[] points = job.iso(1.3).run(ramp).mesh().points();
        assertThat(job.run(ramp).mesh().points()).isEqualTo(points);
        assertThatThrownBy(() -> job.iso(1.6).run(ramp)).hasMessageContaining("another image");
    }

    @Test
    void aWorkDirectoryThatWasStartedFromTheVoxelsIsFinishedFromThem(@TempDir Path directory) {
        VolumeJob job =
                new VolumeJob().method(VolumeMethod.WINDOWS).denoiser(null).work(directory.toString());
        Grid grid = new Grid(4, 4, 4);
        double[] points = job.kind(Kind.LABELS)
                .run(Stacks.of(grid, (x, y, z) -> z > 1 ? 1 : 0))
                .mesh()
                .points();
        assertThat(job.kind(Kind.GRAY)
                        .iso(1.3)
                        .run(Stacks.of(grid, (x, y, z) -> z))
                        .mesh()
                        .points())
                .isEqualTo(points);
    }

    @ParameterizedTest
    @ValueSource(strings = {"walls", "marching_cubes"})
    void curvatureDoesNotFallNearTheBorder(String method) {
        Volume ball = Stacks.of(new Grid(25, 25, 18).withOrigin(12.2, 11.7, 5.2), Stacks.mask(Stacks.ball(10), 1));
        MeshResult result = Jobs.of(method)
                .kind(Kind.LABELS)
                .maps(new MapOptions("mean_curvature"))
                .run(ball);
        double[] curvatures = result.map("mean_curvature");
        DoubleSummaryStatistics nearBorder = IntStream.range(0, curvatures.length)
                .filter(vertex -> result.mesh().coordinate(vertex, 2) < -2.5 && !Double.isNaN(curvatures[vertex]))
                .mapToDouble(vertex -> curvatures[vertex])
                .summaryStatistics();
        assertThat(nearBorder.getCount()).isPositive();
        assertThat(nearBorder.getAverage()).isCloseTo(0.1, withinPercentage(10));
    }

    @ParameterizedTest
    @CsvSource({"20, 30, 2", "200, 100, 1"})
    void aPlateOfTwelveTrianglesHasItsThickness(double width, double length, double height, @TempDir Path directory)
            throws IOException {
        StringBuilder text = new StringBuilder();
        for (int corner = 0; corner < 8; corner++) {
            text.append("v " + corner % 2 * width + " " + corner / 2 % 2 * length + " " + corner / 4 * height + "\n");
        }
        text.append("f 1 3 4 2\nf 5 6 8 7\nf 1 2 6 5\nf 3 7 8 4\nf 1 5 7 3\nf 2 4 8 6\n");
        Path file = Files.writeString(directory.resolve("plate.obj"), text);
        MeshResult plate = MeshResult.open(file.toString()).withMaps(new MapOptions("thickness"));
        assertThat(plate.table("objects").number("thickness_mean", 0)).isCloseTo(height, withinPercentage(5));
    }
}
