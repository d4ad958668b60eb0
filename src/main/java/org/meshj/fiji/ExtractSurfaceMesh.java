package org.meshj.fiji;

import org.jspecify.annotations.Nullable;
import org.meshj.fiji.parameters.ExtractionKeys;
import org.meshj.pipeline.SurfaceJob;
import org.meshj.pipeline.method.MethodKeys;
import org.meshj.pipeline.method.SurfaceFamily;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Plugins &gt; MeshJ &gt; Extract Surface Mesh... */
@Plugin(
        type = Command.class,
        label = "Extract Surface Mesh",
        description = "Denoises a stack, extracts its surface as triangles, and measures it.",
        headless = true,
        visible = false)
@SuppressWarnings("UnusedVariable") // The parameters are read by reflection.
public final class ExtractSurfaceMesh extends MeshCommand {
    /** Declared in {@link MethodKeys}. */
    @Parameter(required = false, persist = false)
    private @Nullable String close, levels, metric, metric_tolerance, min_edge, max_edge, min_vertices, max_vertices;

    public ExtractSurfaceMesh() {
        super(new ExtractionKeys(SurfaceFamily.METHODS, SurfaceJob::new));
    }
}
