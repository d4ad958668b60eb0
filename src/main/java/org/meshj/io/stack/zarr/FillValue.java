package org.meshj.io.stack.zarr;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.meshj.io.SampleType;
import org.meshj.io.json.JsonValue;
import org.meshj.task.Numbers;

/** The value of absent chunks, as the bytes of one sample. */
final class FillValue {
    private FillValue() {}

    static byte[] of(JsonValue value, SampleType type, ByteOrder order) {
        String text = value.isNull() ? "0" : value.toText().replace("true", "1").replace("false", "0");
        long bits;
        try {
            bits = text.startsWith("0x")
                    ? Long.parseUnsignedLong(text.substring(2), 16)
                    : type.isInteger()
                            ? new BigInteger(text.replaceFirst("\\.0*$", "")).longValue()
                            : floatBits(Numbers.parse(text), type);
        } catch (NumberFormatException e) {
            throw value.createInvalidValueError();
        }
        byte[] all = ByteBuffer.allocate(Long.BYTES).order(order).putLong(bits).array();
        int start = order == ByteOrder.BIG_ENDIAN ? Long.BYTES - type.getByteCount() : 0;
        return Arrays.copyOfRange(all, start, start + type.getByteCount());
    }

    private static long floatBits(double value, SampleType type) {
        if (type != SampleType.FLOAT16) {
            return type == SampleType.FLOAT32 ? Float.floatToIntBits((float) value) : Double.doubleToLongBits(value);
        }
        // Scaled to binary16's range of exponents, a float has 13 bits too many.
        int magnitude = (Float.floatToIntBits(Math.abs((float) value) * 0x1p-112f) + (1 << 12)) >> 13;
        return Double.isNaN(value) ? 0x7e00 : (value < 0 ? 0x8000 : 0) | Math.min(magnitude, 0x7c00);
    }
}
