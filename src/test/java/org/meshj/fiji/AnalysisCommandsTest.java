package org.meshj.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshj.fiji.input.ImageFiles;
import org.meshj.measure.Table;
import org.meshj.pipeline.MeshResult;

/** The stacks have 12 x 6 x 6 voxels. */
class AnalysisCommandsTest {
    @TempDir
    private Path directory;

    @Test
    void measuresEveryChannelOfAnotherFileAndMapsTheSelectedOne() throws IOException {
        Path markers = writeStack("markers", 2, i -> i % 2 == 0 ? 5 : 9);
        MeshResult result =
                extract(writeSpots("spots"), "maps=intensity intensity_channel=2 intensity=[" + markers + "]");
        Table objects = result.table("objects");
        assertThat(objects.number("c1_sum", 0)).isEqualTo(8 * 5);
        assertThat(objects.number("c2_sum", 0)).isEqualTo(8 * 9);
        assertThat(objects.number("intensity_inside", 0)).isEqualTo(9);
        assertThat(result.table("summary").text("status", 0)).isEqualTo("ok");
    }

    @Test
    void batchFindsTheParentsOfEachStack() throws IOException {
        Path parent = writeStack("parent", 1, i -> i % 12 < 6 ? 7 : 0);
        extract(parent, "save=[" + directory.resolve("spots.vtu") + "]");
        Files.createDirectory(directory.resolve("in"));
        writeSpots("in/spots");

        Commands.run(
                new MeshFolder(),
                "folder=[" + directory.resolve("in") + "] kind=labels parents=[" + directory + "/{image}.vtu] tables=["
                        + directory + "]");

        assertThat(Files.readAllLines(directory.resolve("parents.csv")))
                .hasSize(2)
                .last()
                .asString()
                .startsWith("spots.nrrd,1,7,1,");
    }

    @Test
    void rejectsSavingOverTheParents() throws IOException {
        Path spots = writeSpots("spots");
        String saved = "[" + directory.resolve("a.vtu") + "]";
        extract(spots, "save=" + saved);
        assertThatThrownBy(() -> extract(spots, "parents=" + saved + " save=" + saved))
                .hasMessageContaining("would replace the input");
    }

    private static MeshResult extract(Path stack, String keys) {
        return Commands.mesh(ImageFiles.open(stack.toString()), "kind=labels " + keys);
    }

    /** Label 1 is a cube of side 2 at x = 2, and label 2 is one at x = 8. */
    private Path writeSpots(String name) throws IOException {
        return writeStack(name, 1, i -> i % 6 / 2 == 1 && i / 12 % 6 / 2 == 1 && i / 72 / 2 == 1 ? 1 + i % 12 / 6 : 0);
    }

    private Path writeStack(String name, int channelCount, IntUnaryOperator valueOfSample) throws IOException {
        return Files.writeString(
                directory.resolve(name + ".nrrd"),
                "NRRD0004\ntype: uchar\ndimension: 4\nsizes: " + channelCount + " 12 6 6\nencoding: ascii\nspace: RAS\n"
                        + "space directions: none (1,0,0) (0,1,0) (0,0,1)\n\n"
                        + IntStream.range(0, channelCount * 432)
                                .mapToObj(i -> valueOfSample.applyAsInt(i) + " ")
                                .collect(Collectors.joining()));
    }
}
