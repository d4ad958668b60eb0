package org.meshj.io.stack;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshj.io.FormatErrors;
import org.meshj.task.InputException;

/**
 * Which dimension of a stored array is x, y, z, channel (c) and frame (t). Dimensions are listed slowest first. Several
 * may count channels together, as a TIFF's pages and its colour samples do.
 */
public final class Axes {
    private static final char UNNAMED = '?';

    private final String names;
    private final long[] shape;

    private Axes(String names, long[] shape) {
        this.names = names;
        this.shape = shape;
    }

    /** For a format whose axes are never in doubt. */
    public static Axes of(Path file, String names, long... shape) {
        return of(file, names, shape, StackOptions.AUTO);
    }

    /**
     * Settles the axes. The key {@code axes} overrules the file, and may leave out dimensions of size 1. One unnamed
     * dimension is z if nothing else is; any other doubt is refused.
     *
     * @param names the file's own, a letter for each dimension: x, y, z, c, t, s (samples, which count as channels),
     *     and any other where it does not say
     */
    public static Axes of(Path file, String names, long[] shape, StackOptions options) {
        if (names.length() != shape.length || Arrays.stream(shape).anyMatch(size -> size < 1)) {
            throw FormatErrors.createDamagedError(file, "its header gives the size " + formatShape(shape));
        }
        String settled = options.axes.isEmpty()
                ? guess(file, names.toLowerCase(Locale.ROOT).replaceAll("[^xyzcts]", "?"), shape)
                : given(file, options.axes, shape);
        Axes axes = new Axes(settled.replace('s', 'c'), shape.clone());
        if (Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b) > 0x1p56
                || "xyzct".chars().anyMatch(axis -> axes.product((char) axis) > Integer.MAX_VALUE)) {
            throw FormatErrors.createDamagedError(file, "its header gives the size " + formatShape(shape));
        }
        return axes;
    }

    private static String guess(Path file, String names, long[] shape) {
        int[] unnamed = IntStream.range(0, shape.length)
                .filter(d -> shape[d] > 1 && names.charAt(d) == UNNAMED)
                .toArray();
        if (unnamed.length == 0) {
            return names;
        }
        if (unnamed.length == 1 && new Axes(names, shape).product('z') == 1) {
            StringBuilder settled = new StringBuilder(names.replace('z', UNNAMED));
            settled.setCharAt(unnamed[0], 'z');
            return settled.toString();
        }
        StringBuilder example = new StringBuilder(names);
        String unused = "zct".replaceAll("[" + names + "]", "");
        for (int i = 0; i < Math.min(unnamed.length, unused.length()); i++) {
            example.setCharAt(unnamed[i], unused.charAt(i));
        }
        throw new InputException(file + " has the size " + formatShape(shape)
                + ", and does not say which of these are slices, channels and frames. Name them, slowest first, as in"
                + " axes=" + example.toString().replace("?", "") + ".");
    }

    private static String given(Path file, String key, long[] shape) {
        if (key.length() == shape.length) {
            return key;
        }
        if (key.length() != Arrays.stream(shape).filter(size -> size > 1).count()) {
            throw new InputException("axes=" + key + " names " + key.length() + " axes, but " + file + " has the size "
                    + formatShape(shape) + ". Give a letter for each, slowest first.");
        }
        StringBuilder names = new StringBuilder();
        int used = 0;
        for (long size : shape) {
            names.append(size > 1 ? key.charAt(used++) : UNNAMED);
        }
        return names.toString();
    }

    /** Such as "12 x 2 x 512 x 512". */
    public static String formatShape(long... shape) {
        return Arrays.stream(shape).mapToObj(Long::toString).collect(Collectors.joining(" x "));
    }

    /** Along x, y, z, c or t; 1 for an axis that the array lacks. */
    public int size(char axis) {
        return (int) product(axis);
    }

    /** The stored dimension that runs along x, y or z, or -1. */
    public int getDimension(char axis) {
        return IntStream.range(0, shape.length)
                .filter(d -> names.charAt(d) == axis && shape[d] > 1)
                .findFirst()
                .orElse(names.indexOf(axis));
    }

    /** The index, in each stored dimension, of the first voxel of a slice. */
    public long[] getSliceOrigin(int z, int channel, int frame) {
        long[] left = {z, channel, frame};
        long[] corner = new long[shape.length];
        for (int d = shape.length - 1; d >= 0; d--) {
            int axis = "zct".indexOf(names.charAt(d));
            if (axis >= 0) {
                corner[d] = left[axis] % shape[d];
                left[axis] /= shape[d];
            }
        }
        return corner;
    }

    /** The samples before the first voxel of a slice, if the array is stored in one piece. */
    public long getSliceOffset(int z, int channel, int frame) {
        long[] corner = getSliceOrigin(z, channel, frame);
        long start = 0;
        for (int d = 0; d < shape.length; d++) {
            start = start * shape[d] + corner[d];
        }
        return start;
    }

    /** The samples from one voxel to the next along x, y or z, if the array is stored in one piece. */
    public long getStride(char axis) {
        return Arrays.stream(shape).skip(getDimension(axis) + 1L).reduce(1, (a, b) -> a * b);
    }

    /** Of the whole array. */
    public long getSampleCount() {
        return Arrays.stream(shape).reduce(1, (a, b) -> a * b);
    }

    private double product(char axis) {
        return IntStream.range(0, shape.length)
                .filter(d -> names.charAt(d) == axis)
                .mapToDouble(d -> (double) shape[d])
                .reduce(1, (a, b) -> a * b);
    }
}
