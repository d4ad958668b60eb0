package org.meshj.io.stack.zarr;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.meshj.io.stack.CountingStack.assertCounts;
import static org.meshj.io.stack.CountingStack.assertPlaced;
import static org.meshj.io.stack.CountingStack.bytes;
import static org.meshj.io.stack.CountingStack.open;
import static org.meshj.io.stack.CountingStack.values;
import static org.meshj.io.stack.CountingStack.write;
import static org.meshj.io.stack.zarr.ZarrDrafts.MULTISCALES;
import static org.meshj.io.stack.zarr.ZarrDrafts.json;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshj.io.SampleType;
import org.meshj.io.stack.Axes;
import org.meshj.io.stack.SliceReader;
import org.meshj.io.stack.StoredStack;
import org.meshj.io.stack.chunked.ChunkedSliceReader;
import org.meshj.testing.Stacks;

class ZarrFormatTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @EnumSource(SampleType.class)
    void version2IsReadAndAnAbsentChunkHasTheFillValue(SampleType type) throws IOException {
        int n = type.ordinal();
        String separator = n % 4 < 2 ? "." : "/";
        String codec = List.of("raw", "gzip", "zlib", "zstd", "bzip2").get(n % 5);
        ZarrDrafts.plain(folder, type, n % 2 == 0 ? BIG_ENDIAN : LITTLE_ENDIAN, codec, n % 3 == 0, separator);
        assertThat(open(folder).getType()).isEqualTo(type);
        assertCounts(open(folder), 1, 1);
        Files.delete(folder.resolve(String.join(separator, "0", "0", "1")));
        assertThat(values(open(folder))).startsWith(0, 1, 7, 7, 4);
        write(folder.resolve(String.join(separator, "0", "0", "1")));
        assertThatThrownBy(() -> values(open(folder))).hasMessageContaining("chunk 0");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void shardsAreReadAndTheirIndexIsChecked(boolean hasIndexFirst) throws IOException {
        assertCounts(open(ZarrDrafts.sharded(folder, hasIndexFirst, -1)), 1, 1);
        assertThat(Arrays.copyOf(values(open(ZarrDrafts.sharded(folder, hasIndexFirst, 1))), 5))
                .isEqualTo(new double[] {0, 1, Double.NaN, Double.NaN, 4});
        byte[] shard = Files.readAllBytes(folder.resolve("c/1/0/0"));
        shard[hasIndexFirst ? 0 : shard.length - 100]++;
        write(folder.resolve("c/1/0/0"), shard);
        assertThatThrownBy(() -> values(open(folder)))
                .hasMessageContainingAll("c/1/0/0".replace("/", File.separator), "checksum");
    }

    @Test
    void anImageItsLevelAndItsLabelsHaveTheirPlace() throws IOException {
        ZarrDrafts.plain(folder.resolve("0"), SampleType.UINT8, BIG_ENDIAN, "raw", false, "/");
        write(folder.resolve(".zattrs"), "{" + MULTISCALES + "}");
        write(folder.resolve("labels/zarr.json"), json("{'node_type': 'group'}"));
        ZarrDrafts.sharded(folder.resolve("labels/cells/0"), true, -1);
        write(
                folder.resolve("labels/cells/zarr.json"),
                json("{'node_type': 'group', 'attributes': {'ome': {" + MULTISCALES
                        + ", 'image-label': {'colors': [{'label-value': 3, 'rgba': [1, 2, 3, 255]}]}}}}"));
        for (String part : List.of(".", "0", ".zattrs", "labels", "labels/cells", "labels/cells/0/zarr.json")) {
            StoredStack stack = open(folder.resolve(part));
            assertCounts(stack, 1, 1);
            assertPlaced(stack, "micron", 1, 0, 0, 6, 0, 0.4, 0, 2, 0, 0, 2, 1);
            assertThat(stack.getLabelColours()).isEqualTo(part.startsWith("labels") ? Map.of(3L, 0x010203) : Map.of());
        }
        assertThatThrownBy(() -> open(folder, "auto", "auto", "1")).hasMessageContaining("resolution=1");
    }

    @Test
    void infersLevelScaleFromShapesWithoutTransformations() throws IOException {
        write(
                folder.resolve(".zattrs"),
                json("{'multiscales': [{'axes': ['z', 'y', 'x'], 'datasets': [{'path': '0'}, {'path': '1'}]}]}"));
        write(folder.resolve("0/.zarray"), json("{'shape': [3, 8, 9]}"));
        ZarrDrafts.plain(folder.resolve("1"), SampleType.UINT8, BIG_ENDIAN, "raw", false, "/");
        for (StoredStack level : List.of(open(folder, "auto", "auto", "1"), open(folder.resolve("1")))) {
            assertPlaced(level, "pixel", 2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1, 0);
        }
    }

    @Test
    void amongSeveralImagesOneMustBeChosen() throws IOException {
        write(folder.resolve(".zgroup"), "{}");
        ZarrDrafts.plain(folder.resolve("10"), SampleType.INT16, BIG_ENDIAN, "raw", false, ".");
        ZarrDrafts.plain(folder.resolve("9"), SampleType.UINT8, BIG_ENDIAN, "raw", false, ".");
        assertThatThrownBy(() -> open(folder)).hasMessageContainingAll("1: 9; 2: 10", "series=");
        assertThat(open(folder, "auto", "2", "auto").getType()).isEqualTo(SampleType.INT16);
    }

    @Test
    void filtersAreUndone() throws IOException {
        write(
                folder.resolve(".zarray"),
                json("{'shape': [1, 3], 'chunks': [1, 3], 'dtype': '<u2', 'order': 'C', 'filters':"
                        + " [{'id': 'delta', 'dtype': '<u2'}, {'id': 'shuffle', 'elementsize': 2}]}"));
        write(folder.resolve("0.0"), new byte[] {-1, 2, -2, 0, 1, -1});
        assertThat(values(open(folder))).containsExactly(255, 513, 511);
    }

    @ParameterizedTest
    @CsvSource({
        "zlib, zfpy, zfpy",
        "<u1, <c8, <c8",
        "'[3, 4, 5]', '[3, 90000, 90000]', chunks for one slice",
        "'[2, 3, 2]', '[2000, 3000, 2000]', 2 GB"
    })
    void whatCannotBeReadIsNamedOnOpening(String sound, String other, String message) throws IOException {
        Path metadata = ZarrDrafts.plain(folder, SampleType.UINT8, LITTLE_ENDIAN, "zlib", false, ".")
                .resolve(".zarray");
        Files.writeString(metadata, Files.readString(metadata).replace(sound, other));
        assertThatThrownBy(() -> open(folder)).hasMessageContaining(message);
    }

    /** Chunks are 15 slices deep, and slabs 1 to 15. */
    @ParameterizedTest
    @ValueSource(ints = {1, 16, 32, 64, 1000})
    void threadsGetTheirSlicesInAnyOrderAndInLittleRoom(int room) throws IOException {
        write(
                folder.resolve(".zarray"),
                json("{'shape': [23, 2, 2], 'chunks': [15, 1, 2], 'dtype': '|u1', 'order': 'C'}"));
        for (int chunk = 0; chunk < 4; chunk++) {
            int first = 60 * (chunk / 2) + 2 * (chunk % 2);
            write(
                    folder.resolve(chunk / 2 + "." + chunk % 2 + ".0"),
                    bytes(SampleType.UINT8, BIG_ENDIAN, IntStream.range(0, 30).map(i -> first + i / 2 * 4 + i % 2)));
        }
        SliceReader slices = new ChunkedSliceReader(
                folder, new ZarrArray(new ZarrNode(folder)), Axes.of(folder, "zyx", 23, 2, 2), room);
        int[] order = new Random(room).ints(100, 0, 23).toArray();
        Stacks.task().forEach("", order.length, i -> {
            byte[] slice = new byte[4];
            assertThatCode(() -> slices.read(order[i], 0, 0, slice)).doesNotThrowAnyException();
            assertThat(slice).containsExactly(4 * order[i], 4 * order[i] + 1, 4 * order[i] + 2, 4 * order[i] + 3);
        });
    }
}
