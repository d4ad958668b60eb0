package org.meshj.io.stack.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.TiffEncoder;
import ij.process.ByteProcessor;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshj.io.stack.StackFile;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.StoredStack;
import org.meshj.io.stack.registry.StackFormats;
import org.meshj.task.InputException;
import org.meshj.testing.TiffDraft;
import org.meshj.testing.TiffDraft.Page;

/** Which page is which slice. Every voxel of a page holds the page's number. */
class TiffSeriesTest {
    private static final String PIXELS = "<Image><Pixels DimensionOrder='XYZCT' SizeX='5' SizeY='4' SizeT='1' ";

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "none | auto | 6 1 1: 0 1 2 3 4 5",
                "{\"shape\": [3, 2, 4, 5], \"axes\": \"ZCYX\"} | auto | 3 2 1: 0 2 4 1 3 5",
                "{\"shape\": [2, 3, 4, 5], \"axes\": \"TZYX\"} | auto | 3 1 2: 0 1 2 3 4 5",
                "{\"shape\": [2, 3, 4, 5]} | czyx | 3 2 1: 0 1 2 3 4 5",
                "shape=(1, 3, 2, 4, 5, 1) | ztyx | 3 1 2: 0 2 4 1 3 5",
                "{\"shape\": [6, 40, 50]} | auto | 6 1 1: 0 1 2 3 4 5",
                "ImageJ=1;images=6;channels=2;slices=3 | auto | 3 2 1: 0 2 4 1 3 5",
                "ImageJ=1;images=6;channels=2;slices=3 | czyx | 2 3 1: 0 1 2 3 4 5",
                "ImageJ=1;images=6;channels=2;slices=3;order=zct | auto | 3 2 1: 0 1 2 3 4 5",
                "ImageJ=1;channels=2;slices=3 | auto | 3 2 1: 0 2 4 1 3 5",
                "SCIFIO=1;axes=X,Y,Channel,Z;lengths=5,4,2,3 | auto | 3 2 1: 0 2 4 1 3 5",
                "SCIFIO=1;axes=X,Y,Z,Time;lengths=5,4,3,2 | auto | 3 1 2: 0 1 2 3 4 5",
                "state.acq.numberOfChannelsSave=2;state.acq.numberOfZSlices=3 | auto | 3 2 1: 0 2 4 1 3 5",
                "<OME>" + PIXELS + "SizeZ='3' SizeC='2'/></Image></OME> | auto | 3 2 1: 0 1 2 3 4 5",
                "<OME>" + PIXELS
                        + "SizeZ='3' SizeC='2'><TiffData IFD='1' FirstC='1' PlaneCount='3'/><TiffData IFD='5'/>"
                        + "<TiffData IFD='0' FirstZ='1'/><TiffData IFD='4' FirstZ='2'/>"
                        + "</Pixels></Image></OME> | auto | 3 2 1: 5 0 4 1 2 3"
            })
    void headersAndTheKeyNameTheAxes(String description, String axes, String order) throws IOException {
        Path file = TiffDraft.numbered(6, description.replace(';', '\n')).save(folder.resolve("a"));
        assertThat(orderOf(open(file, axes, "auto", "auto"))).isEqualTo(order);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{\"shape\": [2, 3, 4, 5]} | auto | auto | as in axes=zcyx",
                "{\"shape\": [2, 3, 4, 5]} | zyx | auto | 2 x 3 x 4 x 5",
                "none | zzx | auto | not usable",
                "none | auto | 2 | no series=2",
                "{\"shape\": [4, 4, 5]} | auto | auto | series=1 to 2",
                "ImageJ=1;images=7 | auto | auto | 6 of its 7",
                "<OME>" + PIXELS + "SizeZ='7'/></Image></OME> | auto | auto | 6 of the 7",
                "<OME>" + PIXELS + "SizeZ='3'/></Image>" + PIXELS
                        + "SizeZ='3'/></Image></OME> | auto | auto | series=1 to 2",
                "<OME><Image></OME> | auto | auto | OME header"
            })
    void doubtsAreRefusedByName(String description, String axes, String series, String message) throws IOException {
        Path file = TiffDraft.numbered(6, description.replace(';', '\n')).save(folder.resolve("a"));
        assertThatThrownBy(() -> open(file, axes, series, "auto"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aSecondSeriesBeginsAfterTheFirst() throws IOException {
        String two = "<OME>" + PIXELS + "SizeZ='2'/></Image>" + PIXELS + "SizeZ='4'/></Image></OME>";
        assertThat(orderOf(open(TiffDraft.numbered(6, two).save(folder.resolve("a")), "auto", "2", "auto")))
                .isEqualTo("4 1 1: 2 3 4 5");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "<OME>" + PIXELS + "SizeZ='4'/></Image></OME> | Left out 2 pages",
                "{\"shape\": [4, 2, 4, 5]} | promises 8 pages",
                "ImageJ=1;slices=3;frames=9 | 2 of the 9 frames",
                "SI.hChannels.channelSave = 1;SI.hStackManager.numSlices = 9 | 6 of the 9 slices",
                "<OME><BinaryOnly MetadataFile='b.ome'/></OME> | b.ome is missing",
                "ImageJ=1;images=6;channels=2;slices=2 | do not add up"
            })
    void aHeaderThatDoesNotFitThePagesIsNamed(String description, String note) throws IOException {
        Path file = TiffDraft.numbered(6, description.replace(';', '\n')).save(folder.resolve("a"));
        assertThat(open(file, "auto", "auto", "auto").getNotes())
                .singleElement()
                .asString()
                .contains(note);
    }

    @Test
    void anArrayWithXSlowestIsTurned() throws IOException {
        TiffDraft draft = new TiffDraft();
        IntStream.range(0, 3).forEach(n -> draft.add(new Page(5, 4, (x, y, s) -> 100 * n + 10 * y + x)));
        StoredStack stack = open(draft.save(folder.resolve("a")), "xyz", "auto", "auto");
        ByteBuffer slice = stack.readSlice(4, 0, 0, stack.allocateSlice());
        assertThat(IntStream.range(0, 6).mapToLong(i -> stack.getType().getLong(slice, i)))
                .containsExactly(4L, 104L, 204L, 14L, 114L, 214L);
    }

    @Test
    void levelsOfAPyramidHaveLargerVoxels() throws IOException {
        TiffDraft below = new TiffDraft();
        TiffDraft between = new TiffDraft();
        for (int z = 0; z < 3; z++) {
            int n = z;
            Supplier<Page> fine = () ->
                    new Page(9, 7, (x, y, s) -> n).tag(282, 4, 1).tag(283, 2, 1).tag(296, 1);
            Page coarse = new Page(5, 3, (x, y, s) -> 10 + n).tag(254, 1);
            below.add(fine.get().above(coarse));
            between.add(fine.get()).add(coarse);
        }
        for (TiffDraft draft : List.of(below, between)) {
            Path file = draft.save(folder.resolve("a"));
            assertThat(orderOf(open(file, "auto", "auto", "auto"))).isEqualTo("3 1 1: 0 1 2");
            assertThat(orderOf(open(file, "auto", "auto", "1"))).isEqualTo("3 1 1: 10 11 12");
            assertThat(open(file, "auto", "auto", "1").getVoxelSize()).startsWith(0.5, 1);
            assertThatThrownBy(() -> open(file, "auto", "auto", "2")).hasMessageContaining("no resolution=2");
        }
    }

    @Test
    void anOmeSetSpansItsFilesInTheHeadersOrder() throws IOException {
        String header =
                "<OME>" + PIXELS + "SizeZ='2'><TiffData FirstZ='1' IFD='0'><UUID FileName='z1.tif'>a</UUID></TiffData>"
                        + "<TiffData IFD='0'><UUID FileName='z2.tif'>b</UUID></TiffData></Pixels></Image></OME>";
        new TiffDraft()
                .add(new Page(5, 4, (x, y, s) -> 1).tag(258, 16).described(header))
                .save(folder.resolve("z1.tif"));
        new TiffDraft(ByteOrder.BIG_ENDIAN, true)
                .add(new Page(5, 4, (x, y, s) -> 2).tag(258, 16).described(header))
                .save(folder.resolve("z2.tif"));
        for (Path path : List.of(folder, folder.resolve("z1.tif"))) {
            assertThat(orderOf(open(path, "auto", "auto", "auto"))).isEqualTo("2 1 1: 2 1");
        }
        Files.delete(folder.resolve("z2.tif"));
        assertThatThrownBy(() -> open(folder.resolve("z1.tif"), "auto", "auto", "auto"))
                .hasMessageContaining("z2.tif with another part is missing");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "hChannels.channelSave = [1;3] | 2 2 3: 0 2 1 3 4 6 5 7 8 10 9 11",
                "hChannels.channelSave = 2,hStackManager.framesPerSlice = 3 | 2 1 6: 0 3 1 4 2 5 6 9 7 10 8 11",
                "hChannels.channelSave = [1 2],hFastZ.enable = true,hFastZ.numDiscardFlybackFrames = 1"
                        + " | 2 2 2: 0 2 1 3 6 8 7 9"
            })
    void readsScanImageSettingsFromSoftwareTag(String settings, String expectedOrder) throws IOException {
        String software =
                ("SI.hStackManager.numSlices = 2,hStackManager.stackZStepSize = 3," + settings).replace(",", "\nSI.");
        TiffDraft draft = new TiffDraft();
        IntStream.range(0, 12)
                .forEach(n -> draft.add(new Page(5, 4, (x, y, s) -> n)
                        .tag(305, software.chars().asLongStream().toArray())
                        .tag(282, 20_000, 1)
                        .tag(283, 20_000, 1)
                        .tag(296, 3)));
        StoredStack stack = open(draft.save(folder.resolve("a")), "auto", "auto", "auto");
        assertThat(orderOf(stack)).isEqualTo(expectedOrder);
        assertThat(stack.getVoxelSize()).containsExactly(0.5, 0.5, 3);
        assertThat(stack.getNotes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ImageJ=;images=6;channels=3;slices=2 | NaN",
                "SCIFIO=1;axes=Channel,X,Y,Z;lengths=3,5,4,2;scales=1,0.5,0.5,7;units=null,micron,micron,micron | 7"
            })
    void countsRgbSamplesAsChannels(String description, double expectedStep) throws IOException {
        TiffDraft draft = new TiffDraft();
        IntStream.range(0, 2)
                .forEach(z -> draft.add(new Page(5, 4, (x, y, s) -> 3 * z + s)
                        .tag(277, 3)
                        .tag(262, 2)
                        .tag(282, 20_000, 1)
                        .tag(283, 20_000, 1)
                        .tag(296, 3)
                        .described(description.replace(';', '\n'))));
        StoredStack stack = open(draft.save(folder.resolve("a")), "auto", "auto", "auto");
        assertThat(orderOf(stack)).isEqualTo("2 3 1: 0 3 1 4 2 5");
        assertThat(stack.getVoxelSize()).isEqualTo(new double[] {0.5, 0.5, expectedStep});
        assertThat(stack.getUnit()).isEqualTo("micron");
    }

    /** The names are relative to each file, or to the root of the set. */
    @ParameterizedTest
    @ValueSource(strings = {"../", ""})
    void readsOmeSetInSubdirectories(String prefix) throws IOException {
        String header = "<OME>" + PIXELS + "SizeZ='2'>" + createTiffData(0, prefix + "z0/a.tif")
                + createTiffData(1, prefix + "z1\\a.tif") + "</Pixels></Image></OME>";
        for (int z = 0; z < 2; z++) {
            savePlanes(Files.createDirectory(folder.resolve("z" + z)).resolve("a.tif"), header, z);
        }
        assertThat(orderOf(open(folder.resolve("z1/a.tif"), "auto", "auto", "auto")))
                .isEqualTo("2 1 1: 0 1");
        Files.delete(folder.resolve("z0/a.tif"));
        assertThatThrownBy(() -> open(folder.resolve("z1/a.tif"), "auto", "auto", "auto"))
                .hasMessageContaining("missing");
    }

    @Test
    void selectsImageOfPositionFileAndOpensCompanion() throws IOException {
        StringBuilder header = new StringBuilder("<OME>");
        for (int position = 0; position < 2; position++) {
            String name = "pos" + position + ".ome.tif";
            header.append(PIXELS + "SizeZ='2'><TiffData><UUID FileName='" + name + "'/></TiffData></Pixels></Image>");
            savePlanes(
                    folder.resolve(name),
                    "<OME><BinaryOnly MetadataFile='a.companion.ome'/></OME>",
                    2 * position,
                    2 * position + 1);
        }
        Path companion = Files.writeString(folder.resolve("a.companion.ome"), header + "</OME>");
        assertThat(orderOf(open(folder.resolve("pos1.ome.tif"), "auto", "auto", "auto")))
                .isEqualTo("2 1 1: 2 3");
        for (Path path : List.of(companion, folder)) {
            assertThatThrownBy(() -> open(path, "auto", "auto", "auto")).hasMessageContaining("series=1 to 2");
            assertThat(orderOf(open(path, "auto", "2", "auto"))).isEqualTo("2 1 1: 2 3");
        }
    }

    private static String createTiffData(int z, String fileName) {
        return "<TiffData IFD='0' FirstZ='" + z + "'><UUID FileName='" + fileName + "'/></TiffData>";
    }

    private static void savePlanes(Path file, String description, int... values) throws IOException {
        TiffDraft draft = new TiffDraft();
        IntStream.of(values).forEach(value -> draft.add(new Page(5, 4, (x, y, s) -> value).described(description)));
        draft.save(file);
    }

    /** The file is sparse, so it takes no room where the file system allows that. */
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void imageJListsOnlyTheFirstSliceBeyondFourGigabytes() throws IOException {
        FileInfo info = new ImagePlus("", new ByteProcessor(1024, 1024)).getFileInfo();
        info.description = "ImageJ=1.54\nimages=5000\nslices=5000\n";
        Path file = folder.resolve("a");
        try (OutputStream out = Files.newOutputStream(file)) {
            new TiffEncoder(info).write(out);
        }
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.seek(out.length() + (4999L << 20) - 1);
            out.write(77);
            StoredStack stack = open(file, "auto", "auto", "auto");
            assertThat(stack.readSlice(4999, 0, 0, stack.allocateSlice()).get((1 << 20) - 1))
                    .isEqualTo((byte) 77);
            out.setLength(out.length() - 1);
        }
        assertThatThrownBy(() -> open(file, "auto", "auto", "auto")).hasMessageContaining("cut short");
    }

    private static StoredStack open(Path file, String axes, String series, String resolution) {
        return StackFormats.open(new StackFile(file, new StackOptions(axes, series, resolution)));
    }

    /** The numbers of slices, channels and frames; then the pages, z running fastest and t slowest. */
    private static String orderOf(StoredStack stack) {
        int slices = stack.size('z');
        int channels = stack.size('c');
        return IntStream.range(0, slices * channels * stack.size('t'))
                .mapToObj(n -> stack.readSlice(
                        n % slices, n / slices % channels, n / slices / channels, stack.allocateSlice()))
                .map(slice -> Long.toString(stack.getType().getLong(slice, 0)))
                .collect(Collectors.joining(" ", slices + " " + channels + " " + stack.size('t') + ": ", ""));
    }
}
