package org.meshj.image;

import java.util.Arrays;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.planar.PlanarImg;
import net.imglib2.type.numeric.IntegerType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.integer.LongType;
import net.imglib2.type.numeric.integer.UnsignedIntType;
import net.imglib2.type.numeric.integer.UnsignedLongType;
import net.imglib2.type.numeric.real.DoubleType;

/** Reads images whose numbers have more digits than a float: planes of primitives directly, any other by a cursor. */
public final class WidePlanes {
    private WidePlanes() {}

    /** Whether the planes can be read directly. */
    static boolean canRead(RandomAccessibleInterval<? extends RealType<?>> image) {
        return image instanceof PlanarImg
                && Arrays.<Class<?>>asList(
                                IntType.class,
                                UnsignedIntType.class,
                                LongType.class,
                                UnsignedLongType.class,
                                DoubleType.class)
                        .contains(image.getType().getClass())
                && ((PlanarImg<?, ?>) image)
                        .getPlane(0)
                        .getCurrentStorageArray()
                        .getClass()
                        .isArray();
    }

    public static boolean isUnsigned(RandomAccessibleInterval<? extends RealType<?>> image) {
        return image.getType().getMinValue() == 0;
    }

    /** For an image that it {@link #canRead}. */
    static PlaneReader<float[]> createFloatReader(RandomAccessibleInterval<? extends RealType<?>> image) {
        boolean isUnsigned = isUnsigned(image);
        long mask = isUnsigned ? 0xffffffffL : -1;
        return (z, plane) -> {
            Object stored = ImgReader.getStorageArray(image, z);
            if (stored instanceof int[]) {
                int[] values = (int[]) stored;
                for (int i = 0; i < values.length; i++) {
                    plane[i] = (float) (values[i] & mask);
                }
            } else if (stored instanceof long[]) {
                long[] values = (long[]) stored;
                for (int i = 0; i < values.length; i++) {
                    plane[i] = isUnsigned && values[i] < 0 ? 0x1p64f + (float) values[i] : (float) values[i];
                }
            } else {
                double[] values = (double[]) stored;
                for (int i = 0; i < values.length; i++) {
                    plane[i] = (float) values[i];
                }
            }
        };
    }

    /** Exact. Unsigned numbers of 64 bits come as their bits, and a value that is not finite as 0. */
    public static PlaneReader<long[]> createLongReader(RandomAccessibleInterval<? extends RealType<?>> image) {
        boolean isDirect = canRead(image);
        long mask = isUnsigned(image) ? 0xffffffffL : -1;
        return (z, plane) -> {
            Object stored = isDirect ? ImgReader.getStorageArray(image, z) : null;
            if (stored instanceof long[]) {
                System.arraycopy(stored, 0, plane, 0, plane.length);
            } else if (stored instanceof int[]) {
                int[] values = (int[]) stored;
                Arrays.setAll(plane, i -> values[i] & mask);
            } else if (stored instanceof double[]) {
                double[] values = (double[]) stored;
                Arrays.setAll(plane, i -> whole(values[i]));
            } else {
                Cursor<? extends RealType<?>> cursor = ImgReader.createCursor(image, z);
                for (int i = 0; i < plane.length; i++) {
                    RealType<?> value = cursor.next();
                    plane[i] = value instanceof IntegerType
                            ? ((IntegerType<?>) value).getIntegerLong()
                            : whole(value.getRealDouble());
                }
            }
        };
    }

    /** For numbers that all fit. */
    static PlaneReader<int[]> createIntReader(RandomAccessibleInterval<? extends RealType<?>> image) {
        PlaneReader<long[]> reader = createLongReader(image);
        long[] values = new long[(int) (image.dimension(0) * image.dimension(1))];
        return (z, plane) -> {
            reader.read(z, values);
            for (int i = 0; i < values.length; i++) {
                plane[i] = (int) values[i];
            }
        };
    }

    private static long whole(double value) {
        return Double.isFinite(value) ? (long) value : 0;
    }
}
