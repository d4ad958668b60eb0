package org.meshj.fiji;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshj.fiji.input.IntensityImage;
import org.meshj.fiji.keys.Key;
import org.meshj.fiji.keys.ParameterFields;
import org.meshj.fiji.parameters.OutputKeys;
import org.meshj.fiji.parameters.RenderKeys;
import org.meshj.fiji.parameters.SolverKeys;
import org.meshj.fiji.view.RenderKey;
import org.meshj.fiji.view.RenderSettings;
import org.meshj.pipeline.FileNames;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.SaveOptions;
import org.meshj.pipeline.Space;
import org.meshj.task.InputException;
import org.meshj.task.Task;
import org.meshj.task.ValueParser;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Plugins &gt; MeshJ &gt; Save Mesh... */
@Plugin(
        type = Command.class,
        label = "Save Mesh",
        description = "Saves a mesh in another format.",
        headless = true,
        visible = false)
@SuppressWarnings("UnusedVariable") // The parameters are read by reflection.
public final class SaveMesh extends StoredMeshCommand {
    @Parameter(
            label = "Save as",
            description =
                    "A .vtu, .stl, .ply, .inp, .msh or other file. {image}, {frame}, {label}, {level} are filled in.",
            attrs = {@Attr(name = Key.MAIN, value = "2"), @Attr(name = Key.PATH, value = "file")},
            required = false,
            persist = false)
    private String save = "";

    @Parameter(
            label = "Intensity image (or false)",
            description = "An image's title or file, of the same specimen; each element gets its mean.",
            attrs = {
                @Attr(name = Key.MAIN, value = "5"),
                @Attr(name = Key.SUGGESTIONS, value = "false"),
                @Attr(name = Key.OPEN_IMAGE)
            },
            required = false,
            persist = false)
    private String intensity = "false";

    /** Declared in {@link OutputKeys}. */
    @Parameter(attrs = @Attr(name = Key.MAIN, value = "3"), required = false, persist = false)
    private @Nullable String scale;

    @Parameter(attrs = @Attr(name = Key.MAIN, value = "4"), required = false, persist = false)
    private @Nullable String order;

    @Parameter(required = false, persist = false)
    private @Nullable String print_size;

    /** Declared in {@link SolverKeys}. */
    @Parameter(required = false, persist = false)
    private @Nullable String modulus, poisson, load;

    /** Declared in {@link RenderKeys}. */
    @Parameter(attrs = @Attr(name = Key.MAIN, value = "6"), required = false, persist = false)
    private @Nullable String colour;

    @Parameter(attrs = @Attr(name = Key.MAIN, value = "7"), required = false, persist = false)
    private @Nullable String colour_range;

    @Parameter(
            label = "Coordinates of that image",
            description =
                    "For a mesh file that does not state its coordinates: those of the intensity image that it has.",
            choices = {"auto", "image", "world"},
            required = false,
            persist = false)
    private String space = "auto";

    private final OutputKeys outputKeys = new OutputKeys();
    private final RenderKeys renderKeys = new RenderKeys();

    @Override
    List<Key> listSharedKeys() {
        return ParameterFields.listKeys(outputKeys, outputKeys.solver, renderKeys);
    }

    @Override
    void checkOutputs(FileNames names) {
        if (save.isEmpty()) {
            throw new InputException("There is no file to save to. Give one, as in save=mesh.stl.");
        }
        names.checkMesh(save);
        createOptions();
    }

    @Override
    void processMesh(String name, MeshResult result, Task task) {
        SaveOptions options = createOptions();
        if (!ValueParser.isFalse(intensity)) {
            options = options.withIntensity(IntensityImage.openByName(
                    intensity, ValueParser.parseChoice("space", space, Space.class), getSeriesFrame(), task));
        }
        result.save(save, options, task);
    }

    private SaveOptions createOptions() {
        RenderSettings settings = renderKeys.getSettings();
        return outputKeys
                .createSaveOptions()
                .withColour(settings.getText(RenderKey.COLOUR), settings.getText(RenderKey.COLOUR_RANGE));
    }
}
