package org.meshj.io.stack.chunked;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.meshj.io.FormatErrors;
import org.meshj.io.SampleType;

/** The shape and sample format of a decoded chunk. Dimensions are listed slowest first. Arrays must not be modified. */
public final class ChunkLayout {
    public final SampleType type;
    public final ByteOrder order;
    public final int[] shape;
    public final int byteCount;

    /** The bytes of the sample that fills absent chunks. */
    public final byte[] fillValue;

    /** For each dimension, the number of samples between adjacent voxels. */
    final int[] strides;

    /** For chunks whose dimensions are stored in the order of {@code shape}. */
    public ChunkLayout(Path file, SampleType type, ByteOrder order, byte[] fillValue, int[] shape) {
        this(
                file,
                type,
                order,
                fillValue,
                shape,
                IntStream.range(0, shape.length).toArray());
    }

    /** {@code storageOrder} lists the dimensions as they are stored. Throws if a chunk does not fit in the heap. */
    public ChunkLayout(Path file, SampleType type, ByteOrder order, byte[] fillValue, int[] shape, int[] storageOrder) {
        this.type = type;
        this.order = order;
        this.fillValue = fillValue;
        this.shape = shape;
        double size = Arrays.stream(shape).asDoubleStream().reduce(type.getByteCount(), (a, b) -> a * b);
        FormatErrors.requireHeapCapacity(file, size);
        byteCount = (int) size;
        strides = new int[shape.length];
        for (int i = shape.length - 1, stride = 1; i >= 0; stride *= shape[storageOrder[i--]]) {
            strides[storageOrder[i]] = stride;
        }
    }
}
