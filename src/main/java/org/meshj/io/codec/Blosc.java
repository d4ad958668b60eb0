package org.meshj.io.codec;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The container of Blosc 1: blocks that are shuffled, perhaps split by byte, and compressed one by one. */
public final class Blosc {
    private static final int HEADER = 16;
    private static final int LAST_VERSION = 2;

    // The header's flags. Their top three bits name the compressor.
    private static final int BYTE_SHUFFLE = 1;
    private static final int STORED = 2;
    private static final int BIT_SHUFFLE = 4;
    private static final int UNSPLIT = 16;

    // Before there was a flag for it, blocks were split within these limits.
    private static final int MOST_SPLITS = 16;
    private static final int LEAST_SPLIT = 128;

    /** After BloscLZ, which has the number 0. */
    private static final Codec[] CODECS = {Codec.LZ4, Codec.SNAPPY, Codec.ZLIB, Codec.ZSTD};

    private final ByteBuffer stored;
    private final int flags;
    private final int numberBytes;

    private Blosc(byte[] chunk) {
        stored = ByteBuffer.wrap(chunk).order(ByteOrder.LITTLE_ENDIAN);
        flags = stored.get(2) & 0xff;
        numberBytes = stored.get(3) & 0xff;
    }

    /** Throws if the chunk is damaged, or expands to more than {@code maxLength}. */
    public static byte[] decompress(byte[] chunk, int maxLength) throws IOException {
        try {
            return new Blosc(chunk).decompress(maxLength);
        } catch (IndexOutOfBoundsException e) {
            throw new IOException("a block of blosc reaches outside its chunk", e);
        }
    }

    private byte[] decompress(int maxLength) throws IOException {
        if (stored.get(0) > LAST_VERSION || flags >> 5 > CODECS.length) {
            throw new IOException("it is in Blosc 2 or a later form, which MeshJ does not read");
        }
        int length = stored.getInt(4);
        int blockLength = Math.min(length, stored.getInt(8));
        if (length > maxLength || blockLength <= 0 || numberBytes == 0 || stored.getInt(12) > stored.limit()) {
            throw new IOException("the lengths in its blosc header do not fit");
        }
        byte[] expanded = new byte[length];
        if ((flags & STORED) != 0) {
            System.arraycopy(stored.array(), HEADER, expanded, 0, length);
            return expanded;
        }
        byte[] block = new byte[blockLength];
        for (int index = 0; (long) index * blockLength < length; index++) {
            int at = index * blockLength;
            int count = Math.min(blockLength, length - at);
            expandBlock(stored.getInt(HEADER + Integer.BYTES * index), block, count);
            if ((flags & BYTE_SHUFFLE) != 0 && numberBytes > 1) {
                ShuffleFilters.unshuffleBytes(block, count, numberBytes, expanded, at);
            } else if ((flags & BIT_SHUFFLE) != 0 && count / numberBytes % Byte.SIZE == 0) {
                ShuffleFilters.unshuffleBits(block, count, numberBytes, expanded, at);
            } else {
                System.arraycopy(block, 0, expanded, at, count);
            }
        }
        return expanded;
    }

    private void expandBlock(int start, byte[] block, int count) throws IOException {
        boolean isSplit = (flags & UNSPLIT) == 0
                && count == block.length
                && numberBytes <= MOST_SPLITS
                && count / numberBytes >= LEAST_SPLIT;
        int share = isSplit ? count / numberBytes : count;
        for (int at = 0, next = start; at < count; at += share) {
            int length = stored.getInt(next);
            next += Integer.BYTES;
            if (length < 0 || length > stored.limit() - next || share > count - at) {
                throw new IOException("a block of blosc reaches outside its chunk");
            }
            if (length == share) {
                System.arraycopy(stored.array(), next, block, at, share);
            } else if (share
                    != (flags >> 5 == 0
                            ? BloscLz.decompress(stored.array(), next, length, block, at, share)
                            : CODECS[(flags >> 5) - 1].decompress(stored.array(), next, length, block, at, share))) {
                throw new IOException("a block of blosc is not as long as its header claims");
            }
            next += length;
        }
    }
}
