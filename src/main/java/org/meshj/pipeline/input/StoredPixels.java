package org.meshj.pipeline.input;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.meshj.io.FormatErrors;
import org.meshj.io.SampleType;
import org.meshj.io.stack.StoredStack;
import org.meshj.task.Task;

/**
 * The planes of a stored stack as arrays of primitives. Integers of 8 and 16 bits become unsigned ones with a table of
 * their values, as in ImageJ. Wider integers and doubles stay as they are, unless they are to be rescaled; all else
 * becomes floats. Planes are counted as in {@link PlaneSelection}.
 */
public final class StoredPixels {
    private final StoredStack stack;
    private final boolean isRescaled;

    /** Room for the bytes of a slice, one for each thread that has been reading at a time. */
    private final Queue<byte[]> spare = new ConcurrentLinkedQueue<>();

    public StoredPixels(StoredStack stack) {
        this.stack = stack;
        isRescaled = stack.getSlope() != 1 || stack.getIntercept() != 0;
        if ((double) stack.size('c') * stack.size('z') * stack.size('t') > Integer.MAX_VALUE) {
            throw FormatErrors.createDamagedError(
                    stack.getFile().getPath(), "its header claims more than two billion slices");
        }
    }

    public StoredStack getStack() {
        return stack;
    }

    /** The type of the {@link #readPixels}. */
    public SampleType getType() {
        SampleType stored = stack.getType();
        if (stored.isInteger() && stored.getByteCount() <= 2) {
            return stored.getByteCount() == 1 ? SampleType.UINT8 : SampleType.UINT16;
        }
        return isRescaled || stored == SampleType.FLOAT16 ? SampleType.FLOAT32 : stored;
    }

    /** The value of an 8- or 16-bit pixel of 0; each further level adds the stack's slope. */
    public double getValueOffset() {
        SampleType stored = stack.getType();
        int lowest = stored == SampleType.INT8 ? Byte.MIN_VALUE : stored == SampleType.INT16 ? Short.MIN_VALUE : 0;
        return lowest * stack.getSlope() + stack.getIntercept();
    }

    /** The value of each 8- or 16-bit pixel; null if the pixels are the values. */
    public float @Nullable [] getLookupTable() {
        if (getType().getByteCount() > 2
                || stack.getIntensityTable() != null
                || (getValueOffset() == 0 && stack.getSlope() == 1)) {
            return getType().getByteCount() > 2 ? null : stack.getIntensityTable();
        }
        float[] table = new float[1 << (Byte.SIZE * getType().getByteCount())];
        for (int pixel = 0; pixel < table.length; pixel++) {
            table[pixel] = (float) (getValueOffset() + pixel * stack.getSlope());
        }
        return table;
    }

    /** A new array of the {@link #getType}. */
    public Object readPixels(int plane) {
        return getType() == SampleType.UINT8 ? bytes(plane) : convert(plane, this::primitives);
    }

    /** The values, rounded if need be. */
    public float[] readFloats(int plane) {
        return convert(plane, this::values);
    }

    /** Whether the first three channels are equal throughout. */
    public boolean isGray(Task task) {
        int count = stack.size('z') * stack.size('t');
        for (int i = 0; i < count; i++) {
            task.reportProgress("Comparing colours", (double) i / count);
            int plane = i * stack.size('c');
            Object red = readPixels(plane);
            if (!Objects.deepEquals(red, readPixels(plane + 1)) || !Objects.deepEquals(red, readPixels(plane + 2))) {
                return false;
            }
        }
        return true;
    }

    private byte[] bytes(int plane) {
        byte[] pixels = stack.allocateSlice();
        read(plane, pixels);
        if (stack.getType() == SampleType.INT8) {
            for (int i = 0; i < pixels.length; i++) {
                pixels[i] ^= Byte.MIN_VALUE;
            }
        }
        return pixels;
    }

    private <A> A convert(int plane, Function<ByteBuffer, A> conversion) {
        byte[] slice = spare.poll();
        slice = slice == null ? stack.allocateSlice() : slice;
        A converted = conversion.apply(read(plane, slice));
        spare.add(slice);
        return converted;
    }

    private ByteBuffer read(int plane, byte[] slice) {
        int place = plane / stack.size('c');
        return stack.readSlice(place % stack.size('z'), plane % stack.size('c'), place / stack.size('z'), slice);
    }

    private Object primitives(ByteBuffer samples) {
        int count = samples.capacity() / stack.getType().getByteCount();
        switch (getType()) {
            case UINT16:
                short[] shorts = new short[count];
                samples.asShortBuffer().get(shorts);
                if (stack.getType() == SampleType.INT16) {
                    for (int i = 0; i < count; i++) {
                        shorts[i] ^= Short.MIN_VALUE;
                    }
                }
                return shorts;
            case UINT32:
            case INT32:
                int[] ints = new int[count];
                samples.asIntBuffer().get(ints);
                return ints;
            case UINT64:
            case INT64:
                long[] longs = new long[count];
                samples.asLongBuffer().get(longs);
                return longs;
            case FLOAT64:
                double[] doubles = new double[count];
                samples.asDoubleBuffer().get(doubles);
                return doubles;
            default:
                return values(samples);
        }
    }

    private float[] values(ByteBuffer samples) {
        SampleType stored = stack.getType();
        float[] values = new float[samples.capacity() / stored.getByteCount()];
        if (stored == SampleType.FLOAT32 && !isRescaled) {
            samples.asFloatBuffer().get(values);
            return values;
        }
        double slope = stack.getSlope();
        double intercept = stack.getIntercept();
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) (stored.getDouble(samples, i) * slope + intercept);
        }
        return values;
    }
}
