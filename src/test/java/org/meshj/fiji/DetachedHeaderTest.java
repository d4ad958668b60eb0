package org.meshj.fiji;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshj.fiji.output.OverwriteCheck;
import org.meshj.pipeline.FileNames;

/** The data files that a header names are inputs of the run. */
class DetachedHeaderTest {
    @TempDir
    private Path directory;

    @ParameterizedTest
    @CsvSource({
        "a.mhd, NDims = 3;DimSize = 2 2 2;ElementDataFile = z2.tif",
        "a.mhd, NDims = 3;DimSize = 2 2 2;ElementDataFile = LIST;z1.tif;z2.tif",
        "a.nhdr, NRRD0004;dimension: 3;data file: z2.tif",
        "a.nhdr, NRRD0004;dimension: 3;data file: z%d.tif 1 2 1",
        "a.companion.ome, <OME><Image><Pixels><TiffData><UUID FileName=\"z2.tif\">u</UUID></TiffData>"
                + "</Pixels></Image></OME>"
    })
    void rejectsAnOutputThatIsADataFile(String name, String lines) throws IOException {
        Path header = Files.writeString(directory.resolve(name), lines.replace(';', '\n') + "\n");
        for (String file : new String[] {"z1.tif", "z2.tif", "z3.tif"}) {
            Files.write(directory.resolve(file), new byte[8]);
        }
        assertThatThrownBy(() -> checkOutput(header, "z2.tif")).hasMessageContaining("would replace the input");
        assertThatCode(() -> checkOutput(header, "z3.tif")).doesNotThrowAnyException();
    }

    @Test
    void rejectsTheImageFileOfANiftiPair() throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(348).putInt(0, 348).putShort(40, (short) 3);
        bytes.put(344, "ni1".getBytes(StandardCharsets.US_ASCII));
        Path header = Files.write(directory.resolve("a.hdr"), bytes.array());
        Files.createLink(directory.resolve("link.tif"), Files.write(directory.resolve("a.img"), new byte[8]));
        assertThatThrownBy(() -> checkOutput(header, "link.tif")).hasMessageContaining("would replace the input");
    }

    @Test
    void leavesAnInvalidHeaderToItsReader() throws IOException {
        Path header = Files.writeString(directory.resolve("a.nhdr"), "not a header");
        assertThatCode(() -> checkOutput(header, "a.png")).doesNotThrowAnyException();
    }

    private void checkOutput(Path input, String outputName) {
        OverwriteCheck files = new OverwriteCheck(List.of());
        files.addInput(input.toString());
        files.addKey("snapshot", directory.resolve(outputName).toString(), new FileNames("a", 1));
        files.check();
    }
}
