package org.meshj.io.stack.array;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.meshj.io.stack.CountingStack.VOXELS;
import static org.meshj.io.stack.CountingStack.assertCounts;
import static org.meshj.io.stack.CountingStack.assertPlaced;
import static org.meshj.io.stack.CountingStack.bytes;
import static org.meshj.io.stack.CountingStack.open;
import static org.meshj.io.stack.CountingStack.pack;
import static org.meshj.io.stack.CountingStack.values;
import static org.meshj.io.stack.CountingStack.write;
import static org.meshj.io.stack.array.ArrayDrafts.NRRD;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshj.io.SampleType;
import org.meshj.io.stack.StoredStack;

class NrrdFormatTest {
    private static final String BYTES = "type: uchar\nencoding: raw\n";
    private static final byte[] COUNT = bytes(SampleType.UINT8, BIG_ENDIAN, VOXELS);

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({
        "INT8,signed char,raw",
        "UINT8,uint8_t,hex",
        "INT16,signed short int,gzip",
        "UINT16,ushort,bzip2",
        "INT32,int,text",
        "UINT32,unsigned int,raw",
        "INT64,long long,hex",
        "UINT64,unsigned long long int,text",
        "FLOAT32,float,text",
        "FLOAT64,double,gzip"
    })
    void typesAndEncodingsAreRead(SampleType type, String name, String encoding) throws IOException {
        byte[] raw = bytes(type, BIG_ENDIAN, VOXELS);
        Object data =
                switch (encoding) {
                    case "hex" -> HexFormat.of().formatHex(raw).replaceAll(".{7}", "$0\n");
                    case "text" ->
                        IntStream.range(0, VOXELS).mapToObj(i -> i + " ").collect(Collectors.joining());
                    default -> pack(encoding, raw);
                };
        StoredStack stack = read(NRRD + "type: " + name + "\r\nendian: big\nencoding: " + encoding + "\n\n", data);
        assertThat(stack.getType()).isEqualTo(type);
        assertCounts(stack, 1, 1);
        assertThat(stack.getUnit()).isEqualTo("pixel");
    }

    @Test
    void directionsAndSpacingsPlaceIt() throws IOException {
        String space = "space: LPS\nspace directions: (0,1,0) ( -2, 0,0) (0,0.5,3)\nspace origin: (7,8,9)\n";
        assertPlaced(read(NRRD + BYTES + space + "\n", COUNT), "mm", 0, -2, 0, 7, 1, 0, 0.5, 8, 0, 0, 3, 9);
        String spacings = "spacings: 2 2 nan\naxis mins: 1 1 0\naxis maxs: nan nan 900\n"
                + "centers: cell node cell\nunits: \"um\" \"um\" \"nm\"\n";
        assertPlaced(read(NRRD + BYTES + spacings + "\n", COUNT), "micron", 2, 0, 0, 2, 0, 2, 0, 1, 0, 0, 0.3, 0.15);
    }

    @Test
    void appliesSpaceOriginToSpacings() throws IOException {
        String fields = "space: LPS\nspacings: 1 2 3\nspace origin: (7,8,9)\n\n";
        assertPlaced(read(NRRD + BYTES + fields, COUNT), "mm", 1, 0, 0, 7, 0, 2, 0, 8, 0, 0, 3, 9);
    }

    @Test
    void skipsBlankLinesWithinHeader() throws IOException {
        assertCounts(read(NRRD + "\n \n" + BYTES + "\n", COUNT), 1, 1);
        write(folder.resolve("a.raw"), COUNT);
        assertCounts(open(write(folder.resolve("a.nhdr"), NRRD + BYTES + "\ndata file: a.raw\n\n")), 1, 1);
    }

    @Test
    void aFourthAxisMustSayWhatItIs() throws IOException {
        String header = "NRRD0005\ndimension: 4\nsizes: 5 4 3 2\n" + BYTES;
        byte[] both = bytes(SampleType.UINT8, BIG_ENDIAN, 2 * VOXELS);
        assertCounts(read(header + "kinds: space space space time\n\n", both), 1, 2);
        assertCounts(read(header + "space directions: (1,0,0) (0,1,0) (0,0,1) none\n\n", both), 2, 1);
        assertThatThrownBy(() -> read(header + "\n", both)).hasMessageContaining("axes=");
        assertCounts(open(folder.resolve("a"), "czyx", "auto", "auto"), 2, 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "line skip: 1\nbyte skip: 2\ndata file: z%02d.raw 2 0 -1\n",
                "byteskip: -1\ndata file: LIST\nz02.raw\nz01.raw\nz00.raw\n"
            })
    void slicesMayHaveFilesOfTheirOwn(String fields) throws IOException {
        for (int z = 0; z < 3; z++) {
            write(
                    folder.resolve("z0" + (2 - z) + ".raw"),
                    "a line\nxx",
                    Arrays.copyOfRange(COUNT, 20 * z, 20 * z + 20));
        }
        assertCounts(read(NRRD + BYTES + fields, ""), 1, 1);
        Files.delete(folder.resolve("z01.raw"));
        assertThatThrownBy(() -> read(NRRD + BYTES + fields, "")).hasMessageContainingAll("z01.raw", "missing");
    }

    @Test
    void whatIsDoubtfulIsRefusedOrSaid() throws IOException {
        assertThatThrownBy(() -> read(NRRD + "type: short\nencoding: raw\n\n", new byte[120]))
                .hasMessageContaining("endian");
        assertThatThrownBy(() -> read(NRRD + "type: uchar\nencoding: zrl\n\n", COUNT))
                .hasMessageContaining("encoding zrl");
        assertThatThrownBy(() -> read(NRRD + "type: uchar\nencoding: text\n\n", "256 ".repeat(VOXELS)))
                .hasMessageContaining("does not fit");
        assertThat(read(NRRD + BYTES + "\n", new byte[2000]).getNotes())
                .singleElement()
                .asString()
                .contains("1,940 bytes more");
    }

    @Test
    void slicersLayersBecomeOneStackOfLabels() throws IOException {
        StoredStack apart = read("", ArrayDrafts.layeredSegments(20));
        assertThat(values(apart))
                .isEqualTo(IntStream.range(0, VOXELS)
                        .mapToDouble(i -> i < 20 ? 1 : i < 40 ? 3 : 2)
                        .toArray());
        assertThat(apart.getNotes()).isEmpty();
        assertThat(apart.getLabelNames()).containsEntry(3L, "part: 2");
        assertThat(apart.getLabelColours()).containsEntry(3L, 0xff0033);
        assertPlaced(apart, "mm", 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 2, 0);
        assertThat(read("", ArrayDrafts.layeredSegments(27)).getNotes())
                .singleElement()
                .asString()
                .contains("7 voxels", "series=");
        assertThat(values(open(folder.resolve("a"), "auto", "1", "auto")))
                .isEqualTo(IntStream.range(0, VOXELS)
                        .mapToDouble(i -> i < 20 ? 1 : i < 40 ? 0 : 2)
                        .toArray());
    }

    private StoredStack read(String header, Object data) throws IOException {
        return open(write(folder.resolve("a"), header, data));
    }
}
