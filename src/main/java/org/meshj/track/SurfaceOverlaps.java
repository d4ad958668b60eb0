package org.meshj.track;

import it.unimi.dsi.fastutil.longs.Long2DoubleMap;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.Arrays;
import org.meshj.geometry.Points;
import org.meshj.image.Grid;
import org.meshj.measure.raster.Rasterizer;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;

/** Estimates the volumes that the labels of two closed surfaces share, by rasterising both on one coarse grid. */
public final class SurfaceOverlaps {
    /** Resolves the overlap of a typical object to a few percent. */
    private static final double SAMPLES_PER_OBJECT = 200;

    /** Sparse, small objects exceed this. They seldom overlap, and are linked by distance. */
    private static final double MAX_SAMPLE_COUNT = 4e6;

    private SurfaceOverlaps() {}

    /** Returns the shared volumes by {@link #packLabels}; {@code objectVolume} is that of a typical object. */
    public static Long2DoubleMap compute(Mesh first, Mesh second, double objectVolume, Task task) {
        double[] box = Points.computeBoundingBox(second.points(), second.cells());
        double[] extent = new double[3];
        Arrays.setAll(extent, axis -> box[3 + axis] - box[axis]);
        double sampleVolume =
                Math.max(objectVolume / SAMPLES_PER_OBJECT, extent[0] * extent[1] * extent[2] / MAX_SAMPLE_COUNT);
        double spacing = Math.cbrt(sampleVolume);
        int[] size = new int[3];
        Arrays.setAll(size, axis -> 1 + (int) (extent[axis] / spacing));
        Grid grid = new Grid(size[0], size[1], size[2])
                .withSpacing(spacing, spacing, spacing)
                .withOrigin(-box[0] / spacing - 0.5, -box[1] / spacing - 0.5, -box[2] / spacing - 0.5);
        int[][] firstLabels = new Rasterizer(first, first.labels(), grid, task).fillSlices(task);
        int[][] secondLabels = new Rasterizer(second, second.labels(), grid, task).fillSlices(task);
        Long2DoubleOpenHashMap overlaps = new Long2DoubleOpenHashMap();
        for (int z = 0; z < size[2]; z++) {
            for (int pixel = 0; pixel < grid.getPlaneSize(); pixel++) {
                if (firstLabels[z][pixel] != 0 && secondLabels[z][pixel] != 0) {
                    overlaps.addTo(packLabels(firstLabels[z][pixel], secondLabels[z][pixel]), sampleVolume);
                }
            }
        }
        return overlaps;
    }

    static long packLabels(int first, int second) {
        return ((long) first << Integer.SIZE) | Integer.toUnsignedLong(second);
    }
}
