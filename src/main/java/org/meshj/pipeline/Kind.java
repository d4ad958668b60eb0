package org.meshj.pipeline;

/** How the values of a stack are read. */
public enum Kind {
    /** Gray if an isovalue is given; labels for masks and piecewise-constant whole numbers. */
    AUTO,
    GRAY,
    LABELS
}
