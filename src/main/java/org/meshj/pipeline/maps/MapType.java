package org.meshj.pipeline.maps;

import org.meshj.task.ValueParser;

/** A quantity that is measured at the vertices of a surface. */
public enum MapType {
    MEAN_CURVATURE,
    GAUSSIAN_CURVATURE,
    /** The diameter of the largest inner ball that touches the vertex. */
    THICKNESS,
    INTENSITY,
    /** The signed distance to the {@link MapOptions#withTarget target}. */
    DISTANCE,
    /** The diameter of the largest inner ball that contains a point. Its statistics are over the object's volume. */
    LOCAL_THICKNESS;

    /** Returns its name in keys, columns and files. */
    public String getName() {
        return ValueParser.normalise(name());
    }
}
