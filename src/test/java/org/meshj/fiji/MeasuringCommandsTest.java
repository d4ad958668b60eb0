package org.meshj.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshj.fiji.input.SampleImages;

class MeasuringCommandsTest {
    @TempDir
    private Path folder;

    @Test
    void wallsAndBackChangesNoVoxel() {
        ImagePlus cells = SampleImages.open("cells.tif");
        Commands.mesh(cells, "verify=false save=[" + folder + "/a.vtu]");
        Commands.run(
                new MeshToLabels(),
                "mesh=[" + folder + "/a.vtu] image=test-images/cells.tif save=[" + folder + "/a.tif]");

        ImagePlus back = IJ.openImage(folder + "/a.tif");
        assertThat(back.getDimensions()).isEqualTo(cells.getDimensions());
        assertThat(back.getCalibration().pixelDepth).isEqualTo(cells.getCalibration().pixelDepth);
        for (int z = 1; z <= cells.getStackSize(); z++) {
            assertThat(back.getStack().getProcessor(z).getIntArray())
                    .isEqualTo(cells.getStack().getProcessor(z).getIntArray());
        }
    }

    @Test
    void labelsNeedAClosedMesh() throws IOException {
        Path open = Files.writeString(folder.resolve("open.obj"), "v 0 0 0\nv 4 0 0\nv 0 4 0\nf 1 2 3\n");

        assertThatThrownBy(() -> Commands.run(new MeshToLabels(), "mesh=[" + open + "]"))
                .hasMessageContaining("The surface is open");
        assertThatThrownBy(() -> Commands.run(new MeshToLabels(), "mesh=[" + open + "] voxel=1,1,1"))
                .hasMessageContaining("Only a closed surface");
    }

    @Test
    void eachFrameOfABatchHasItsMapsAndItsOwnTarget() throws IOException {
        Path stacks = Files.createDirectory(folder.resolve("in"));
        Files.copy(Path.of("test-images/dividing.tif"), stacks.resolve("a.tif"));
        String both = "folder=[" + stacks + "] frame=all min_voxels=9 verify=false ";
        Commands.run(new MeshFolder(), both + "channel=1 save=[" + folder + "/{image}_{frame}.ply]");
        Commands.run(
                new MeshFolder(),
                both + "channel=2 maps=intensity,distance intensity=1 vertices to=[" + folder
                        + "/{image}_{frame}.ply] tables=[" + folder + "]");

        List<String> rows = Files.readAllLines(folder.resolve("objects.csv"));
        List<String> columns = List.of(rows.get(0).split(","));
        // Each nucleus lies inside the cytoplasm of its frame.
        assertThat(rows.stream().skip(1).map(row -> row.split(","))).hasSize(3).allSatisfy(row -> {
            assertThat(Double.parseDouble(row[columns.indexOf("distance_max")])).isNegative();
            assertThat(Double.parseDouble(row[columns.indexOf("intensity_inside")]))
                    .isPositive();
        });
        assertThat(folder.resolve("vertices.csv"))
                .content()
                .startsWith("image,frame,")
                .contains("\na.tif,2,");
    }
}
