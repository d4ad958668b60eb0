package org.meshj.io.stack.array;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.meshj.io.FormatErrors;
import org.meshj.io.SampleType;
import org.meshj.io.stack.Axes;
import org.meshj.io.stack.SliceReader;

/** Paints layers of segments over each other, as big-endian labels of 32 bits. */
final class SegmentLayerMerger implements SliceReader {
    private final Path file;
    private final SliceReader stored;
    private final Axes axes;
    private final SampleType type;
    private final ByteOrder order;
    private final boolean areMasks;
    private final SortedMap<Integer, Long2IntOpenHashMap> labelsOfLayer = new TreeMap<>();

    /** The layers are the stored channels. In a mask, every value but 0 counts as 1. */
    SegmentLayerMerger(Path file, SliceReader stored, Axes axes, SampleType type, ByteOrder order, boolean areMasks) {
        this.file = file;
        this.stored = stored;
        this.axes = axes;
        this.type = type;
        this.order = order;
        this.areMasks = areMasks;
    }

    /** As in Slicer, a value that belongs to no segment is background. */
    void addSegment(int layer, long value, int label) {
        labelsOfLayer
                .computeIfAbsent(layer, unused -> new Long2IntOpenHashMap())
                .put(value, label);
    }

    /** How often a layer covers a voxel of an earlier one. */
    long countOverlap() throws IOException {
        byte[] slice = FormatErrors.allocate(file, (double) axes.size('x') * axes.size('y') * Integer.BYTES);
        long count = 0;
        for (int frame = 0; frame < axes.size('t'); frame++) {
            for (int z = 0; z < axes.size('z'); z++) {
                count += paint(z, frame, slice);
            }
        }
        return count;
    }

    @Override
    public void read(int z, int channel, int frame, byte[] into) throws IOException {
        paint(z, frame, into);
    }

    private long paint(int z, int frame, byte[] into) throws IOException {
        int voxels = axes.size('x') * axes.size('y');
        ByteBuffer values = ByteBuffer.wrap(FormatErrors.allocate(file, (double) voxels * type.getByteCount()))
                .order(order);
        IntBuffer labels = ByteBuffer.wrap(into).asIntBuffer();
        Arrays.fill(into, (byte) 0);
        long overlap = 0;
        for (Map.Entry<Integer, Long2IntOpenHashMap> layer : labelsOfLayer.entrySet()) {
            stored.read(z, layer.getKey(), frame, values.array());
            for (int i = 0; i < voxels; i++) {
                long value = type.getLong(values, i);
                int label = value == 0 ? 0 : layer.getValue().get(areMasks ? 1 : value);
                if (label != 0) {
                    overlap += labels.get(i) == 0 ? 0 : 1;
                    labels.put(i, label);
                }
            }
        }
        return overlap;
    }
}
