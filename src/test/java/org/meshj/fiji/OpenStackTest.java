package org.meshj.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import ij.VirtualStack;
import ij.WindowManager;
import ij.io.FileInfo;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshj.fiji.input.SampleImages;
import org.meshj.pipeline.MeshResult;
import org.meshj.testing.TiffDraft;
import org.meshj.testing.TiffDraft.Page;

/** The keys that open a file, on each route to a mesh. */
class OpenStackTest {
    @TempDir
    private Path folder;

    @AfterEach
    void forgetTheImage() {
        WindowManager.setTempCurrentImage(null);
    }

    @Test
    void theCommandsReadTheFilesOwnIdsThroughTheVirtualStack() throws IOException {
        Path file = twoChannels("a.tif", "");
        assertThatThrownBy(() -> opened(file, "")).hasMessageContaining("axes=zcyx");
        ImagePlus image = opened(file, "axes=zcyx");
        assertThat(image.getStack().isVirtual()).isTrue();
        assertThat(image.getDimensions()).containsExactly(8, 6, 2, 3, 1);
        assertThat(image.getCalibration().pixelWidth).isEqualTo(0.5);

        image.getCalibration().pixelDepth = 4;
        MeshResult result = Commands.mesh(image, "channel=2");
        assertThat(result.table("objects").text("source_label", 0)).isEqualTo("864691135000000001");
        String keys = result.table("summary").text("keys", 0);
        assertThat(keys).contains("axes=zcyx", "voxel=0.5,1,4");
        assertThat(Commands.mesh(image, keys).mesh().points())
                .isEqualTo(result.mesh().points());
        assertThatThrownBy(() -> Commands.mesh(image, "axes=czyx")).hasMessageContaining("Open Stack");
    }

    @Test
    void planesThatImageJHasReorderedAreMeshedAsTheyAreShown() throws IOException {
        ImagePlus image = opened(twoChannels("a.tif", ""), "axes=zcyx");
        ((VirtualStack) image.getStack()).setIndexes(new int[] {1, 0, 3, 2, 5, 4});
        assertThat(image.getStack().getProcessor(1).getf(3, 1)).isPositive();
        assertThat(Commands.mesh(image, "channel=1").table("objects").rows()).isEqualTo(1);
    }

    @Test
    void anOmeTiffThatAnotherImporterOpenedGetsTheSameDoubts() throws IOException {
        String header = "<OME><Image><Pixels SizeX='8' SizeY='6' SizeZ='7' PhysicalSizeX='0.5'/></Image></OME>";
        ImagePlus image = SampleImages.open("cells.tif");
        image.getCalibration().pixelDepth = 1;
        FileInfo origin = new FileInfo();
        origin.directory = folder.toString();
        origin.fileName = twoChannels("a.ome.tif", header).toFile().getName();
        origin.description = header;
        image.setFileInfo(origin);
        assertThat(Commands.mesh(image, "labels=1").table("summary").text("status", 0))
                .contains("6 of the 7 planes", "no step along z");
    }

    @Test
    void invertedYCountsInTheWorldAndTheOverlayStaysOnItsVoxels() throws IOException {
        ImagePlus image = opened(twoChannels("a.tif", "ImageJ=1\nimages=6\nchannels=2\nslices=3\ninverty=true\n"), "");
        assertThat(Commands.mesh(image, "channel=2 overlay").table("objects").number("y", 0))
                .isCloseTo(1.5, within(0.01));
        Rectangle outline = image.getOverlay().get(1).getBounds();
        for (double origin : new double[] {0, 2}) {
            image.getCalibration().yOrigin = origin;
            assertThat(Commands.mesh(image, "channel=2 overlay space=world")
                            .table("objects")
                            .number("y", 0))
                    .isCloseTo(image.getCalibration().getY(1.5, image.getHeight()), within(0.01));
            assertThat(image.getOverlay().get(1).getBounds()).isEqualTo(outline);
        }
    }

    @Test
    void aBatchGoesByContentAndKeepsLargeIdsAsText() throws IOException {
        twoChannels("a.tif", "");
        twoChannels("b", "");
        Files.writeString(folder.resolve("a.czi"), "ZISRAWFILE");
        Files.writeString(folder.resolve("c.czi"), "ZISRAWFILE");
        Files.createDirectory(folder.resolve("slices"));
        twoChannels("slices/z1.tif", "");
        assertThatThrownBy(() -> Commands.run(
                        new MeshFolder(), "folder=[" + folder + "] axes=zcyx channel=2 tables=[" + folder + "/out]"))
                .hasMessageContainingAll("1 of 3 stacks", "c.czi", "Zeiss CZI");
        assertThat(Files.readAllLines(folder.resolve("out/objects.csv")))
                .filteredOn(line -> line.contains(",864691135000000001"))
                .hasSize(2);
    }

    private static ImagePlus opened(Path file, String keys) {
        Commands.run(new OpenStack(), "stack=[" + file + "] " + keys);
        return WindowManager.getCurrentImage();
    }

    /** The second channel has a block in the rows 1 and 2. */
    private Path twoChannels(String name, String description) throws IOException {
        TiffDraft draft = new TiffDraft();
        for (int n = 0; n < 6; n++) {
            long id = n % 2 * 864691135000000001L;
            draft.add(new Page(8, 6, (x, y, s) -> x > 1 && x < 6 && y > 0 && y < 3 ? id : 0)
                    .tag(258, 64)
                    .tag(282, 2, 1)
                    .tag(296, 1)
                    .described(n > 0 ? "" : description.isEmpty() ? "shape=(3, 2, 6, 8)" : description));
        }
        return draft.save(folder.resolve(name));
    }
}
