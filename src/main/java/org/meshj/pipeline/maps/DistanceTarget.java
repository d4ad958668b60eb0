package org.meshj.pipeline.maps;

import org.jspecify.annotations.Nullable;
import org.meshj.image.CoordinateFrame;
import org.meshj.mesh.Mesh;
import org.meshj.task.InputException;

/** The mesh that the map {@code distance} is measured to. */
public final class DistanceTarget {
    final String name;
    final CoordinateFrame frame;
    final boolean isClosed;
    private final @Nullable MapGeometry geometry;

    /** {@code geometry} is null for a mesh that has no surface in memory. */
    public DistanceTarget(String name, @Nullable MapGeometry geometry, CoordinateFrame frame, boolean isClosed) {
        this.name = name;
        this.geometry = geometry;
        this.frame = frame;
        this.isClosed = isClosed;
    }

    /** Throws if the surface is not in memory. */
    Mesh getSurface() {
        if (geometry == null) {
            throw new InputException("to=" + name + " has no surface in memory. Give a smaller mesh, or a surface.");
        }
        return geometry.surface;
    }
}
