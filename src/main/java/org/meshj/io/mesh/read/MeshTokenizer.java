package org.meshj.io.mesh.read;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import javax.xml.stream.XMLStreamException;
import org.meshj.image.CoordinateFrame;
import org.meshj.io.AtomicFiles;
import org.meshj.io.SampleType;
import org.meshj.io.TextDecoder;
import org.meshj.io.mesh.FrameComment;
import org.meshj.task.Heap;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/** A file's bytes, read as words and lines or as binary numbers. Its complaints say where in the file they arose. */
final class MeshTokenizer {

    private static final int HEADER = 1000;

    ByteBuffer bytes;
    final Task task;
    final Path path;
    /** Whether numbers are stored as bytes from here on. */
    boolean isBinary;
    /** Whether a # starts a comment. */
    boolean hasComments;

    private final byte[] storedBytes;
    private int wordStart;
    private int reads;

    MeshTokenizer(Path path, Task task) {
        this.path = path;
        this.task = task;
        if (!Files.isRegularFile(path)) {
            throw new InputException("There is no file " + path + ". Check the name.");
        }
        try {
            if (Files.size(path) > Integer.MAX_VALUE - 16) {
                throw new InputException(path + " is over 2 GB, which is more than MeshJ reads. Save it in parts.");
            }
            Heap.requireMemory(3.0 * (double) Files.size(path), "Reading " + path, "Save it in parts");
            storedBytes = Files.readAllBytes(path);
            bytes = ByteBuffer.wrap(TextDecoder.toUtf8(storedBytes)).order(ByteOrder.LITTLE_ENDIAN);
        } catch (IOException e) {
            throw new InputException("Cannot read " + path + ": " + AtomicFiles.describeFailure(e) + ".", e);
        }
        if (!bytes.hasRemaining()) {
            throw createFormatError("at its start", "it is empty");
        }
    }

    /** Reads the stored bytes from here on, for a binary format whose free header may begin like a byte-order mark. */
    void resetToStoredBytes() {
        bytes = ByteBuffer.wrap(storedBytes).order(ByteOrder.LITTLE_ENDIAN);
        isBinary = true;
    }

    /** Returns the unit and the coordinate frame that a comment near the start of the file states. */
    CoordinateFrame readFrameComment() {
        return FrameComment.parse(getText(0, HEADER));
    }

    /** Bytes as characters, up to the end of the file at most. */
    String getText(int from, int to) {
        return new String(bytes.array(), from, Math.min(to, bytes.limit()) - from, StandardCharsets.ISO_8859_1);
    }

    /** Skips to the next word, on any line. */
    boolean hasToken() {
        while (!hasTokenOnLine() && bytes.hasRemaining()) {
            skipLine();
        }
        return bytes.hasRemaining();
    }

    boolean hasTokenOnLine() {
        while (bytes.hasRemaining() && isSpace(peek()) && !isLineEnd(peek())) {
            bytes.get();
        }
        return bytes.hasRemaining() && !isLineEnd(peek()) && !(hasComments && peek() == '#');
    }

    /** Moves to the first byte of the next line. */
    void skipLine() {
        while (bytes.hasRemaining() && !isLineEnd(peek())) {
            bytes.get();
        }
        if (bytes.hasRemaining() && bytes.get() == '\r' && bytes.hasRemaining() && peek() == '\n') {
            bytes.get();
        }
    }

    /** In lower case. */
    String readToken() {
        task.pollCancellation(++reads);
        if (!hasToken()) {
            wordStart = bytes.limit() - 1;
            throw createFormatError("it ends too soon");
        }
        wordStart = bytes.position();
        while (bytes.hasRemaining() && !isSpace(peek()) && !(hasComments && peek() == '#')) {
            bytes.get();
        }
        return getText(wordStart, bytes.position()).toLowerCase(Locale.ROOT);
    }

    void expectToken(String expected) {
        String token = readToken();
        if (!token.equals(expected)) {
            throw createUnexpectedTokenError(token, "\"" + expected + "\"");
        }
    }

    /** The next number, from text or as bytes of this type. */
    double readNumber(SampleType type) {
        if (!isBinary) {
            return parseFinite(readToken());
        }
        task.pollCancellation(++reads);
        if (bytes.remaining() < type.getByteCount()) {
            throw createFormatError("it ends too soon");
        }
        return type.read(bytes);
    }

    void skipNumber(SampleType type) {
        if (isBinary) {
            readNumber(type);
        } else {
            readToken();
        }
    }

    /** A number that must be on the current line of a text. */
    double readNumberOnLine() {
        if (!hasTokenOnLine()) {
            throw createFormatError("the line has too few numbers");
        }
        return parseFinite(readToken());
    }

    int whole(SampleType type) {
        return whole(readNumber(type));
    }

    int whole(double value) {
        if (value != (int) value) {
            throw createFormatError(Numbers.formatExact(value) + " stands where a whole number of 32 bits must be");
        }
        return (int) value;
    }

    /** The number of items that follow, which is refused if the rest of the file cannot hold a byte for each. */
    int readCount(SampleType type, String items) {
        double count = readNumber(type);
        if (count < 0 || count > bytes.remaining()) {
            throw createFormatError("it claims " + Numbers.formatExact(count) + " " + items + ", and only "
                    + Numbers.formatCount(bytes.remaining(), "byte") + " follow");
        }
        return whole(count);
    }

    double parseFinite(String token) {
        if (!Numbers.isDecimal(token)) {
            throw createUnexpectedTokenError(token, "a finite number");
        }
        return Double.parseDouble(token);
    }

    /** As {@link #readNumber}, for data that, unlike a coordinate, may be NaN or infinite. */
    double readValue(SampleType type) {
        if (isBinary) {
            return readNumber(type);
        }
        String token = readToken();
        try {
            return Numbers.parse(token);
        } catch (NumberFormatException e) {
            throw createUnexpectedTokenError(token, "a number");
        }
    }

    /** The rest of the next line that is not empty, in lower case. */
    String readLine() {
        StringBuilder line = new StringBuilder(readToken());
        while (hasTokenOnLine()) {
            line.append(' ').append(readToken());
        }
        return line.toString();
    }

    /** Returns the rest of the current line as UTF-8, in its own letter case. */
    String readRestOfLine() {
        int start = bytes.position();
        while (bytes.hasRemaining() && !isLineEnd(peek())) {
            bytes.get();
        }
        return new String(bytes.array(), start, bytes.position() - start, StandardCharsets.UTF_8).trim();
    }

    InputException createUnexpectedTokenError(String token, String expected) {
        return createFormatError(quoteToken(token) + " stands where " + expected + " must be");
    }

    InputException createFormatError(String cause) {
        return createFormatError(isBinary ? "at byte " + bytes.position() : "at line " + lineOf(wordStart), cause);
    }

    InputException createFormatError(XMLStreamException cause) {
        return createFormatError(
                cause.getLocation() == null
                        ? "in its XML"
                        : "at line " + cause.getLocation().getLineNumber(),
                String.valueOf(cause.getMessage())
                        .replaceFirst("(?s).*Message: ", "")
                        .replaceAll("\\.$|\\p{Cntrl}", ""));
    }

    InputException createFormatError(String place, String cause) {
        return new InputException(path + " is damaged " + place + ": " + cause + ". Export or copy it again.");
    }

    /** For a sound file that holds what MeshJ does not read. */
    InputException createUnsupportedError(String cause, String remedy) {
        return new InputException(path + " " + cause + ". " + remedy + ".");
    }

    /** Shortened, and without what could upset a terminal. */
    static String quoteToken(String token) {
        return "\"" + token.substring(0, Math.min(30, token.length())).replaceAll("[^ -~]", "?") + "\"";
    }

    private int lineOf(int position) {
        int line = 1;
        for (int at = 0; at < position; at++) {
            line += bytes.get(at) == '\n' || (bytes.get(at) == '\r' && bytes.get(at + 1) != '\n') ? 1 : 0;
        }
        return line;
    }

    private byte peek() {
        return bytes.get(bytes.position());
    }

    private static boolean isSpace(byte next) {
        return next == ' ' || (next >= '\t' && next <= '\r');
    }

    private static boolean isLineEnd(byte next) {
        return next == '\n' || next == '\r';
    }
}
