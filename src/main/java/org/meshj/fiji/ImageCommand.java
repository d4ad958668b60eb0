package org.meshj.fiji;

import ij.ImagePlus;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshj.fiji.input.ImageOrigin;
import org.meshj.fiji.keys.Key;
import org.meshj.fiji.output.OverwriteCheck;
import org.meshj.fiji.parameters.ImageKeys;
import org.meshj.pipeline.FileNames;
import org.meshj.task.Internal;
import org.scijava.plugin.Parameter;

/** A command on a stack of an image. */
@SuppressWarnings("UnusedVariable") // The parameters are read by reflection.
public abstract class ImageCommand extends MeshJCommand {
    /** It is an Object because SciJava converts a value to the field's type, and drops one that it cannot convert. */
    @Parameter(label = "Image", required = false, persist = false)
    private @Nullable Object image;

    /** Declared in {@link ImageKeys}. */
    @Parameter(required = false, persist = false)
    private @Nullable String axes,
            series,
            resolution,
            kind,
            channel,
            frame,
            voxel,
            unit,
            spatial_sigma,
            range_sigma,
            iterations,
            threads;

    final ImageKeys imageKeys;

    ImageCommand(ImageKeys imageKeys) {
        this.imageKeys = imageKeys;
    }

    /** Opens a file or directory as the image. The keys must have been set. */
    @Internal
    public final void open(String path) {
        imageKeys.open(path);
    }

    public final void setImage(ImagePlus selected) {
        image = null;
        imageKeys.setImage(selected);
    }

    @Override
    List<Key> listSharedKeys() {
        return imageKeys.listKeys();
    }

    @Override
    final void applyScriptInputs() {
        super.applyScriptInputs();
        if (image != null) {
            imageKeys.setImage(image);
        }
    }

    @Override
    final void declareFiles(OverwriteCheck files) {
        ImagePlus input = imageKeys.getImage();
        ImageOrigin.findPaths(input).forEach(files::addInput);
        imageKeys.streamFrames().forEach(number -> files.addKeys(listKeys(), new FileNames(input.getTitle(), number)));
    }
}
