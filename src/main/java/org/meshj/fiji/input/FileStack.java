package org.meshj.fiji.input;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.VirtualStack;
import ij.io.RoiDecoder;
import ij.measure.Calibration;
import ij.process.ByteProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.ImageStatistics;
import ij.process.ShortProcessor;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.meshj.io.stack.StoredStack;
import org.meshj.pipeline.WorldFrame;
import org.meshj.pipeline.input.StoredPixels;

/**
 * A stored stack as ImageJ shows it: virtual, with wide integers and doubles as floats. The commands see through it,
 * and read the file's own numbers.
 */
final class FileStack extends VirtualStack {
    /** ImageJ shows at most so many channels in colours of their own. */
    private static final int MOST_COMPOSITE = 7;

    final StoredPixels pixels;

    /** Whether the planes that a command reads may stay in memory while it runs. */
    final boolean allowsCaching;

    private FileStack(StoredPixels pixels, boolean mayKeep) {
        super(
                pixels.getStack().size('x'),
                pixels.getStack().size('y'),
                pixels.getStack().size('c')
                        * pixels.getStack().size('z')
                        * pixels.getStack().size('t'));
        this.pixels = pixels;
        this.allowsCaching = mayKeep;
        setBitDepth(Math.min(Float.SIZE, Byte.SIZE * pixels.getType().getByteCount()));
    }

    static ImagePlus createImage(StoredStack stored, boolean mayKeep) {
        FileStack stack = new FileStack(new StoredPixels(stored), mayKeep);
        int[] palette = stored.getDisplay().getPalette();
        if (palette.length > 0 && stored.size('c') == 1) {
            stack.setColorModel(
                    new IndexColorModel(Byte.SIZE, palette.length, palette, 0, false, -1, DataBuffer.TYPE_BYTE));
        }
        ImagePlus image = new ImagePlus(stored.getFile().getName(), stack);
        image.setDimensions(stored.size('c'), stored.size('z'), stored.size('t'));
        image.setOpenAsHyperStack(image.getNDimensions() > 3);
        stack.calibrate(image);
        double[] range = stored.getDisplay().getRange();
        if (range[0] != 0 || range[1] != 0) {
            image.getProcessor().setMinAndMax(range[0], range[1]);
        }
        byte[] selection = stored.getDisplay().getRoi();
        if (selection.length > 0) {
            select(image, selection);
        }
        return image;
    }

    /** With a colour for each channel and, unless the file has one, a contrast that suits the middle slice. */
    static ImagePlus prepareForDisplay(ImagePlus image) {
        FileStack stack = of(image);
        if (stack == null) {
            return image;
        }
        StoredStack stored = stack.pixels.getStack();
        if (image.getNChannels() == 1 || image.getNChannels() > MOST_COMPOSITE) {
            double[] range = stored.getDisplay().getRange();
            if (range[0] == 0 && range[1] == 0 && stored.getDisplay().getPalette().length == 0) {
                range = rangeOf(image, 1);
                image.setDisplayRange(range[0], range[1]);
            }
            return image;
        }
        CompositeImage shown = new CompositeImage(image, stored.isColour() ? IJ.COMPOSITE : IJ.COLOR);
        for (String key : new String[] {ImageFiles.OPENED_WITH, ImageFiles.WORLD}) {
            shown.setProperty(key, image.getProperty(key));
        }
        for (int channel = image.getNChannels(); channel >= 1 && !stored.isColour(); channel--) {
            double[] range = rangeOf(image, channel);
            shown.setPosition(channel, 1, 1);
            shown.setDisplayRange(range[0], range[1]);
        }
        return shown;
    }

    /** Of the pixels of the middle slice. */
    private static double[] rangeOf(ImagePlus image, int channel) {
        ImageProcessor slice =
                image.getStack().getProcessor(image.getStackIndex(channel, (image.getNSlices() + 1) / 2, 1));
        ImageStatistics values = slice.getStats();
        return new double[] {values.min, values.max > values.min ? values.max : values.min + 1};
    }

    /** The plane of the file at a place in the stack, both counted from 0. ImageJ may have reordered them. */
    int getFilePlane(int index) {
        return translate(index + 1) - 1;
    }

    /** Null for any other image, and for one whose slices have since been replaced. */
    static @Nullable FileStack of(ImagePlus image) {
        ImageStack stack = image.getStack();
        return stack instanceof FileStack ? (FileStack) stack : null;
    }

    @Override
    public ImageProcessor getProcessor(int slice) {
        ImageProcessor plane;
        if (getBitDepth() == Float.SIZE) {
            plane = new FloatProcessor(
                    getWidth(), getHeight(), pixels.readFloats(getFilePlane(slice - 1)), getColorModel());
        } else if (getBitDepth() == Short.SIZE) {
            plane = new ShortProcessor(
                    getWidth(), getHeight(), (short[]) pixels.readPixels(getFilePlane(slice - 1)), getColorModel());
        } else {
            plane = new ByteProcessor(
                    getWidth(), getHeight(), (byte[]) pixels.readPixels(getFilePlane(slice - 1)), getColorModel());
        }
        return plane;
    }

    private void calibrate(ImagePlus image) {
        StoredStack stored = pixels.getStack();
        Calibration calibration = image.getLocalCalibration();
        double[] sides = Arrays.stream(stored.getVoxelSize())
                .map(side -> Double.isNaN(side) ? 1 : side)
                .toArray();
        calibration.pixelWidth = sides[0];
        calibration.pixelHeight = sides[1];
        calibration.pixelDepth = sides[2];
        String[] units = stored.getUnits();
        calibration.setUnit(units[0]);
        calibration.setYUnit(units[1].equals(units[0]) ? null : units[1]);
        calibration.setZUnit(units[2].equals(units[0]) ? null : units[2]);
        calibration.xOrigin = stored.getOrigin()[0];
        calibration.yOrigin = stored.getOrigin()[1];
        calibration.zOrigin = stored.getOrigin()[2];
        calibration.frameInterval = stored.getFrameInterval();
        calibration.setTimeUnit(stored.getTimeUnit());
        calibration.setInvertY(stored.isYInverted());
        if (stored.getIntensityTable() != null) {
            calibration.setCTable(pixels.getLookupTable(), Calibration.DEFAULT_VALUE_UNIT);
        } else if (pixels.getLookupTable() != null) {
            calibration.setFunction(
                    Calibration.STRAIGHT_LINE,
                    new double[] {pixels.getValueOffset(), stored.getSlope()},
                    Calibration.DEFAULT_VALUE_UNIT);
        }
        image.setProperty(ImageFiles.WORLD, WorldFrame.of(stored));
    }

    private static void select(ImagePlus image, byte[] selection) {
        try {
            image.setRoi(RoiDecoder.openFromByteArray(selection));
        } catch (RuntimeException | OutOfMemoryError e) {
            // The voxels are sound, and a key that needs the selection says that there is none.
            image.deleteRoi();
        }
    }
}
