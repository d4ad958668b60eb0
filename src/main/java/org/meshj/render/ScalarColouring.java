package org.meshj.render;

/** A quantity on a mesh, with its colours. */
public final class ScalarColouring {
    /** The name and the unit. */
    public final String title;

    public final ColourScale scale;

    /** Whether some values lie below the scale's range, and whether some lie above it. */
    public final boolean exceedsMin;

    public final boolean exceedsMax;

    private final CornerValues values;

    /** A value for a vertex as one of its cells sees it; NaN where there is none. */
    public interface CornerValues {
        double getCornerValue(int cell, int vertex);
    }

    public ScalarColouring(
            String title, CornerValues values, ColourScale scale, double leastValue, double greatestValue) {
        this.title = title;
        this.values = values;
        this.scale = scale;
        exceedsMin = leastValue < scale.min;
        exceedsMax = greatestValue > scale.max;
    }

    public double getValue(int cell, int vertex) {
        return values.getCornerValue(cell, vertex);
    }
}
