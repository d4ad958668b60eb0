package org.meshj.io.stack;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** What a format is recognised by: a file's first bytes and, where those do not tell, its name. */
public final class FileSignature {
    private static final int HEAD_BYTES = 4096;

    private final Path path;
    private final byte[] head;

    public FileSignature(Path path) throws IOException {
        this.path = path;
        if (Files.isRegularFile(path)) {
            try (BoundedFileReader in = new BoundedFileReader(path)) {
                head = in.read(0, Math.min(HEAD_BYTES, in.length()), ByteOrder.BIG_ENDIAN)
                        .array();
            }
        } else {
            head = new byte[0];
        }
    }

    public Path getPath() {
        return path;
    }

    public boolean isDirectory() {
        return Files.isDirectory(path);
    }

    /** The name, in lower case. */
    public String getName() {
        return path.toFile().getName().toLowerCase(Locale.ROOT);
    }

    /** Up to 4096 bytes; none of a folder. */
    public ByteBuffer getHead(ByteOrder order) {
        return ByteBuffer.wrap(head.clone()).order(order);
    }

    /** The head with a character for each byte. */
    public String getText() {
        return new String(head, StandardCharsets.ISO_8859_1);
    }

    /** Whether the bytes at an offset are the characters of the mark. */
    public boolean hasMagic(int offset, String mark) {
        return getText().startsWith(mark, offset);
    }
}
