package org.meshj.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshj.fiji.input.ImageFiles;
import org.meshj.image.Grid;
import org.meshj.io.mesh.read.MeshReader;
import org.meshj.pipeline.MeshResult;
import org.meshj.testing.Stacks;

/** A scan in LPS has the value 100 in a box of 3 x 3 x 3 voxels, and masks of that box come in other frames. */
class TwoFilesTest {
    private static final Grid SCAN_GRID = new Grid(10, 10, 5);
    private static final Stacks.Field BOX =
            (x, y, z) -> x >= 1 && x <= 3 && y >= 1 && y <= 3 && z >= 1 && z <= 3 ? 100 : 0;

    @TempDir
    private Path directory;

    private String scan;

    @BeforeEach
    void writeFiles() throws IOException {
        scan = writeNrrd("scan", SCAN_GRID, "LPS", "mm", "(1,0,0) (0,1,0) (0,0,2)", "(-5,-4,30)", BOX);
        writeNrrd("ras", SCAN_GRID, "RAS", "mm", "(-1,0,0) (0,-1,0) (0,0,2)", "(5,4,30)", BOX);
        Stacks.Field flipped = (x, y, z) -> BOX.at(x, 9 - y, z);
        writeNrrd("flipped", SCAN_GRID, "RAS", "mm", "(-1,0,0) (0,1,0) (0,0,2)", "(5,-5,30)", flipped);
        Stacks.Field cropped = (x, y, z) -> BOX.at(x + 1, y, z);
        writeNrrd("cropped", new Grid(4, 5, 5), "LAS", "cm", "(.1,0,0) (0,-.1,0) (0,0,.2)", "(-.4,.4,3)", cropped);
        ImagePlus mask = IJ.createImage("mask", "8-bit black", 10, 10, 5);
        float[] ones = new float[27];
        Arrays.fill(ones, 100);
        mask.getStack().setVoxels(1, 1, 1, 3, 3, 3, ones);
        mask.getCalibration().setUnit("mm");
        mask.getCalibration().pixelDepth = 2;
        IJ.saveAsTiff(mask, directory + "/mask.tif");
    }

    @ParameterizedTest
    @CsvSource({
        "ras.nrrd, space=world, ply",
        "flipped.nrrd, space=world, vtu",
        "flipped.nrrd, space=image, stl",
        "cropped.nrrd, space=image, glb",
        "mask.tif, 'crop=1,0,0,6,6,8', obj"
    })
    void relatesMaskAndSavedMeshToTheScan(String mask, String keys, String extension) throws IOException {
        String saved = directory + "/mask." + extension;
        MeshResult mesh = meshFile(
                directory + "/" + mask, keys + " maps=intensity intensity=[" + scan + "] save=[" + saved + "]");
        assertThat(mesh.table("objects").number("intensity_inside", 0)).isEqualTo(100);

        Commands.run(
                new MeasureMesh(),
                "mesh=[" + saved + "] image=[" + scan + "] kind=labels error=1.5 maps=intensity tables=[" + directory
                        + "]");
        assertThat(readFirstRow("objects", "intensity_inside")).isEqualTo("100");
        assertThat(readFirstRow("summary", "status")).isEqualTo("ok");

        Commands.run(new MeshToLabels(), "mesh=[" + saved + "] image=[" + scan + "] save=[" + directory + "/r.tif]");
        float[] voxels = IJ.openImage(directory + "/r.tif").getStack().getVoxels(0, 0, 0, 10, 10, 5, null);
        assertThat(IntStream.range(0, voxels.length)
                        .mapToDouble(i -> voxels[i] > 0 ? 100 : 0)
                        .toArray())
                .isEqualTo(Stacks.values(Stacks.of(SCAN_GRID, BOX)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ras.nrrd", "mask.tif"})
    void measuresNoDistanceBetweenMeshesOfOneObject(String mask) {
        meshFile(scan, "save=[" + directory + "/scan.vtu]");
        MeshResult mesh = meshFile(directory + "/" + mask, "maps=distance to=[" + directory + "/scan.vtu]");
        assertThat(mesh.map("distance")).isNotEmpty().containsOnly(new double[] {0}, within(1e-9));
    }

    @Test
    void rejectsDistantStackAndGivesCellsOutsideNoValue() throws IOException {
        String saved = directory + "/a.vtu";
        Commands.volume(ImageFiles.open(scan), "kind=labels method=hex smooth=false save=[" + saved + "]");
        String axes = "(.1,0,0) (0,1,0) (0,0,2)";
        String distant = writeNrrd("distant", SCAN_GRID, "RAS", "mm", axes, "(-5,-4,300)", BOX);
        assertThatThrownBy(() -> Commands.run(new MeshToLabels(), "mesh=[" + saved + "] image=[" + distant + "]"))
                .hasMessageContaining("do not overlap");

        // Spans x from -4.5 to -3.6, which is the first of the three layers of cells.
        String narrow = writeNrrd("narrow", SCAN_GRID, "LPS", "mm", axes, "(-4.5,-4,30)", (x, y, z) -> 7);
        Commands.run(new SaveMesh(), "mesh=[" + saved + "] intensity=[" + narrow + "] save=[" + directory + "/b.vtu]");
        float[] values = MeshReader.read(directory.resolve("b.vtu"), Stacks.task()).intensities;
        assertThat(IntStream.range(0, values.length).filter(i -> values[i] == 7))
                .hasSize(9);
        assertThat(IntStream.range(0, values.length).filter(i -> Float.isNaN(values[i])))
                .hasSize(18);
    }

    private static MeshResult meshFile(String path, String keys) {
        return Commands.mesh(ImageFiles.open(path), "kind=labels " + keys);
    }

    private String readFirstRow(String table, String column) throws IOException {
        List<String> lines = Files.readAllLines(directory.resolve(table + ".csv"));
        return lines.get(1).split(",")[List.of(lines.get(0).split(",")).indexOf(column)];
    }

    private String writeNrrd(
            String name, Grid grid, String space, String unit, String axes, String origin, Stacks.Field field)
            throws IOException {
        String header = "NRRD0004\ntype: uchar\ndimension: 3\nspace: %s\nsizes: %d %d %d\nencoding: ascii\n"
                        .formatted(space, grid.nx(), grid.ny(), grid.nz())
                + "space directions: %s\nspace origin: %s\nspace units: \"%3$s\" \"%3$s\" \"%3$s\"\n\n"
                        .formatted(axes, origin, unit);
        String values = Arrays.stream(Stacks.values(Stacks.of(grid, field)))
                .mapToObj(value -> Integer.toString((int) value))
                .collect(Collectors.joining(" "));
        return Files.writeString(directory.resolve(name + ".nrrd"), header + values + "\n")
                .toString();
    }
}
