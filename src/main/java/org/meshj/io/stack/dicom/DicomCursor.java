package org.meshj.io.stack.dicom;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.meshj.io.FormatErrors;
import org.meshj.io.stack.RandomAccessBytes;

/** Reads the elements of a file one after the other, and passes over long values without touching them. */
final class DicomCursor {
    static final long UNDEFINED = 0xffffffffL;

    private static final int WINDOW = 1 << 13;
    private static final int DELIMITER_GROUP = 0xfffe;
    private static final String LONG_FORMS = "OB OD OF OL OV OW SQ SV UC UN UR UT UV";

    ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    boolean isExplicit = true;

    // The element that was read last. Its value representation is empty where the file leaves that out.
    int tag;
    String representation = "";
    long length;

    private final Path file;
    private final RandomAccessBytes bytes;
    private final long end;
    private long position;
    private long windowStart;
    private byte[] window = {};

    DicomCursor(Path file, RandomAccessBytes bytes, long start, long end) {
        this.file = file;
        this.bytes = bytes;
        this.end = end;
        position = start;
    }

    long getPosition() {
        return position;
    }

    boolean isAtEnd() {
        return position == end;
    }

    /** The next bytes, which stay next. */
    ByteBuffer peek(int count) throws IOException {
        FormatErrors.requireInBounds(file, end, position, count);
        if (position + count > windowStart + window.length) {
            windowStart = position;
            window = new byte[(int) Math.min(Math.max(WINDOW, count), end - position)];
            bytes.read(position, window, 0, window.length);
        }
        return ByteBuffer.wrap(window, (int) (position - windowStart), count)
                .slice()
                .order(order);
    }

    void skip(long count) {
        FormatErrors.requireInBounds(file, end, position, (double) count);
        position += count;
    }

    /** Whether the next element names its value representation, in two capitals. */
    boolean hasExplicitVr() throws IOException {
        ByteBuffer head = peek(6);
        return head.get(4) >= 'A' && head.get(4) <= 'Z' && head.get(5) >= 'A' && head.get(5) <= 'Z';
    }

    /** Moves to the value of the next element. Some writers slip implicit elements among explicit ones. */
    void readElementHeader() throws IOException {
        ByteBuffer head = peek(8);
        tag = (head.getChar(0) << Character.SIZE) | head.getChar(2);
        boolean isNamed = isExplicit && head.getChar(0) != DELIMITER_GROUP && hasExplicitVr();
        representation = isNamed ? new String(new char[] {(char) head.get(4), (char) head.get(5)}) : "";
        length = isNamed ? head.getChar(6) : Integer.toUnsignedLong(head.getInt(4));
        skip(8);
        if (isNamed && LONG_FORMS.contains(representation)) {
            length = Integer.toUnsignedLong(peek(4).getInt());
            skip(4);
        }
    }
}
