package org.meshj.io.stack.tiff.container;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.meshj.io.FormatErrors;
import org.meshj.io.codec.Codec;
import org.meshj.io.stack.BoundedFileReader;
import org.meshj.task.InputException;

/** The strips or tiles of a page in a file that is open. Making one holds them all against the file's length. */
public final class PageChunks {
    /** The longest array that reading needs. */
    final double room;

    private final TiffPage page;
    private final BoundedFileReader in;
    private final SampleCoding coding;
    private final @Nullable Codec codec;
    private final long[] offsets;
    private final long[] lengths;
    private final int across;
    private final int down;
    private final int deep;
    private final int pixelBytes;

    /** Of a chunk's row before its samples are widened. */
    private final int rowBytes;

    private byte[] stored = new byte[0];
    private byte[] expanded = new byte[0];

    public PageChunks(TiffPage page, BoundedFileReader in) throws IOException {
        this.page = page;
        this.in = in;
        coding = page.coding;
        codec = coding.getCodec();
        across = (page.width - 1) / page.chunkWidth + 1;
        down = (page.height - 1) / page.chunkHeight + 1;
        deep = (page.depth - 1) / page.chunkDepth + 1;
        double count = (double) across * down * deep * page.separate;
        offsets = page.offsets == null ? new long[0] : page.offsets.readLongs(in);
        lengths = page.lengths == null ? new long[0] : page.lengths.readLongs(in);
        if (offsets.length < count || (codec != null && lengths.length < count)) {
            throw FormatErrors.createDamagedError(page.file, "a page lists too few strips or tiles for its size");
        }
        double row = coding.getStoredBytes((double) page.chunkWidth * page.interleaved);
        for (int chunk = 0; chunk < count; chunk++) {
            requireChunk(chunk, row * rowsOf(chunk) * page.chunkDepth);
        }
        room = Math.max(page.getLayerBytes(), row * page.chunkHeight * page.chunkDepth);
        page.requireSupportedPhotometric();
        rowBytes = (int) row;
        pixelBytes = page.interleaved * coding.getType().getByteCount();
    }

    private void requireChunk(int chunk, double bytes) {
        if (isAbsent(chunk)) {
            return;
        }
        if (offsets[chunk] == 0) {
            throw FormatErrors.createDamagedError(page.file, "a strip or tile has no place in it");
        }
        // The lengths of uncompressed chunks follow from their size, and some writers get them wrong.
        FormatErrors.requireInBounds(
                page.file, in.length(), offsets[chunk], codec != null ? (double) lengths[chunk] : bytes);
        if (codec != null && bytes > codec.getMaxDecompressedSize(lengths[chunk])) {
            throw tooShort();
        }
    }

    /** Where the page begins, if it is stored in one piece and as it is read; else -1. */
    public long findRawOffset() {
        long next = offsets[0];
        for (int chunk = 0; chunk < across * down * deep * page.separate; chunk++) {
            if (offsets[chunk] != next) {
                return -1;
            }
            next += (long) rowBytes * rowsOf(chunk);
        }
        return coding.isRaw() && !page.isTiled && offsets[0] > 0 ? offsets[0] : -1;
    }

    /** Decodes a layer, in the byte order of its file. */
    void readLayer(int layer, byte[] into, int at) throws IOException {
        int slice = layer % page.depth;
        int first = ((layer / page.depth) * deep + slice / page.chunkDepth) * down * across;
        for (int i = 0; i < down * across; i++) {
            int x = (i % across) * page.chunkWidth;
            int y = (i / across) * page.chunkHeight;
            int corner = at + (y * page.width + x) * pixelBytes;
            int rows = Math.min(page.chunkHeight, page.height - y);
            if (!page.isTiled && !coding.isPacked() && (rows == page.chunkHeight || codec == null)) {
                expand(first + i, into, corner, rows * rowBytes);
                coding.undoPredictor(into, corner, rows, page.width, page.interleaved);
            } else {
                // The last strip may have been filled up as a tile is.
                int length = rowBytes * page.chunkHeight * page.chunkDepth;
                expanded = expanded.length == length ? expanded : new byte[length];
                expand(first + i, expanded, 0, length);
                int start = (slice % page.chunkDepth) * page.chunkHeight * rowBytes;
                coding.undoPredictor(expanded, start, rows, page.chunkWidth, page.interleaved);
                copyRows(start, rows, Math.min(page.chunkWidth, page.width - x), into, corner);
            }
        }
    }

    private void copyRows(int start, int rows, int columns, byte[] into, int corner) {
        boolean isPacked = coding.isPacked();
        for (int row = 0; row < rows; row++) {
            int to = corner + row * page.width * pixelBytes;
            if (isPacked) {
                ByteBuffer samples =
                        ByteBuffer.wrap(into, to, columns * pixelBytes).order(coding.order);
                coding.unpackRow(expanded, start + row * rowBytes, columns * page.interleaved, samples);
            } else {
                System.arraycopy(expanded, start + row * rowBytes, into, to, columns * pixelBytes);
            }
        }
    }

    private void expand(int chunk, byte[] to, int at, int most) throws IOException {
        int needed = rowBytes * rowsOf(chunk) * page.chunkDepth;
        if (isAbsent(chunk)) {
            Arrays.fill(to, at, at + needed, (byte) 0);
        } else if (codec == null) {
            in.read(offsets[chunk], to, at, needed);
            coding.applyFillOrder(to, at, needed);
        } else {
            stored = stored.length >= lengths[chunk]
                    ? stored
                    : FormatErrors.allocate(page.file, (double) lengths[chunk]);
            int length = (int) lengths[chunk];
            in.read(offsets[chunk], stored, 0, length);
            coding.applyFillOrder(stored, 0, length);
            if (decompress(length, to, at, most) < needed) {
                throw tooShort();
            }
        }
    }

    private int decompress(int length, byte[] to, int at, int most) {
        try {
            return Objects.requireNonNull(codec).decompress(stored, 0, length, to, at, most);
        } catch (IOException e) {
            throw FormatErrors.createDamagedError(page.file, String.valueOf(e.getMessage()));
        }
    }

    /** Tiles are filled up at the border, and strips are not. */
    private int rowsOf(int chunk) {
        return page.isTiled
                ? page.chunkHeight
                : Math.min(page.chunkHeight, page.height - (chunk % down) * page.chunkHeight);
    }

    /** A sparse file leaves out the chunks that hold only 0. */
    private boolean isAbsent(int chunk) {
        return offsets[chunk] == 0 && chunk < lengths.length && lengths[chunk] == 0;
    }

    private InputException tooShort() {
        return FormatErrors.createDamagedError(page.file, "a strip or tile holds less than its header claims");
    }
}
