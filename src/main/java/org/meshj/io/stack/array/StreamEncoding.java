package org.meshj.io.stack.array;

import io.airlift.compress.bzip2.BZip2HadoopStreams;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.meshj.io.SampleType;
import org.meshj.io.codec.Codec;
import org.meshj.io.stack.FileSignature;

/** How an array's bytes are stored, as one stream. */
enum StreamEncoding {
    RAW,
    GZIP,
    ZLIB,
    BZIP2,
    /** Two hexadecimal digits for each byte. */
    HEX,
    /** A decimal number for each sample. */
    TEXT;

    private static final int BUFFER = 1 << 16;
    private static final String GZIP_MARK = "\u001f\u008b";

    /** For the formats that are compressed whole, header and all, or not at all. */
    static StreamEncoding detectFileEncoding(FileSignature signature) {
        return signature.hasMagic(0, GZIP_MARK) ? GZIP : RAW;
    }

    /** The first bytes of such a file, unpacked; fewer if it is shorter or damaged. The caller sets the order. */
    static ByteBuffer readHead(FileSignature signature, int length) throws IOException {
        if (detectFileEncoding(signature) == RAW) {
            return signature.getHead(ByteOrder.LITTLE_ENDIAN);
        }
        byte[] head = new byte[length];
        int count = 0;
        try (InputStream in = new GZIPInputStream(new PositionedFileStream(signature.getPath(), 0, length))) {
            for (int read = 0; read >= 0 && count < length; count += Math.max(0, read)) {
                read = in.read(head, count, length - count);
            }
        } catch (ZipException | EOFException damage) {
            // What came before it may still tell the format.
            return ByteBuffer.wrap(Arrays.copyOf(head, count));
        }
        return ByteBuffer.wrap(Arrays.copyOf(head, count));
    }

    /** Whether the bytes at an offset of a head are the characters of the mark. */
    static boolean hasMagic(ByteBuffer head, int offset, String mark) {
        return offset + mark.length() <= head.limit()
                && IntStream.range(0, mark.length()).allMatch(i -> head.get(offset + i) == mark.charAt(i));
    }

    /** The most that so many stored bytes can unpack to. */
    double getMaxDecodedSize(long storedBytes) {
        return this == BZIP2
                ? Codec.BZIP2.getMaxDecompressedSize(storedBytes)
                : this == GZIP || this == ZLIB
                        ? Codec.ZLIB.getMaxDecompressedSize(storedBytes)
                        : (double) Long.BYTES * storedBytes;
    }

    InputStream decode(InputStream stored, SampleType type, ByteOrder order) throws IOException {
        switch (this) {
            case GZIP:
                return new GZIPInputStream(stored, BUFFER);
            case ZLIB:
                return new InflaterInputStream(stored, new Inflater(), BUFFER);
            case BZIP2:
                return new BZip2HadoopStreams().createInputStream(stored);
            case HEX:
                return new TextSampleStream(stored, SampleType.UINT8, order, true);
            case TEXT:
                return new TextSampleStream(stored, type, order, false);
            default:
                return stored;
        }
    }
}
