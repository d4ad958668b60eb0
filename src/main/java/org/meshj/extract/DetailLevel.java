package org.meshj.extract;

import org.meshj.mesh.Mesh;

/** One level of detail. */
public final class DetailLevel {
    public final Mesh mesh;

    /** The greatest distance from the isosurface, either way. */
    public final double distance;

    public DetailLevel(Mesh mesh, double distance) {
        this.mesh = mesh;
        this.distance = distance;
    }
}
