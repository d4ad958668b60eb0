package org.meshj.mesh;

import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** A named value at each vertex. Where objects share a vertex, each may have a value of its own beside that. */
public final class PointMap implements Serializable {
    /** The maps that MeshJ makes, and reads back. */
    public static final List<String> NAMES = Collections.unmodifiableList(Arrays.asList(
            "mean_curvature", "gaussian_curvature", "thickness", "local_thickness", "intensity", "distance"));

    private static final long serialVersionUID = 1L;

    public final String name;
    public final double[] values;

    private final Long2DoubleOpenHashMap ofObjects = new Long2DoubleOpenHashMap(0);

    public PointMap(String name, double[] values) {
        this.name = name;
        this.values = values;
    }

    public void setValue(int object, int vertex, double value) {
        ofObjects.put(createKey(object, vertex), value);
    }

    public double getValue(int object, int vertex) {
        return ofObjects.getOrDefault(createKey(object, vertex), values[vertex]);
    }

    /** One number for the two. */
    public static long createKey(int object, int vertex) {
        return ((long) object << Integer.SIZE) + vertex;
    }
}
