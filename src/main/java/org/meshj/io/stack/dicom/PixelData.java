package org.meshj.io.stack.dicom;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.meshj.io.FormatErrors;
import org.meshj.io.SampleType;
import org.meshj.io.stack.RandomAccessBytes;
import org.meshj.task.Heap;
import org.meshj.task.InputException;

/** The frames of one file: plain, in run lengths or in lossless JPEG. */
final class PixelData {
    private static final String RLE = "1.2.840.10008.1.2.5";
    private static final String JPEG_FAMILY = "1.2.840.10008.1.2.4.";
    private static final int JPEG_START = 0xffd8;

    /** A run of two bytes stands for 128, and JPEG takes at least one bit for a sample of two bytes. */
    private static final int GREATEST_RATIO = 64;

    /** What the description of one frame takes of the heap. */
    private static final int FRAME_BYTES = 400;

    final PixelLayout layout;
    private final DicomAttributes attributes;
    private final RandomAccessBytes bytes;
    private final boolean isEncapsulated;

    /** For each frame the offset and length of its pieces; if they are not encapsulated, one piece for all. */
    private final List<List<long[]>> frames = new ArrayList<>();

    private final int frameCount;

    /** The first piece of encapsulated data is a table of offsets, which may be empty. */
    PixelData(
            DicomAttributes attributes,
            RandomAccessBytes bytes,
            List<long[]> pieces,
            boolean isEncapsulated,
            PixelLayout layout)
            throws IOException {
        this.attributes = attributes;
        this.bytes = bytes;
        this.isEncapsulated = isEncapsulated;
        this.layout = layout;
        frameCount = Math.max(1, (int) attributes.getDouble(DicomTag.FRAMES, 1));
        double stored = lengthOf(pieces);
        // A colour model that halves its colours is refused later, by name.
        double least = frameCount
                * layout.getFrameBytes()
                / (attributes.getText(DicomTag.PHOTOMETRIC).contains("_42") ? 2 : 1);
        if (isEncapsulated ? frameCount > stored : least > stored) {
            throw FormatErrors.createDamagedError(attributes.file, "it has fewer pixels than its header claims");
        }
        Heap.requireMemory(FRAME_BYTES * (double) frameCount, "The list of frames of " + attributes.file, "Split it");
        for (int i = isEncapsulated ? 1 : 0; i < pieces.size(); i++) {
            if (frames.isEmpty() || pieces.size() - 1 == frameCount || (frameCount > 1 && startsJpeg(pieces.get(i)))) {
                frames.add(new ArrayList<>());
            }
            frames.get(frames.size() - 1).add(pieces.get(i));
        }
    }

    int getFrameCount() {
        return frameCount;
    }

    /** Throws unless the frames can be read. */
    SampleType checkReadable() {
        String syntax = attributes.getText(DicomTag.TRANSFER_SYNTAX);
        if (isEncapsulated
                && !syntax.equals(RLE)
                && !syntax.equals(JPEG_FAMILY + 57)
                && !syntax.equals(JPEG_FAMILY + 70)) {
            String kind = syntax.replace(JPEG_FAMILY, "");
            String name = kind.matches("5\\d")
                    ? "lossy JPEG"
                    : kind.matches("8\\d")
                            ? "JPEG-LS"
                            : kind.matches("9\\d|20\\d") ? "JPEG 2000" : "the transfer syntax " + syntax;
            throw new InputException(
                    attributes.file + " is compressed with " + name + ", which MeshJ does not decode."
                            + " Decompress the series, as with gdcmconv --raw, or open it with "
                            + "Bio-Formats and save it as a TIFF.",
                    new UnsupportedOperationException(name));
        }
        SampleType type = layout.getType();
        if (isEncapsulated) {
            if (frames.size() != frameCount) {
                throw attributes.createInvalidValueError(DicomTag.FRAMES);
            }
            if (frames.stream().anyMatch(pieces -> GREATEST_RATIO * lengthOf(pieces) < layout.getFrameBytes())) {
                throw FormatErrors.createDamagedError(attributes.file, "it has fewer pixels than its header claims");
            }
        } else if (lengthOf(frames.get(0)) >= (frameCount + 1) * layout.getFrameBytes() + 2) {
            throw FormatErrors.createDamagedError(attributes.file, "it has whole frames more than its header claims");
        }
        return type;
    }

    /** One colour of a frame, as little-endian samples. */
    void readFrame(int frame, int channel, byte[] into) throws IOException {
        int count = layout.width * layout.height;
        int size = layout.getSampleBytes();
        if (isEncapsulated) {
            byte[] stored = join(frames.get(frame));
            try {
                if (attributes.getText(DicomTag.TRANSFER_SYNTAX).equals(RLE)) {
                    DicomRle.decode(stored, layout, channel, into);
                } else {
                    LosslessJpeg.decode(stored, layout, channel, into);
                }
            } catch (IOException | IndexOutOfBoundsException | BufferUnderflowException | IllegalArgumentException e) {
                throw FormatErrors.createDamagedError(attributes.file, "its compressed pixels cannot be decoded");
            }
        } else {
            long start = frames.get(0).get(0)[0] + frame * (long) layout.getFrameBytes();
            if (layout.samples == 1 || layout.isPlanar()) {
                bytes.read(start + (long) channel * count * size, into, 0, count * size);
            } else {
                byte[] all = join(Collections.singletonList(new long[] {start, (long) layout.getFrameBytes()}));
                for (int i = 0; i < count; i++) {
                    System.arraycopy(all, (i * layout.samples + channel) * size, into, i * size, size);
                }
            }
        }
        layout.normaliseSamples(into);
    }

    private boolean startsJpeg(long[] piece) throws IOException {
        return piece[1] >= 2
                && ByteBuffer.wrap(join(Collections.singletonList(new long[] {piece[0], 2})))
                                .getChar()
                        == JPEG_START;
    }

    private byte[] join(List<long[]> pieces) throws IOException {
        byte[] joined = FormatErrors.allocate(attributes.file, lengthOf(pieces));
        int at = 0;
        for (long[] piece : pieces) {
            bytes.read(piece[0], joined, at, (int) piece[1]);
            at += (int) piece[1];
        }
        return joined;
    }

    private static double lengthOf(List<long[]> pieces) {
        return pieces.stream().mapToDouble(piece -> (double) piece[1]).sum();
    }
}
