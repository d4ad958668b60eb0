package org.meshj.io.stack.dicom;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.io.FormatErrors;
import org.meshj.io.SampleType;
import org.meshj.io.stack.FileSignature;
import org.meshj.io.stack.RandomAccessBytes;

/** Reads one file up to its pixels. Of its sequences, only functional groups and detector information are entered. */
final class DicomParser {
    static final String BIG_ENDIAN = "1.2.840.10008.1.2.2";
    static final String DEFLATED = "1.2.840.10008.1.2.1.99";

    private static final int PREAMBLE = 128;
    private static final int META_GROUP = 2;
    private static final int FIRST_GROUP = 8;
    private static final int IMAGE_GROUP = 0x28;
    private static final int DEEPEST = 64;
    private static final int LONGEST_VALUE = 1 << 20;

    private static final int ITEM = 0xfffee000;
    private static final int ITEM_END = 0xfffee00d;
    private static final int SEQUENCE_END = 0xfffee0dd;
    private static final int SHARED_GROUPS = 0x52009229;
    private static final int FRAME_GROUPS = 0x52009230;
    private static final int DETECTOR_INFORMATION = 0x00540022;
    private static final int PIXELS = 0x7fe00010;
    private static final int FLOAT_PIXELS = 0x7fe00008;
    private static final int DOUBLE_PIXELS = 0x7fe00009;

    /** The groups for a frame's content, position, orientation, pixel measures and rescaling. */
    private static final List<Integer> FUNCTIONAL_GROUPS =
            Arrays.asList(0x00209111, 0x00209113, 0x00209116, 0x00289110, 0x00289145);

    final DicomAttributes attributes;
    private final Path file;
    private final DicomAttributes shared;
    private final List<DicomAttributes> ofFrames = new ArrayList<>();
    private DicomCursor in;
    private RandomAccessBytes bytes;

    DicomParser(Path file) throws IOException {
        this.file = file;
        attributes = new DicomAttributes(file, null);
        shared = new DicomAttributes(file, attributes);
        bytes = RandomAccessBytes.of(file);
        in = new DicomCursor(file, bytes, 0, Files.size(file));
    }

    /** By its mark or, in files of the old kind, by two elements of the first groups in ascending order. */
    static boolean isDicom(FileSignature signature) {
        if (signature.hasMagic(PREAMBLE, "DICM")) {
            return true;
        }
        ByteBuffer head =
                signature.getHead(signature.hasMagic(0, "\0") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        if (head.limit() < PREAMBLE || (head.getChar(0) != META_GROUP && head.getChar(0) != FIRST_GROUP)) {
            return false;
        }
        int length = signature.getText().substring(4, 6).matches("[A-Z]{2}") ? head.getChar(6) : head.getInt(4);
        if (length < 0 || length > PREAMBLE - 12 || length % 2 != 0) {
            return false;
        }
        int group = head.getChar(8 + length);
        return group == head.getChar(0)
                ? head.getChar(10 + length) > head.getChar(2)
                : group >= FIRST_GROUP && group <= IMAGE_GROUP;
    }

    /** None if the file is no image, but a report or a directory, say. */
    List<DicomFrame> readFrames(FileSignature signature) throws IOException {
        in.skip(signature.hasMagic(PREAMBLE, "DICM") ? PREAMBLE + 4 : 0);
        readMeta();
        while (!in.isAtEnd()) {
            in.readElementHeader();
            if (in.tag == PIXELS || in.tag == FLOAT_PIXELS || in.tag == DOUBLE_PIXELS) {
                return framesOf(readPixels());
            }
            readValue(attributes, 0);
        }
        if (attributes.has(DicomTag.BITS_ALLOCATED)) {
            throw FormatErrors.createDamagedError(file, "it ends before its pixels");
        }
        return Collections.emptyList();
    }

    /** Whether the elements are explicit is seen from the first, since files often name the wrong syntax. */
    private void readMeta() throws IOException {
        while (in.peek(2).getChar() == META_GROUP) {
            in.readElementHeader();
            readValue(attributes, 0);
        }
        String syntax = attributes.getText(DicomTag.TRANSFER_SYNTAX);
        if (syntax.equals(DEFLATED)) {
            DeflatedDataSet inflated = new DeflatedDataSet(file, in.getPosition());
            bytes = inflated;
            in = new DicomCursor(file, inflated, 0, inflated.length());
        }
        if (syntax.equals(BIG_ENDIAN) || (syntax.isEmpty() && in.peek(1).get() == 0)) {
            in.order = ByteOrder.BIG_ENDIAN;
        }
        in.isExplicit = in.hasExplicitVr();
    }

    /** The value goes to the attributes, unless they are null. */
    private void readValue(@Nullable DicomAttributes into, int depth) throws IOException {
        DicomTag known = into == null ? null : DicomTag.of(in.tag);
        boolean isWanted = into != null
                && (depth == 0
                        ? in.tag == SHARED_GROUPS || in.tag == FRAME_GROUPS || in.tag == DETECTOR_INFORMATION
                        : FUNCTIONAL_GROUPS.contains(in.tag));
        if (into != null && known == DicomTag.MODALITY_TABLE && in.length > 0) {
            into.put(known, "present");
        } else if (into != null && known != null && in.length > 0 && in.length <= LONGEST_VALUE) {
            into.put(known, decodeValue(in.peek((int) in.length), known.getIntegerSize()));
        }
        if (isWanted || in.length == DicomCursor.UNDEFINED) {
            readSequence(isWanted ? into : null, depth + 1);
        } else {
            in.skip(in.length);
        }
    }

    /** Binary integers become decimal text, separated by backslashes as the values of a text element are. */
    private static String decodeValue(ByteBuffer value, int integerSize) {
        if (integerSize == 0) {
            return StandardCharsets.ISO_8859_1.decode(value).toString();
        }
        SampleType type = integerSize == Short.BYTES ? SampleType.UINT16 : SampleType.UINT32;
        return IntStream.range(0, value.limit() / integerSize)
                .mapToObj(i -> Long.toString(type.getLong(value, i)))
                .collect(Collectors.joining("\\"));
    }

    private void readSequence(@Nullable DicomAttributes into, int depth) throws IOException {
        if (depth > DEEPEST) {
            throw FormatErrors.createDamagedError(file, "its sequences are nested without end");
        }
        int tag = in.tag;
        long end = endOfValue();
        boolean wasExplicit = in.isExplicit;
        ByteOrder order = in.order;
        if (in.representation.equals("UN")) {
            in.isExplicit = false;
            in.order = ByteOrder.LITTLE_ENDIAN;
        }
        while (in.getPosition() < end && nextItem()) {
            DicomAttributes target =
                    into == null || depth > 1 ? into : tag == FRAME_GROUPS ? new DicomAttributes(file, shared) : shared;
            if (target != null && depth == 1 && tag == FRAME_GROUPS) {
                ofFrames.add(target);
            }
            readItem(target, depth);
        }
        in.isExplicit = wasExplicit;
        in.order = order;
    }

    private void readItem(@Nullable DicomAttributes into, int depth) throws IOException {
        if (into == null && in.length != DicomCursor.UNDEFINED) {
            in.skip(in.length);
            return;
        }
        long end = endOfValue();
        while (in.getPosition() < end) {
            in.readElementHeader();
            if (in.tag == ITEM_END) {
                return;
            }
            readValue(into, depth);
        }
    }

    private long endOfValue() {
        return in.length == DicomCursor.UNDEFINED ? Long.MAX_VALUE : in.getPosition() + in.length;
    }

    /** False at the sequence's end. */
    private boolean nextItem() throws IOException {
        in.readElementHeader();
        if (in.tag != ITEM && in.tag != SEQUENCE_END) {
            throw FormatErrors.createDamagedError(file, "a sequence holds something other than items");
        }
        return in.tag == ITEM;
    }

    private PixelData readPixels() throws IOException {
        boolean isFloat = in.tag != PIXELS;
        boolean isInWords = in.representation.equals("OW");
        boolean isEncapsulated = in.length == DicomCursor.UNDEFINED;
        List<long[]> pieces = new ArrayList<>();
        while (isEncapsulated ? nextItem() : pieces.isEmpty()) {
            pieces.add(new long[] {in.getPosition(), in.length});
            in.skip(in.length);
        }
        return new PixelData(
                attributes, bytes, pieces, isEncapsulated, new PixelLayout(attributes, isFloat, isInWords, in.order));
    }

    /**
     * Returns each frame's offset along the normal from the file's position, for dose grids and reconstructed nuclear
     * medicine images; empty for other files. The latter have a signed slice spacing (PS3.3, C.8.4.15).
     */
    private double[] getFrameOffsets(int frameCount) {
        if (attributes.getText(DicomTag.MODALITY).equals("NM")
                && attributes.getText(DicomTag.IMAGE_TYPE).contains("RECON")) {
            double spacing = attributes.getDouble(DicomTag.SPACING_BETWEEN_SLICES, 0);
            double[] sliceNumbers = attributes.getDoubles(DicomTag.SLICE_VECTOR, frameCount);
            return IntStream.range(0, frameCount)
                    .mapToDouble(i -> spacing * (sliceNumbers.length == 0 ? i : sliceNumbers[i] - 1))
                    .toArray();
        }
        double[] offsets = attributes.getDoubles(DicomTag.FRAME_OFFSETS, frameCount);
        return Arrays.stream(offsets).map(offset -> offset - offsets[0]).toArray();
    }

    private List<DicomFrame> framesOf(PixelData pixels) {
        int count = pixels.getFrameCount();
        if (!ofFrames.isEmpty() && ofFrames.size() != count) {
            throw attributes.createInvalidValueError(DicomTag.FRAMES);
        }
        double[] offsets = count > 1 ? getFrameOffsets(count) : new double[0];
        return IntStream.range(0, count)
                .mapToObj(i -> new DicomFrame(
                        ofFrames.isEmpty() ? shared : ofFrames.get(i), pixels, i, offsets.length == 0 ? 0 : offsets[i]))
                .collect(Collectors.toList());
    }
}
