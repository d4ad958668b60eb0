package org.meshj.io.stack.array;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.meshj.io.stack.CountingStack.VOXELS;
import static org.meshj.io.stack.CountingStack.assertCounts;
import static org.meshj.io.stack.CountingStack.assertPlaced;
import static org.meshj.io.stack.CountingStack.bytes;
import static org.meshj.io.stack.CountingStack.join;
import static org.meshj.io.stack.CountingStack.open;
import static org.meshj.io.stack.CountingStack.pack;
import static org.meshj.io.stack.CountingStack.write;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshj.io.SampleType;
import org.meshj.io.stack.StoredStack;

class MrcFormatTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({"INT8,0", "INT16,1", "FLOAT32,2", "UINT16,6", "FLOAT16,12"})
    void allModesAreReadAfterAnExtendedHeader(SampleType type, int mode) throws IOException {
        for (ByteOrder order : List.of(LITTLE_ENDIAN, BIG_ENDIAN)) {
            byte[] whole =
                    join(ArrayDrafts.mrc(order, mode).putInt(92, 7).array(), new byte[7], bytes(type, order, VOXELS));
            StoredStack stack = open(write(folder.resolve("a"), pack(order == BIG_ENDIAN ? "gzip" : "raw", whole)));
            assertThat(stack.getType()).isEqualTo(type);
            assertCounts(stack, 1, 1);
            assertPlaced(stack, "angstrom", 1.5, 0, 0, 0, 0, 2, 0, 0, 0, 0, 3, 0);
        }
    }

    @Test
    void columnsMayRunAlongZAndTheOriginOverrulesTheStart() throws IOException {
        ByteBuffer header = ArrayDrafts.mrc(BIG_ENDIAN, 0)
                .putInt(64, 3)
                .putInt(68, 1)
                .putInt(72, 2)
                .putInt(16, -2);
        assertPlaced(withVoxels(header), "angstrom", 0, 1.5, 0, 0, 0, 0, 2, 0, 3, 0, 0, -6);
        StoredStack both = withVoxels(header.putFloat(196, 11));
        assertPlaced(both, "angstrom", 0, 1.5, 0, 11, 0, 0, 2, 0, 3, 0, 0, 0);
        assertThat(both.getNotes()).singleElement().asString().contains("origin is taken");
    }

    @Test
    void aHexagonalCellIsSheared() throws IOException {
        assertPlaced(
                withVoxels(ArrayDrafts.mrc(BIG_ENDIAN, 0).putFloat(60, 120)),
                "angstrom",
                1.5,
                -1,
                0,
                0,
                0,
                Math.sqrt(3),
                0,
                0,
                0,
                0,
                3,
                0);
    }

    @Test
    void theSignOfBytesComesFromImodsFlagOrTheRangeOrIsInDoubt() throws IOException {
        ByteBuffer old = ArrayDrafts.mrc(LITTLE_ENDIAN, 0).putInt(108, 0);
        assertThat(withVoxels(old).getNotes()).singleElement().asString().contains("sign");
        assertThat(withVoxels(old.putFloat(80, 200)).getType()).isEqualTo(SampleType.UINT8);
        assertThat(withVoxels(old.putInt(152, 1146047817).putInt(156, 1)).getType())
                .isEqualTo(SampleType.INT8);
    }

    @Test
    void imodsColoursAreChannelsAndItsOriginPointsTheOtherWay() throws IOException {
        ByteBuffer header =
                ArrayDrafts.mrc(BIG_ENDIAN, 16).putInt(152, 1146047817).putFloat(196, -6);
        IntStream colours = IntStream.range(0, 3 * VOXELS).map(i -> i / 3 + i % 3 * VOXELS);
        StoredStack stack =
                open(write(folder.resolve("a"), header.array(), bytes(SampleType.UINT8, BIG_ENDIAN, colours)));
        assertCounts(stack, 3, 1);
        assertPlaced(stack, "angstrom", 1.5, 0, 0, 6, 0, 2, 0, 0, 0, 0, 3, 0);
    }

    @Test
    void sizesThatReadAsTagsOfDicomAreStillSizes() throws IOException {
        ByteBuffer header =
                ArrayDrafts.mrc(LITTLE_ENDIAN, 0).putInt(0, 8).putInt(4, 24).putInt(32, 24);
        assertThat(open(write(folder.resolve("a"), header.array(), new byte[8 * 24 * 3]))
                        .size('y'))
                .isEqualTo(24);
    }

    @Test
    void aStackOfVolumesHasFrames() throws IOException {
        ByteBuffer header = ArrayDrafts.mrc(BIG_ENDIAN, 0).putInt(8, 6).putInt(88, 401);
        assertCounts(
                open(write(folder.resolve("a"), header.array(), bytes(SampleType.INT8, BIG_ENDIAN, 2 * VOXELS))), 1, 2);
    }

    private StoredStack withVoxels(ByteBuffer header) throws IOException {
        return open(write(folder.resolve("a.rec"), header.array(), bytes(SampleType.UINT8, BIG_ENDIAN, VOXELS)));
    }
}
