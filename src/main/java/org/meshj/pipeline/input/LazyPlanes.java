package org.meshj.pipeline.input;

import java.util.AbstractList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.basictypeaccess.array.ArrayDataAccess;
import net.imglib2.img.basictypeaccess.array.ByteArray;
import net.imglib2.img.basictypeaccess.array.DoubleArray;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.img.basictypeaccess.array.IntArray;
import net.imglib2.img.basictypeaccess.array.LongArray;
import net.imglib2.img.basictypeaccess.array.ShortArray;
import net.imglib2.img.planar.PlanarImg;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.integer.LongType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedIntType;
import net.imglib2.type.numeric.integer.UnsignedLongType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Fraction;
import org.meshj.io.SampleType;

/** An ImgLib2 image whose planes are fetched whenever they are needed. */
public final class LazyPlanes {
    private final long[] size;
    private final IntFunction<Object> planes;

    private LazyPlanes(long[] size, IntFunction<Object> planes) {
        this.size = size;
        this.planes = planes;
    }

    /** The planes are arrays of the type, which is one that {@link StoredPixels} delivers. */
    public static RandomAccessibleInterval<? extends RealType<?>> of(
            SampleType type, long[] size, IntFunction<Object> planes) {
        LazyPlanes lazy = new LazyPlanes(size, planes);
        switch (type) {
            case UINT8:
                return lazy.<UnsignedByteType, ByteArray>planar(
                        plane -> new ByteArray((byte[]) plane), UnsignedByteType::new);
            case UINT16:
                return lazy.<UnsignedShortType, ShortArray>planar(
                        plane -> new ShortArray((short[]) plane), UnsignedShortType::new);
            case UINT32:
                return lazy.<UnsignedIntType, IntArray>planar(
                        plane -> new IntArray((int[]) plane), UnsignedIntType::new);
            case INT32:
                return lazy.<IntType, IntArray>planar(plane -> new IntArray((int[]) plane), IntType::new);
            case UINT64:
                return lazy.<UnsignedLongType, LongArray>planar(
                        plane -> new LongArray((long[]) plane), UnsignedLongType::new);
            case INT64:
                return lazy.<LongType, LongArray>planar(plane -> new LongArray((long[]) plane), LongType::new);
            case FLOAT64:
                return lazy.<DoubleType, DoubleArray>planar(
                        plane -> new DoubleArray((double[]) plane), DoubleType::new);
            default:
                return lazy.<FloatType, FloatArray>planar(plane -> new FloatArray((float[]) plane), FloatType::new);
        }
    }

    private <T extends RealType<T> & NativeType<T>, A extends ArrayDataAccess<A>> PlanarImg<T, A> planar(
            Function<Object, A> access, Function<PlanarImg<T, A>, T> linkedType) {
        List<A> lazy = new AbstractList<A>() {
            @Override
            public A get(int z) {
                return access.apply(planes.apply(z));
            }

            @Override
            public int size() {
                return (int) size[2];
            }
        };
        PlanarImg<T, A> wrapped = new PlanarImg<>(lazy, size, new Fraction());
        wrapped.setLinkedType(linkedType.apply(wrapped));
        return wrapped;
    }
}
