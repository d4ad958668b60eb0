package org.meshj.fiji;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.meshj.fiji.input.ImageFiles;
import org.meshj.fiji.input.StackSelection;
import org.meshj.fiji.keys.Key;
import org.meshj.fiji.output.OutputImages;
import org.meshj.fiji.parameters.ImageKeys;
import org.meshj.filter.Denoiser;
import org.meshj.image.ValueRange;
import org.meshj.image.Volume;
import org.meshj.image.statistics.LabelDetector;
import org.meshj.pipeline.FileNames;
import org.meshj.pipeline.Kind;
import org.meshj.pipeline.Space;
import org.meshj.pipeline.input.InputStack;
import org.meshj.task.Monitor;
import org.meshj.task.Task;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Plugins &gt; MeshJ &gt; Denoise for Meshing... */
@Plugin(
        type = Command.class,
        label = "Denoise for Meshing",
        description = "Bilateral prefilter and anisotropic diffusion, into a new 32-bit stack.",
        headless = true,
        visible = false)
public final class DenoiseForMeshing extends ImageCommand {
    @Parameter(
            label = "Save as TIFF (optional)",
            description = "A .tif file for the denoised stack. {image} and {frame} are filled in.",
            attrs = {@Attr(name = Key.MAIN, value = "90"), @Attr(name = Key.PATH, value = "file")},
            required = false,
            persist = false)
    private String save = "";

    @Parameter(type = ItemIO.OUTPUT)
    private @Nullable ImagePlus denoised;

    public DenoiseForMeshing() {
        super(new ImageKeys(Space.IMAGE));
    }

    @Override
    void compute(Monitor monitor) {
        Kind kind = imageKeys.getKind();
        Denoiser denoiser = imageKeys.createDenoiser();
        Task task = imageKeys.createTask(monitor);
        InputStack source = imageKeys.readStack(task);
        Path target = OutputImages.resolveOutputPath(save, FileNames.of(source));
        Volume volume = source.getVolume();
        ValueRange range = ValueRange.of(volume, task);
        if (kind == Kind.LABELS || (kind == Kind.AUTO && LabelDetector.isLabelImage(volume, range, task))) {
            task.warn("\"" + volume.name() + "\" is copied unchanged: it is taken for a label image, and label ids are"
                    + " never averaged. Use kind=gray to denoise it anyway.");
            denoiser = denoiser.withIterations(0);
        }
        ImagePlus result = OutputImages.createImage(
                FileNames.of(source).getImageName() + " denoised",
                denoiser.denoise(volume, range, task),
                volume.getGrid());
        ImageFiles.copyWorldFrame(imageKeys.getImage(), result);
        result.setDisplayRange(range.getMin(), range.getMax());
        if (target != null) {
            OutputImages.saveTiff(result, target, task);
            if (StackSelection.getWorldFrame(imageKeys.getImage()).hasAffine(Space.AUTO)) {
                task.warn("A TIFF has no place for the world coordinates of \"" + volume.name()
                        + "\", so its mesh will be in image space.");
            }
        }
        denoised = result;
    }

    @Override
    void publishResults() {
        OutputImages.show(Objects.requireNonNull(denoised));
    }
}
