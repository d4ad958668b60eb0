package org.meshj.io.stack.array;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.meshj.io.stack.CountingStack.VOXELS;
import static org.meshj.io.stack.CountingStack.assertCounts;
import static org.meshj.io.stack.CountingStack.assertPlaced;
import static org.meshj.io.stack.CountingStack.bytes;
import static org.meshj.io.stack.CountingStack.join;
import static org.meshj.io.stack.CountingStack.open;
import static org.meshj.io.stack.CountingStack.pack;
import static org.meshj.io.stack.CountingStack.values;
import static org.meshj.io.stack.CountingStack.write;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshj.io.SampleType;
import org.meshj.io.stack.StoredStack;

class NiftiFormatTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({
        "UINT8,2",
        "INT8,256",
        "UINT16,512",
        "INT16,4",
        "UINT32,768",
        "INT32,8",
        "UINT64,1280",
        "INT64,1024",
        "FLOAT32,16",
        "FLOAT64,64"
    })
    void bothVersionsAreReadInEitherOrderUnderAnyName(SampleType type, int code) throws IOException {
        for (ByteOrder order : List.of(LITTLE_ENDIAN, BIG_ENDIAN)) {
            StoredStack first = open(write(
                    folder.resolve("a"), ArrayDrafts.nifti1(order, code, 2).array(), bytes(type, order, 2 * VOXELS)));
            assertThat(first.getType()).isEqualTo(type);
            assertCounts(first, 1, 2);
            assertThat(first.getVoxelSize()).containsExactly(0.5, 0.4, 2);
            byte[] whole = join(ArrayDrafts.nifti2(order, code, 1, 2).array(), bytes(type, order, 2 * VOXELS));
            StoredStack second = open(write(folder.resolve("b"), pack("gzip", whole)));
            assertCounts(second, 2, 1);
            assertPlaced(second, "mm", 0, 2, 0, 7, 1, 0, 0, 8, 0, 0, 3, 9);
        }
    }

    /** A third of a turn about (1, 1, 1) takes x to y, y to z and z to x. */
    @Test
    void theQformTurnsAndMirrorsAndTheSformOverrulesIt() throws IOException {
        ByteBuffer header =
                ArrayDrafts.nifti1(LITTLE_ENDIAN, 2).putShort(252, (short) 1).putFloat(76, -1);
        header.position(256)
                .asFloatBuffer()
                .put(new float[] {0.5f, 0.5f, 0.5f, 7, 8, 9, 1, 0.5f, 0, 4, 0, 1, 0, 5, 0, 0, 1, 6});
        assertPlaced(withVoxels(header), "micron", 0, 0, -2, 7, 0.5, 0, 0, 8, 0, 0.4, 0, 9);
        StoredStack both = withVoxels(header.putShort(254, (short) 2));
        assertPlaced(both, "micron", 1, 0.5, 0, 4, 0, 1, 0, 5, 0, 0, 1, 6);
        assertThat(both.getNotes()).singleElement().asString().contains("contradict");
        StoredStack flat = withVoxels(header.putShort(252, (short) 0).putFloat(320, 0));
        assertThat(flat.getAffine()).isNull();
        assertThat(flat.getNotes()).singleElement().asString().contains("no place");
    }

    @Test
    void aSlopeOfZeroMeansNone() throws IOException {
        ByteBuffer header = ArrayDrafts.nifti1(BIG_ENDIAN, 2).putFloat(116, -10);
        assertCounts(withVoxels(header), 1, 1);
        assertThat(values(withVoxels(header.putFloat(112, 0.5f)))).startsWith(-10, -9.5, -9);
    }

    @Test
    void aPairKeepsItsVoxelsBesideTheHeader() throws IOException {
        Path header = write(
                folder.resolve("a.hdr"),
                ArrayDrafts.nifti1(BIG_ENDIAN, 2)
                        .putFloat(108, 0)
                        .put(344, join("ni1"))
                        .array());
        assertThatThrownBy(() -> open(header)).hasMessageContainingAll("a.img", "missing");
        write(folder.resolve("a.img.gz"), pack("gzip", bytes(SampleType.UINT8, BIG_ENDIAN, VOXELS)));
        assertCounts(open(header), 1, 1);
    }

    @Test
    void gzipMayHaveSeveralMembersButNoWrongChecksum() throws IOException {
        byte[] header = pack("gzip", ArrayDrafts.nifti1(BIG_ENDIAN, 2).array());
        byte[] voxels = pack("gzip", bytes(SampleType.UINT8, BIG_ENDIAN, VOXELS));
        assertCounts(open(write(folder.resolve("a"), header, voxels)), 1, 1);
        voxels[voxels.length - 5]++;
        assertThatThrownBy(() -> values(open(write(folder.resolve("a"), header, voxels))))
                .hasMessageContaining("cannot be unpacked");
    }

    @Test
    void theChecksumOfSeveralFramesIsTestedBeforeAnyIsRead() throws IOException {
        byte[] packed = pack("gzip", join(ArrayDrafts.nifti1(BIG_ENDIAN, 2, 9).array(), new byte[9 * VOXELS]));
        packed[packed.length - 5]++;
        assertThatThrownBy(() -> open(write(folder.resolve("a"), packed))).hasMessageContaining("cannot be unpacked");
    }

    @ParameterizedTest
    @CsvSource({"raw,4", "raw,30000", "gzip,4", "gzip,30000"})
    void aClaimOfMoreSlicesIsRefusedOnOpening(String codec, short depth) throws IOException {
        byte[] whole =
                join(ArrayDrafts.nifti1(BIG_ENDIAN, 2).putShort(46, depth).array(), new byte[VOXELS]);
        assertThatThrownBy(() -> open(write(folder.resolve("a"), pack(codec, whole))))
                .hasMessageContaining("cut short");
    }

    @Test
    void complexNumbersAreNamed() {
        assertThatThrownBy(() -> withVoxels(ArrayDrafts.nifti1(BIG_ENDIAN, 32)))
                .hasMessageContaining("complex numbers");
    }

    private StoredStack withVoxels(ByteBuffer header) throws IOException {
        return open(write(folder.resolve("a.nii"), header.array(), bytes(SampleType.UINT8, BIG_ENDIAN, VOXELS)));
    }
}
