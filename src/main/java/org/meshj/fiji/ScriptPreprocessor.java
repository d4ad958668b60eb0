package org.meshj.fiji;

import ij.ImagePlus;
import ij.WindowManager;
import java.io.File;
import java.nio.file.Path;
import net.imglib2.RandomAccessibleInterval;
import org.jspecify.annotations.Nullable;
import org.meshj.task.Internal;
import org.scijava.convert.ConvertService;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;
import org.scijava.widget.InputHarvester;

/**
 * Lets a script run a command by its class without a word from SciJava. It supplies the active image unless the script
 * gave one, and runs just before SciJava's dialog, which would ask for every key that was left at its default. The
 * outputs count as handled too: the commands show them, and SciJava would warn that it cannot.
 */
@Internal
@Plugin(type = PreprocessorPlugin.class, priority = InputHarvester.PRIORITY + 1)
public final class ScriptPreprocessor extends AbstractPreprocessorPlugin {
    private static final String IMAGE = "image";

    @Override
    public void process(Module module) {
        if (module.getDelegateObject() instanceof ImageCommand) {
            module.setInput(
                    IMAGE,
                    module.isInputResolved(IMAGE)
                            ? convertImage(module.getInput(IMAGE))
                            : WindowManager.getCurrentImage());
        }
        if (module.getDelegateObject() instanceof MeshJCommand) {
            module.getInfo().inputs().forEach(input -> module.resolveInput(input.getName()));
            module.getInfo().outputs().forEach(output -> module.resolveOutput(output.getName()));
        }
    }

    /** Applies Fiji's converters to the types that the commands do not read, such as an image id or a display. */
    private @Nullable Object convertImage(@Nullable Object image) {
        if (image == null
                || image instanceof ImagePlus
                || image instanceof RandomAccessibleInterval
                || image instanceof CharSequence
                || image instanceof File
                || image instanceof Path) {
            return image;
        }
        ImagePlus converted = getContext().service(ConvertService.class).convert(image, ImagePlus.class);
        return converted == null ? image : converted;
    }
}
