package org.meshj.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.IJ;
import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshj.fiji.input.SampleImages;
import org.meshj.io.mesh.read.MeshReader;
import org.meshj.pipeline.MeshResult;
import org.meshj.testing.Stacks;

class BatchTest {
    @TempDir
    private Path folder;

    @Test
    void aBadFileCostsNoOtherAndAStoppedBatchGoesOn() throws IOException {
        Path stacks = Files.createDirectory(folder.resolve("in"));
        for (String name : List.of("s10.tif", "s2.tif", "s2.tiff", "=1+1, 'a'.tif")) {
            Files.copy(Path.of("test-images/nuclei.tif"), stacks.resolve(name));
        }
        Files.writeString(stacks.resolve("s3.tif"), "no image");
        Files.writeString(stacks.resolve("notes.txt"), "stray");
        String keys = "folder=[" + stacks + "] iso=90 denoise=no min_voxels=20 skip_existing save=[" + folder
                + "/{image}.ply] tables=[" + folder + "]";
        assertThatThrownBy(() -> Commands.run(new MeshFolder(), keys))
                .hasMessageContainingAll("2 of 5 stacks", "s3.tif: ", "would replace those of s2.tif");
        assertThat(Files.readAllLines(folder.resolve("summary.csv")))
                .map(line -> line.replaceFirst("\\.tif.*", ""))
                .endsWith("\"'=1+1, 'a'", "s2", "s2", "s3", "s10");
        String objects = Files.readString(folder.resolve("objects.csv"));
        assertThat(objects).startsWith("image,frame,label,").hasLineCount(1 + 3 * 12);

        Files.writeString(folder.resolve("s2.ply"), "kept");
        Files.delete(folder.resolve("s10.ply"));
        assertThatThrownBy(() -> Commands.run(new MeshFolder(), keys)).hasMessageContaining("2 of 5");
        assertThat(folder.resolve("s2.ply")).hasContent("kept");
        assertThat(folder.resolve("s10.ply")).isNotEmptyFile();
        assertThat(folder.resolve("objects.csv")).hasContent(objects);
    }

    @ParameterizedTest
    @CsvSource({
        "save=a.ply, Put {image}",
        "isso=3, Did you mean iso",
        "skip_existin, Did you mean skip_existing",
        "frame=all save={image}.ply, Put {frame}"
    })
    void badKeysStopTheBatchBeforeItStarts(String keys, String cause) {
        assertThatThrownBy(() -> Commands.run(new MeshFolder(), "folder=test-images " + keys))
                .hasMessageContaining(cause)
                .hasMessageNotContaining("failed");
    }

    @Test
    void aTimeSeriesHasARowAndAFileForEachFrame() throws IOException {
        Commands.run(
                new ExtractSurfaceMesh(),
                SampleImages.open("dividing.tif"),
                "frame=all channel=2 min_voxels=9 intensity=1 save=[" + folder + "/a&b_{frame}.vtu] tables=[" + folder
                        + "]");
        assertThat(Files.readAllLines(folder.resolve("summary.csv"))).hasSize(1 + 2);
        assertThat(Files.readAllLines(folder.resolve("objects.csv"))).hasSize(1 + 1 + 2);
        assertThat(folder.resolve("a&b.pvd")).content().contains("file=\"a&amp;b_1.vtu\"", "timestep=\"2\"");
        assertThat(folder.resolve("a&b_2.vtu")).content().contains("Name=\"intensity\"");

        Commands.run(new MeasureMesh(), "mesh=[" + folder + "/a&b.pvd] tables=[" + folder + "/measured]");
        assertThat(Files.readAllLines(folder.resolve("measured/objects.csv")))
                .map(row -> row.split(",")[1])
                .containsExactly("frame", "1", "2", "2");
        assertThatThrownBy(() -> Commands.run(
                        new SaveMesh(), "mesh=[" + folder + "/a&b.pvd] save=[" + folder + "/a&b_{frame}.vtu]"))
                .hasMessageContaining("would replace the input");
    }

    @Test
    void tracksAndTimesSkipAnEmptyFrame() throws IOException {
        ImagePlus series = IJ.createImage("series", "8-bit black", 30, 12, 1, 6, 4);
        series.getCalibration().frameInterval = 90;
        for (int frame : new int[] {2, 4}) {
            for (int slice = 2; slice <= 5; slice++) {
                ImageProcessor plane = series.getStack().getProcessor(series.getStackIndex(1, slice, frame));
                plane.setColor(frame);
                plane.fillRect(3 * frame, 3, 6, 6);
            }
        }
        String keys = "kind=labels frame=all track=true save=[" + folder + "/{frame}.vtu] tables=[" + folder + "]";
        assertThatThrownBy(() -> Commands.run(new ExtractSurfaceMesh(), series, keys))
                .hasMessageContaining("2 of 4 frames failed");

        assertThat(Files.readAllLines(folder.resolve("objects.csv")).get(2)).containsPattern(",270,1,0\\.0333\\d*$");
        assertThat(Files.readAllLines(folder.resolve("tracks.csv")))
                .hasSize(2)
                .last()
                .asString()
                .startsWith("1,0,2,4,");
        assertThat(folder.resolve("series.pvd")).content().contains("timestep=\"90\"", "timestep=\"270\"");
        assertThat(MeshReader.listFrames(folder.resolve("series.pvd"), Stacks.task()))
                .containsExactly(2, 4);
    }

    @Test
    void aFileIsOpenedMeasuredAndSavedThroughTheWorkspace() {
        MeshResult made = Commands.mesh(SampleImages.open("cells.tif"), "labels=1-5 save=[" + folder + "/a.obj]");
        Commands.run(new OpenMesh(), "mesh=[" + folder + "/a.obj] name=read");
        Commands.run(new MeasureMesh(), "mesh=read tables=[" + folder + "]");
        Commands.run(new SaveMesh(), "scale=1e-6 save=[" + folder + "/b.vtu]");
        Workspace.drop("read");
        assertThat(folder.resolve("summary.csv")).content().endsWith(",1,1,1,0,ok\n");
        MeshResult scaled = MeshResult.open(folder + "/b.vtu");
        assertThat(scaled.table("summary").text("unit", 0)).isEqualTo("m");
        assertThat(scaled.table("objects").sum("neighbours"))
                .isEqualTo(made.table("objects").sum("neighbours"));
        assertThat(scaled.table("objects").sum("volume"))
                .isCloseTo(1e-18 * made.table("objects").sum("volume"), withinPercentage(1e-6));
    }
}
