package org.meshj.io.codec;

import io.airlift.compress.Decompressor;
import io.airlift.compress.bzip2.BZip2HadoopStreams;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.zip.DataFormatException;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import org.meshj.task.Heap;
import org.tukaani.xz.XZInputStream;

/** The general-purpose compressions, for blocks whose expanded length has a known bound. Safe for many threads. */
public enum Codec {
    ZLIB(1032),
    GZIP(1032),
    /** Four bytes can stand for a block of 128 kB. */
    ZSTD(1 << 15),
    /** The block format, without a frame. */
    LZ4(255),
    SNAPPY(22),
    BZIP2(1 << 21),
    XZ(1 << 13),
    /** TIFF's variant. */
    LZW(Lzw.CODES),
    /** Two bytes can stand for a run of 128. */
    PACK_BITS(64);

    private static final int BUFFER = 1 << 16;

    private final int greatestRatio;

    Codec(int greatestRatio) {
        this.greatestRatio = greatestRatio;
    }

    /** The most that so many stored bytes can expand to: a header that claims more is wrong. */
    public double getMaxDecompressedSize(long storedBytes) {
        return (double) greatestRatio * (double) storedBytes;
    }

    /** Throws unless the block expands to just this length. */
    public byte[] decompress(byte[] block, int length) throws IOException {
        if (length < 0 || length > getMaxDecompressedSize(block.length)) {
            throw new IOException("a block of " + this + " claims more than it can hold");
        }
        byte[] expanded = new byte[length];
        if (decompress(block, 0, block.length, expanded, 0, length) != length) {
            throw new IOException("a block of " + this + " is shorter than its header claims");
        }
        return expanded;
    }

    /**
     * Returns the number of bytes written. More than {@code maxLength} are an error, except for LZW and PackBits, whose
     * writers may pad a block.
     */
    public int decompress(byte[] from, int start, int length, byte[] to, int at, int maxLength) throws IOException {
        try {
            Decompressor decompressor;
            if (this == ZLIB) {
                return inflate(from, start, length, to, at, maxLength);
            } else if (this == LZW) {
                return Lzw.decompress(from, start, length, to, at, maxLength);
            } else if (this == PACK_BITS) {
                return PackBits.decompress(from, start, length, to, at, maxLength);
            } else if (this == ZSTD) {
                decompressor = new ZstdDecompressor();
            } else if (this == LZ4) {
                decompressor = new Lz4Decompressor();
            } else if (this == SNAPPY) {
                decompressor = new SnappyDecompressor();
            } else {
                return drain(new ByteArrayInputStream(from, start, length), to, at, maxLength);
            }
            int count = decompressor.decompress(from, start, length, to, at, maxLength);
            if (count < 0) {
                throw tooLong();
            }
            return count;
        } catch (DataFormatException | RuntimeException e) {
            // The libraries answer damage with unchecked exceptions of several kinds.
            throw new IOException("a block of " + this + " cannot be decoded", e);
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private int inflate(byte[] from, int start, int length, byte[] to, int at, int maxLength)
            throws DataFormatException, IOException {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(from, start, length);
            int count = inflater.inflate(to, at, maxLength);
            if (!inflater.finished() && inflater.inflate(new byte[1]) > 0) {
                throw tooLong();
            }
            if (!inflater.finished()) {
                throw new IOException("a block of zlib ends too soon");
            }
            return count;
        } finally {
            inflater.end();
        }
    }

    private int drain(InputStream stored, byte[] to, int at, int maxLength) throws IOException {
        try (InputStream in = this == GZIP
                ? new GZIPInputStream(stored, BUFFER)
                : this == XZ
                        ? new XZInputStream(stored, (int) Math.min(1 << 20, Heap.getAvailableBytes() / 1024))
                        : new BZip2HadoopStreams().createInputStream(stored)) {
            int count = 0;
            while (count < maxLength) {
                int read = in.read(to, at + count, maxLength - count);
                if (read <= 0) {
                    return count;
                }
                count += read;
            }
            // Reaching the end makes the stream test its checksum.
            if (in.read() >= 0) {
                throw tooLong();
            }
            return count;
        }
    }

    private IOException tooLong() {
        return new IOException("a block of " + this + " is longer than its header claims");
    }
}
