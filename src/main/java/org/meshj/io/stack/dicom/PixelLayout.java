package org.meshj.io.stack.dicom;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.meshj.io.FormatErrors;
import org.meshj.io.SampleType;
import org.meshj.task.Numbers;

/** How the samples of one frame lie in its bytes. */
final class PixelLayout {
    final int width;
    final int height;
    final int samples;
    final int bits;

    private final DicomAttributes attributes;
    private final boolean isFloat;
    private final boolean isSigned;
    private final boolean isInWords;
    private final ByteOrder order;

    PixelLayout(DicomAttributes attributes, boolean isFloat, boolean isInWords, ByteOrder order) {
        this.attributes = attributes;
        this.isFloat = isFloat;
        this.isInWords = isInWords;
        this.order = order;
        width = positive(DicomTag.COLUMNS, 0);
        height = positive(DicomTag.ROWS, 0);
        samples = positive(DicomTag.SAMPLES, 1);
        bits = positive(DicomTag.BITS_ALLOCATED, 0);
        isSigned = attributes.getDouble(DicomTag.SIGNED, 0) != 0;
    }

    /** Throws for what is not read. */
    SampleType getType() {
        String colours = attributes.getText(DicomTag.PHOTOMETRIC);
        if (samples > 1 && !(samples == 3 && colours.matches("|RGB"))) {
            throw FormatErrors.createUnsupportedError(attributes.file, "the colour model " + colours);
        }
        if (bits == Byte.SIZE && isInWords && order == ByteOrder.BIG_ENDIAN) {
            throw FormatErrors.createUnsupportedError(attributes.file, "bytes in big-endian words");
        }
        String name = (isFloat ? "FLOAT" : isSigned ? "INT" : "UINT") + bits;
        SampleType type = SampleType.find(name)
                .orElseThrow(() -> FormatErrors.createUnsupportedError(
                        attributes.file, "pixels of " + Numbers.formatCount(bits, "bit")));
        if (!isFloat && (storedBits() > highBit() + 1 || highBit() >= bits)) {
            throw attributes.createInvalidValueError(DicomTag.BITS_STORED);
        }
        return type;
    }

    int getSampleBytes() {
        return bits / Byte.SIZE;
    }

    double getFrameBytes() {
        return (double) width * height * samples * bits / Byte.SIZE;
    }

    boolean isPlanar() {
        return attributes.getDouble(DicomTag.PLANAR, 0) != 0;
    }

    /** Makes the samples little-endian, and rids them of the bits beside their value, which may hold an overlay. */
    void normaliseSamples(byte[] slice) {
        int count = width * height;
        int size = getSampleBytes();
        int unusedAbove = isFloat ? Long.SIZE - bits : Long.SIZE - 1 - highBit();
        int unused = Long.SIZE - (isFloat ? bits : storedBits());
        if (order == ByteOrder.LITTLE_ENDIAN && unused == Long.SIZE - bits) {
            return;
        }
        ByteBuffer stored = ByteBuffer.wrap(slice).order(order);
        if (size == Short.BYTES) {
            // Nearly all scans take this loop, which moves whole samples.
            ByteBuffer little = ByteBuffer.wrap(slice).order(ByteOrder.LITTLE_ENDIAN);
            for (int at = 0; at < size * count; at += size) {
                long atTop = (long) stored.getChar(at) << unusedAbove;
                little.putShort(at, (short) (isSigned ? atTop >> unused : atTop >>> unused));
            }
            return;
        }
        SampleType raw = size == 1 ? SampleType.UINT8 : size == 4 ? SampleType.UINT32 : SampleType.UINT64;
        for (int i = 0; i < count; i++) {
            long atTop = raw.getLong(stored, i) << unusedAbove;
            long value = isSigned ? atTop >> unused : atTop >>> unused;
            for (int b = 0; b < size; b++) {
                slice[i * size + b] = (byte) (value >> (Byte.SIZE * b));
            }
        }
    }

    private int storedBits() {
        return positive(DicomTag.BITS_STORED, bits);
    }

    private int highBit() {
        return (int) attributes.getDouble(DicomTag.HIGH_BIT, storedBits() - 1);
    }

    private int positive(DicomTag tag, int otherwise) {
        int value = (int) attributes.getDouble(tag, otherwise);
        if (value < 1) {
            throw attributes.createInvalidValueError(tag);
        }
        return value;
    }
}
