package org.meshj.fiji;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.meshj.fiji.keys.Key;
import org.meshj.fiji.keys.Keys;
import org.meshj.fiji.keys.MacroOptions;
import org.meshj.fiji.keys.ParameterFields;
import org.meshj.fiji.parameters.AnalysisKeys;
import org.meshj.fiji.parameters.ExtractionKeys;
import org.meshj.fiji.parameters.ImageKeys;
import org.meshj.fiji.parameters.MapKeys;
import org.meshj.fiji.parameters.ObjectKeys;
import org.meshj.fiji.parameters.OutputKeys;
import org.meshj.fiji.parameters.RenderKeys;
import org.meshj.fiji.parameters.TrackKeys;
import org.meshj.fiji.view.RenderKey;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.method.MethodFamily;
import org.meshj.pipeline.method.MethodKeys;
import org.meshj.task.Monitor;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;

/**
 * A command that extracts a mesh. Its keys are declared in {@link ExtractionKeys}, and {@link MeshExtraction} runs it.
 */
@SuppressWarnings("UnusedVariable") // The parameters are read by reflection.
public abstract class MeshCommand extends ImageCommand {
    /** Declared in {@link MapKeys}. */
    @Parameter(required = false, persist = false)
    private @Nullable String maps, curvature_radius, depth, to, vertices;

    /** Declared in {@link RenderKeys}. Macros and the command line can give its other keys too. */
    @Parameter(required = false, persist = false)
    private @Nullable String colour, colour_range, cut, slice, turn;

    /** Declared in {@link ObjectKeys}. */
    @Parameter(required = false, persist = false)
    private @Nullable String segmentation, iso, diameter, sensitivity, seeds, split, objects, edits;

    @Parameter(required = false, persist = false)
    private @Nullable String crop, upper, invert, denoise, min_voxels, labels, background, largest, fill_cavities;

    /** Declared in {@link OutputKeys}, and {@code space} in {@link ImageKeys}. */
    @Parameter(required = false, persist = false)
    private @Nullable String snapshot, save, tables, results, name, overlay, space, scale, order, intensity, print_size;

    /** Declared in {@link ExtractionKeys} and {@link MethodKeys}. */
    @Parameter(required = false, persist = false)
    private @Nullable String keep, verify, method, error, upper_error, uniform, refine;

    /** Declared in {@link AnalysisKeys}. */
    @Parameter(required = false, persist = false)
    private @Nullable String parents, intensity_channel;

    /** Declared in {@link TrackKeys}. */
    @Parameter(required = false, persist = false)
    private @Nullable String track, max_displacement;

    /** The mesh of the last frame. */
    @Parameter(type = ItemIO.OUTPUT)
    private @Nullable MeshResult mesh;

    final ExtractionKeys extractionKeys;
    private final Keys renderParser;
    private @Nullable MeshExtraction extraction;

    MeshCommand(ExtractionKeys keys) {
        super(keys.image);
        extractionKeys = keys;
        renderParser = new Keys("A picture", ParameterFields.listKeys(keys.render));
    }

    @Override
    final List<Key> listSharedKeys() {
        return extractionKeys.listKeys();
    }

    @Override
    final MethodFamily getMethods() {
        return extractionKeys.methods;
    }

    @Override
    final boolean acceptOtherArgument(String argument) {
        boolean isRenderKey =
                RenderKey.findByName(MacroOptions.getKeyName(argument)).isPresent();
        if (isRenderKey) {
            renderParser.set(argument);
        }
        return isRenderKey;
    }

    @Override
    final void compute(Monitor monitor) {
        extraction = new MeshExtraction(extractionKeys, monitor);
        extraction.run();
        mesh = extraction.getLastResult();
    }

    /** Returns the run that {@link #compute} has made. */
    final MeshExtraction getExtraction() {
        return Objects.requireNonNull(extraction);
    }

    @Override
    final void publishResults() {
        getExtraction().publishResults();
    }

    @Override
    final String getConclusion() {
        return getExtraction().getConclusion();
    }

    @Override
    final void reportFailures() {
        getExtraction().reportFailures();
    }
}
