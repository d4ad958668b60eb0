package org.meshj.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshj.fiji.input.ImageFiles;
import org.meshj.task.InputException;
import org.meshj.task.Monitor;

class DataLossTest {
    @TempDir
    private Path directory;

    private Path stack;

    @BeforeEach
    void writeStack() throws IOException {
        ImagePlus image = IJ.createImage("a", "8-bit black", 8, 8, 6);
        image.getStack().setVoxels(2, 2, 2, 2, 1, 2, new float[] {1, 2, 1, 2});
        stack = Files.createDirectory(directory.resolve("in")).resolve("a.tif");
        IJ.saveAsTiff(image, stack.toString());
    }

    @ParameterizedTest
    @CsvSource({
        "surface, snapshot=DIR/in/a.tif",
        "surface, snapshot=DIR/link/{image}.tif",
        "surface, snapshot=DIR/missing/../in/a.tif",
        "surface, snapshot=DIR/hard1.tif",
        "surface, frame=all snapshot=DIR/hard{frame}.tif",
        "surface, intensity=DIR/b.tif snapshot=DIR/b.tif",
        "surface, maps=distance to=DIR/m2.stl save=DIR/m{label}.stl",
        "denoise, save=DIR/in/a.tif",
        "batch, folder=DIR/in snapshot=DIR/link/{image}.tif",
        "rasterize, mesh=DIR/m2.stl image=DIR/in/a.tif save=DIR/in/a.tif",
        "view, mesh=DIR/m2.stl image=DIR/in/a.tif slice snapshot=DIR/in/a.tif",
        "convert, mesh=DIR/m2.stl save=DIR/{image}.stl"
    })
    void rejectsOutputThatIsAnInput(String verb, String options) throws IOException {
        Files.createSymbolicLink(directory.resolve("link"), stack.getParent());
        Files.createLink(directory.resolve("hard1.tif"), stack);
        Files.copy(stack, directory.resolve("b.tif"));
        Files.writeString(directory.resolve("m2.stl"), "not read before the check");
        byte[] original = Files.readAllBytes(stack);
        assertThatThrownBy(() -> runCommand(verb, options))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("would replace the input");
        assertThat(stack).hasBinaryContent(original);
    }

    @Test
    void protectsTheFileOfAnImageThatImageJOpened() {
        ImagePlus image = IJ.openImage(stack.toString());
        assertThatThrownBy(() -> Commands.run(new DenoiseForMeshing(), image, "save=[" + stack + "]"))
                .hasMessageContaining("would replace the input");
    }

    @ParameterizedTest
    @CsvSource({
        "s.zarr/0, tables=DIR/s.zarr/tables, lies in the input store",
        "s.zarr/.zgroup, save=DIR/s.zarr/0/m.vtu, lies in the input store",
        "in, snapshot=DIR/in/z9.png, would be read as a slice",
        "a.ome.tif, snapshot=DIR/b.ome.tif, OME-TIFF set"
    })
    void rejectsOutputInAnInputStore(String input, String output, String cause) throws IOException {
        Files.createDirectories(directory.resolve("s.zarr/0"));
        for (String name : new String[] {"s.zarr/.zgroup", "s.zarr/0/.zarray", "a.ome.tif", "b.ome.tif"}) {
            Files.writeString(directory.resolve(name), "{}");
        }
        assertThatThrownBy(() -> runCommand("surface", "intensity=DIR/" + input + " " + output))
                .hasMessageContaining(cause);
    }

    @Test
    void resumedBatchRepeatsAStackThatHasAMeshButNoRows() throws IOException {
        Files.writeString(directory.resolve("a.obj"), "");
        runCommand("batch", "folder=DIR/in kind=labels skip_existing save=DIR/{image}.obj tables=DIR");
        assertThat(Files.readAllLines(directory.resolve("objects.csv"))).hasSize(1 + 2);
    }

    @ParameterizedTest
    @CsvSource({"surface, ''", "batch, folder=DIR/in"})
    void deletesOnlyMeshJTablesOfAnEarlierRun(String verb, String input) throws IOException {
        runCommand(verb, input + " kind=labels vertices tables=DIR");
        assertThat(directory.resolve("checks.csv")).exists();
        assertThat(directory.resolve("vertices.csv")).exists();
        Files.writeString(directory.resolve("contacts.csv"), "name,telephone\n");
        runCommand(verb, input + " kind=labels method=marching_cubes verify=false tables=DIR");
        assertThat(directory.resolve("checks.csv")).doesNotExist();
        assertThat(directory.resolve("vertices.csv")).doesNotExist();
        assertThat(directory.resolve("contacts.csv")).hasContent("name,telephone");
    }

    @Test
    void deletesAbandonedPartialFilesAndStaleIntensities() throws IOException {
        Path partial = Files.writeString(directory.resolve(".meshj-0.part"), "truncated");
        Path intensities = Files.writeString(directory.resolve("a.mesh.intensity.csv"), "element,intensity\n");
        runCommand("surface", "kind=labels save=DIR/a.mesh");
        assertThat(partial).doesNotExist();
        assertThat(intensities).doesNotExist();
    }

    private void runCommand(String verb, String options) {
        MeshJCommand command =
                switch (verb) {
                    case "surface" -> new ExtractSurfaceMesh();
                    case "denoise" -> new DenoiseForMeshing();
                    case "batch" -> new MeshFolder();
                    case "rasterize" -> new MeshToLabels();
                    case "view" -> new ViewMesh();
                    default -> new SaveMesh();
                };
        if (command instanceof ImageCommand imageCommand) {
            imageCommand.setImage(ImageFiles.open(stack.toString()));
        }
        for (String option : options.trim().split(" ")) {
            command.getKeys().set(option.replace("DIR", directory.toString()));
        }
        command.execute(Monitor.SILENT);
    }
}
