package org.meshj.fiji.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshj.measure.CellIntensities;
import org.meshj.mesh.Mesh;
import org.meshj.pipeline.Source;
import org.meshj.pipeline.Space;
import org.meshj.pipeline.StackInput;
import org.meshj.pipeline.VolumeJob;
import org.meshj.pipeline.VolumeMethod;
import org.meshj.pipeline.input.InputStack;
import org.meshj.task.Task;
import org.meshj.testing.Stacks;

/** Two files with affines of their own meet in the world. */
class IntensityImageTest {
    @TempDir
    private Path folder;

    /** Each voxel of the second file holds its x in the world; the block that is meshed lies about x = 12. */
    @ParameterizedTest
    @CsvSource({"8, 10, 1", "8, 17, -1", "20, 25, -1", "20, 4, 1"})
    void theOtherFileIsSampledWhereTheMeshLies(int width, int first, int step) throws IOException {
        Path values = nrrd("values", width, first, step, x -> first + step * x);
        assertThat(meanInBlock(values, false)).isCloseTo(12, within(0.001));
        // Smoothing moves the vertices one after another, so the cells are not quite symmetric.
        assertThat(meanInBlock(values, true)).isCloseTo(12, within(0.05));
    }

    private double meanInBlock(Path values, boolean smooth) throws IOException {
        Task task = Stacks.task();
        ImagePlus image = ImageFiles.open(block().toString());
        Source source = new StackInput(block().toString()).open(task);
        Mesh mesh = new VolumeJob()
                .method(VolumeMethod.HEX)
                .smooth(smooth)
                .run(source, task)
                .mesh();
        float[] means = CellIntensities.of(
                mesh,
                IntensityImage.findVolume(values.toString(), image, source.getStack(), Space.AUTO, task),
                true,
                task);
        assertThat(task.getWarnings()).noneMatch(warning -> warning.contains("intensity"));
        return IntStream.range(0, means.length)
                .mapToDouble(i -> means[i])
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 9})
    void rejectsAFileThatDoesNotOverlap(int width) throws IOException {
        Task task = Stacks.task();
        ImagePlus image = ImageFiles.open(block().toString());
        Source source = new StackInput(block().toString()).open(task);
        String distant = nrrd("distant", width, 90, 1, x -> x).toString();
        assertThatThrownBy(() -> IntensityImage.findVolume(distant, image, source.getStack(), Space.AUTO, task))
                .hasMessageContaining("do not overlap");
    }

    private Path block() throws IOException {
        return nrrd("block", 8, 10, 1, x -> x >= 1 && x <= 3 ? 1 : 0);
    }

    private Path nrrd(String name, int width, int first, int step, IntUnaryOperator valueAtX) throws IOException {
        return Files.writeString(
                folder.resolve(name + ".nrrd"),
                "NRRD0004\ntype: uchar\ndimension: 3\nspace: RAS\nsizes: " + width + " 3 3\nencoding: ascii\n"
                        + "space directions: (" + step + ",0,0) (0,1,0) (0,0,1)\nspace origin: (" + first + ",5,5)\n\n"
                        + IntStream.range(0, 9 * width)
                                .mapToObj(i -> valueAtX.applyAsInt(i % width) + " ")
                                .collect(Collectors.joining()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"intensity", "seeds", "mesh"})
    void warnsThatTheFirstOfSeveralChannelsIsUsed(String usage) throws IOException {
        Task task = Stacks.task();
        ImagePlus image = ImageFiles.open(block().toString());
        InputStack meshed = new StackInput(block().toString()).open(task).getStack();
        String path = Files.writeString(
                        folder.resolve("markers.nrrd"),
                        "NRRD0004\ntype: uchar\ndimension: 4\nsizes: 2 8 3 3\nkinds: list domain domain domain\n"
                                + "encoding: ascii\n\n" + "5 9 ".repeat(72))
                .toString();

        switch (usage) {
            case "intensity" -> IntensityImage.findVolume(path, image, meshed, Space.AUTO, task);
            case "seeds" -> IntensityImage.findSeeds(path, image, meshed, task);
            default -> IntensityImage.openByName(path, Space.AUTO, 0, task);
        }

        assertThat(task.getWarnings())
                .singleElement()
                .asString()
                .startsWith("\"markers.nrrd\" has 2 channels, and the first was used for "
                        + (usage.equals("seeds") ? "seeds" : "intensity"));
    }
}
