package org.meshj.io.stack.array;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.meshj.io.FormatErrors;
import org.meshj.io.SampleType;
import org.meshj.io.stack.Axes;
import org.meshj.io.stack.BoundedFileReader;
import org.meshj.io.stack.ContiguousSliceReader;
import org.meshj.io.stack.RandomAccessBytes;
import org.meshj.io.stack.SliceReader;
import org.meshj.io.stack.StoredStack;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;

/** Where and how a header's array is stored: after it or in other files, which hold equal shares of it. */
final class ArrayPayload {
    /** For {@link #withSkip}: the array is the end of its file. */
    static final long TO_THE_END = -1;

    /** Fewer bytes than this after an array only fill a block. More suggest that the header is wrong. */
    static final int PADDING = 1024;

    /** Up to this ratio, a false header cannot make a reader allocate much more than the file's own length. */
    private static final int HARMLESS_RATIO = 8;

    private static final int BUFFER = 1 << 18;
    private static final long MOST_IN_MEMORY =
            Math.min(1 << 25, Runtime.getRuntime().maxMemory() / 32);

    private final Path header;
    private final List<Path> files;
    private final long start;
    private final StreamEncoding packing;
    private long lines;
    private long skip;
    private long packedLength = -1;

    /** The stream begins at {@code start} in each file. */
    ArrayPayload(Path header, List<Path> files, long start, StreamEncoding packing) {
        this.header = header;
        this.files = files;
        this.start = start;
        this.packing = packing;
    }

    ArrayPayload(Path file, long start, StreamEncoding packing) {
        this(file, Collections.singletonList(file), start, packing);
    }

    /** First come lines of text before the stream, and then bytes of what it unpacks to. */
    ArrayPayload withSkip(long lineCount, long bytes) {
        lines = lineCount;
        skip = bytes;
        return this;
    }

    /** The length of the stream, if the header gives it. */
    ArrayPayload withEncodedLength(long bytes) {
        packedLength = bytes;
        return this;
    }

    /** Refuses files that hold less than the array. */
    StoredStack.Builder open(Axes axes, SampleType type, ByteOrder order) throws IOException {
        List<String> notes = new ArrayList<>();
        StoredStack.Builder stack =
                new StoredStack.Builder(axes, type, order, createSliceReader(axes, type, order, notes));
        notes.forEach(stack::note);
        return stack;
    }

    /** The same, for a format that delivers other slices than it stores. */
    SliceReader createSliceReader(Axes axes, SampleType type, ByteOrder order, List<String> notes) throws IOException {
        long[] starts = new long[files.size()];
        for (int part = 0; part < starts.length; part++) {
            starts[part] = startIn(files.get(part));
        }
        if (files.isEmpty() || axes.getSampleCount() % files.size() != 0 || skip < TO_THE_END || lines < 0) {
            throw FormatErrors.createDamagedError(header, "its header does not say properly where the voxels are");
        }
        long share = axes.getSampleCount() / files.size() * type.getByteCount();
        RandomAccessBytes bytes =
                packing == StreamEncoding.RAW ? raw(starts, share, notes) : packed(starts, share, axes, type, order);
        return new ContiguousSliceReader(bytes, 0, axes, type);
    }

    private long startIn(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new InputException(header + " keeps its voxels in " + HeaderFields.toPrintable(file.toString())
                    + ", which is missing. Copy that file along with the header.");
        }
        PositionedFileStream in = new PositionedFileStream(file, start, PADDING);
        for (long line = 0; line < lines; line++) {
            if (in.readLine(0) == null) {
                throw new EOFException();
            }
        }
        return in.getPosition();
    }

    private RandomAccessBytes raw(long[] starts, long share, List<String> notes) throws IOException {
        long surplus = 0;
        for (int part = 0; part < starts.length; part++) {
            long length = Files.size(files.get(part));
            starts[part] = skip == TO_THE_END ? Math.max(starts[part], length - share) : starts[part] + skip;
            FormatErrors.requireInBounds(files.get(part), length, starts[part], (double) share);
            surplus = Math.max(surplus, length - starts[part] - share);
        }
        if (surplus >= PADDING) {
            notes.add("The file holds " + Numbers.formatCount(surplus, "byte")
                    + " more than its header describes, so the header may be wrong.");
        }
        return (position, into, at, length) -> {
            for (int done = 0; done < length; ) {
                int part = (int) ((position + done) / share);
                long within = (position + done) % share;
                int count = (int) Math.min(length - done, share - within);
                RandomAccessBytes.of(files.get(part)).read(starts[part] + within, into, at + done, count);
                done += count;
            }
        };
    }

    private RandomAccessBytes packed(long[] starts, long share, Axes axes, SampleType type, ByteOrder order)
            throws IOException {
        if (skip == TO_THE_END) {
            throw FormatErrors.createUnsupportedError(header, "a negative offset into data that are not raw");
        }
        // Text is skipped as it is stored.
        boolean isText = packing == StreamEncoding.TEXT || packing == StreamEncoding.HEX;
        long before = isText ? skip : 0;
        long within = skip - before;
        boolean seemsWhole = true;
        for (int part = 0; part < starts.length; part++) {
            seemsWhole &= seemsWhole(files.get(part), starts[part], Math.addExact(within, share));
        }
        DecodedStreamCache.StreamOpener opener = part -> {
            InputStream in = packing.decode(
                    new PositionedFileStream(files.get(part), starts[part] + before, BUFFER), type, order);
            IOUtils.skipFully(in, within);
            return in;
        };
        DecodedStreamCache bytes = new DecodedStreamCache(header, opener, starts.length, share, MOST_IN_MEMORY);
        // The checksum comes last, where the reading of one channel or frame would never get.
        if (!seemsWhole || axes.size('c') > 1 || axes.size('t') > 1) {
            bytes.verify();
        }
        return bytes;
    }

    /** Whether a stream can be trusted to have its length without unpacking it. Throws if it cannot have it. */
    private boolean seemsWhole(Path file, long from, long unpackedLength) throws IOException {
        try (BoundedFileReader in = new BoundedFileReader(file)) {
            long stored = in.length() - from;
            if (stored < packedLength || packing.getMaxDecodedSize(stored) < (double) unpackedLength) {
                throw new EOFException();
            }
            if (packing == StreamEncoding.GZIP) {
                // The last member ends with its length, modulo 2^32.
                ByteBuffer trailer = in.read(in.length() - Integer.BYTES, Integer.BYTES, ByteOrder.LITTLE_ENDIAN);
                return trailer.getInt() == (int) unpackedLength;
            }
            return packedLength > 0 && unpackedLength <= HARMLESS_RATIO * stored;
        }
    }
}
