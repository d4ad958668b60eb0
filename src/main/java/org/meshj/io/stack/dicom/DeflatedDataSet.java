package org.meshj.io.stack.dicom;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.meshj.io.FormatErrors;
import org.meshj.io.stack.BoundedFileReader;
import org.meshj.io.stack.RandomAccessBytes;

/** The part of a file after its meta information, in the deflated syntax. It is inflated whole, and kept softly. */
final class DeflatedDataSet implements RandomAccessBytes {
    private static final int FIRST_GUESS = 1 << 16;

    private final Path file;
    private final long start;
    private SoftReference<ByteBuffer> kept = new SoftReference<>(null);

    DeflatedDataSet(Path file, long start) {
        this.file = file;
        this.start = start;
    }

    long length() throws IOException {
        return content().limit();
    }

    @Override
    public void read(long position, byte[] into, int at, int length) throws IOException {
        ByteBuffer content = content();
        FormatErrors.requireInBounds(file, content.limit(), position, length);
        ByteBuffer own = content.duplicate();
        own.position((int) position);
        own.get(into, at, length);
    }

    private synchronized ByteBuffer content() throws IOException {
        ByteBuffer content = kept.get();
        if (content == null) {
            content = inflate();
            kept = new SoftReference<>(content);
        }
        return content;
    }

    private ByteBuffer inflate() throws IOException {
        Inflater inflater = new Inflater(true);
        try (BoundedFileReader in = new BoundedFileReader(file)) {
            inflater.setInput(
                    in.read(start, in.length() - start, ByteOrder.LITTLE_ENDIAN).array());
            byte[] bytes = new byte[FIRST_GUESS];
            int count = inflater.inflate(bytes);
            while (!inflater.finished()) {
                if (count < bytes.length) {
                    throw FormatErrors.createDamagedError(file, "its deflated data end too soon");
                }
                FormatErrors.requireHeapCapacity(file, 2.0 * count);
                bytes = Arrays.copyOf(bytes, 2 * count);
                count += inflater.inflate(bytes, count, count);
            }
            return ByteBuffer.wrap(bytes, 0, count);
        } catch (DataFormatException e) {
            throw FormatErrors.createDamagedError(file, "its deflated data cannot be decoded");
        } finally {
            inflater.end();
        }
    }
}
