package org.meshj.io.codec;

import java.io.IOException;

/**
 * TIFF's LZW. Each string of the table is an earlier string and the byte that followed it, so it has been written
 * already, and the table needs to hold only where.
 */
final class Lzw {
    static final int CODES = 1 << 12;

    private static final int CLEAR = 256;
    private static final int END = 257;
    private static final int FIRST_FREE = 258;

    /** Below this, a loop is faster than a call. */
    private static final int SHORT_STRING = 12;

    private Lzw() {}

    /** Returns the number of bytes written, at most {@code maxLength}. */
    static int decompress(byte[] from, int start, int length, byte[] to, int at, int maxLength) throws IOException {
        // String k is to[starts[k]] up to and including to[starts[k + 1]].
        int[] starts = new int[CODES + 1];
        int free = FIRST_FREE;
        int width = 9;
        int bits = 0;
        int bitCount = 0;
        int read = start;
        int out = at;
        while (out < at + maxLength) {
            for (; bitCount < width && read < start + length; bitCount += Byte.SIZE) {
                bits = (bits << Byte.SIZE) | (from[read++] & 0xff);
            }
            bitCount -= width;
            int code = bitCount < 0 ? END : (bits >>> bitCount) & ((1 << width) - 1);
            if (code == END) {
                break;
            } else if (code == CLEAR) {
                free = FIRST_FREE;
                width = 9;
                continue;
            } else if (code >= free) {
                throw new IOException("a block of LZW cannot be decoded");
            }
            if (free <= CODES) {
                starts[free++] = out;
                // The width grows one code early.
                width += free == 1 << width && free < CODES ? 1 : 0;
            }
            if (code < CLEAR) {
                to[out++] = (byte) code;
            } else {
                out += copy(to, starts[code], out, Math.min(starts[code + 1] + 1 - starts[code], at + maxLength - out));
            }
        }
        return out - at;
    }

    /** The last byte of the source may be the first of the copy. */
    private static int copy(byte[] bytes, int from, int to, int count) {
        int done = 0;
        if (count > SHORT_STRING) {
            done = count - 1;
            System.arraycopy(bytes, from, bytes, to, done);
        }
        for (; done < count; done++) {
            bytes[to + done] = bytes[from + done];
        }
        return count;
    }
}
