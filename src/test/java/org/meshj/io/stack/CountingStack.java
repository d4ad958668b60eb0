package org.meshj.io.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.airlift.compress.bzip2.BZip2HadoopStreams;
import io.airlift.compress.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.meshj.geometry.Points;
import org.meshj.io.SampleType;
import org.meshj.io.stack.registry.StackFormats;

/** A stack of 5 by 4 by 3 voxels that count from 0, x running fastest, and the means to store it and read it back. */
public final class CountingStack {
    public static final int VOXELS = 60;

    private CountingStack() {}

    /** Whole numbers, below 2,048 for floats of 16 bits. */
    public static byte[] bytes(SampleType type, ByteOrder order, IntStream values) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        values.forEach(value -> {
            long bits =
                    switch (type) {
                        case FLOAT16 -> Float.floatToIntBits(value * 0x1p-112f) >> 13;
                        case FLOAT32 -> Float.floatToIntBits(value);
                        case FLOAT64 -> Double.doubleToLongBits(value);
                        default -> value;
                    };
            byte[] all = ByteBuffer.allocate(8).order(order).putLong(bits).array();
            out.write(all, order == ByteOrder.BIG_ENDIAN ? 8 - type.getByteCount() : 0, type.getByteCount());
        });
        return out.toByteArray();
    }

    public static byte[] bytes(SampleType type, ByteOrder order, int count) {
        return bytes(type, order, IntStream.range(0, count));
    }

    /** Of texts and arrays of bytes. */
    public static byte[] join(Object... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (Object part : parts) {
            out.writeBytes(
                    part instanceof byte[] bytes ? bytes : part.toString().getBytes(StandardCharsets.UTF_8));
        }
        return out.toByteArray();
    }

    public static Path write(Path file, Object... parts) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.write(file, join(parts));
    }

    /** With gzip, zlib, zstd or bzip2; any other name leaves the bytes as they are. */
    public static byte[] pack(String codec, byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out =
                switch (codec) {
                    case "gzip" -> new GZIPOutputStream(packed);
                    case "zlib" -> new DeflaterOutputStream(packed);
                    case "zstd" -> new ZstdOutputStream(packed);
                    case "bzip2" -> new BZip2HadoopStreams().createOutputStream(packed);
                    default -> packed;
                }) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    public static StoredStack open(Path path) {
        return StackFormats.open(new StackFile(path, StackOptions.AUTO));
    }

    public static StoredStack open(Path path, String axes, String series, String resolution) {
        return StackFormats.open(new StackFile(path, new StackOptions(axes, series, resolution)));
    }

    /** Rescaled, by frame, channel, slice and row. */
    public static double[] values(StoredStack stack) {
        int depth = stack.size('z');
        return IntStream.range(0, depth * stack.size('c') * stack.size('t'))
                .mapToObj(n -> stack.readSlice(
                        n % depth, n / depth % stack.size('c'), n / depth / stack.size('c'), stack.allocateSlice()))
                .flatMapToDouble(slice -> IntStream.range(0, stack.size('x') * stack.size('y'))
                        .mapToDouble(
                                i -> stack.getType().getDouble(slice, i) * stack.getSlope() + stack.getIntercept()))
                .toArray();
    }

    /** Channels and then frames count on. */
    public static void assertCounts(StoredStack stack, int channels, int frames) {
        assertThat("xyzct".chars().map(axis -> stack.size((char) axis)).toArray())
                .containsExactly(5, 4, 3, channels, frames);
        assertThat(values(stack))
                .isEqualTo(IntStream.range(0, VOXELS * channels * frames)
                        .asDoubleStream()
                        .toArray());
    }

    public static void assertPlaced(StoredStack stack, String unit, double... rows) {
        assertThat(stack.getUnit()).isEqualTo(unit);
        assertThat(stack.getAffine()).containsExactly(rows, within(1e-5));
        for (int axis = 0; axis < 3; axis++) {
            assertThat(stack.getVoxelSize()[axis])
                    .isCloseTo(Points.length(new double[] {rows[axis], rows[4 + axis], rows[8 + axis]}), within(1e-5));
        }
    }
}
