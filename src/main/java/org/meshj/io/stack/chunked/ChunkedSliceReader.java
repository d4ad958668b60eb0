package org.meshj.io.stack.chunked;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.IntStream;
import org.meshj.io.FormatErrors;
import org.meshj.io.stack.Axes;
import org.meshj.io.stack.SliceReader;
import org.meshj.io.stack.StoredStack;
import org.meshj.task.Numbers;

/**
 * Slices from chunks that may be many slices deep, in bounded memory.
 *
 * <p>The chunks of one layer are decoded once into a slab of slices, by all the threads that wait for it. A layer that
 * is too large becomes several slabs, and is decoded for each. A slab goes when all its slices have been fetched, or
 * when newer ones need its memory.
 */
public final class ChunkedSliceReader implements SliceReader {
    private static final long DEFAULT_CAPACITY = Runtime.getRuntime().maxMemory() / 8;

    /** Looking for more would take minutes, even if none is there. The largest slice has fewer of 64 by 64. */
    private static final int MAX_CHUNKS = 1 << 20;

    private final Path path;
    private final ChunkedArray array;
    private final int[] chunkShape;
    private final byte[] fillValue;
    private final Axes axes;
    private final int[] strides;
    private final int xDimension;
    private final int yDimension;
    private final int chunksInRow;
    private final long chunksInLayer;
    private final long sliceBytes;
    private final int layerDepth;
    private final int slabDepth;
    private final long maxSlabs;

    /** By their first slice, channel and frame; the one that was used longest ago comes first. */
    private final Map<List<Integer>, SliceSlab> slabs = new LinkedHashMap<>(4, 1, true);

    /** Creates a stack whose slabs together take at most an eighth of the heap. */
    public static StoredStack.Builder createStack(Path path, ChunkedArray array, Axes axes) {
        ChunkLayout layout = array.getLayout();
        return new StoredStack.Builder(
                axes, layout.type, layout.order, new ChunkedSliceReader(path, array, axes, DEFAULT_CAPACITY));
    }

    /** The slabs together take at most {@code capacity} bytes. */
    public ChunkedSliceReader(Path path, ChunkedArray array, Axes axes, long capacity) {
        this.path = path;
        this.array = array;
        this.axes = axes;
        chunkShape = array.getLayout().shape;
        fillValue = array.getLayout().fillValue;
        strides = array.getLayout().strides;
        xDimension = axes.getDimension('x');
        yDimension = axes.getDimension('y');
        chunksInRow = (axes.size('x') - 1) / chunkShape[xDimension] + 1;
        chunksInLayer = chunksInRow * ((axes.size('y') - 1L) / chunkShape[yDimension] + 1);
        if (chunksInLayer > MAX_CHUNKS) {
            throw FormatErrors.createUnsupportedError(
                    path, Numbers.formatCount(chunksInLayer, "chunk") + " for one slice");
        }
        sliceBytes =
                (long) axes.size('x') * axes.size('y') * array.getLayout().type.getByteCount();
        layerDepth = axes.getDimension('z') < 0 ? 1 : Math.min(axes.size('z'), chunkShape[axes.getDimension('z')]);
        long parts = (layerDepth - 1) / Math.max(1, capacity / 2 / sliceBytes) + 1;
        slabDepth = (int) ((layerDepth - 1) / parts + 1);
        maxSlabs = Math.max(1, capacity / sliceBytes / slabDepth);
    }

    @Override
    public void read(int z, int channel, int frame, byte[] into) throws IOException {
        if (slabDepth == 1) {
            for (long chunk = 0; chunk < chunksInLayer; chunk++) {
                copyChunk(chunk, axes.getSliceOrigin(z, channel, frame), new byte[][] {into});
            }
            return;
        }
        int first = z - z % layerDepth % slabDepth;
        List<Integer> key = Arrays.asList(first, channel, frame);
        SliceSlab slab = getSlab(key);
        boolean isSpent = true;
        try {
            slab.fill();
            System.arraycopy(slab.slices[z - first], 0, into, 0, (int) sliceBytes);
            isSpent = slab.markFetched(z - first);
        } finally {
            if (isSpent) {
                synchronized (slabs) {
                    slabs.remove(key, slab);
                }
            }
        }
    }

    private SliceSlab getSlab(List<Integer> key) {
        synchronized (slabs) {
            SliceSlab slab = slabs.get(key);
            if (slab == null) {
                if (slabs.size() >= maxSlabs) {
                    slabs.remove(slabs.keySet().iterator().next());
                }
                int first = key.get(0);
                int depth = Math.min(Math.min(slabDepth, layerDepth - first % layerDepth), axes.size('z') - first);
                slab = new SliceSlab(axes.getSliceOrigin(first, key.get(1), key.get(2)), depth);
                slabs.put(key, slab);
            }
            return slab;
        }
    }

    /** Copies a chunk's share of the slices that begin at a corner. */
    private void copyChunk(long index, long[] corner, byte[][] slices) throws IOException {
        int left = (int) (index % chunksInRow) * chunkShape[xDimension];
        int top = (int) (index / chunksInRow) * chunkShape[yDimension];
        int width = Math.min(chunkShape[xDimension], axes.size('x') - left);
        int height = Math.min(chunkShape[yDimension], axes.size('y') - top);
        long[] voxel = corner.clone();
        voxel[xDimension] = left;
        voxel[yDimension] = top;
        byte[] chunk = array.readChunk(voxel);
        int bytes = array.getLayout().type.getByteCount();
        // An absent chunk is one row of the fill value, over and over.
        int[] steps = chunk == null ? new int[strides.length] : strides;
        byte[] from = chunk == null ? createFillRow(width) : chunk;
        int start = IntStream.range(0, voxel.length)
                .map(d -> (int) (voxel[d] % chunkShape[d]) * steps[d])
                .sum();
        int stepZ = slices.length > 1 ? steps[axes.getDimension('z')] : 0;
        int rowBytes = axes.size('x') * bytes;
        for (int z = 0; z < slices.length; z++) {
            for (int y = 0; y < height; y++) {
                int source = (start + z * stepZ + y * steps[yDimension]) * bytes;
                copyRow(
                        from,
                        source,
                        Math.max(1, steps[xDimension]),
                        slices[z],
                        (top + y) * rowBytes + left * bytes,
                        width);
            }
        }
    }

    private void copyRow(byte[] from, int start, int step, byte[] to, int at, int count) {
        int bytes = array.getLayout().type.getByteCount();
        if (step == 1) {
            System.arraycopy(from, start, to, at, count * bytes);
            return;
        }
        for (int b = 0; b < bytes; b++) {
            for (int x = 0; x < count; x++) {
                to[at + x * bytes + b] = from[start + x * step * bytes + b];
            }
        }
    }

    private byte[] createFillRow(int width) {
        byte[] row = new byte[width * fillValue.length];
        for (int at = 0; at < row.length; at += fillValue.length) {
            System.arraycopy(fillValue, 0, row, at, fillValue.length);
        }
        return row;
    }

    /** Slices that share their chunks. */
    private final class SliceSlab {
        final byte[][] slices;
        private final long[] corner;
        private final BitSet fetched = new BitSet();
        private final AtomicLong nextChunk = new AtomicLong();

        /** Shared while chunks are placed, so that whoever holds it alone knows that none is under way. */
        private final ReadWriteLock placing = new ReentrantReadWriteLock();

        private final Set<Long> unfinished = ConcurrentHashMap.newKeySet();

        SliceSlab(long[] corner, int depth) {
            this.corner = corner;
            slices = new byte[depth][];
            Arrays.setAll(slices, z -> FormatErrors.allocate(path, (double) sliceBytes));
        }

        /** Helps until no chunk is left, and waits for the others. If one of them failed, it meets the same fault. */
        void fill() throws IOException {
            placing.readLock().lock();
            try {
                for (long chunk = nextChunk.getAndIncrement();
                        chunk < chunksInLayer;
                        chunk = nextChunk.getAndIncrement()) {
                    unfinished.add(chunk);
                    copyChunk(chunk, corner, slices);
                    unfinished.remove(chunk);
                }
            } finally {
                placing.readLock().unlock();
            }
            placing.writeLock().lock();
            try {
                for (long chunk : unfinished) {
                    copyChunk(chunk, corner, slices);
                }
                unfinished.clear();
            } finally {
                placing.writeLock().unlock();
            }
        }

        /** Returns whether all have been. */
        synchronized boolean markFetched(int slice) {
            fetched.set(slice);
            return fetched.cardinality() == slices.length;
        }
    }
}
