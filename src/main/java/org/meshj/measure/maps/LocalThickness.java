package org.meshj.measure.maps;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.meshj.measure.Table;
import org.meshj.task.Task;

/**
 * The local thickness of closed objects: at each point, the diameter of the largest ball inside the object that
 * contains the point. Its mean over the volume is Tb.Th of bone morphometry. Border caps limit no ball. Distances are
 * measured to the triangles and not between voxels, whose centres miss the medial axis by up to half a voxel.
 */
public final class LocalThickness {
    public static final String NAME = "local_thickness";

    static final String STAGE = "Measuring local thickness";

    /** An object with at least this many triangles uses all threads; smaller objects use one thread each. */
    static final int MIN_PARALLEL_TRIANGLES = 1 << 14;

    private final double[] vertexValues;

    /** By row, over the volume; null for an object that is open, empty or bounded only by caps. */
    private final @Nullable DoubleSummaryStatistics[] statistics;

    public LocalThickness(MapSurface surface, Task task) {
        vertexValues = new double[surface.getVertexCount()];
        Arrays.fill(vertexValues, Double.NaN);
        statistics = new DoubleSummaryStatistics[surface.getRowCount()];
        task.forEach(STAGE, statistics.length, row -> {
            if (!isLarge(surface, row)) {
                measureObject(surface, row, task.withSingleThread());
            }
        });
        for (int row = 0; row < statistics.length; row++) {
            if (isLarge(surface, row)) {
                measureObject(surface, row, task);
            }
        }
    }

    /** Returns the value at each vertex: NaN on caps and their rims, and for an object without statistics. */
    public double[] getVertexValues() {
        return vertexValues;
    }

    /**
     * Adds the mean, minimum and maximum over each object's volume.
     *
     * @param surfaceRows maps a row of {@code objects} to a row of the measured surface, or to -1
     */
    public void addColumns(Table objects, IntUnaryOperator surfaceRows) {
        addColumn(objects, "_mean", surfaceRows, DoubleSummaryStatistics::getAverage);
        addColumn(objects, "_min", surfaceRows, DoubleSummaryStatistics::getMin);
        addColumn(objects, "_max", surfaceRows, DoubleSummaryStatistics::getMax);
    }

    /** Returns the mean over the volume of all rows that have a value, from the columns of {@link #addColumns}. */
    public static double computeOverallMean(Table objects) {
        double weightedSum = 0;
        double totalVolume = 0;
        for (int row = 0; row < objects.rows(); row++) {
            double volume = Math.abs(objects.number("volume", row));
            double weighted = volume * objects.number(NAME + "_mean", row);
            if (!Double.isNaN(weighted)) {
                weightedSum += weighted;
                totalVolume += volume;
            }
        }
        return weightedSum / totalVolume;
    }

    /** Returns NaN for an open object. */
    static double computeVolume(MapSurface surface, int row) {
        double diameter = surface.getEquivalentDiameter(row);
        return Math.PI / 6 * diameter * diameter * diameter;
    }

    private void addColumn(
            Table objects,
            String suffix,
            IntUnaryOperator surfaceRows,
            ToDoubleFunction<DoubleSummaryStatistics> statistic) {
        objects.putColumn(NAME + suffix, row -> {
            int surfaceRow = surfaceRows.applyAsInt(row);
            DoubleSummaryStatistics values = surfaceRow < 0 ? null : statistics[surfaceRow];
            return values == null || values.getCount() == 0 ? Double.NaN : statistic.applyAsDouble(values);
        });
    }

    private static boolean isLarge(MapSurface surface, int row) {
        return surface.getFirstTriangle(row + 1) - surface.getFirstTriangle(row) >= MIN_PARALLEL_TRIANGLES;
    }

    private void measureObject(MapSurface surface, int row, Task task) {
        if (computeVolume(surface, row) > 0
                && surface.caps.nextClearBit(surface.getFirstTriangle(row)) < surface.getFirstTriangle(row + 1)) {
            ObjectThickness object = new ObjectThickness(surface, row, task);
            double[] onSurface = object.measureVertices(vertexValues);
            double[] interior = object.measureInterior();
            // A label of a few distant specks can fall between all lattice points.
            statistics[row] =
                    Arrays.stream(interior.length > 0 ? interior : onSurface).summaryStatistics();
        }
    }
}
