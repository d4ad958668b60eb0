package org.meshj.image;

import net.imglib2.Cursor;
import net.imglib2.RandomAccessible;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.blocks.PrimitiveBlocks;
import net.imglib2.img.planar.PlanarImg;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;

/** Reads planes of an ImgLib2 image: ImageJ's three pixel types as blocks of primitives, any other through a cursor. */
final class ImgReader {
    private ImgReader() {}

    /** Reads values; {@code table} maps those of an 8- or 16-bit image to calibrated ones. */
    static PlaneReader<float[]> createFloatReader(
            RandomAccessibleInterval<? extends RealType<?>> image, float @Nullable [] table) {
        Class<?> type = image.getType().getClass();
        int planeSize = (int) (image.dimension(0) * image.dimension(1));
        if (type == FloatType.class) {
            return blocks(image);
        }
        if (type == UnsignedByteType.class) {
            return LookupTableReader.ofBytes(blocks(image), planeSize, table == null ? identity(1 << 8) : table);
        }
        if (type == UnsignedShortType.class) {
            return LookupTableReader.ofShorts(blocks(image), planeSize, table == null ? identity(1 << 16) : table);
        }
        if (WidePlanes.canRead(image)) {
            return WidePlanes.createFloatReader(image);
        }
        return (z, plane) -> {
            Cursor<? extends RealType<?>> cursor = createCursor(image, z);
            for (int i = 0; i < planeSize; i++) {
                plane[i] = cursor.next().getRealFloat();
            }
        };
    }

    /** Whether a float could round the image's whole numbers. */
    static boolean isWide(RandomAccessibleInterval<? extends RealType<?>> image) {
        RealType<?> type = image.getType();
        return type.getBitsPerPixel() > 24 && !(type instanceof FloatType);
    }

    private static float[] identity(int size) {
        float[] values = new float[size];
        for (int i = 0; i < size; i++) {
            values[i] = (float) i;
        }
        return values;
    }

    static <T> Cursor<T> createCursor(RandomAccessibleInterval<T> image, int z) {
        return Views.flatIterable(Views.hyperSlice(image, 2, image.min(2) + z)).cursor();
    }

    @SuppressWarnings("unchecked") // The callers have checked that the type is a native one.
    private static <T extends NativeType<T>, A> PlaneReader<A> blocks(RandomAccessibleInterval<?> image) {
        int[] size = {(int) image.dimension(0), (int) image.dimension(1), 1};
        // ImageJ's stacks are of this kind, and the classes behind blocks take longer to load than many take to read.
        if (image instanceof PlanarImg && getStorageArray(image, 0).getClass().isArray()) {
            return (z, plane) -> System.arraycopy(getStorageArray(image, z), 0, plane, 0, size[0] * size[1]);
        }
        PrimitiveBlocks<T> blocks = PrimitiveBlocks.of((RandomAccessible<T>) image, PrimitiveBlocks.OnFallback.ACCEPT);
        return (z, plane) -> blocks.copy(new long[] {image.min(0), image.min(1), image.min(2) + z}, plane, size);
    }

    static Object getStorageArray(RandomAccessibleInterval<?> planar, int z) {
        return ((PlanarImg<?, ?>) planar).getPlane(z).getCurrentStorageArray();
    }
}
