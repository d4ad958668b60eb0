package org.meshj.io.stack.array;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.meshj.io.stack.CountingStack.VOXELS;
import static org.meshj.io.stack.CountingStack.assertCounts;
import static org.meshj.io.stack.CountingStack.assertPlaced;
import static org.meshj.io.stack.CountingStack.bytes;
import static org.meshj.io.stack.CountingStack.join;
import static org.meshj.io.stack.CountingStack.open;
import static org.meshj.io.stack.CountingStack.pack;
import static org.meshj.io.stack.CountingStack.write;
import static org.meshj.io.stack.array.ArrayDrafts.META;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshj.io.SampleType;
import org.meshj.io.stack.StoredStack;

class MetaImageFormatTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({"INT8,CHAR,raw", "UINT16,USHORT,zlib", "INT32,LONG,gzip", "UINT64,ULONG_LONG,zlib", "FLOAT32,FLOAT,raw"
    })
    void attachedAndDetachedVoxelsAreRead(SampleType type, String name, String codec) throws IOException {
        String header = META + "ElementType = MET_" + name + "\nElementByteOrderMSB = True\nCompressedData = "
                + !codec.equals("raw")
                + "\nElementSpacing = 1 2 3\nOffset = 7 8 9\nTransformMatrix = 0 1 0 -1 0 0 0 0 1\n"
                + "AnatomicalOrientation = ALI\n";
        byte[] data = pack(codec, bytes(type, BIG_ENDIAN, VOXELS));
        write(folder.resolve("some data.raw"), "xyz", data);
        for (Object rest :
                List.of(join("ElementDataFile = LOCAL\r\n", data), "HeaderSize = 3\nElementDataFile = some data.raw")) {
            StoredStack stack = open(write(folder.resolve("a"), header, rest));
            assertThat(stack.getType()).isEqualTo(type);
            assertCounts(stack, 1, 1);
            assertPlaced(stack, "mm", 0, -2, 0, 7, 1, 0, 0, 8, 0, 0, 3, 9);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"z%d.txt 0 2 1", "LIST 2D\nz0.txt\nz1.txt\nz2.txt\n"})
    void slicesMayBeTextInFilesOfTheirOwn(String files) throws IOException {
        for (int z = 0; z < 3; z++) {
            write(
                    folder.resolve("z" + z + ".txt"),
                    IntStream.range(20 * z, 20 * z + 20).mapToObj(i -> i + "\n").toArray());
        }
        assertCounts(
                open(write(
                        folder.resolve("a"),
                        META + "BinaryData = False\nElementType = MET_SHORT\nElementDataFile = " + files)),
                1,
                1);
    }

    @Test
    void skipsBlankLines() throws IOException {
        String header = "\n" + META + "\r\n \nElementType = MET_UCHAR\n\nElementDataFile = LOCAL\n";
        assertCounts(open(write(folder.resolve("a"), header, bytes(SampleType.UINT8, BIG_ENDIAN, VOXELS))), 1, 1);
    }

    @Test
    void channelsRunFastest() throws IOException {
        byte[] data = bytes(
                SampleType.UINT8, BIG_ENDIAN, IntStream.range(0, 2 * VOXELS).map(i -> i / 2 + i % 2 * VOXELS));
        assertCounts(
                open(write(
                        folder.resolve("a"),
                        META + "ElementNumberOfChannels = 2\nElementType = MET_UCHAR\nElementDataFile = LOCAL\n",
                        data)),
                2,
                1);
    }

    @Test
    void aStreamThatHoldsLessThanItsClaimIsRefusedOnOpening() throws IOException {
        byte[] data = pack("zlib", new byte[VOXELS]);
        Path file = write(
                folder.resolve("a"),
                META.replace("4 3", "4 30") + "ElementType = MET_UCHAR\nCompressedData = True\nCompressedDataSize = "
                        + data.length + "\nElementDataFile = LOCAL\n",
                data);
        assertThatThrownBy(() -> open(file)).hasMessageContaining("cut short");
    }
}
