package org.meshj.io.codec;

import java.io.IOException;

/** Blosc's own compressor: each control byte announces a run of literal bytes, or a copy of earlier output. */
final class BloscLz {
    private static final int LOW_BITS = 31;
    private static final int LONG_COPY = 7;

    /** The greatest distance that thirteen bits hold; it says that sixteen more follow. */
    private static final int FAR = 8191;

    private BloscLz() {}

    /** Returns the number of bytes written. */
    static int decompress(byte[] from, int start, int length, byte[] to, int at, int maxLength) throws IOException {
        int in = start;
        int out = at;
        while (in < start + length) {
            // The top bits of the first byte are a version, and a run always comes first.
            int control = in == start ? from[in++] & LOW_BITS : from[in++] & 0xff;
            if (control <= LOW_BITS) {
                System.arraycopy(from, in, to, out, control + 1);
                in += control + 1;
                out += control + 1;
                continue;
            }
            long count = (control >> 5) + 2L;
            for (int more = control >> 5 == LONG_COPY ? 0xff : 0; more == 0xff; count += more) {
                more = from[in++] & 0xff;
            }
            int distance = ((control & LOW_BITS) << Byte.SIZE) | (from[in++] & 0xff);
            if (distance == FAR) {
                distance += ((from[in] & 0xff) << Byte.SIZE) | (from[in + 1] & 0xff);
                in += 2;
            }
            if (distance >= out - at || count > maxLength - (out - at)) {
                throw new IOException("a block of blosclz reaches outside itself");
            }
            for (int end = out + (int) count; out < end; out++) {
                to[out] = to[out - distance - 1];
            }
        }
        return out - at;
    }
}
