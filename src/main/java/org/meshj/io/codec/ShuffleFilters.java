package org.meshj.io.codec;

/** Undoes the transpositions that bring like bytes or bits of numbers together. A last, partial number is copied. */
public final class ShuffleFilters {
    private ShuffleFilters() {}

    /** Reverses the byte shuffle of a whole chunk. */
    public static byte[] unshuffleBytes(byte[] shuffled, int numberBytes) {
        byte[] result = new byte[shuffled.length];
        unshuffleBytes(shuffled, shuffled.length, Math.min(numberBytes, shuffled.length + 1), result, 0);
        return result;
    }

    /** From the first bytes of all numbers, then their second bytes, and so on. */
    static void unshuffleBytes(byte[] from, int length, int numberBytes, byte[] to, int at) {
        int count = length / numberBytes;
        for (int b = 0; b < numberBytes; b++) {
            for (int i = 0, source = b * count, target = at + b; i < count; i++, target += numberBytes) {
                to[target] = from[source + i];
            }
        }
        System.arraycopy(from, count * numberBytes, to, at + count * numberBytes, length % numberBytes);
    }

    /** The same by bits, lowest first. The numbers must come in eights. */
    static void unshuffleBits(byte[] from, int length, int numberBytes, byte[] to, int at) {
        int count = length / numberBytes;
        int row = count / Byte.SIZE;
        for (int b = 0; b < numberBytes; b++) {
            for (int group = 0; group < row; group++) {
                long square = 0;
                for (int bit = 0; bit < Byte.SIZE; bit++) {
                    square |= (from[(b * Byte.SIZE + bit) * row + group] & 0xffL) << (Byte.SIZE * bit);
                }
                square = transposed(square);
                for (int i = 0; i < Byte.SIZE; i++) {
                    to[at + (group * Byte.SIZE + i) * numberBytes + b] = (byte) (square >>> (Byte.SIZE * i));
                }
            }
        }
        System.arraycopy(from, count * numberBytes, to, at + count * numberBytes, length % numberBytes);
    }

    /** Of 8 by 8 bits: squares of side 1, 2 and 4 change places across the diagonal. */
    private static long transposed(long square) {
        return swap(swap(swap(square, 0x00aa00aa00aa00aaL, 7), 0x0000cccc0000ccccL, 14), 0x00000000f0f0f0f0L, 28);
    }

    private static long swap(long bits, long mask, int distance) {
        long differing = (bits ^ (bits >>> distance)) & mask;
        return bits ^ differing ^ (differing << distance);
    }
}
