package org.meshj.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/** Buffered output of little-endian numbers and UTF-8 text, which stops when the user cancels. */
public final class ByteSink {
    private final OutputStream out;
    private final Task task;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

    private ByteSink(OutputStream out, Task task) {
        this.out = out;
        this.task = task;
    }

    /** The content of a file. */
    public interface SinkContent {
        void writeTo(ByteSink sink) throws IOException;
    }

    public static void write(Path target, Task task, SinkContent content) {
        AtomicFiles.write(target, out -> {
            ByteSink sink = new ByteSink(out, task);
            content.writeTo(sink);
            sink.flush();
        });
    }

    public Task getTask() {
        return task;
    }

    /** A buffer with room for at least so many bytes, up to a few thousand. */
    public ByteBuffer reserve(int bytes) throws IOException {
        if (buffer.remaining() < bytes) {
            flush();
        }
        return buffer;
    }

    public void writeText(String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        if (bytes.length > buffer.capacity()) {
            flush();
            out.write(bytes);
        } else {
            reserve(bytes.length).put(bytes);
        }
    }

    public void writeColour(int rgb) throws IOException {
        reserve(3).put((byte) (rgb >> 16)).put((byte) (rgb >> 8)).put((byte) rgb);
    }

    /** A line of text for each point, with all digits. */
    public void writePointLines(String prefix, double[] points) throws IOException {
        for (int i = 0; i < points.length; i += 3) {
            writeText(prefix + Numbers.formatExact(points[i]) + " " + Numbers.formatExact(points[i + 1]) + " "
                    + Numbers.formatExact(points[i + 2]) + "\n");
        }
    }

    private void flush() throws IOException {
        task.checkCancelled();
        out.write(buffer.array(), 0, buffer.position());
        buffer.clear();
    }
}
