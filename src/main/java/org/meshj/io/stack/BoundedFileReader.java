package org.meshj.io.stack;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.meshj.io.FormatErrors;

/** An open file that refuses to be read beyond its end. */
public final class BoundedFileReader implements RandomAccessBytes, Closeable {
    /** Java copies each read through native memory of the read's size, which should stay in the processor's cache. */
    private static final int PORTION = 1 << 16;

    private final Path path;
    private final RandomAccessFile file;
    private final long length;

    public BoundedFileReader(Path path) throws IOException {
        this.path = path;
        file = new RandomAccessFile(path.toFile(), "r");
        length = file.length();
    }

    public Path getPath() {
        return path;
    }

    public long length() {
        return length;
    }

    /** Allocates only once file and heap are known to hold so much. */
    public ByteBuffer read(long position, long count, ByteOrder order) throws IOException {
        FormatErrors.requireInBounds(path, length, position, (double) count);
        byte[] bytes = FormatErrors.allocate(path, (double) count);
        read(position, bytes, 0, bytes.length);
        return ByteBuffer.wrap(bytes).order(order);
    }

    @Override
    public synchronized void read(long position, byte[] into, int at, int count) throws IOException {
        FormatErrors.requireInBounds(path, length, position, count);
        file.seek(position);
        for (int done = 0; done < count; done += Math.min(PORTION, count - done)) {
            file.readFully(into, at + done, Math.min(PORTION, count - done));
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
