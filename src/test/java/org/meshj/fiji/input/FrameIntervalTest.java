package org.meshj.fiji.input;

import static org.assertj.core.api.Assertions.assertThat;

import ij.measure.Calibration;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshj.testing.TiffDraft;
import org.meshj.testing.TiffDraft.Page;

class FrameIntervalTest {
    @TempDir
    private Path directory;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ImageJ=;finterval=90 | 90 | sec",
                "ImageJ=;finterval=1.5;tunit=min | 1.5 | min",
                "ImageJ= | 0 | sec",
                "<OME><Image><Pixels SizeX=\"5\" SizeY=\"4\" TimeIncrement=\"2\"/></Image></OME> | 2 | sec"
            })
    void readsTiffDescription(String description, double expected, String expectedUnit) throws IOException {
        Page page = new Page(5, 4, (x, y, s) -> 0).described(description.replace(';', '\n'));
        assertInterval(new TiffDraft().add(page).save(directory.resolve("a.tif")), expected, expectedUnit);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "8, 250", "16, 0.25", "32, 0"})
    void readsNiftiPixdim(int unitCode, double expected) throws IOException {
        ByteBuffer file = ByteBuffer.allocate(352 + 16)
                .putInt(0, 348)
                .putShort(70, (short) 2)
                .put(123, (byte) unitCode);
        for (int d = 0; d <= 4; d++) {
            file.putShort(40 + 2 * d, (short) (d == 0 ? 4 : 2)).putFloat(76 + 4 * d, d == 4 ? 250 : 1);
        }
        file.put(344, "n+1".getBytes(StandardCharsets.US_ASCII));
        assertInterval(Files.write(directory.resolve("a.nii"), file.array()), expected, "sec");
    }

    @Test
    void readsOmeZarrScale() throws IOException {
        Files.writeString(
                directory.resolve(".zattrs"),
                """
                {"multiscales": [{"axes": [{"name": "t", "unit": "minute"}, "z", "y", "x"], "datasets":
                [{"path": "0", "coordinateTransformations": [{"type": "scale", "scale": [3, 1, 1, 1]}]}]}]}""");
        Files.writeString(
                Files.createDirectory(directory.resolve("0")).resolve(".zarray"),
                """
                {"shape": [2, 2, 2, 2], "chunks": [1, 2, 2, 2], "dtype": "|u1", "order": "C"}""");
        assertInterval(directory, 3, "minute");
    }

    private static void assertInterval(Path path, double expected, String expectedUnit) {
        Calibration calibration = ImageFiles.open(path.toString()).getCalibration();
        assertThat(calibration.frameInterval).isEqualTo(expected);
        assertThat(calibration.getTimeUnit()).isEqualTo(expectedUnit);
    }
}
