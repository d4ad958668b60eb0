package org.meshj.io.stack.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.IJ;
import ij.ImagePlus;
import ij.io.FileSaver;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.meshj.io.stack.StackFile;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.StoredStack;
import org.meshj.io.stack.registry.StackFormats;
import org.meshj.task.InputException;
import org.meshj.testing.TiffDraft;
import org.meshj.testing.TiffDraft.Page;

/** A damaged file gives a result or one message. */
class DamagedTiffTest {
    /** Raise it with -Dmutations for a longer search. */
    private static final int MUTATIONS = Integer.getInteger("mutations", 300);

    private static final int[] EXTREMES = {0, 1, 2, 3, 0x7f, 0x80, 0xff, '9'};

    @TempDir
    private Path folder;

    static Stream<byte[]> files() throws IOException {
        String ome = "<OME><Image><Pixels DimensionOrder='XYCZT' SizeX='5' SizeY='4'"
                + " SizeZ='2' SizeC='2' SizeT='1' PhysicalSizeX='2'>"
                + "<TiffData IFD='0' PlaneCount='4'/></Pixels></Image></OME>";
        ImagePlus imageJ = IJ.createHyperStack("", 5, 4, 2, 2, 1, 16);
        imageJ.setRoi(1, 1, 2, 2);
        imageJ.getCalibration().setSigned16BitCalibration();
        List<byte[]> files = new ArrayList<>(List.of(
                TiffDraft.numbered(4, ome).bytes(),
                TiffDraft.numbered(4, "{\"shape\": [2, 2, 4, 5], \"axes\": \"ZCYX\"}")
                        .bytes(),
                new FileSaver(imageJ).serialize()));
        for (int compression : new int[] {5, 8, 32773, 50000}) {
            TiffDraft draft = new TiffDraft(ByteOrder.BIG_ENDIAN, compression > 8);
            for (int z = 0; z < 2; z++) {
                Page page = new Page(6, 5, (x, y, s) -> x * y)
                        .tag(259, compression)
                        .tag(277, 2)
                        .tag(284, 1 + compression % 2);
                draft.add(
                        compression % 2 == 0
                                ? page.tag(258, 32)
                                        .tag(339, 3)
                                        .tag(317, 3)
                                        .tag(322, 4)
                                        .tag(323, 4)
                                : page.tag(258, 12).tag(278, 2));
            }
            files.add(draft.bytes());
        }
        return files.stream();
    }

    @ParameterizedTest(name = "file {index}")
    @MethodSource("files")
    void seededMutations(byte[] sound) throws IOException {
        Random random = new Random(sound.length);
        int refused = 0;
        for (int trial = 0; trial < MUTATIONS; trial++) {
            byte[] bytes = sound.clone();
            for (int i = random.nextInt(3); i >= 0; i--) {
                bytes[random.nextInt(bytes.length)] =
                        (byte) (random.nextBoolean() ? random.nextInt() : EXTREMES[random.nextInt(EXTREMES.length)]);
            }
            try {
                readAll(bytes);
            } catch (InputException e) {
                assertThat(e.getMessage()).contains(folder.toString()).endsWith(".");
                refused++;
            }
        }
        assertThat(refused).isBetween(1, MUTATIONS - 1);
    }

    /** Only what follows the last voxel may be missed without a word. */
    @ParameterizedTest(name = "file {index}")
    @MethodSource("files")
    void aFileThatIsCutShortIsNeverReadOtherwise(byte[] sound) throws IOException {
        List<ByteBuffer> whole = readAll(sound);
        for (int length = 0; length < sound.length; length += 7) {
            try {
                assertThat(readAll(Arrays.copyOf(sound, length))).isEqualTo(whole);
            } catch (InputException e) {
                assertThat(e.getMessage()).contains("damaged");
            }
        }
    }

    @Test
    void aHeaderThatClaimsTooMuchIsRefusedBeforeAnyVoxelIsRead() throws IOException {
        byte[] bytes = new TiffDraft()
                .add(new Page(0x70, 4, (x, y, s) -> 0).tag(259, 8))
                .bytes();
        ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        header.putInt(header.getInt(4) + 10, 400_000_000);
        StackFile file = new StackFile(Files.write(folder.resolve("a"), bytes), StackOptions.AUTO);
        assertThatThrownBy(() -> StackFormats.open(file)).hasMessageContaining("holds less than its header claims");
    }

    @Test
    void aChainOfPagesMayNotRunInACircle() throws IOException {
        byte[] bytes = TiffDraft.numbered(3, "").bytes();
        System.arraycopy(bytes, 4, bytes, bytes.length - 4, 4);
        assertThatThrownBy(() -> readAll(bytes)).hasMessageContaining("circle");
    }

    private List<ByteBuffer> readAll(byte[] bytes) throws IOException {
        StoredStack stack =
                StackFormats.open(new StackFile(Files.write(folder.resolve("a"), bytes), StackOptions.AUTO));
        return IntStream.range(0, stack.size('z') * stack.size('c'))
                .mapToObj(n -> stack.readSlice(
                        n / stack.size('c'), n % stack.size('c'), stack.size('t') - 1, stack.allocateSlice()))
                .collect(Collectors.toList());
    }
}
