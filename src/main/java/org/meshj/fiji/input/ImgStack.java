package org.meshj.fiji.input;

import ij.ImagePlus;
import ij.VirtualStack;
import ij.measure.Calibration;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Objects;
import java.util.stream.IntStream;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import org.meshj.image.ImgAxes;
import org.meshj.image.ImgValues;
import org.meshj.io.stack.Axes;
import org.meshj.io.stack.StackOptions;
import org.meshj.task.InputException;
import org.scijava.Named;

/** An ImgLib2 image as a virtual stack. ImageJ sees floats; the commands read the image itself, without a copy. */
public final class ImgStack extends VirtualStack {
    /** The name of the commands' input, which stands for the image in messages. */
    private static final String INPUT_NAME = "image";

    final ImgValues values;

    /** Its dimensions are those of the image in reverse order. */
    private final Axes axes;

    private ImgStack(ImgValues values, Axes axes) {
        super(
                axes.size('x'),
                axes.size('y'),
                Math.multiplyExact(axes.size('c'), Math.multiplyExact(axes.size('z'), axes.size('t'))));
        this.values = values;
        this.axes = axes;
        setBitDepth(Float.SIZE);
    }

    /** Returns a calibrated hyperstack. The key {@code axes} names the dimensions, the last first. */
    public static ImagePlus wrap(RandomAccessibleInterval<?> image, StackOptions options) {
        Path input = Paths.get(INPUT_NAME);
        options.requireSingleImage(input);
        String title = Objects.toString(image instanceof Named ? ((Named) image).getName() : null, INPUT_NAME);
        if (image.numDimensions() < 2) {
            throw new InputException("\"" + title + "\" has one dimension; expected at least three.");
        }
        ImgAxes imageAxes = new ImgAxes(image);
        int last = image.numDimensions() - 1;
        long[] shape = IntStream.rangeClosed(0, last)
                .mapToLong(d -> image.dimension(last - d))
                .toArray();
        Axes axes =
                Axes.of(input, new StringBuilder(imageAxes.getNames()).reverse().toString(), shape, options);
        ImgStack stack = new ImgStack(new ImgValues(title, image), axes);
        ImagePlus wrapper = new ImagePlus(title, stack);
        wrapper.setDimensions(axes.size('c'), axes.size('z'), axes.size('t'));
        wrapper.setProperty(ImageFiles.OPENED_WITH, options);
        stack.calibrate(wrapper, imageAxes);
        return wrapper;
    }

    /** Returns whether the image wraps a labeling, whose values are labels whatever they look like. */
    public static boolean isLabeling(ImagePlus image) {
        ImgStack stack = of(image);
        return stack != null && stack.values.isLabeling();
    }

    /** Returns null if the image does not wrap an ImgLib2 image. */
    static @Nullable ImgStack of(ImagePlus image) {
        return image.getStack() instanceof ImgStack ? (ImgStack) image.getStack() : null;
    }

    /** Returns the view with the dimensions x, y and z that contains a plane, given by its stack index from 0. */
    RandomAccessibleInterval<? extends RealType<?>> getVolume(int planeIndex) {
        return selectDimensions(getSpatialDimensions(), planeIndex);
    }

    @Override
    public ImageProcessor getProcessor(int slice) {
        int[] planeDimensions = {getDimension('x'), getDimension('y')};
        Cursor<? extends RealType<?>> cursor =
                Views.flatIterable(selectDimensions(planeDimensions, slice - 1)).cursor();
        float[] pixels = new float[getWidth() * getHeight()];
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] = cursor.next().getRealFloat();
        }
        return new FloatProcessor(getWidth(), getHeight(), pixels);
    }

    private RandomAccessibleInterval<? extends RealType<?>> selectDimensions(int[] dimensions, int planeIndex) {
        int sliceIndex = planeIndex / axes.size('c');
        long[] corner = axes.getSliceOrigin(
                sliceIndex % axes.size('z'), planeIndex % axes.size('c'), sliceIndex / axes.size('z'));
        long[] indices = IntStream.range(0, corner.length)
                .mapToLong(d -> corner[corner.length - 1 - d])
                .toArray();
        return ImgAxes.selectDimensions(values.getValues(), dimensions, indices);
    }

    /** As in {@code PlaneSelection}, the frames or else the channels of an image without z are its slices. */
    private int[] getSpatialDimensions() {
        IntStream depthAxis =
                "ztc".chars().filter(axis -> axes.size((char) axis) > 1).limit(1);
        return IntStream.concat("xy".chars(), depthAxis)
                .map(axis -> getDimension((char) axis))
                .toArray();
    }

    private int getDimension(char axis) {
        return values.getValues().numDimensions() - 1 - axes.getDimension(axis);
    }

    private void calibrate(ImagePlus wrapper, ImgAxes imageAxes) {
        int[] dimensions = getSpatialDimensions();
        Calibration calibration = wrapper.getLocalCalibration();
        calibration.pixelWidth = imageAxes.getStep(dimensions[0]);
        calibration.pixelHeight = imageAxes.getStep(dimensions[1]);
        calibration.xOrigin = imageAxes.getOrigin(dimensions[0]);
        calibration.yOrigin = imageAxes.getOrigin(dimensions[1]);
        calibration.setUnit(imageAxes.getUnit(dimensions[0]));
        calibration.setYUnit(imageAxes.getUnit(dimensions[1]));
        if (dimensions.length == 3) {
            double step = imageAxes.getStep(dimensions[2]);
            calibration.pixelDepth = Double.isNaN(step) ? 1 : step;
            calibration.zOrigin = imageAxes.getOrigin(dimensions[2]);
            calibration.setZUnit(imageAxes.getUnit(dimensions[2]));
            wrapper.setProperty(ImageFiles.LACKS_DEPTH, Double.isNaN(step) ? ImageFiles.LACKS_DEPTH : null);
        }
    }
}
