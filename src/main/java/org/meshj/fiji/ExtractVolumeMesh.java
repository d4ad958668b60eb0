package org.meshj.fiji;

import org.jspecify.annotations.Nullable;
import org.meshj.fiji.parameters.ExtractionKeys;
import org.meshj.fiji.parameters.SolverKeys;
import org.meshj.pipeline.VolumeJob;
import org.meshj.pipeline.method.MethodKeys;
import org.meshj.pipeline.method.VolumeFamily;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Plugins &gt; MeshJ &gt; Extract Volume Mesh... */
@Plugin(
        type = Command.class,
        label = "Extract Volume Mesh",
        description = "Denoises a stack, fills its objects with finite elements, and measures them.",
        headless = true,
        visible = false)
@SuppressWarnings("UnusedVariable") // The parameters are read by reflection.
public final class ExtractVolumeMesh extends MeshCommand {
    /** Declared in {@link MethodKeys}. */
    @Parameter(required = false, persist = false)
    private @Nullable String size, smooth, cell_size, label_sizes, window, edge_variance, work;

    /** Declared in {@link SolverKeys}. */
    @Parameter(required = false, persist = false)
    private @Nullable String modulus, poisson, load;

    public ExtractVolumeMesh() {
        super(new ExtractionKeys(VolumeFamily.METHODS, VolumeJob::new));
    }
}
