package org.meshj.pipeline;

/** The methods that extract a surface. */
public enum SurfaceMethod {
    /** Walls for labels, else marching cubes. */
    AUTO,
    MARCHING_CUBES,
    WALLS,
    DUAL_CONTOURING,
    SEMI_REGULAR,
    ADAPTIVE
}
