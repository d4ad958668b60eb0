package org.meshj.fiji.input;

import ij.ImagePlus;
import ij.ImageStack;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.meshj.io.SampleType;
import org.meshj.pipeline.input.LazyPlanes;
import org.meshj.task.InputException;

/** Shows planes of an ImageJ stack as an ImgLib2 image. Nothing is copied, and a virtual stack is read on demand. */
final class ImagePlanes {
    private final ImagePlus image;
    private final ImageStack stack;
    private final int[] planes;

    private ImagePlanes(ImagePlus image, int[] planes) {
        this.image = image;
        stack = image.getStack();
        this.planes = planes;
    }

    /**
     * Wraps the planes with the given places in the stack, counted from 0.
     *
     * @param colour 1, 2 or 3 for the red, green or blue of an RGB image
     */
    static RandomAccessibleInterval<? extends RealType<?>> wrap(ImagePlus image, int[] planes, int colour) {
        ImagePlanes source = new ImagePlanes(image, planes);
        long[] size = {image.getWidth(), image.getHeight(), planes.length};
        switch (image.getBitDepth()) {
            case 8:
                return LazyPlanes.of(SampleType.UINT8, size, z -> source.pixels(z, byte[].class));
            case 16:
                return LazyPlanes.of(SampleType.UINT16, size, z -> source.pixels(z, short[].class));
            case 24:
                return LazyPlanes.of(SampleType.UINT8, size, z -> component(source.pixels(z, int[].class), colour));
            default:
                return LazyPlanes.of(SampleType.FLOAT32, size, z -> source.pixels(z, float[].class));
        }
    }

    /** Whether red, green and blue are equal throughout an RGB stack. */
    static boolean isGray(ImageStack rgb) {
        return IntStream.rangeClosed(1, rgb.size())
                .flatMap(n -> Arrays.stream((int[]) rgb.getPixels(n)))
                .allMatch(pixel -> (pixel & 0xffff) == ((pixel >> 8) & 0xffff));
    }

    /** Virtual stacks are not made for several threads. */
    private synchronized <P> P pixels(int z, Class<P> type) {
        Object pixels = stack.getPixels(planes[z] + 1);
        if (!type.isInstance(pixels) || Array.getLength(pixels) != image.getWidth() * image.getHeight()) {
            throw new InputException("Slice " + (z + 1) + " of \"" + image.getTitle()
                    + "\" cannot be read. Check that its file is whole, and of the same size and type as the others.");
        }
        return type.cast(pixels);
    }

    private static byte[] component(int[] rgb, int colour) {
        byte[] values = new byte[rgb.length];
        for (int i = 0; i < rgb.length; i++) {
            values[i] = (byte) (rgb[i] >> (24 - 8 * colour));
        }
        return values;
    }
}
