package org.meshj.fiji;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.fiji.input.ImageFiles;
import org.meshj.fiji.keys.Key;
import org.meshj.fiji.output.OutputImages;
import org.meshj.fiji.parameters.ImageKeys;
import org.meshj.geometry.Points;
import org.meshj.pipeline.FileNames;
import org.meshj.pipeline.LabelImage;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.Source;
import org.meshj.task.Numbers;
import org.meshj.task.Task;
import org.meshj.task.ValueParser;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Plugins &gt; MeshJ &gt; Mesh to Labels... */
@Plugin(
        type = Command.class,
        label = "Mesh to Labels",
        description = "Fills a closed mesh with voxels, as a label stack.",
        headless = true,
        visible = false)
public final class MeshToLabels extends StoredMeshCommand {
    /** Along the longest side of a mesh that has no voxel size. */
    private static final int DEFAULT_VOXEL_COUNT = 256;

    @Parameter(
            label = "On the grid of image",
            description = "The title or path of a stack whose grid is filled. Its axes, series, resolution and space"
                    + " can be given too. By default the meshed one, if it is open.",
            attrs = {
                @Attr(name = Key.MAIN, value = "2"),
                @Attr(name = Key.OPEN_IMAGE),
                @Attr(name = Key.PATH, value = "file")
            },
            required = false,
            persist = false)
    private String image = "";

    @Parameter(
            label = "Or with voxel size x,y,z",
            description = "The voxel size of a new stack around the mesh; with image, it overrides that one's.",
            attrs = @Attr(name = Key.MAIN, value = "3"),
            required = false,
            persist = false)
    private String voxel = "auto";

    @Parameter(
            label = "Save as TIFF (optional)",
            description = "A .tif file for the label stack.",
            attrs = {@Attr(name = Key.MAIN, value = "4"), @Attr(name = Key.PATH, value = "file")},
            required = false,
            persist = false)
    private String save = "";

    @Parameter(type = ItemIO.OUTPUT)
    private @Nullable ImagePlus labels;

    private final List<String> imageArguments = new ArrayList<>();
    private final List<LabelImage> frames = new ArrayList<>();
    private @Nullable ImagePlus gridImage;
    private @Nullable FileNames fileNames;
    private double[] defaultVoxel = new double[0];

    @Override
    boolean acceptOtherArgument(String argument) {
        return argument.matches("(?is)(axes|series|resolution|space|channel|unit)=.*") && imageArguments.add(argument);
    }

    @Override
    boolean processesEachFrame() {
        return true;
    }

    @Override
    void checkOutputs(FileNames names) {
        OutputImages.resolveOutputPath(save, names);
        frames.clear();
        defaultVoxel = new double[0];
    }

    @Override
    void processMesh(String name, MeshResult result, Task task) {
        List<String> arguments = new ArrayList<>(imageArguments);
        if (!ValueParser.isAuto(voxel)) {
            arguments.add("voxel=" + voxel);
        }
        ImageKeys stack = image.isEmpty() && !ValueParser.isAuto(voxel)
                ? null
                : MeshDisplay.findStackKeys(result, image.isEmpty() ? "auto" : image, arguments);
        if (stack == null) {
            double[] sides = chooseVoxelSize(result, task);
            frames.add(LabelImage.withVoxelSize(sides[0], sides[1], sides[2], result, task));
        } else {
            stack.followSeries(getSeriesFrame());
            frames.add(LabelImage.on(new Source(stack.readStack(task)), result, task));
        }
        gridImage = stack == null ? null : stack.getImage();
        fileNames = result.getFileNames();
        if (getSeriesFrame() == 0 || save.contains("{frame}")) {
            finishSeries(task);
        }
    }

    /** Joins the frames that have not been saved one by one. */
    @Override
    void finishSeries(Task task) {
        if (frames.isEmpty()) {
            return;
        }
        FileNames names = Objects.requireNonNull(fileNames);
        ImagePlus joined = OutputImages.createImage(names.getImageName() + " labels", frames);
        frames.clear();
        if (gridImage != null) {
            ImageFiles.copyWorldFrame(gridImage, joined);
            joined.getCalibration().frameInterval = gridImage.getCalibration().frameInterval;
            joined.getCalibration().setTimeUnit(gridImage.getCalibration().getTimeUnit());
        }
        Path target = OutputImages.resolveOutputPath(save, names);
        if (target != null) {
            OutputImages.saveTiff(joined, target, task);
        }
        labels = joined;
    }

    /** Returns that of the key, else that of the extraction, else one that resolves the first mesh. */
    private double[] chooseVoxelSize(MeshResult result, Task task) {
        if (!ValueParser.isAuto(voxel)) {
            return ValueParser.parseNumbers("voxel", voxel, 3, "x,y,z");
        }
        if (defaultVoxel.length == 0) {
            double[] box = Points.computeBoundingBox(
                    result.mesh().points(), result.mesh().cells());
            double length = IntStream.range(0, 3)
                    .mapToDouble(axis -> box[3 + axis] - box[axis])
                    .max()
                    .orElse(0);
            String side = Numbers.formatExact(Numbers.round(length / DEFAULT_VOXEL_COUNT, 2));
            String argument = MeshDisplay.getRunArguments(result)
                    .getOrDefault("voxel", "voxel=" + side + "," + side + "," + side);
            task.log("Chose " + argument + ", since the mesh's stack is not open. Give image for its grid.");
            defaultVoxel = ValueParser.parseNumbers("voxel", argument.substring("voxel=".length()), 3, "x,y,z");
        }
        return defaultVoxel;
    }

    @Override
    void publishResults() {
        OutputImages.show(Objects.requireNonNull(labels));
    }
}
