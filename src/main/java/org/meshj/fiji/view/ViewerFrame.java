package org.meshj.fiji.view;

import org.jspecify.annotations.Nullable;
import org.meshj.pipeline.MeshResult;

/** One time point in the viewer: a mesh, and the stack that it was made from if that is open. */
public final class ViewerFrame {
    public final MeshResult mesh;
    public final @Nullable SourceStack stack;

    public ViewerFrame(MeshResult mesh, @Nullable SourceStack stack) {
        this.mesh = mesh;
        this.stack = stack;
    }
}
