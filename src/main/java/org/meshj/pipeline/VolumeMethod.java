package org.meshj.pipeline;

/** The methods that fill a solid with cells. */
public enum VolumeMethod {
    /** Delaunay, or windows if that would not fit in memory. */
    AUTO,
    DELAUNAY,
    WINDOWS,
    OCTREE,
    HEX
}
