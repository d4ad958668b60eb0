package org.meshj.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.FinalRealInterval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshj.fiji.Commands;
import org.meshj.fiji.input.SampleImages;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.mesh.PointMap;
import org.meshj.pipeline.maps.MapOptions;
import org.meshj.pipeline.maps.MapType;
import org.meshj.pipeline.solid.ImageKind;
import org.meshj.pipeline.solid.SegmentationMode;
import org.meshj.task.InputException;
import org.meshj.task.Task;
import org.meshj.testing.Stacks;

/** The overloads that take paths and value types, against those that take the keys' text. */
class TypedApiTest {
    /** Cubes with the labels 1 to 3, which have as many voxels along each side as their label plus 1. */
    private static final Volume CUBES = Stacks.of(new Grid(20, 7, 7), (x, y, z) -> {
        int label = 1 + (int) x / 7;
        return Math.min(x % 7, Math.min(y, z)) >= 1 && Math.max(x % 7, Math.max(y, z)) <= label + 1 ? label : 0;
    });

    @TempDir
    private Path directory;

    @Test
    void labelsRangesAndBoxesSelectObjects() {
        assertThat(listLabels(createJob().labels(1, 3))).containsExactly(1, 3);
        assertThat(listLabels(createJob().keep(ColumnRange.atLeast("volume", 20))))
                .containsExactly(2, 3);
        assertThat(listLabels(
                        createJob().keep(ColumnRange.atMost("volume", 1e20), ColumnRange.between("x", -1e-9, 12))))
                .containsExactly(1, 2);
        assertThat(listLabels(createJob().keep("volume:20..").keep())).containsExactly(1, 2, 3);
        assertThat(listLabels(createJob().crop(new FinalRealInterval(new double[] {7, 0, 0}, new double[] {13, 6, 6}))))
                .containsExactly(2);
        Source left = new Source(CUBES).withOutline(pixel -> pixel % 20 < 7);
        assertThat(createJob().cropToOutline().run(left, Stacks.task()).mesh().labels())
                .containsOnly(1);
    }

    @Test
    void invalidValuesAreRejected() {
        assertThatThrownBy(() -> ColumnRange.between("volume", 2, 1)).hasMessageContaining("min=2.0 and max=1.0");
        assertThatThrownBy(() -> ColumnRange.atLeast("volume", Double.NaN)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> createJob().crop(new FinalRealInterval(new double[2], new double[2])))
                .hasMessageContaining("2 dimensions");
        assertThatThrownBy(() -> createJob().labels()).isInstanceOf(InputException.class);
    }

    @Test
    void enumsHaveTheNamesThatThePipelineKnows() {
        assertThat(Stream.of(MapType.values()).map(MapType::getName))
                .containsExactlyInAnyOrderElementsOf(PointMap.NAMES);
        assertThat(Arrays.toString(Kind.values())).isEqualTo(Arrays.toString(ImageKind.values()));
        assertThat(Arrays.toString(Segmentation.values())).isEqualTo(Arrays.toString(SegmentationMode.values()));
    }

    @Test
    void pathsAndOptionsGiveTheSameFilesAsText() {
        MeshResult result = createJob().maps(MapOptions.of(MapType.THICKNESS)).run(CUBES);
        Path expected = directory.resolve("text.ply");
        Path actual = directory.resolve("typed.ply");
        result.save(expected.toString(), new SaveOptions(0.5, 1).withColour("volume", "0,1e2"), Stacks.task());
        SaveResult saved = result.save(
                actual, SaveOptions.DEFAULT.withColour("volume", 0, 100).withScale(0.5), Stacks.task());
        result.saveTables(directory);

        assertThat(saved.getFiles()).containsExactly(actual);
        assertThat(saved.getWarnings()).isEmpty();
        assertThat(actual).hasSameBinaryContentAs(expected);
        assertThat(MeshResult.open(actual).map(MapType.THICKNESS)).hasSameSizeAs(result.map("thickness"));
        assertThat(directory.resolve("objects.csv")).exists();
        assertThatThrownBy(() -> result.save(actual, SaveOptions.DEFAULT.withSecondOrder(true), Stacks.task()))
                .hasMessageContaining("order");
    }

    @Test
    void savingReportsItsLossesAndLeavesTheResultUnchanged() {
        // So far from the origin, neighbouring vertices round to the same float.
        MeshResult result = createJob().run(CUBES.withOrigin(-1e9, -1e9, -1e9));
        String statusBefore = result.table("summary").text("status", 0);
        Task task = Stacks.task();
        task.warn("An earlier warning.");

        assertThat(result.save(directory.resolve("far.stl"), SaveOptions.DEFAULT, task)
                        .getWarnings())
                .singleElement()
                .asString()
                .contains("single precision");
        assertThat(result.table("summary").text("status", 0)).isEqualTo(statusBefore);
    }

    @Test
    void aCommandPutsTheLossesOfSavingIntoItsStatus() throws IOException {
        ImagePlus image = SampleImages.open("cells.tif");
        image.getCalibration().xOrigin = -1e9;
        image.getCalibration().yOrigin = -1e9;
        MeshResult result =
                Commands.mesh(image, "labels=1 save=[" + directory + "/far.stl] tables=[" + directory + "]");

        assertThat(result.table("summary").text("status", 0)).contains("single precision");
        assertThat(Files.readString(directory.resolve("summary.csv"))).contains("single precision");
    }

    private static SurfaceJob createJob() {
        return new SurfaceJob().kind(Kind.LABELS);
    }

    private static int[] listLabels(SurfaceJob job) {
        return IntStream.of(job.run(CUBES).mesh().labels()).distinct().sorted().toArray();
    }
}
