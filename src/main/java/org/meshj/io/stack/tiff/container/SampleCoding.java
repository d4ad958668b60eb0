package org.meshj.io.stack.tiff.container;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.meshj.io.FormatErrors;
import org.meshj.io.SampleType;
import org.meshj.io.codec.Codec;

/** How the samples of a page are stored, and how a row of them becomes samples of a {@link SampleType}. */
public final class SampleCoding {
    private static final int SIGNED = 2;
    private static final int FLOAT = 3;
    private static final int UNDEFINED = 4;

    private static final int INTEGER_DIFFERENCES = 2;
    private static final int FLOAT_DIFFERENCES = 3;

    /** The first of four that DNG adds: integers from 2 and from 4 pixels before, then floats likewise. */
    private static final int FAR_DIFFERENCES = 34892;

    public final ByteOrder order;

    private final Path file;
    private final int bits;
    private final boolean hasEqualBits;
    private final int format;
    private final int compression;
    private final int predictor;
    private final boolean hasReversedBits;

    public SampleCoding(TiffDirectory directory) throws IOException {
        file = directory.in.getPath();
        order = directory.order;
        bits = directory.getInt(TiffTag.BITS, 1);
        hasEqualBits = Arrays.stream(directory.getLongs(TiffTag.BITS)).allMatch(own -> own == bits);
        format = directory.getInt(TiffTag.SAMPLE_FORMAT, 1);
        compression = directory.getInt(TiffTag.COMPRESSION, 1);
        // It belongs to the compression, and is often left over where that was removed.
        predictor = compression == 1 ? 1 : directory.getInt(TiffTag.PREDICTOR, 1);
        hasReversedBits = directory.getInt(TiffTag.FILL_ORDER, 1) == 2;
    }

    boolean isCompatibleWith(SampleCoding other) {
        return bits == other.bits && format == other.format;
    }

    /** The narrowest that holds the samples. Throws if they cannot be read. */
    public SampleType getType() {
        if (format == FLOAT && (bits == 16 || bits == 24 || bits == 32 || bits == 64)) {
            return bits == 16 ? SampleType.FLOAT16 : bits == 64 ? SampleType.FLOAT64 : SampleType.FLOAT32;
        }
        if (format > UNDEFINED || format == FLOAT || bits < 1 || bits > Long.SIZE || !hasEqualBits) {
            throw FormatErrors.createUnsupportedError(
                    file,
                    format > UNDEFINED
                            ? "complex numbers"
                            : hasEqualBits ? "samples of " + bits + " bits" : "samples of unequal size");
        }
        int bytes = bits <= 8 ? 1 : bits <= 16 ? 2 : bits <= 32 ? 4 : 8;
        return SampleType.valueOf((format == SIGNED ? "INT" : "UINT") + Byte.SIZE * bytes);
    }

    /** Returns null if the page is not compressed. */
    @Nullable
    Codec getCodec() {
        boolean isWhole = bits == Byte.SIZE * getType().getByteCount();
        boolean isKnown = predictor == INTEGER_DIFFERENCES || predictor == FLOAT_DIFFERENCES || isFar();
        if (predictor > 1 && !(isKnown && (isWhole || (isOfFloats() && bits % Byte.SIZE == 0)))) {
            throw FormatErrors.createUnsupportedError(
                    file, "TIFF predictor number " + predictor + " on samples of " + bits + " bits");
        }
        switch (compression) {
            case 1:
                return null;
            case 5:
                return Codec.LZW;
            case 32773:
                return Codec.PACK_BITS;
            case 8:
            case 32946:
            case 50013:
                return Codec.ZLIB;
            case 34926:
            case 50000:
                return Codec.ZSTD;
            case 34925:
                return Codec.XZ;
            default:
                throw FormatErrors.createUnsupportedError(
                        file,
                        compression == 6 || compression == 7
                                ? "JPEG compression"
                                : "TIFF compression number " + compression);
        }
    }

    /** Whether samples must be widened to fill their type. */
    boolean isPacked() {
        return bits != Byte.SIZE * getType().getByteCount();
    }

    /** Whether the file's bytes are the samples. */
    boolean isRaw() {
        return compression == 1 && !hasReversedBits && !isPacked();
    }

    /** A row ends with a whole byte. */
    double getStoredBytes(double samples) {
        return Math.ceil(samples * bits / Byte.SIZE);
    }

    /** The first step, on the bytes as they come from the file. */
    void applyFillOrder(byte[] bytes, int at, int length) {
        for (int i = at; hasReversedBits && i < at + length; i++) {
            bytes[i] = (byte) (Integer.reverse(bytes[i]) >>> 24);
        }
    }

    /** Works in place, on rows of so many pixels of so many samples. */
    void undoPredictor(byte[] bytes, int at, int rows, int pixels, int samples) {
        int rowBytes = pixels * samples * (bits / Byte.SIZE);
        int distance = samples * (isFar() ? 2 << (predictor % 2) : 1);
        byte[] scratch = new byte[isOfFloats() ? rowBytes : 0];
        for (int row = 0; predictor > 1 && row < rows; row++) {
            if (isOfFloats()) {
                TiffPredictors.decodeFloatingPoint(
                        bytes, at + row * rowBytes, bits / Byte.SIZE, distance, order, scratch);
            } else {
                TiffPredictors.decodeHorizontal(
                        bytes, at + row * rowBytes, pixels * samples, bits / Byte.SIZE, distance, order);
            }
        }
    }

    /** Widens the first samples of a packed row. A single bit becomes 0 or 255, as in ImageJ. */
    void unpackRow(byte[] from, int start, int count, ByteBuffer to) {
        int bytes = getType().getByteCount();
        for (int i = 0; i < count; i++) {
            long value = bitsAt(from, start, (long) i * bits);
            if (bits % Byte.SIZE == 0 && order == ByteOrder.LITTLE_ENDIAN) {
                value = Long.reverseBytes(value) >>> (Long.SIZE - bits);
            }
            if (format == FLOAT) {
                to.putFloat(float24((int) value));
                continue;
            }
            value = format == SIGNED || bits == 1 ? value << (Long.SIZE - bits) >> (Long.SIZE - bits) : value;
            for (int b = 0; b < bytes; b++) {
                to.put((byte) (value >> (Byte.SIZE * (order == ByteOrder.BIG_ENDIAN ? bytes - 1 - b : b))));
            }
        }
    }

    /** The most significant bit comes first. */
    private long bitsAt(byte[] from, int start, long firstBit) {
        int at = start + (int) (firstBit / Byte.SIZE);
        int have = Byte.SIZE - (int) (firstBit % Byte.SIZE);
        long value = from[at] & ((1 << have) - 1);
        for (; have + Byte.SIZE <= bits; have += Byte.SIZE) {
            value = (value << Byte.SIZE) | (from[++at] & 0xff);
        }
        int rest = bits - have;
        return rest <= 0 ? value >>> -rest : (value << rest) | ((from[at + 1] & 0xff) >> (Byte.SIZE - rest));
    }

    /** A sign, 7 bits of exponent and 16 of fraction. */
    private static float float24(int bits) {
        int magnitude = (bits & 0x7fffff) << 7;
        float value = (bits & 0x7f0000) == 0x7f0000
                ? Float.intBitsToFloat(0x7f800000 | magnitude)
                : Float.intBitsToFloat(magnitude) * 0x1p64f;
        return (bits & 0x800000) == 0 ? value : -value;
    }

    private boolean isFar() {
        return predictor >= FAR_DIFFERENCES && predictor < FAR_DIFFERENCES + 4;
    }

    private boolean isOfFloats() {
        return predictor == FLOAT_DIFFERENCES || (isFar() && predictor >= FAR_DIFFERENCES + 2);
    }
}
