package org.meshj.pipeline;

import java.nio.file.Path;
import org.meshj.image.Volume;
import org.meshj.io.AtomicFiles;
import org.meshj.io.stack.StackFile;
import org.meshj.io.stack.StackOptions;
import org.meshj.io.stack.StoredStack;
import org.meshj.io.stack.registry.StackFormats;
import org.meshj.pipeline.input.ChannelList;
import org.meshj.pipeline.input.InputStack;
import org.meshj.pipeline.input.PlaneSelection;
import org.meshj.pipeline.input.StoredPixels;
import org.meshj.pipeline.input.StoredPlanes;
import org.meshj.pipeline.input.StoredVolumes;
import org.meshj.pipeline.input.VoxelSize;
import org.meshj.task.Task;
import org.meshj.task.ValueParser;

/**
 * Opens one channel and frame of a file or folder without ImageJ. The settings have the names and defaults of the keys.
 *
 * <pre>{@code
 * MeshResult cells = new SurfaceJob().run(new StackInput("embryo.ome.tif").series(2).channel(3).open(task), task);
 * }</pre>
 */
public final class StackInput {
    private final String path;
    private String axes = "auto";
    private String series = "auto";
    private String resolution = "auto";
    private String channel = "auto";
    private String frame = "auto";
    private Space space = Space.AUTO;
    private double[] voxel = new double[0];

    public StackInput(String path) {
        this.path = path;
    }

    public StackInput(Path path) {
        this(path.toFile().getPath());
    }

    /** The file's axes, slowest first, such as "zcyx". */
    public StackInput axes(String letters) {
        axes = letters;
        return this;
    }

    /** Which image of a file that has several, counted from 1. */
    public StackInput series(int number) {
        series = Integer.toString(number);
        return this;
    }

    /** Which level of a pyramid, 0 being the finest. */
    public StackInput resolution(int level) {
        resolution = Integer.toString(level);
        return this;
    }

    /** Counted from 1. */
    public StackInput channel(int number) {
        channel = Integer.toString(number);
        return this;
    }

    /** Counted from 1. */
    public StackInput frame(int number) {
        frame = Integer.toString(number);
        return this;
    }

    public StackInput space(Space coordinates) {
        space = coordinates;
        return this;
    }

    /** Overrides the voxel size, in the file's unit. */
    public StackInput voxel(double x, double y, double z) {
        voxel = new double[] {x, y, z};
        return this;
    }

    /** Reads the header; voxels are read when a job needs them. Run it with the same task, which has the doubts. */
    public Source open(Task task) {
        StackFile file =
                new StackFile(AtomicFiles.parsePath("image", path), new StackOptions(axes, series, resolution));
        StoredStack stack = StackFormats.open(file);
        StoredPixels pixels = new StoredPixels(stack);
        stack.getNotes().forEach(task::warn);
        PlaneSelection choice =
                new PlaneSelection(file.getName(), stack.size('c'), stack.size('z'), stack.size('t'), task);
        int c = choice.selectChannel(channel, 1);
        int t = choice.selectFrame(frame, 1);
        if (stack.isColour() && ValueParser.isAuto(channel) && !pixels.isGray(task)) {
            throw choice.createColourRequiredError();
        }
        if (ValueParser.isAuto(channel) && !stack.isColour()) {
            choice.warnOfDefaultChannel(task);
        }
        if (ValueParser.isAuto(frame)) {
            choice.warnOfDefaultFrame(task);
        }
        VoxelSize size = new VoxelSize(file.getName(), stack.getVoxelSize(), stack.getUnits());
        StoredPlanes planes = new StoredPlanes(pixels, choice.getPlaneIndices(c, t), true);
        double[] origin = stack.getOrigin();
        Volume volume = size.applyTo(StoredVolumes.withValues(StoredVolumes.of(file.getName(), planes), pixels))
                .withOrigin(origin[0], origin[1], origin[2]);
        if (voxel.length == 0) {
            size.reportWarnings(task);
        } else {
            volume = volume.withVoxelSize(
                    voxel[0], voxel[1], voxel[2], volume.getGrid().getUnit());
        }
        WorldFrame world = WorldFrame.of(stack);
        String keys = "channel=" + c + " frame=" + t + file.getOptions().formatKeys() + world.formatKey(space) + " "
                + VoxelSize.formatKey(volume.getGrid());
        Volume placed = world.applyPlacement(volume, space);
        ChannelList channels = new ChannelList(
                choice.getChannelCount(),
                number -> number == c
                        ? placed
                        : StoredVolumes.withValues(
                                        StoredVolumes.of(
                                                file.getName(),
                                                new StoredPlanes(pixels, choice.getPlaneIndices(number, t), false)),
                                        pixels)
                                .withGrid(placed.getGrid()));
        return new Source(new InputStack(placed, t, keys)
                .withChannels(channels)
                .withChannel(c)
                .withLabelsOf(stack)
                .withPlanes(planes));
    }
}
