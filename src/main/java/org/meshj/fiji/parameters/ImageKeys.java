package org.meshj.fiji.parameters;

import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import org.jspecify.annotations.Nullable;
import org.meshj.fiji.input.ImageFiles;
import org.meshj.fiji.input.ImgStack;
import org.meshj.fiji.input.IntensityImage;
import org.meshj.fiji.input.StackSelection;
import org.meshj.fiji.keys.Key;
import org.meshj.fiji.keys.MacroOptions;
import org.meshj.fiji.keys.ParameterFields;
import org.meshj.filter.Denoiser;
import org.meshj.image.Grid;
import org.meshj.image.LengthUnits;
import org.meshj.image.Volume;
import org.meshj.pipeline.Kind;
import org.meshj.pipeline.Space;
import org.meshj.pipeline.WorldFrame;
import org.meshj.pipeline.input.InputStack;
import org.meshj.pipeline.input.VoxelSize;
import org.meshj.task.InputException;
import org.meshj.task.Monitor;
import org.meshj.task.Task;
import org.meshj.task.ValueParser;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/** An input image, with the keys that select, calibrate and denoise one of its stacks. */
public final class ImageKeys {
    @Parameter(
            label = "Image is",
            description = "Gray values or label ids. auto: gray if iso is given, labels for masks and uniform regions.",
            choices = {"auto", "gray", "labels"},
            attrs = @Attr(name = Key.MAIN, value = "1"))
    private String kind = "auto";

    @Parameter(
            label = "Channel",
            description = "The channel, counted from 1. auto: the displayed one.",
            attrs = {@Attr(name = Key.MAIN, value = "2"), @Attr(name = Key.AXIS, value = "c")})
    private String channel = "auto";

    @Parameter(
            label = "Frame",
            description = "The time point, counted from 1, or all for a mesh of each. auto: the displayed one.",
            attrs = {
                @Attr(name = Key.MAIN, value = "3"),
                @Attr(name = Key.AXIS, value = "t"),
                @Attr(name = Key.SUGGESTIONS, value = "auto,all")
            })
    private String frame = "auto";

    @Parameter(
            label = "Voxel size x,y,z",
            description = "Overrides the voxel size, as x,y,z. auto: the image's.",
            attrs = {@Attr(name = Key.LENGTH), @Attr(name = Key.GROUP, value = "Image")})
    private String voxel = "auto";

    @Parameter(
            label = "Unit of length",
            description = "Renames the unit of length; it converts nothing. auto: the image's.",
            attrs = @Attr(name = Key.GROUP, value = "Image"))
    private String unit = "auto";

    @Parameter(
            label = "Coordinates",
            description = "world: the file's own affine. auto: world for NIfTI, NRRD, MetaImage, MRC and Zarr.",
            choices = {"auto", "image", "world"},
            attrs = @Attr(name = Key.GROUP, value = "Image"))
    private String space;

    @Parameter(
            label = "Threads",
            description = "The number of threads; it never changes the result. auto: ImageJ's setting.",
            attrs = @Attr(name = Key.GROUP, value = "Image"))
    private String threads = "auto";

    private final StackFileKeys fileKeys = new StackFileKeys();
    private final DenoiseKeys denoiseKeys = new DenoiseKeys();

    /** Any type that {@link #setImage} takes, until {@link #getImage} converts it. */
    private @Nullable Object image;

    /** The absolute path from {@link #openVirtual}; otherwise empty. */
    private String virtualPath = "";

    /** Creates the keys with a default for {@code space}. */
    public ImageKeys(Space defaultSpace) {
        space = ValueParser.normalise(defaultSpace.name());
    }

    public List<Key> listKeys() {
        return ParameterFields.listKeys(fileKeys, this, denoiseKeys);
    }

    /** Sets an ImagePlus, a RandomAccessibleInterval, a title or a path. */
    public void setImage(@Nullable Object image) {
        this.image = image;
    }

    /** Opens a file or directory. The keys that select its stack must have been set. */
    public void open(String path) {
        image = ImageFiles.open(path, fileKeys.getOptions());
    }

    /** Leaves the voxels in their file, so that other machines can read them. */
    public void openVirtual(String path) {
        image = ImageFiles.openVirtual(path, fileKeys.getOptions());
        virtualPath = new File(path).getAbsolutePath();
    }

    /** Returns the image. The title of an open image takes precedence over a path. */
    public ImagePlus getImage() {
        if (image instanceof RandomAccessibleInterval) {
            image = ImgStack.wrap((RandomAccessibleInterval<?>) image, fileKeys.getOptions());
        } else if (image instanceof CharSequence || image instanceof File || image instanceof Path) {
            ImagePlus openImage = WindowManager.getImage(image.toString());
            image = openImage != null ? openImage : ImageFiles.open(image.toString(), fileKeys.getOptions());
        } else if (image != null && !(image instanceof ImagePlus)) {
            throw new InputException("image is a " + image.getClass().getName()
                    + "; expected an ImagePlus, a RandomAccessibleInterval, a title or a path.");
        }
        if (!(image instanceof ImagePlus) || ((ImagePlus) image).getProcessor() == null) {
            throw new InputException("There is no image. Open a stack first, or try Plugins > MeshJ > Open Sample.");
        }
        return (ImagePlus) image;
    }

    /** Throws if {@code axes}, {@code series} or {@code resolution} is invalid. */
    public void checkFileKeys() {
        fileKeys.getOptions();
    }

    public boolean selectsAllFrames() {
        return ValueParser.normalise(frame).equals("all");
    }

    /** Returns the number of frames. The frames of an image with one slice are read as its slices. */
    public int getFrameCount() {
        return getImage().getNSlices() > 1 ? getImage().getNFrames() : 1;
    }

    /** Returns the frames that {@code frame} selects, counted from 1. */
    public IntStream streamFrames() {
        if (selectsAllFrames()) {
            return IntStream.rangeClosed(1, getFrameCount());
        }
        return IntStream.of(
                ValueParser.isAuto(frame)
                        ? Math.min(getImage().getT(), getFrameCount())
                        : ValueParser.parseCount("frame", frame, 1));
    }

    /** Makes {@code frame=auto} select the frame that accompanies a frame of a mesh series; 0 has no effect. */
    public void followSeries(int meshFrame) {
        if (ValueParser.isAuto(frame)) {
            frame = IntensityImage.getFrameKey(getImage(), meshFrame);
        }
    }

    public Kind getKind() {
        Kind selected = ValueParser.parseChoice("kind", kind, Kind.class);
        return selected == Kind.AUTO && image != null && ImgStack.isLabeling(getImage()) ? Kind.LABELS : selected;
    }

    public Space getSpace() {
        return ValueParser.parseChoice("space", space, Space.class);
    }

    public Denoiser createDenoiser() {
        return denoiseKeys.createDenoiser();
    }

    public Task createTask(Monitor monitor) {
        return new Task(
                ValueParser.isAuto(threads) ? Prefs.getThreads() : ValueParser.parseCount("threads", threads, 1),
                monitor);
    }

    public InputStack readStack(Task task) {
        return readStack(frame, task);
    }

    /** Reads the frame that {@code frameKey} selects, in place of that of the key {@code frame}. */
    public InputStack readStack(String frameKey, Task task) {
        ImageFiles.requireOpenedWith(getImage(), fileKeys.getOptions());
        StackSelection stack = new StackSelection(getImage(), channel, frameKey, task);
        stack.warnOfDefaults(channel, frameKey, task);
        Volume volume = stack.toVolume();
        if (ValueParser.isAuto(voxel)) {
            stack.getVoxelSize().reportWarnings(task);
        }
        Grid grid = volume.getGrid();
        double[] sides = ValueParser.isAuto(voxel)
                ? new double[] {grid.getSpacing(0), grid.getSpacing(1), grid.getSpacing(2)}
                : ValueParser.parseNumbers("voxel", voxel, 3, "x,y,z");
        volume = volume.withVoxelSize(
                sides[0],
                sides[1],
                sides[2],
                ValueParser.isAuto(unit) ? grid.getUnit() : LengthUnits.getCanonicalName(unit.trim()));
        WorldFrame world = StackSelection.getWorldFrame(getImage());
        volume = world.applyPlacement(volume, getSpace());
        if (!virtualPath.isEmpty()) {
            volume = volume.withRecipe(stack.createRecipe(virtualPath, volume.getGrid()));
        }
        String keys = stack.formatKeys() + world.formatKey(getSpace()) + " " + VoxelSize.formatKey(volume.getGrid())
                + (ValueParser.isAuto(unit) ? "" : " " + MacroOptions.formatArgument("unit", unit));
        return stack.withDisplay(new InputStack(volume, stack.getFrame(), keys));
    }
}
