package org.meshj.io.stack;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.meshj.io.FormatErrors;
import org.meshj.io.SampleType;
import org.meshj.task.Heap;

/** The slices of an array that is stored in one piece, with its axes in any order. */
public final class ContiguousSliceReader implements SliceReader {
    /** Bytes read at once where a slice's voxels lie apart. */
    private static final int WINDOW = 1 << 22;

    /** Of the free heap, for each of two slabs. */
    private static final double SLAB_SHARE = 1.0 / 16;

    private final RandomAccessBytes bytes;
    private final long offset;
    private final Axes axes;
    private final int sampleBytes;

    /**
     * Where z is not the slowest of the three, one slice takes as long to collect as many. These are the last two
     * slabs, by their first samples, so that threads on both sides of a border do not displace each other's.
     */
    private final Map<Long, byte[][]> slabs = new LinkedHashMap<>();

    private int slabSlices;

    /** The array begins at the offset. The caller has made sure that all of it is there. */
    public ContiguousSliceReader(RandomAccessBytes bytes, long offset, Axes axes, SampleType type) {
        this.bytes = bytes;
        this.offset = offset;
        this.axes = axes;
        sampleBytes = type.getByteCount();
    }

    /** Refuses a file that ends before the array does. */
    public static ContiguousSliceReader openFile(Path file, long offset, Axes axes, SampleType type)
            throws IOException {
        FormatErrors.requireInBounds(
                file, Files.size(file), offset, (double) axes.getSampleCount() * type.getByteCount());
        return new ContiguousSliceReader(RandomAccessBytes.of(file), offset, axes, type);
    }

    @Override
    public void read(int z, int channel, int frame, byte[] into) throws IOException {
        long start = axes.getSliceOffset(z, channel, frame);
        if (axes.getStride('x') == 1 && axes.getStride('y') == axes.size('x')) {
            bytes.read(offset + start * sampleBytes, into, 0, sliceBytes());
        } else if (axes.size('z') == 1 || axes.getStride('z') > Math.max(axes.getStride('x'), axes.getStride('y'))) {
            gather(start, new byte[][] {into});
        } else {
            System.arraycopy(fromSlab(z, start), 0, into, 0, sliceBytes());
        }
    }

    private int sliceBytes() {
        return axes.size('x') * axes.size('y') * sampleBytes;
    }

    private synchronized byte[] fromSlab(int z, long start) throws IOException {
        if (slabSlices == 0) {
            slabSlices =
                    (int) Math.max(1, Math.min(axes.size('z'), SLAB_SHARE * Heap.getAvailableBytes() / sliceBytes()));
        }
        int place = z % slabSlices;
        long first = start - place * axes.getStride('z');
        byte[][] slab = slabs.get(first);
        if (slab == null) {
            if (slabs.size() > 1) {
                slabs.remove(slabs.keySet().iterator().next());
            }
            slab = new byte[Math.min(slabSlices, axes.size('z') - (z - place))][sliceBytes()];
            gather(first, slab);
            slabs.put(first, slab);
        }
        return slab[place];
    }

    /** Fills consecutive slices, visiting their voxels in the order in which they are stored. */
    private void gather(long firstSample, byte[][] slices) throws IOException {
        int[] counts = {axes.size('x'), axes.size('y'), slices.length};
        long[] steps = "xyz"
                .chars()
                .mapToLong(axis -> axes.getStride((char) axis) * sampleBytes)
                .toArray();
        int[] rising = {0, 1, 2};
        IntArrays.mergeSort(rising, (a, b) -> Long.compare(steps[a], steps[b]));
        long start = offset + firstSample * sampleBytes;
        long end = start
                + sampleBytes
                + IntStream.range(0, 3)
                        .mapToLong(axis -> (counts[axis] - 1) * steps[axis])
                        .sum();
        byte[] window = new byte[(int) Math.min(WINDOW, end - start)];
        long first = start - window.length;
        int[] voxel = new int[3];
        for (voxel[rising[2]] = 0; voxel[rising[2]] < counts[rising[2]]; voxel[rising[2]]++) {
            for (voxel[rising[1]] = 0; voxel[rising[1]] < counts[rising[1]]; voxel[rising[1]]++) {
                voxel[rising[0]] = 0;
                long position = start + voxel[0] * steps[0] + voxel[1] * steps[1] + voxel[2] * steps[2];
                for (int i = 0; i < counts[rising[0]]; i++, position += steps[rising[0]]) {
                    if (position + sampleBytes > first + window.length) {
                        first = position;
                        bytes.read(first, window, 0, (int) Math.min(window.length, end - first));
                    }
                    voxel[rising[0]] = i;
                    int to = (voxel[1] * counts[0] + voxel[0]) * sampleBytes;
                    for (int b = 0; b < sampleBytes; b++) {
                        slices[voxel[2]][to + b] = window[(int) (position - first) + b];
                    }
                }
            }
        }
    }
}
