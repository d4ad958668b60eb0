package org.meshj.io.stack.dicom;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.meshj.io.stack.CountingStack.VOXELS;
import static org.meshj.io.stack.CountingStack.bytes;
import static org.meshj.io.stack.CountingStack.join;
import static org.meshj.io.stack.CountingStack.pack;
import static org.meshj.io.stack.CountingStack.values;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.meshj.io.SampleType;
import org.meshj.io.stack.CountingStack;

/** A data set that a test fills and then writes in one of the transfer syntaxes. */
public final class DicomDraft {
    public static final String IMPLICIT = "1.2.840.10008.1.2";
    public static final String EXPLICIT = IMPLICIT + ".1";
    public static final String DEFLATED = EXPLICIT + ".99";
    public static final String BIG = IMPLICIT + ".2";
    public static final String RLE = IMPLICIT + ".5";
    public static final String JPEG = IMPLICIT + ".4.57";
    public static final int POSITION = 0x00200032;
    public static final int PIXELS = 0x7fe00010;

    /** A text, a 16-bit number, an int[] of those, a long[] of 32-bit numbers, a list of items, or fragments. */
    private final Map<Integer, Object> values = new TreeMap<>();

    /** A sagittal slice of the {@link CountingStack}, with a sequence that holds a false position. */
    public static DicomDraft slice(int z) {
        DicomDraft decoy =
                new DicomDraft().with(0x00081140, List.of(new DicomDraft())).with(POSITION, "9\\9\\9");
        return new DicomDraft()
                .with(0x00080016, "1.2.840.10008.5.1.4.1.1.2")
                .with(0x00180050, "9")
                .with(0x0020000e, "1.2.3")
                .with(0x00200013, Integer.toString(9 - z))
                .with(POSITION, (7 - 2 * z) + "\\8\\9")
                .with(0x00200037, "0\\1\\0\\0\\0\\-1")
                .with(0x00280010, 4)
                .with(0x00280011, 5)
                .with(0x00280030, "0.4\\0.5")
                .with(0x00280100, 16)
                .with(0x00880200, List.of(decoy, decoy))
                .with(PIXELS, IntStream.range(20 * z, 20 * z + 20).toArray());
    }

    /** All three slices in one file, last to first, with their places in functional groups. */
    public static DicomDraft enhanced() {
        List<DicomDraft> frames = IntStream.of(2, 1, 0)
                .mapToObj(z -> new DicomDraft()
                        .with(0x00209113, List.of(new DicomDraft().with(POSITION, (7 - 2 * z) + "\\8\\9"))))
                .toList();
        return slice(0).with(POSITION, "")
                .with(0x00280008, "3")
                .with(0x00280030, "")
                .with(
                        0x52009229,
                        List.of(new DicomDraft()
                                .with(0x00289110, List.of(new DicomDraft().with(0x00280030, "0.4\\0.5")))))
                .with(0x52009230, frames)
                .with(
                        PIXELS,
                        IntStream.range(0, VOXELS)
                                .map(i -> 40 - i / 20 * 20 + i % 20)
                                .toArray());
    }

    /** The slice in run lengths: one run of high bytes, and the low bytes one by one. */
    public static DicomDraft inRuns(int z) {
        byte[] header = ByteBuffer.allocate(64)
                .order(LITTLE_ENDIAN)
                .putInt(2)
                .putInt(64)
                .putInt(66)
                .array();
        byte[] low = bytes(SampleType.UINT8, BIG_ENDIAN, IntStream.range(20 * z, 20 * z + 20));
        return slice(z).with(PIXELS, new byte[][] {{}, join(header, new byte[] {-19, 0, -128, 19}, low)});
    }

    /** A frame of 5 by 6 pixels that libjpeg-turbo wrote, in two fragments. Those of odd predictors have restarts. */
    public static DicomDraft inJpeg(int predictor) throws IOException {
        try (InputStream in = DicomDraft.class.getResourceAsStream("predictor-" + predictor + ".jpg")) {
            return slice(0).with(0x00280010, 6).with(PIXELS, new byte[][] {{}, in.readNBytes(80), in.readAllBytes()});
        }
    }

    public DicomDraft with(int tag, Object value) {
        values.put(tag, value);
        return this;
    }

    public byte[] file(String syntax) throws IOException {
        byte[] body = body(syntax);
        if (syntax.equals(DEFLATED)) {
            byte[] zlib = pack("zlib", body);
            body = Arrays.copyOfRange(zlib, 2, zlib.length - 4);
        }
        return join(
                new byte[128], "DICM", new DicomDraft().with(0x00020010, syntax).body(EXPLICIT), body);
    }

    /** Without preamble and meta information. Sequences of two items have no stated length. */
    public byte[] body(String syntax) {
        ByteOrder order = syntax.equals(BIG) ? BIG_ENDIAN : LITTLE_ENDIAN;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        values.forEach((tag, value) -> {
            boolean isNamed = !syntax.equals(IMPLICIT);
            if (value instanceof String text) {
                out.writeBytes(element(order, tag, isNamed ? "LO" : "", join(text, " ".repeat(text.length() % 2)), 0));
            } else if (value instanceof Integer number) {
                out.writeBytes(element(
                        order, tag, isNamed ? "US" : "", bytes(SampleType.UINT16, order, IntStream.of(number)), 0));
            } else if (value instanceof int[] words) {
                out.writeBytes(element(
                        order, tag, isNamed ? "OW" : "", bytes(SampleType.UINT16, order, IntStream.of(words)), 0));
            } else if (value instanceof long[] numbers) {
                byte[] data =
                        bytes(SampleType.UINT32, order, Arrays.stream(numbers).mapToInt(Math::toIntExact));
                out.writeBytes(element(order, tag, isNamed ? "UL" : "", data, 0));
            } else if (value instanceof List<?> items) {
                boolean isOpen = items.size() == 2;
                Object[] parts = items.stream()
                        .map(item -> element(
                                order, 0xfffee000, "", ((DicomDraft) item).body(syntax), isOpen ? 0xfffee00d : 0))
                        .toArray();
                out.writeBytes(element(order, tag, isNamed ? "SQ" : "", join(parts), isOpen ? 0xfffee0dd : 0));
            } else {
                Object[] parts = Arrays.stream((byte[][]) value)
                        .map(part -> element(order, 0xfffee000, "", part, 0))
                        .toArray();
                out.writeBytes(element(order, tag, "OB", join(parts), 0xfffee0dd));
            }
        });
        return out.toByteArray();
    }

    /** With a stated length, unless there is a delimiter. */
    private static byte[] element(ByteOrder order, int tag, String representation, byte[] value, int delimiter) {
        ByteBuffer head = ByteBuffer.allocate(12)
                .order(order)
                .putShort((short) (tag >> 16))
                .putShort((short) tag)
                .put(join(representation));
        if (representation.matches("LO|US|UL")) {
            head.putShort((short) value.length);
        } else {
            head.put(new byte[representation.length()]).putInt(delimiter == 0 ? value.length : -1);
        }
        return join(
                Arrays.copyOf(head.array(), head.position()),
                value,
                delimiter == 0 ? "" : element(order, delimiter, "", new byte[0], 0));
    }
}
