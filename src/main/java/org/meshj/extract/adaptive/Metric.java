package org.meshj.extract.adaptive;

import org.meshj.task.Internal;

/** The metrics of section 3.5 of the paper, each taken over a Voronoi cell. */
public enum Metric {
    /** The greatest distance from the mesh: a length. */
    MAX_DISTANCE,
    /** The mean distance from the mesh: a length. */
    AVERAGE_DISTANCE,
    /** The surface's area over its area as projected onto the triangles, less 1. */
    AREA_CURVATURE,
    /** The same, with the triangles' normals interpolated as in smooth shading. */
    SMOOTH_AREA_CURVATURE,
    /** The greatest angle between the normal at the centre and one in the cell, in degrees. */
    DIRECTIONAL_CURVATURE;

    /** A tolerance that refines somewhat further than an error does. */
    @Internal
    public double getDefaultTolerance(double error) {
        switch (this) {
            case MAX_DISTANCE:
                return error;
            case AVERAGE_DISTANCE:
                return error / 4;
            case AREA_CURVATURE:
                return 0.01;
            case SMOOTH_AREA_CURVATURE:
                return 0.002;
            default:
                return 15;
        }
    }
}
