package org.meshj.extract;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meshj.mesh.Mesh;

/** What only the mesher can know of its mesh. An instance is immutable. */
public final class MesherStatistics {
    public static final MesherStatistics NONE = new MesherStatistics(Collections.emptyMap(), null, null);

    /** Columns for the summary, in order. */
    public final Map<String, Double> columns;

    /** The mesh before its improvement, if the quality table should compare the two. */
    public final @Nullable Mesh unimproved;

    /** The tables of a mesh that may be too large for anyone else to measure. */
    public final @Nullable PiecewiseMeasurements measured;

    private MesherStatistics(
            Map<String, Double> columns, @Nullable Mesh unimproved, @Nullable PiecewiseMeasurements measured) {
        this.columns = Collections.unmodifiableMap(columns);
        this.unimproved = unimproved;
        this.measured = measured;
    }

    public MesherStatistics withColumn(String name, double value) {
        Map<String, Double> more = new LinkedHashMap<>(columns);
        more.put(name, value);
        return new MesherStatistics(more, unimproved, measured);
    }

    public MesherStatistics withUnimproved(Mesh before) {
        return new MesherStatistics(columns, before, measured);
    }

    public MesherStatistics withMeasured(PiecewiseMeasurements tables) {
        return new MesherStatistics(columns, unimproved, tables);
    }
}
