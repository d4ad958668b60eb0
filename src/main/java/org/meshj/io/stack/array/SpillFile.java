package org.meshj.io.stack.array;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;

/** A temporary file that disappears when nothing refers to it any more, or at the latest when Java ends. */
final class SpillFile {
    private final RandomAccessFile file;

    /** Java 8 closes a forgotten file only through a stream on it. */
    private final FileInputStream reader;

    private SpillFile(File path) throws IOException {
        file = new RandomAccessFile(path, "rw");
        reader = new FileInputStream(file.getFD());
        if (!path.delete()) {
            path.deleteOnExit();
        }
    }

    /** Null if so many bytes would take over half of what is free in the temporary folder, or it cannot be used. */
    static @Nullable SpillFile tryCreate(long bytes) {
        if (new File(System.getProperty("java.io.tmpdir")).getUsableSpace() / 2 < bytes) {
            return null;
        }
        try {
            return new SpillFile(Files.createTempFile("meshj-", ".unpacked").toFile());
        } catch (IOException unusable) {
            return null;
        }
    }

    void write(long position, byte[] from, int at, int length) throws IOException {
        file.seek(position);
        file.write(from, at, length);
    }

    /** Returns how many of the bytes were read. */
    int read(long position, byte[] into, int at, int length) throws IOException {
        file.seek(position);
        int count = reader.read(into, at, length);
        if (count <= 0) {
            throw new IOException("its unpacked copy in the temporary folder is cut short");
        }
        return count;
    }
}
