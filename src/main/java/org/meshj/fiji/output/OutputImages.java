package org.meshj.fiji.output;

import ij.ImagePlus;
import ij.ImageStack;
import ij.WindowManager;
import ij.io.FileInfo;
import ij.io.FileSaver;
import ij.io.TiffEncoder;
import ij.macro.Interpreter;
import ij.measure.Calibration;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.awt.GraphicsEnvironment;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.image.Grid;
import org.meshj.io.AtomicFiles;
import org.meshj.pipeline.FileNames;
import org.meshj.pipeline.LabelImage;
import org.meshj.task.InputException;
import org.meshj.task.Task;

/** Stacks that a command makes, as ImageJ's images and as TIFF files. */
public final class OutputImages {
    /** A float holds every whole number up to this. */
    private static final int GREATEST_ID = 1 << 24;

    private OutputImages() {}

    /** Each plane is an array of bytes, shorts or floats. */
    public static ImagePlus createImage(String title, Object[] planes, Grid grid) {
        ImageStack stack = new ImageStack(grid.nx(), grid.ny());
        for (Object plane : planes) {
            stack.addSlice(null, plane);
        }
        ImagePlus result = new ImagePlus(title, stack);
        Calibration calibration = result.getCalibration();
        calibration.setUnit(grid.getUnit());
        calibration.pixelWidth = grid.getSpacing(0);
        calibration.pixelHeight = grid.getSpacing(1);
        calibration.pixelDepth = grid.getSpacing(2);
        calibration.xOrigin = grid.getOrigin(0);
        calibration.yOrigin = grid.getOrigin(1);
        calibration.zOrigin = grid.getOrigin(2);
        return result;
    }

    /**
     * Returns label stacks as the frames of one image, in the smallest of ImageJ's types that holds the ids. Their
     * grids may differ by whole voxels; the image covers them all.
     */
    public static ImagePlus createImage(String title, List<LabelImage> frames) {
        IntSummaryStatistics ids = frames.stream()
                .flatMapToInt(frame -> IntStream.range(0, frame.size(2)).flatMap(z -> Arrays.stream(frame.slice(z))))
                .summaryStatistics();
        if (ids.getMax() > GREATEST_ID || ids.getMin() < -GREATEST_ID) {
            throw new InputException("The ids run from " + ids.getMin() + " to " + ids.getMax()
                    + ", and ImageJ would round those beyond 16,777,216. Extract the mesh with objects=pieces.");
        }
        Grid grid = computeCommonGrid(frames);
        Object[] planes = new Object[frames.size() * grid.nz()];
        Arrays.setAll(planes, index -> {
            LabelImage frame = frames.get(index / grid.nz());
            ImageProcessor floats = new FloatProcessor(grid.nx(), grid.ny());
            int z = index % grid.nz() - getOffset(frame.getGrid(), grid, 2);
            if (z >= 0 && z < frame.size(2)) {
                floats.insert(
                        new FloatProcessor(frame.size(0), frame.size(1), frame.slice(z)),
                        getOffset(frame.getGrid(), grid, 0),
                        getOffset(frame.getGrid(), grid, 1));
            }
            return (ids.getMin() < 0 || ids.getMax() > 0xffff
                            ? floats
                            : ids.getMax() > 0xff ? floats.convertToShort(false) : floats.convertToByte(false))
                    .getPixels();
        });
        ImagePlus image = createImage(title, planes, grid);
        image.setDimensions(1, grid.nz(), frames.size());
        image.setOpenAsHyperStack(frames.size() > 1);
        image.setDisplayRange(ids.getMin(), Math.max(1, ids.getMax()));
        return image;
    }

    /**
     * Gives labels their colours, as 0xRRGGBB. ImageJ's lookup table has 256 entries, so in a stack with greater ids
     * neighbouring ids share one.
     */
    public static void setLabelColours(ImagePlus labels, Map<Integer, Integer> colours) {
        if (labels.getBitDepth() == 8) {
            labels.setDisplayRange(0, 255);
        }
        double min = labels.getDisplayRangeMin();
        double max = labels.getDisplayRangeMax();
        double scale = labels.getBitDepth() == 32 ? 255 / (max - min) : 256 / (max - min + 1);
        IntUnaryOperator entryOfLabel = label -> (int) Math.max(0, Math.min(255, (label - min) * scale + 0.5));
        int[] table = new int[256];
        colours.forEach((label, colour) -> table[entryOfLabel.applyAsInt(label)] = colour);
        table[entryOfLabel.applyAsInt(0)] = 0;
        labels.setLut(new LUT(
                new IndexColorModel(Byte.SIZE, table.length, table, 0, false, -1, DataBuffer.TYPE_BYTE), min, max));
    }

    private static Grid computeCommonGrid(List<LabelImage> frames) {
        Grid first = frames.get(0).getGrid();
        int[] min = new int[3];
        int[] end = new int[3];
        for (LabelImage frame : frames) {
            for (int axis = 0; axis < 3; axis++) {
                int offset = getOffset(frame.getGrid(), first, axis);
                min[axis] = Math.min(min[axis], offset);
                end[axis] = Math.max(end[axis], offset + frame.size(axis));
            }
        }
        return new Grid(end[0] - min[0], end[1] - min[1], end[2] - min[2])
                .withSpacing(first.getSpacing(0), first.getSpacing(1), first.getSpacing(2))
                .withOrigin(first.getOrigin(0) - min[0], first.getOrigin(1) - min[1], first.getOrigin(2) - min[2])
                .withUnit(first.getUnit());
    }

    /** Returns the index in {@code whole} of the first voxel of {@code part}. */
    private static int getOffset(Grid part, Grid whole, int axis) {
        return (int) Math.round(whole.getOrigin(axis) - part.getOrigin(axis));
    }

    /** The file that the key {@code save} names, or null for none. Throws if it could not be written. */
    public static @Nullable Path resolveOutputPath(String save, FileNames names) {
        if (save.isEmpty()) {
            return null;
        }
        Path target = names.resolvePath("save", save);
        if (!save.toLowerCase(Locale.ROOT).matches(".*\\.tiff?")) {
            throw new InputException("save=" + save + " is not the name of a TIFF file. End it in .tif.");
        }
        AtomicFiles.checkWritable(target);
        return target;
    }

    public static void saveTiff(ImagePlus image, Path target, Task task) {
        FileInfo info = image.getFileInfo();
        String description = new FileSaver(image).getDescriptionString();
        // ImageJ omits a spacing of 1, and a file without that key has no step along z.
        info.description =
                description.contains("spacing=") ? description : description.replace("loop=", "spacing=1.0\nloop=");
        AtomicFiles.write(target, out -> new TiffEncoder(info).write(out));
        task.log("Saved " + target);
    }

    /** Makes an image the current one, also headless. */
    public static void show(ImagePlus image) {
        if (!GraphicsEnvironment.isHeadless() || Interpreter.isBatchMode()) {
            image.show();
        }
        if (image.getWindow() == null) {
            WindowManager.setTempCurrentImage(image);
        }
    }
}
