package org.meshj.io.stack.array;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.meshj.io.TextDecoder;
import org.meshj.io.stack.RandomAccessBytes;

/** A file from some position on. It is open only while the buffer is filled, so the stream needs no closing. */
final class PositionedFileStream extends InputStream {
    private final RandomAccessBytes file;
    private final long end;
    private final byte[] buffer;
    private long position;
    private int next;
    private int filled;

    PositionedFileStream(Path path, long start, int bufferBytes) throws IOException {
        file = RandomAccessBytes.of(path);
        end = Files.size(path);
        buffer = new byte[(int) Math.min(bufferBytes, end)];
        position = start;
    }

    /** Of the next byte, in the file. */
    long getPosition() {
        return position;
    }

    /** Without its line break; null at the end of the file. Of a longer line, only the first characters are kept. */
    @Nullable
    String readLine(int longest) throws IOException {
        if (available() == 0) {
            return null;
        }
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int letter = read(); letter >= 0 && letter != '\n'; letter = read()) {
            if (letter != '\r' && line.size() < longest) {
                line.write(letter);
            }
        }
        return TextDecoder.decode(line.toByteArray());
    }

    /** By this, gzip learns that another member follows. */
    @Override
    public int available() {
        return (int) Math.max(0, Math.min(Integer.MAX_VALUE, end - position));
    }

    @Override
    public int read() throws IOException {
        if (!fill()) {
            return -1;
        }
        position++;
        return buffer[next++] & 0xff;
    }

    @Override
    public int read(byte[] into, int at, int length) throws IOException {
        if (!fill()) {
            return -1;
        }
        int count = Math.min(length, filled - next);
        System.arraycopy(buffer, next, into, at, count);
        next += count;
        position += count;
        return count;
    }

    private boolean fill() throws IOException {
        if (next == filled) {
            next = 0;
            filled = Math.min(buffer.length, available());
            if (filled > 0) {
                file.read(position, buffer, 0, filled);
            }
        }
        return next < filled;
    }
}
