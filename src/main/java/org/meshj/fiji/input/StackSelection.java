package org.meshj.fiji.input;

import ij.IJ;
import ij.ImagePlus;
import ij.io.FileInfo;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.io.stack.StackOptions;
import org.meshj.pipeline.WorldFrame;
import org.meshj.pipeline.input.ChannelList;
import org.meshj.pipeline.input.InputStack;
import org.meshj.pipeline.input.PlaneSelection;
import org.meshj.pipeline.input.StoredPlanes;
import org.meshj.pipeline.input.StoredVolumes;
import org.meshj.pipeline.input.VoxelSize;
import org.meshj.task.Monitor;
import org.meshj.task.Numbers;
import org.meshj.task.Task;
import org.meshj.task.ValueParser;

/** One channel and time point of an ImagePlus, with its calibration, threshold and colours. */
public final class StackSelection {
    private final ImagePlus image;
    private final @Nullable FileStack file;
    private final PlaneSelection choice;
    private final int channel;
    private final int frame;
    private final int[] planes;
    private final @Nullable StoredPlanes stored;

    public StackSelection(ImagePlus image, String channelKey, String frameKey, Task task) {
        this.image = image;
        file = FileStack.of(image);
        choice = new PlaneSelection(
                image.getTitle(), image.getNChannels(), image.getNSlices(), image.getNFrames(), task);
        boolean isRgb = image.getBitDepth() == 24;
        channel = isRgb ? choice.selectColour(channelKey) : choice.selectChannel(channelKey, image.getC());
        frame = choice.selectFrame(frameKey, image.getT());
        int[] places = choice.getPlaneIndices(isRgb ? choice.selectChannel("auto", image.getC()) : channel, frame);
        planes = file == null
                ? places
                : Arrays.stream(places).map(file::getFilePlane).toArray();
        stored = file == null ? null : new StoredPlanes(file.pixels, planes, file.allowsCaching);
        getNotes(image).forEach(task::warn);
        if (ValueParser.isAuto(channelKey)
                && (isRgb
                        ? !ImagePlanes.isGray(image.getStack())
                        : file != null && file.pixels.getStack().isColour() && !file.pixels.isGray(task))) {
            throw choice.createColourRequiredError();
        }
    }

    /** What the user should know of how the image was read. */
    public static List<String> getNotes(ImagePlus image) {
        FileStack file = FileStack.of(image);
        Object warnings = image.getProperty(ImageFiles.WARNINGS);
        if (file != null) {
            return file.pixels.getStack().getNotes();
        }
        return warnings == null ? ImportedOme.getNotes(image) : Collections.singletonList(warnings.toString());
    }

    public static WorldFrame getWorldFrame(ImagePlus image) {
        Object world = image.getProperty(ImageFiles.WORLD);
        return (world instanceof WorldFrame ? (WorldFrame) world : WorldFrame.NONE)
                .withInvertedY(image.getCalibration().getInvertY());
    }

    /** Warns of a first channel or frame that neither a key nor the user has selected. */
    public void warnOfDefaults(String channelKey, String frameKey, Task task) {
        if (isDefaultChannel(channelKey)) {
            choice.warnOfDefaultChannel(task);
        }
        if (isDefault(frameKey, frame)) {
            choice.warnOfDefaultFrame(task);
        }
    }

    /**
     * As {@link #warnOfDefaults}, for the image that {@code imageKey} names, to which {@code channel} does not apply.
     */
    void warnOfSecondaryDefaults(String imageKey, String frameKey, Task task) {
        ObjIntConsumer<String> warn =
                (axis, count) -> task.warn("\"" + image.getTitle() + "\" has " + Numbers.formatCount(count, axis)
                        + ", and the first was used for " + imageKey + ". To use another, give it as a separate image"
                        + (axis.equals("channel") && imageKey.equals("intensity")
                                ? ", or extract the mesh with intensity_channel."
                                : "."));
        if (isDefaultChannel("auto") && choice.getChannelCount() > 1) {
            warn.accept("channel", choice.getChannelCount());
        }
        if (isDefault(frameKey, frame) && choice.getFrameCount() > 1) {
            warn.accept("frame", choice.getFrameCount());
        }
    }

    /** An RGB image is read without the key only if its channels are equal. */
    private boolean isDefaultChannel(String channelKey) {
        return isDefault(channelKey, channel)
                && (file == null || !file.pixels.getStack().isColour());
    }

    /** The position of a window counts as the user's selection, except in a macro. */
    private boolean isDefault(String keyValue, int position) {
        return ValueParser.isAuto(keyValue) && position == 1 && (image.getWindow() == null || IJ.isMacro());
    }

    public int getFrame() {
        return frame;
    }

    public String formatKeys() {
        return "channel=" + channel + " frame=" + frame
                + ImageFiles.getOpenOptions(image).formatKeys();
    }

    public VoxelSize getVoxelSize() {
        Calibration calibration = image.getCalibration();
        double[] sides = {calibration.pixelWidth, calibration.pixelHeight, calibration.pixelDepth};
        boolean lacksDepth = image.getProperty(ImageFiles.LACKS_DEPTH) != null
                || ImportedOme.lacksVoxelDepth(image)
                || lacksSpacing(image);
        double[] inFile =
                file != null ? file.pixels.getStack().getVoxelSize() : new double[] {1, 1, lacksDepth ? Double.NaN : 1};
        // A side that the file lacks is shown as 1, until the user sets it.
        Arrays.setAll(sides, axis -> sides[axis] == 1 && Double.isNaN(inFile[axis]) ? Double.NaN : sides[axis]);
        return new VoxelSize(image.getTitle(), sides, new String[] {
            calibration.getXUnit(), calibration.getYUnit(), calibration.getZUnit()
        });
    }

    /** Returns whether ImageJ has opened a TIFF without "spacing" whose pixels are not unit squares. */
    private static boolean lacksSpacing(ImagePlus image) {
        FileInfo info = image.getOriginalFileInfo();
        String header = info == null || info.description == null ? "" : info.description;
        Calibration calibration = image.getCalibration();
        return header.startsWith("ImageJ")
                && !header.contains("spacing=")
                && (calibration.pixelWidth != 1 || calibration.pixelHeight != 1);
    }

    /** In image space. */
    public Volume toVolume() {
        Calibration calibration = image.getCalibration();
        ImgStack imgStack = ImgStack.of(image);
        Volume pixels = stored == null
                ? Volume.of(
                        image.getTitle(),
                        imgStack == null ? ImagePlanes.wrap(image, planes, channel) : imgStack.getVolume(planes[0]))
                : StoredVolumes.of(image.getTitle(), stored);
        Volume volume = getVoxelSize()
                .applyTo(pixels)
                .withOrigin(calibration.xOrigin, calibration.yOrigin, calibration.zOrigin);
        float[] table = calibration.calibrated() && image.getBitDepth() <= 16 ? calibration.getCTable() : null;
        return table == null ? volume : volume.withIntensities(table);
    }

    /** Reads this stack from a file, on a grid. */
    public Volume.Recipe createRecipe(String path, Grid grid) {
        if (file != null) {
            return StoredVolumes.createRecipe(file.pixels.getStack().getFile(), planes, grid);
        }
        String channelKey = Integer.toString(channel);
        String frameKey = Integer.toString(frame);
        return () -> new StackSelection(
                        ImageFiles.openVirtual(path, StackOptions.AUTO),
                        channelKey,
                        frameKey,
                        new Task(1, Monitor.SILENT))
                .toVolume()
                .withGrid(grid);
    }

    /** Returns all channels of this frame on the grid of {@code selected}, which stands for this channel. */
    List<Volume> listChannels(Volume selected) {
        return new ChannelList(
                image.getBitDepth() == 24 ? 3 : choice.getChannelCount(),
                number -> number == channel
                        ? selected
                        : new StackSelection(
                                        image,
                                        Integer.toString(number),
                                        Integer.toString(frame),
                                        new Task(1, Monitor.SILENT))
                                .toVolume()
                                .withGrid(selected.getGrid()));
    }

    /** Adds the other channels, and the threshold and the colours, which belong to the displayed channel. */
    public InputStack withDisplay(InputStack withoutChannel) {
        InputStack plain = withoutChannel.withChannel(channel).withChannels(listChannels(withoutChannel.getVolume()));
        ImgStack imgStack = ImgStack.of(image);
        if (imgStack != null) {
            return plain.withLabelNames(imgStack.values.getLabelNames());
        }
        InputStack source = file == null || stored == null
                ? plain
                : plain.withLabelsOf(file.pixels.getStack()).withPlanes(stored);
        if (channel != image.getC() || image.getBitDepth() == 24) {
            return source;
        }
        ImageProcessor processor = image.getProcessor();
        Calibration calibration = image.getCalibration();
        if (processor.isThreshold()) {
            double a = calibration.getCValue(processor.getMinThreshold());
            double b = calibration.getCValue(processor.getMaxThreshold());
            source = source.withThreshold(Math.min(a, b), Math.max(a, b));
        }
        // A channel's single hue says nothing about labels.
        if (!image.isComposite() && processor.isColorLut()) {
            source = source.withLookupTable(colours(processor, calibration));
        }
        return source;
    }

    /** As ImageJ draws them: the display range is spread over the table's 256 entries. */
    private static IntUnaryOperator colours(ImageProcessor processor, Calibration calibration) {
        IndexColorModel table = (IndexColorModel) processor.getColorModel();
        double min = processor.getBitDepth() == 8 ? 0 : processor.getMin();
        double max = processor.getBitDepth() == 8 ? 255 : processor.getMax();
        double scale = processor.getBitDepth() == 32 ? 255 / (max - min) : 256 / (max - min + 1);
        return label -> {
            int entry = (int) ((calibration.getRawValue(label) - min) * scale + 0.5);
            return table.getRGB(Math.max(0, Math.min(table.getMapSize() - 1, entry))) & 0xffffff;
        };
    }
}
