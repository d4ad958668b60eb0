package org.meshj.fiji.parameters;

import ij.ImagePlus;
import java.util.List;
import org.meshj.fiji.keys.Keys;
import org.meshj.fiji.view.OutlinePreview;
import org.meshj.pipeline.MeshJob;
import org.meshj.pipeline.input.InputStack;
import org.meshj.task.Task;

/** Parses the arguments of a dialog as an extracting command would, without changing that command's keys. */
public final class PreviewJobFactory implements OutlinePreview.JobFactory {
    private final ExtractionKeys commandKeys;
    private final ImagePlus image;

    public PreviewJobFactory(ExtractionKeys commandKeys, ImagePlus image) {
        this.commandKeys = commandKeys;
        this.image = image;
    }

    @Override
    public MeshJob<?> createJob(List<String> arguments, InputStack stack, Task task) {
        ExtractionKeys keys = parseArguments(arguments);
        MeshJob<?> job = keys.createJob();
        keys.objects.applySeeds(job, stack, task);
        return job;
    }

    @Override
    public InputStack createSource(List<String> arguments, Task task) {
        ExtractionKeys keys = parseArguments(arguments);
        return keys.objects.addSelection(
                keys.image.selectsAllFrames() ? keys.image.readStack("auto", task) : keys.image.readStack(task));
    }

    private ExtractionKeys parseArguments(List<String> arguments) {
        ExtractionKeys keys = commandKeys.createDefaults();
        keys.image.setImage(image);
        new Keys("The preview", keys.listKeys()).setAll(arguments);
        return keys;
    }
}
