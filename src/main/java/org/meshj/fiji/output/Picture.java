package org.meshj.fiji.output;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ColorProcessor;
import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.meshj.fiji.view.MeshRendering;
import org.meshj.fiji.view.RenderKey;
import org.meshj.fiji.view.RenderSettings;
import org.meshj.image.Volume;
import org.meshj.io.AtomicFiles;
import org.meshj.pipeline.MeshResult;
import org.meshj.render.Camera;
import org.meshj.task.Heap;
import org.meshj.task.InputException;
import org.meshj.task.Internal;
import org.meshj.task.Task;

/** A picture of a mesh, or the frames of a turn. It needs no display. An instance is immutable. */
public final class Picture {
    /** The renderer's pixels, the picture's, and what a writer holds. */
    private static final int BYTES_WHILE_DRAWING = 12;

    /** ImageJ's TIFF files have offsets of 32 bits, and three bytes for a pixel. */
    private static final double MOST_PIXELS_IN_TIFF = 4e9 / 3;

    private final MeshResult mesh;
    private final @Nullable Volume stack;
    private final RenderSettings look;
    private final List<MeshResult> context;

    public Picture(MeshResult mesh) {
        this(mesh, null, RenderSettings.DEFAULT);
    }

    @Internal
    public Picture(MeshResult mesh, @Nullable Volume stack, RenderSettings look) {
        this(mesh, stack, look, Collections.emptyList());
    }

    @Internal
    public Picture(MeshResult mesh, @Nullable Volume stack, RenderSettings look, Collection<MeshResult> context) {
        this.context = new ArrayList<>(context);
        this.mesh = mesh;
        this.stack = stack;
        this.look = look;
    }

    /** Sets one of View Mesh's keys for pictures, as in {@code with("colour", "volume")}. */
    public Picture with(String key, String value) {
        RenderKey known = RenderKey.findByName(key)
                .orElseThrow(() -> new InputException("A picture has no key \"" + key + "\". See: meshj help view"));
        return new Picture(mesh, stack, look.with(known, value), context);
    }

    /** Shows a slice of a stack, which is calibrated as the mesh is. */
    public Picture withSlice(Volume of) {
        return new Picture(mesh, of, look.with(RenderKey.SLICE, "true"), context);
    }

    /** Shows other meshes too, translucent, in place of any earlier ones: the nuclei around spots, for example. */
    public Picture withContext(MeshResult... meshes) {
        return new Picture(mesh, stack, look, Arrays.asList(meshes));
    }

    /** Throws if pictures of this look could not be saved there. */
    @Internal
    public static void checkWritable(Path path, RenderSettings look) {
        if (!PictureWriter.hasExtension(path, look.getFrameCount() > 0 ? "gif|tiff?" : "png|gif|tiff?")) {
            throw new InputException("snapshot=" + path + " names no format for a "
                    + (look.getFrameCount() > 0
                            ? "turn. End it in .gif or .tif."
                            : "picture. End it in .png, .tif or .gif."));
        }
        if (PictureWriter.hasExtension(path, "tiff?") && pixels(look) * look.getFrameCount() > MOST_PIXELS_IN_TIFF) {
            throw new InputException("snapshot=" + path + " would pass a TIFF's 4 GB. Lower turn or picture_size.");
        }
        AtomicFiles.checkWritable(path);
    }

    /** As .png, .tif or .gif. The path may have <code>{image}</code> and <code>{frame}</code>. */
    public void save(String path, Task task) {
        Path file = mesh.getFileNames().resolvePath("snapshot", path);
        checkWritable(file, look);
        if (PictureWriter.hasExtension(file, "png")) {
            PictureWriter.savePng(frames(0, task).get(), file, task);
        } else if (PictureWriter.hasExtension(file, "gif")) {
            PictureWriter.saveGif(count(), frames(0, task), look.getBackground(), file, task);
        } else {
            OutputImages.saveTiff(image(task), file, task);
        }
    }

    public void save(Path path, Task task) {
        save(path.toFile().getPath(), task);
    }

    /** In RGB, with a slice for each frame. It is not shown. */
    public ImagePlus image(Task task) {
        Supplier<BufferedImage> frames = frames(count(), task);
        ImageStack slices = new ImageStack(look.getSize().width, look.getSize().height);
        while (slices.size() < count()) {
            slices.addSlice(new ColorProcessor(frames.get()));
        }
        return new ImagePlus(
                mesh.getFileNames().getImageName() + (look.getFrameCount() > 0 ? "-turn" : "-picture"), slices);
    }

    private static double pixels(RenderSettings look) {
        return look.getSize().getWidth() * look.getSize().getHeight();
    }

    private int count() {
        return Math.max(1, look.getFrameCount());
    }

    /** Gives the next frame at each call; some number of them will be kept in memory. */
    private Supplier<BufferedImage> frames(int kept, Task task) {
        Heap.requireMemory(
                pixels(look) * (BYTES_WHILE_DRAWING + Integer.BYTES * kept),
                "The picture",
                kept > 1 ? "Lower turn or picture_size, save as .gif" : "Lower picture_size");
        MeshRendering figure = new MeshRendering(
                mesh, context, stack == null ? null : mesh.getFrame().align(stack), look, task);
        Dimension size = look.getSize();
        Camera camera = figure.createCamera(size);
        int[] drawn = {0};
        return () -> {
            task.reportProgress("Rendering", (double) drawn[0]++ / count());
            BufferedImage frame = figure.draw(camera, size, false, task.withoutProgress());
            camera.orbit(2 * Math.PI / count());
            return frame;
        };
    }
}
