package org.meshj.optimize;

import java.util.BitSet;

/** A constraint on a batch of vertex moves. It is evaluated on the current coordinates of the mesh. */
public interface MoveConstraint {
    /**
     * Marks the vertices whose moves must be shortened. It is called again until it marks none that has moved.
     *
     * @param moved the vertices whose coordinates changed since the previous call
     * @param violations receives every vertex that may have caused a violation, such as all corners of an invalid
     *     element, whether in {@code moved} or not. Vertices at their initial positions are ignored.
     */
    void markViolations(BitSet moved, BitSet violations);

    /** Called before the first move, with all vertices that may move. */
    default void setMovableVertices(BitSet vertices) {}
}
