package org.meshj.io.stack;

import java.io.IOException;
import java.nio.file.Path;

/** Bytes that several threads may read at any position: a file, or what it unpacks to. */
public interface RandomAccessBytes {
    /** Reads all that is asked for, or throws. */
    void read(long position, byte[] into, int at, int length) throws IOException;

    /** The file is opened for each read. */
    static RandomAccessBytes of(Path file) {
        return (position, into, at, length) -> {
            try (BoundedFileReader in = new BoundedFileReader(file)) {
                in.read(position, into, at, length);
            }
        };
    }
}
