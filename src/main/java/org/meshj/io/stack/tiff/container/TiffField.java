package org.meshj.io.stack.tiff.container;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.meshj.io.FormatErrors;
import org.meshj.io.stack.BoundedFileReader;

/** One entry of a directory. Its values stay in the file until they are asked for. */
public final class TiffField {
    private static final int RATIONAL = 5;
    private static final int SIGNED_RATIONAL = 10;
    private static final int FLOAT = 11;
    private static final int DOUBLE = 12;

    /** By the number of the type; 0 for one that is not defined. */
    private static final int[] VALUE_BYTES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

    public final long count;

    private final int type;
    private final ByteOrder order;

    /** The values themselves if they fit, else their position. */
    private final byte[] slot;

    /** Reads an entry from behind its tag. */
    TiffField(ByteBuffer entries, int slotBytes) {
        order = entries.order();
        type = entries.getChar();
        count = readUnsigned(entries, slotBytes);
        slot = new byte[slotBytes];
        entries.get(slot);
    }

    static long readUnsigned(ByteBuffer bytes, int size) {
        switch (size) {
            case 1:
                return bytes.get() & 0xff;
            case 2:
                return bytes.getChar();
            case 4:
                return Integer.toUnsignedLong(bytes.getInt());
            default:
                return bytes.getLong();
        }
    }

    /** Readers are to pass over the others. */
    boolean isDefined() {
        return type < VALUE_BYTES.length && VALUE_BYTES[type] > 0 && count > 0;
    }

    long readFirstLong(BoundedFileReader in) throws IOException {
        return readUnsigned(values(in, 1), VALUE_BYTES[type]);
    }

    long[] readLongs(BoundedFileReader in) throws IOException {
        ByteBuffer values = values(in, count);
        FormatErrors.requireHeapCapacity(in.getPath(), (double) count * Long.BYTES);
        long[] integers = new long[(int) count];
        Arrays.setAll(integers, i -> readUnsigned(values, VALUE_BYTES[type]));
        return integers;
    }

    /** The first value; 0 for a fraction without a denominator. */
    double readDouble(BoundedFileReader in) throws IOException {
        ByteBuffer value = values(in, 1);
        if (type == RATIONAL || type == SIGNED_RATIONAL) {
            double numerator = (double) readUnsigned(value, 4);
            double denominator = (double) readUnsigned(value, 4);
            return denominator == 0 ? 0 : numerator / denominator;
        }
        return type == FLOAT ? value.getFloat() : type == DOUBLE ? value.getDouble() : (double) readFirstLong(in);
    }

    public byte[] readBytes(BoundedFileReader in) throws IOException {
        ByteBuffer values = values(in, count);
        byte[] bytes = new byte[(int) count * VALUE_BYTES[type]];
        values.get(bytes);
        return bytes;
    }

    /** Up to the first NUL. The standard says ASCII; writers use UTF-8, and older ones Latin-1. */
    public String readText(BoundedFileReader in) throws IOException {
        byte[] bytes = readBytes(in);
        int length = 0;
        while (length < bytes.length && bytes[length] != 0) {
            length++;
        }
        String text = new String(bytes, 0, length, StandardCharsets.UTF_8);
        return text.indexOf('\ufffd') < 0 ? text : new String(bytes, 0, length, StandardCharsets.ISO_8859_1);
    }

    private ByteBuffer values(BoundedFileReader in, long wanted) throws IOException {
        ByteBuffer inline = ByteBuffer.wrap(slot).order(order);
        if (count <= slot.length / VALUE_BYTES[type]) {
            return inline;
        }
        long position = readUnsigned(inline, slot.length);
        FormatErrors.requireInBounds(in.getPath(), in.length(), position, (double) count * VALUE_BYTES[type]);
        return in.read(position, wanted * VALUE_BYTES[type], order);
    }
}
