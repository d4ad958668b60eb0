package org.meshj.mesh.solver;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The materials of a mesh, and its load case if it has one. An instance is immutable. */
public final class SolverModel implements Serializable {
    private static final long serialVersionUID = 1L;

    public final Materials materials;
    public final @Nullable UniaxialLoad load;

    public SolverModel(Materials materials, @Nullable UniaxialLoad load) {
        this.materials = materials;
        this.load = load;
    }
}
