package org.meshj.io.stack.tiff.container;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshj.io.FormatErrors;
import org.meshj.io.stack.BoundedFileReader;
import org.meshj.io.stack.FileSignature;
import org.meshj.task.InputException;

/** An open file and the chain of its pages. */
public final class TiffFile implements Closeable {
    private static final int BIG_VERSION = 43;

    public final TiffDirectory first;

    private final BoundedFileReader in;
    private final ByteOrder order;
    private final int offsetBytes;
    private final List<TiffPage> pages = new ArrayList<>();

    /** Why the chain ends before it should. */
    private @Nullable InputException breach;

    private TiffFile(BoundedFileReader in) throws IOException {
        this.in = in;
        order = in.read(0, 1, ByteOrder.BIG_ENDIAN).get() == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        offsetBytes = in.read(2, 2, order).getShort() == BIG_VERSION ? 8 : 4;
        long position = TiffField.readUnsigned(in.read(offsetBytes, offsetBytes, order), offsetBytes);
        if (position == 0) {
            throw FormatErrors.createDamagedError(in.getPath(), "its header lists no image");
        }
        first = readDirectory(position);
        pages.add(new TiffPage(first));
        try {
            followChain();
        } catch (InputException e) {
            breach = e;
        }
    }

    public static boolean isTiff(FileSignature signature) {
        return Stream.of("II*\0", "MM\0*", "II+\0", "MM\0+").anyMatch(mark -> signature.hasMagic(0, mark));
    }

    public static TiffFile open(Path path) throws IOException {
        if (!isTiff(new FileSignature(path))) {
            throw FormatErrors.createDamagedError(path, "it does not begin as a TIFF does");
        }
        BoundedFileReader in = new BoundedFileReader(path);
        try {
            return new TiffFile(in);
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    private void followChain() throws IOException {
        LongSet seen = new LongOpenHashSet();
        long bytes = 0;
        for (TiffDirectory directory = first; directory.next != 0; ) {
            bytes += directory.bytes;
            if (!seen.add(directory.position) || bytes > in.length()) {
                throw FormatErrors.createDamagedError(getPath(), "the list of its pages runs in a circle");
            }
            directory = readDirectory(directory.next);
            pages.add(new TiffPage(directory));
        }
    }

    public Path getPath() {
        return in.getPath();
    }

    public TiffDirectory readDirectory(long position) throws IOException {
        return new TiffDirectory(in, order, offsetBytes, position);
    }

    /** Throws unless the chain is whole. */
    public List<TiffPage> readPages() {
        if (breach != null) {
            throw breach;
        }
        return pages;
    }

    public TiffPage getFirstPage() {
        return pages.get(0);
    }

    /**
     * As {@link #readPages}, if there are so many. Else the first alone, if the others lie right behind it without
     * being listed, as ImageJ stores a stack of over 4 GB.
     */
    public List<TiffPage> readPagesOrContiguousBlock(long count) throws IOException {
        if (breach == null && pages.size() >= count) {
            return pages;
        }
        TiffPage page = getFirstPage();
        long start = new PageChunks(page, in).findRawOffset();
        // A directory among the voxels belongs to a page that is not where it would be sought.
        boolean isRow = start >= 0
                && !(first.next > start && (double) (first.next - start) < (double) count * page.getByteCount());
        for (int i = 1; isRow && i < pages.size(); i++) {
            isRow = page.isCompatibleWith(pages.get(i))
                    && new PageChunks(pages.get(i), in).findRawOffset() == start + i * (long) page.getByteCount();
        }
        if (!isRow) {
            throw breach != null
                    ? breach
                    : FormatErrors.createDamagedError(
                            getPath(), "it has " + pages.size() + " of its " + count + " slices");
        }
        return pages.subList(0, 1);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
