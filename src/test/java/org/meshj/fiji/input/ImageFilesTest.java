package org.meshj.fiji.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileInfo;
import ij.io.FileSaver;
import ij.io.TiffEncoder;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshj.fiji.Commands;
import org.meshj.io.stack.StackOptions;
import org.meshj.pipeline.MeshResult;
import org.meshj.testing.TiffDraft;

/** Files as other programs and people save them. */
class ImageFilesTest {
    private static final String KEYS = "iso=70.5 denoise=no";
    private static final ImagePlus NUCLEI = SampleImages.open("nuclei.tif");
    private static final double[] CLEAN = Commands.mesh(NUCLEI, KEYS).mesh().points();

    @TempDir
    private Path folder;

    @Test
    void anOmeHeaderGivesTheVoxelSizeAndTheOrderOfThePlanes() throws IOException {
        ImageStack planes = NUCLEI.getStack().duplicate();
        IntStream.range(0, NUCLEI.getStackSize())
                .forEach(z ->
                        planes.addSlice(NUCLEI.getProcessor().createProcessor(NUCLEI.getWidth(), NUCLEI.getHeight())));
        String file = saved(
                planes,
                "<OME><Image><Pixels DimensionOrder='XYZCT' SizeC='2' SizeT='1' SizeZ='" + NUCLEI.getStackSize()
                        + "' PhysicalSizeX='0.5' PhysicalSizeY='0.5' PhysicalSizeZ='1250'"
                        + " PhysicalSizeZUnit='nm'/></Image></OME>");
        for (ImagePlus image : List.of(ImageFiles.open(file), ImageFiles.openVirtual(file, StackOptions.AUTO))) {
            MeshResult result = Commands.mesh(image, KEYS);
            assertThat(result.mesh().points()).isEqualTo(CLEAN);
            assertThat(result.table("summary").text("unit", 0)).isEqualTo("micron");
        }
    }

    @Test
    void signedBytesKeepTheirSign() throws IOException {
        TiffDraft draft = new TiffDraft();
        for (int n = 1; n <= NUCLEI.getStackSize(); n++) {
            ImageProcessor slice = NUCLEI.getStack().getProcessor(n);
            draft.add(new TiffDraft.Page(slice.getWidth(), slice.getHeight(), (x, y, s) -> slice.get(x, y) - 128)
                    .tag(339, 2));
        }
        Path file = draft.save(folder.resolve("a.tif"));
        assertThat(Commands.mesh(ImageFiles.open(file.toString()), "iso=-57.5 denoise=no voxel=0.5,0.5,1.25")
                        .mesh()
                        .points())
                .containsExactly(CLEAN, within(1e-5));
    }

    @Test
    void strayImagesAreLeftOutOfAFolderAndDoubtsAreNamed() throws IOException {
        for (int z = 1; z <= NUCLEI.getStackSize(); z++) {
            new FileSaver(new ImagePlus("", NUCLEI.getStack().getProcessor(z)))
                    .saveAsTiff(folder + "/run 2 (z" + z + ").tif");
        }
        Files.copy(folder.resolve("run 2 (z1).tif"), folder.resolve("MAX_run 2.tif"));
        MeshResult result = Commands.mesh(ImageFiles.open(folder.toString()), KEYS + " voxel=0.5,0.5,1.25");
        assertThat(result.mesh().points()).isEqualTo(CLEAN);
        assertThat(result.table("summary").text("status", 0))
                .contains("MAX_run 2.tif")
                .doesNotContain("missing");
        Files.move(folder.resolve("run 2 (z7).tif"), folder.resolve("z7.bak"));
        assertThat(getStatus(ImageFiles.open(folder.toString()))).contains("missing before run 2 (z8).tif");
        Files.copy(folder.resolve("run 2 (z1).tif"), folder.resolve("run 3 (z1).tif"));
        assertThatThrownBy(() -> ImageFiles.open(folder.toString())).hasMessageContaining("More than one number");
    }

    @ParameterizedTest
    @CsvSource({
        "um, 1.25, um, ok",
        "µm, 1250, nm, ok",
        "um, 1.25e-5, dm, ok",
        "um, 1.25e-12, Mm, ok",
        "um, 0.05, thou, ok",
        "um, 1250, um, voxel=",
        "um, 0, um, voxel=",
        "inch, 1, inch, voxel=",
        "um, 1, sec, voxel="
    })
    void aDoubtfulCalibrationNamesTheKey(String unit, double depth, String depthUnit, String status) {
        ImagePlus image = NUCLEI.duplicate();
        image.getCalibration().setUnit(unit);
        image.getCalibration().setZUnit(depthUnit);
        image.getCalibration().pixelDepth = depth;
        assertThat(getStatus(image)).contains(status);
    }

    @Test
    void slicesSavedAsChannelsAndKeysAsPeopleTypeThem() {
        ImagePlus image = NUCLEI.duplicate();
        image.setDimensions(image.getStackSize(), 1, 1);
        assertThat(Commands.mesh(image, "ISO=70.5 Denoise=No Method=marching cubes")
                        .mesh()
                        .points())
                .isEqualTo(CLEAN);
    }

    @Test
    void warnsOfMissingSpacingInTiffThatImageJOpened() {
        ImagePlus image = NUCLEI.duplicate();
        image.getCalibration().pixelDepth = 1;
        new FileSaver(image).saveAsTiff(folder + "/a.tif");
        ImagePlus opened = IJ.openImage(folder + "/a.tif");
        assertThat(getStatus(opened)).contains("no step along z");
        opened.getCalibration().pixelDepth = 1.25;
        assertThat(getStatus(opened)).isEqualTo("ok");
    }

    @Test
    void warnsOfDefaultChannelAndFrame() {
        ImagePlus image = ImageFiles.open("test-images/dividing.tif");
        assertThat(Commands.mesh(image, "denoise=no").table("summary").text("status", 0))
                .contains("channel=1 to 2", "frame=1 to");
        assertThat(Commands.mesh(image, "denoise=no channel=1 frame=1")
                        .table("summary")
                        .text("status", 0))
                .doesNotContain("channel", "frame");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.zip", "a.fits"})
    void rejectsTruncatedFileThatImageJReads(String name) throws IOException {
        Path file = folder.resolve(name);
        if (name.endsWith("zip")) {
            new FileSaver(NUCLEI.duplicate()).saveAsZip(file.toString());
        } else {
            String header = Stream.of(
                            "SIMPLE  = T",
                            "BITPIX  = 8",
                            "NAXIS   = 3",
                            "NAXIS1  = 40",
                            "NAXIS2  = 40",
                            "NAXIS3  = 9",
                            "END")
                    .map("%-80s"::formatted)
                    .collect(Collectors.joining());
            Files.writeString(file, "%-2880s".formatted(header) + "x".repeat(40 * 40 * 9));
        }
        assertThat(ImageFiles.open(file.toString()).getStackSize()).isGreaterThan(8);
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 1000));
        assertThatThrownBy(() -> ImageFiles.open(file.toString())).hasMessageContaining("cut short");
    }

    private static String getStatus(ImagePlus image) {
        return Commands.mesh(image, KEYS).table("summary").text("status", 0);
    }

    private String saved(ImageStack planes, String description) throws IOException {
        FileInfo info = new ImagePlus("", planes).getFileInfo();
        info.description = description;
        try (OutputStream out = Files.newOutputStream(folder.resolve("a.tif"))) {
            new TiffEncoder(info).write(out);
        }
        return folder.resolve("a.tif").toString();
    }
}
