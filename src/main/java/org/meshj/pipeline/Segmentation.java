package org.meshj.pipeline;

/** How a gray stack becomes objects. */
public enum Segmentation {
    /** {@link #BLOBS} for a population of compact objects, unless an isovalue is given; else {@link #ISOSURFACE}. */
    AUTO,

    /** One isovalue for the whole stack. */
    ISOSURFACE,

    /** Filled objects such as nuclei or spots, each with its own level. */
    BLOBS,

    /** The cells between stained membranes. */
    MEMBRANES
}
