package org.meshj.io.stack.tiff.container;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.meshj.io.FormatErrors;
import org.meshj.io.stack.BoundedFileReader;
import org.meshj.io.stack.RandomAccessBytes;
import org.meshj.task.Heap;

/** Pages of one size and type, decoded on demand, as one run of bytes in the byte order of the first. */
public final class DecodedPages implements RandomAccessBytes {
    private final List<TiffPage> pages;
    private final ByteOrder order;
    private final int sampleBytes;
    private final int layerBytes;
    private final long layersOfPage;
    private final double mostKept;

    /** The layers that were last read in part, since their other parts are wanted next. */
    private final Map<Long, byte[]> kept = new LinkedHashMap<>(16, 0.75f, true);

    /** Throws for pages that are cut short, or too large. */
    public DecodedPages(List<TiffPage> pages) throws IOException {
        for (int i = 0; i < pages.size(); ) {
            try (BoundedFileReader in = new BoundedFileReader(pages.get(i).file)) {
                for (; i < pages.size() && pages.get(i).file.equals(in.getPath()); i++) {
                    FormatErrors.requireHeapCapacity(in.getPath(), new PageChunks(pages.get(i), in).room);
                }
            }
        }
        this.pages = pages;
        TiffPage first = pages.get(0);
        order = first.coding.order;
        sampleBytes = first.coding.getType().getByteCount();
        layerBytes = (int) first.getLayerBytes();
        layersOfPage = (long) first.separate * first.depth;
        double fitting = Math.max(1, Heap.getAvailableBytes() / 8 / layerBytes);
        mostKept = Math.min(fitting, Runtime.getRuntime().availableProcessors());
    }

    @Override
    public void read(long position, byte[] into, int at, int length) throws IOException {
        for (int done = 0; done < length; ) {
            long layer = (position + done) / layerBytes;
            int start = (int) ((position + done) % layerBytes);
            int count = Math.min(layerBytes - start, length - done);
            if (count == layerBytes && length == layerBytes) {
                decode(layer, into, at);
            } else {
                System.arraycopy(kept(layer), start, into, at + done, count);
            }
            done += count;
        }
    }

    private byte[] kept(long layer) throws IOException {
        byte[] bytes;
        synchronized (kept) {
            bytes = kept.get(layer);
        }
        if (bytes == null) {
            bytes = new byte[layerBytes];
            decode(layer, bytes, 0);
            synchronized (kept) {
                kept.put(layer, bytes);
                if (kept.size() > mostKept) {
                    kept.remove(kept.keySet().iterator().next());
                }
            }
        }
        return bytes;
    }

    private void decode(long layer, byte[] into, int at) throws IOException {
        TiffPage page = pages.get((int) (layer / layersOfPage));
        try (BoundedFileReader in = new BoundedFileReader(page.file)) {
            new PageChunks(page, in).readLayer((int) (layer % layersOfPage), into, at);
        }
        for (int sample = at; page.coding.order != order && sample < at + layerBytes; sample += sampleBytes) {
            for (int low = sample, high = sample + sampleBytes - 1; low < high; low++, high--) {
                byte swapped = into[low];
                into[low] = into[high];
                into[high] = swapped;
            }
        }
    }
}
