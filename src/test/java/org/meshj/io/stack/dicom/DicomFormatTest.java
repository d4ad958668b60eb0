package org.meshj.io.stack.dicom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.meshj.io.stack.CountingStack.assertCounts;
import static org.meshj.io.stack.CountingStack.assertPlaced;
import static org.meshj.io.stack.CountingStack.join;
import static org.meshj.io.stack.CountingStack.open;
import static org.meshj.io.stack.CountingStack.values;
import static org.meshj.io.stack.CountingStack.write;
import static org.meshj.io.stack.dicom.DicomDraft.BIG;
import static org.meshj.io.stack.dicom.DicomDraft.DEFLATED;
import static org.meshj.io.stack.dicom.DicomDraft.EXPLICIT;
import static org.meshj.io.stack.dicom.DicomDraft.IMPLICIT;
import static org.meshj.io.stack.dicom.DicomDraft.JPEG;
import static org.meshj.io.stack.dicom.DicomDraft.PIXELS;
import static org.meshj.io.stack.dicom.DicomDraft.POSITION;
import static org.meshj.io.stack.dicom.DicomDraft.RLE;
import static org.meshj.io.stack.dicom.DicomDraft.slice;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshj.io.stack.StoredStack;

class DicomFormatTest {
    private static final double[] SAGITTAL = {0, 0, -2, 7, 0.5, 0, 0, 8, 0, -0.4, 0, 9};

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {IMPLICIT, EXPLICIT, DEFLATED, BIG, RLE, "bare"})
    void orderAndStepComeFromThePositions(String syntax) throws IOException {
        write(folder.resolve("README"), "no slice");
        write(
                folder.resolve("DICOMDIR"),
                new DicomDraft().with(0x00080016, "1.2.840.10008.1.3.10").file(EXPLICIT));
        for (int z = 0; z < 3; z++) {
            DicomDraft draft = syntax.equals(RLE) ? DicomDraft.inRuns(z) : slice(z);
            write(
                    folder.resolve("IM" + (z + 1) % 3),
                    syntax.equals("bare") ? draft.body(IMPLICIT) : draft.file(syntax));
        }
        StoredStack stack = open(folder);
        assertCounts(stack, 1, 1);
        assertPlaced(stack, "mm", SAGITTAL);
        assertThat(stack.prefersWorld()).isFalse();
        assertThat(stack.getNotes()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {IMPLICIT, BIG})
    void anEnhancedFileHasItsPlacesInFunctionalGroups(String syntax) throws IOException {
        StoredStack stack =
                open(write(folder.resolve("a"), DicomDraft.enhanced().file(syntax)));
        assertCounts(stack, 1, 1);
        assertPlaced(stack, "mm", SAGITTAL);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7})
    void losslessJpegIsDecoded(int predictor) throws IOException {
        int[] wanted = new int[30];
        Arrays.setAll(
                wanted,
                i -> i < 2 ? 32768 * i : (i % 5 * (i % 5 * 2500 + i / 5) + (int) Math.pow(i / 5, 3) * 523) % 65536);
        assertThat(values(open(
                        write(folder.resolve("a"), DicomDraft.inJpeg(predictor).file(JPEG)))))
                .isEqualTo(Arrays.stream(wanted).asDoubleStream().toArray());
    }

    @Test
    void valuesLoseTheirUnusedBitsAndEachSliceHasItsOwnRescaling() throws IOException {
        int[] words =
                IntStream.range(0, 20).map(i -> 0x5000 | ((i - 1) & 0xfff)).toArray();
        double[] values = values(series(2, z -> slice(z).with(0x00280101, 12)
                .with(0x00280103, 1)
                .with(PIXELS, words)
                .with(0x00281052, "-10")
                .with(0x00281053, z + ".5")));
        assertThat(new double[] {values[0], values[2], values[20], values[22]})
                .containsExactly(-10.5, -9.5, -11.5, -8.5);
    }

    @Test
    void thePreambleMayLookLikeATiff() throws IOException {
        byte[] file = ByteBuffer.wrap(DicomDraft.enhanced().file(EXPLICIT))
                .put(join("II*\0\b"))
                .array();
        assertCounts(open(write(folder.resolve("a"), file)), 1, 1);
    }

    @Test
    void aTiltedSeriesLiesInTheWorld() throws IOException {
        StoredStack stack = series(3, z -> slice(z).with(POSITION, (7 - 2 * z) + "\\8\\" + (9 + 2 * z)));
        assertPlaced(stack, "mm", 0, 0, -2, 7, 0.5, 0, 0, 8, 0, -0.4, 2, 9);
        assertThat(stack.prefersWorld()).isTrue();
        assertThat(stack.getNotes()).singleElement().asString().contains("45 degrees");
    }

    @Test
    void aGapIsNamedAndKeepsItsWidth() throws IOException {
        StoredStack stack = series(3, z -> slice(z == 2 ? 4 : z));
        assertPlaced(stack, "mm", SAGITTAL);
        assertThat(IntStream.range(0, stack.size('z'))
                        .mapToDouble(z -> values(stack)[20 * z])
                        .toArray())
                .containsExactly(0, 20, 40, 60, 80);
        assertThat(stack.getNotes()).singleElement().asString().contains("gap of 6 mm between 1.dcm and 2.dcm");
        assertThatThrownBy(() -> series(3, z -> slice(z == 2 ? 40 : z))).hasMessageContaining("gap of 78 mm");
    }

    /** The distances are 4, 4, 1, 7 and 7 mm. The gray values are linear in z, so interpolation must reproduce them. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void resamplesTwoSliceSteps(boolean isGray) throws IOException {
        int[] heights = {0, 4, 8, 9, 16, 23};
        StoredStack stack = series(6, z -> slice(0).with(POSITION, -heights[z] + "\\0\\0")
                .with(
                        PIXELS,
                        IntStream.range(0, 20)
                                .map(i -> isGray ? i + 10 * heights[z] : i < 10 ? z : 9)
                                .toArray()));
        assertThat(stack.getNotes()).isEmpty();
        assertThat(stack.getVoxelSize()[2]).isEqualTo(1);
        double[] values = values(stack);
        assertThat(IntStream.range(0, stack.size('z'))
                        .mapToDouble(z -> values[20 * z])
                        .toArray())
                .isEqualTo(IntStream.range(0, 24)
                        .mapToDouble(z -> isGray ? 10 * z : "000111122333344444445555".charAt(z) - '0')
                        .toArray());
    }

    /** The spacing is negative, so the first frame is the last along the normal. */
    @Test
    void placesNuclearMedicineFramesBySignedSpacing() throws IOException {
        DicomDraft detector = new DicomDraft().with(POSITION, "3\\8\\9").with(0x00200037, "0\\1\\0\\0\\0\\-1");
        DicomDraft draft = DicomDraft.enhanced()
                .with(0x52009230, List.of())
                .with(0x00200037, "")
                .with(0x00080008, "ORIGINAL\\PRIMARY\\RECON TOMO\\EMISSION")
                .with(0x00080060, "NM")
                .with(0x00180088, "-2")
                .with(0x00540022, List.of(detector));
        StoredStack stack = open(write(folder.resolve("a"), draft.file(EXPLICIT)));
        assertCounts(stack, 1, 1);
        assertPlaced(stack, "mm", SAGITTAL);
    }

    /** The tags are the temporal position index and the dimension index values. */
    @ParameterizedTest
    @ValueSource(ints = {0x00209128, 0x00209157})
    void sortsEnhancedFramesByTimePoint(int tag) throws IOException {
        int[] planes = {0, 3, 4, 1, 2, 5};
        List<DicomDraft> frames = IntStream.of(planes)
                .mapToObj(plane -> new DicomDraft()
                        .with(
                                0x00209111,
                                List.of(new DicomDraft()
                                        .with(
                                                tag,
                                                tag == 0x00209128
                                                        ? new long[] {plane / 3}
                                                        : new long[] {1, plane % 3, plane / 3})))
                        .with(0x00209113, List.of(new DicomDraft().with(POSITION, -(plane % 3) + "\\0\\0"))))
                .toList();
        DicomDraft draft = DicomDraft.enhanced()
                .with(0x00280008, "6")
                .with(0x52009230, frames)
                .with(
                        PIXELS,
                        IntStream.range(0, 120)
                                .map(i -> 20 * planes[i / 20] + i % 20)
                                .toArray());
        assertCounts(open(write(folder.resolve("a"), draft.file(IMPLICIT))), 1, 2);
    }

    @Test
    void aSecondSeriesMustBeChosenAndRepeatedPositionsAreFrames() throws IOException {
        assertThatThrownBy(() -> series(
                        5,
                        z -> z < 3
                                ? slice(z)
                                : slice(z).with(0x0020000e, "1.2.4").with(0x0008103e, "scout")))
                .hasMessageContainingAll("2: scout 2 x 4 x 5", "series=");
        assertCounts(open(folder, "auto", "1", "auto"), 1, 1);
        assertThatThrownBy(() -> series(5, z -> slice(z % 3))).hasMessageContaining("2 images at one position");
        assertCounts(
                series(6, n -> slice(5 - n).with(POSITION, n % 3 + "\\0\\0").with(0x00200100, n < 3 ? "2" : "1")),
                1,
                2);
    }

    @Test
    void withoutPositionsTheNumbersGiveTheOrderAndThatIsSaid() throws IOException {
        StoredStack stack = series(3, n -> slice(2 - n).with(POSITION, "").with(0x00200013, Integer.toString(2 - n)));
        assertCounts(stack, 1, 1);
        assertThat(stack.getVoxelSize()).containsExactly(0.5, 0.4, 9);
        assertThat(stack.getNotes()).singleElement().asString().contains("slice thickness");
    }

    @Test
    void theLastSliceCannotBeCutShortUnnoticed() throws IOException {
        series(3, DicomDraft::slice);
        byte[] whole = slice(2).file(EXPLICIT);
        for (int length = 0; length < whole.length; length += 2) {
            write(folder.resolve("2.dcm"), Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> open(folder)).hasMessageContainingAll("2.dcm", "cut short");
        }
    }

    @ParameterizedTest
    @CsvSource({"50, lossy JPEG", "80, JPEG-LS", "90, JPEG 2000"})
    void otherCompressionsAreNamed(int number, String name) {
        assertThatThrownBy(() ->
                        open(write(folder.resolve("a"), DicomDraft.inRuns(0).file(IMPLICIT + ".4." + number))))
                .hasMessageContaining(name);
    }

    private StoredStack series(int count, IntFunction<DicomDraft> slice) throws IOException {
        for (int i = 0; i < count; i++) {
            write(folder.resolve(i + ".dcm"), slice.apply(i).file(EXPLICIT));
        }
        return open(folder);
    }
}
