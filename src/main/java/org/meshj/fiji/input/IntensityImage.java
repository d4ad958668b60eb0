package org.meshj.fiji.input;

import ij.ImagePlus;
import ij.WindowManager;
import ij.measure.Calibration;
import java.io.File;
import java.util.List;
import java.util.stream.IntStream;
import org.meshj.geometry.Placement;
import org.meshj.image.CoordinateFrame;
import org.meshj.image.Grid;
import org.meshj.image.LengthUnits;
import org.meshj.image.Volume;
import org.meshj.io.stack.StackOptions;
import org.meshj.measure.GridOverlap;
import org.meshj.pipeline.Space;
import org.meshj.pipeline.input.GridComparison;
import org.meshj.pipeline.input.InputStack;
import org.meshj.task.InputException;
import org.meshj.task.Task;
import org.meshj.task.ValueParser;

/** Finds the stack that the key {@code intensity} or {@code seeds} names. */
public final class IntensityImage {
    private IntensityImage() {}

    /** Returns the stack of the key {@code seeds}: a channel's number, or another image, which is matched by index. */
    public static Volume findSeeds(String value, ImagePlus image, InputStack meshed, Task task) {
        if (value.trim().matches("\\d+")) {
            return new StackSelection(image, value, Integer.toString(meshed.getFrame()), task).toVolume();
        }
        ImagePlus other = find("seeds", value, ImageFiles.getOpenOptions(image));
        return selectVolume("seeds", other, meshed.getFrame(), task);
    }

    /** Returns all channels of the image that {@code intensity} names; a number or true names the meshed image. */
    public static List<Volume> findChannels(String key, ImagePlus image, InputStack meshed, Space space, Task task) {
        if (key.trim().matches("\\d+") || ValueParser.isTrue(key)) {
            return meshed.getChannels();
        }
        ImagePlus other = find("intensity", key, ImageFiles.getOpenOptions(image));
        StackSelection first = new StackSelection(other, "1", getFrameKey(other, meshed.getFrame()), task);
        Volume volume = StackSelection.getWorldFrame(other).applyPlacement(first.toVolume(), space);
        return first.listChannels(align(key, volume, other, image, meshed, task));
    }

    /** The key is true, a channel's number, or another image, of which the displayed channel is taken. */
    public static Volume findVolume(String key, ImagePlus image, InputStack meshed, Space space, Task task) {
        if (key.trim().matches("\\d+")) {
            return new StackSelection(image, key, Integer.toString(meshed.getFrame()), task)
                    .toVolume()
                    .withGrid(meshed.getVolume().getGrid());
        } else if (ValueParser.isTrue(key)) {
            return meshed.getVolume();
        }
        ImagePlus other = find("intensity", key, ImageFiles.getOpenOptions(image));
        Volume volume = StackSelection.getWorldFrame(other)
                .applyPlacement(selectVolume("intensity", other, meshed.getFrame(), task), space);
        return align(key, volume, other, image, meshed, task);
    }

    /**
     * Places {@code volume}, a stack of {@code other}, in the coordinates of {@code meshed}, a stack of {@code image}.
     */
    private static Volume align(
            String key, Volume volume, ImagePlus other, ImagePlus image, InputStack meshed, Task task) {
        Grid grid = meshed.getVolume().getGrid();
        CoordinateFrame meshFrame = CoordinateFrame.of(grid);
        CoordinateFrame otherFrame = CoordinateFrame.of(volume.getGrid());
        Volume aligned = meshFrame.align(volume);
        Grid alignedGrid = aligned.getGrid();
        boolean covers = GridComparison.covers(alignedGrid, grid);
        boolean hasSameSize = IntStream.range(0, 3).allMatch(axis -> alignedGrid.getSize(axis) == grid.getSize(axis));
        if (!meshFrame.sharesWorldWith(otherFrame)) {
            // A stack without an origin may have lost it, but two different origins are meant.
            boolean haveDifferentOrigins = meshFrame.getFromImage() == null
                    && otherFrame.getFromImage() == null
                    && IntStream.range(0, 3).anyMatch(axis -> alignedGrid.getOrigin(axis) != grid.getOrigin(axis));
            if (haveDifferentOrigins) {
                GridOverlap.requireOverlap(meshed.getVolume(), aligned);
                return aligned;
            }
            if (hasSameSize) {
                return volume.withGrid(grid);
            }
            if (!covers
                    || Double.isNaN(LengthUnits.getLengthInMetres(grid.getUnit())
                            * LengthUnits.getLengthInMetres(otherFrame.getUnit()))) {
                throw new InputException("intensity=" + key
                        + " has another size than the meshed image, and does not cover it in a known"
                        + " unit. Calibrate both, or resample one.");
            }
            return aligned;
        }
        boolean areAnatomical = meshFrame.isAnatomical() && otherFrame.isAnatomical();
        // Matching by index lets voxel= apply to both images.
        if (hasSameSize
                && GridComparison.haveSameAxes(alignedGrid, grid)
                && (!areAnatomical || haveSameVoxelSize(image, other))) {
            return volume.withGrid(grid);
        }
        if (hasSameSize
                && !areAnatomical
                && !(covers && StackSelection.getWorldFrame(other).isOfFormat(StackSelection.getWorldFrame(image)))) {
            task.warn("intensity=" + key + " lies elsewhere in the world than the meshed image, and the two do not both"
                    + " state an anatomical space. It has the same size, so their voxels were matched by index.");
            return volume.withGrid(grid);
        }
        GridOverlap.requireOverlap(meshed.getVolume(), aligned);
        return aligned;
    }

    private static boolean haveSameVoxelSize(ImagePlus first, ImagePlus second) {
        Calibration a = first.getCalibration();
        Calibration b = second.getCalibration();
        return Placement.createScaling(a.pixelWidth, a.pixelHeight, a.pixelDepth)
                .isCloseTo(Placement.createScaling(b.pixelWidth, b.pixelHeight, b.pixelDepth));
    }

    /** By the title of an open image, or else by a file's path. {@code frame} 0 selects the displayed frame. */
    public static Volume openByName(String key, Space space, int frame, Task task) {
        ImagePlus image = find("intensity", key, StackOptions.AUTO);
        return StackSelection.getWorldFrame(image).applyPlacement(selectVolume("intensity", image, frame, task), space);
    }

    /** Selects the displayed channel, and warns if it is only the default among several. */
    private static Volume selectVolume(String keyName, ImagePlus image, int frame, Task task) {
        String frameKey = getFrameKey(image, frame);
        StackSelection selection = new StackSelection(image, "auto", frameKey, task);
        selection.warnOfSecondaryDefaults(keyName, frameKey, task);
        return selection.toVolume();
    }

    /** Returns the key {@code frame} for an image that accompanies a frame of a mesh. A single frame serves all. */
    public static String getFrameKey(ImagePlus image, int frame) {
        return frame > 0 && image.getNFrames() > 1 && image.getNSlices() > 1 ? Integer.toString(frame) : "auto";
    }

    /** A file that leaves a choice is taken to be laid out as the meshed one is. */
    private static ImagePlus find(String keyName, String key, StackOptions ofMeshed) {
        ImagePlus open = WindowManager.getImage(key);
        if (open == null && !new File(key).exists()) {
            throw new InputException(
                    keyName + "=" + key + " names no open image and no file. Give an image's title or path.");
        }
        try {
            return open != null ? open : ImageFiles.open(key);
        } catch (InputException refusal) {
            if (ofMeshed.formatKeys().isEmpty()) {
                throw refusal;
            }
            return ImageFiles.open(key, ofMeshed);
        }
    }
}
