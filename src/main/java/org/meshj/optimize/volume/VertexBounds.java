package org.meshj.optimize.volume;

/** An axis-aligned box for each vertex, which contains its initial position. Several threads may query it. */
public interface VertexBounds {
    /** No vertex is restricted. */
    VertexBounds UNBOUNDED = (vertex, axis, coordinate) -> coordinate;

    /** Returns the nearest coordinate within the vertex's box. */
    double clampCoordinate(int vertex, int axis, double coordinate);

    /** Returns the side of the vertex's box, which may be infinite. */
    default double getExtent(int vertex, int axis) {
        return clampCoordinate(vertex, axis, Double.POSITIVE_INFINITY)
                - clampCoordinate(vertex, axis, Double.NEGATIVE_INFINITY);
    }

    default boolean isFixed(int vertex, int axis) {
        return getExtent(vertex, axis) == 0;
    }
}
