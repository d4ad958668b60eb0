package org.meshj.io;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** The binary type of a voxel or of a number in a mesh file. */
public enum SampleType {
    UINT8(1, "uchar"),
    INT8(1, "char"),
    UINT16(2, "ushort"),
    INT16(2, "short"),
    UINT32(4, "uint"),
    INT32(4, "int"),
    UINT64(8, "ulong"),
    INT64(8, "long"),
    FLOAT16(2, "half"),
    FLOAT32(4, "float"),
    FLOAT64(8, "double");

    private final int byteCount;
    private final String cName;

    SampleType(int byteCount, String cName) {
        this.byteCount = byteCount;
        this.cName = cName;
    }

    /** Finds a type by its name, such as "uint16", or by its name in OpenCL C, such as "ushort", in any letter case. */
    public static Optional<SampleType> find(String name) {
        return Arrays.stream(values())
                .filter(type -> type.name().equalsIgnoreCase(name) || type.cName.equalsIgnoreCase(name))
                .findFirst();
    }

    public int getByteCount() {
        return byteCount;
    }

    public boolean isInteger() {
        return this != FLOAT16 && this != FLOAT32 && this != FLOAT64;
    }

    /** Exact for integers, those of {@link #UINT64} as their bits. A float loses its fraction. */
    public long getLong(ByteBuffer samples, int index) {
        return decodeLong(samples, index * byteCount);
    }

    /** Exact, except for integers beyond 2^53. */
    public double getDouble(ByteBuffer samples, int index) {
        return decodeDouble(samples, index * byteCount);
    }

    /** Reads the sample at the buffer's position, and advances the position. */
    public double read(ByteBuffer samples) {
        double value = decodeDouble(samples, samples.position());
        samples.position(samples.position() + byteCount);
        return value;
    }

    private long decodeLong(ByteBuffer samples, int offset) {
        switch (this) {
            case UINT8:
                return samples.get(offset) & 0xff;
            case INT8:
                return samples.get(offset);
            case UINT16:
                return samples.getChar(offset);
            case INT16:
                return samples.getShort(offset);
            case UINT32:
                return Integer.toUnsignedLong(samples.getInt(offset));
            case INT32:
                return samples.getInt(offset);
            case UINT64:
            case INT64:
                return samples.getLong(offset);
            default:
                return (long) decodeDouble(samples, offset);
        }
    }

    private double decodeDouble(ByteBuffer samples, int offset) {
        switch (this) {
            case FLOAT16:
                return decodeFloat16(samples.getChar(offset));
            case FLOAT32:
                return samples.getFloat(offset);
            case FLOAT64:
                return samples.getDouble(offset);
            case UINT64:
                long bits = samples.getLong(offset);
                return bits < 0 ? 0x1p64 + (double) bits : (double) bits;
            default:
                return (double) decodeLong(samples, offset);
        }
    }

    /** IEEE 754's binary16: a sign, 5 bits of exponent and 10 of fraction. */
    private static float decodeFloat16(int bits) {
        int magnitude = (bits & 0x7fff) << 13;
        float value = (bits & 0x7c00) == 0x7c00
                ? Float.intBitsToFloat(0x7f800000 | magnitude)
                : Float.intBitsToFloat(magnitude) * 0x1p112f;
        return (bits & 0x8000) == 0 ? value : -value;
    }
}
