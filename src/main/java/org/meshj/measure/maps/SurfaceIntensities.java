package org.meshj.measure.maps;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.meshj.geometry.Cube;
import org.meshj.geometry.Placement;
import org.meshj.geometry.Points;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.measure.CellIntensities;
import org.meshj.measure.raster.Rasterizer;
import org.meshj.task.Task;

/** An image's values on the objects' surfaces and inside them. Values that are not finite do not count. */
public final class SurfaceIntensities {
    private final MapSurface surface;
    private final Grid grid;
    private final Placement toImage;
    private final float[][] planes;

    /** The vertices as voxel indices. */
    private final double[] indices;

    public SurfaceIntensities(MapSurface surface, Volume image, Task task) {
        CellIntensities.requireMemory(image);
        this.surface = surface;
        grid = image.getGrid();
        toImage = grid.getPlacement().invert();
        planes = image.load(task);
        indices = toImage.transformPoints(surface.points);
        Arrays.setAll(indices, i -> grid.getIndex(i % 3, indices[i]));
    }

    /** Whether each vertex is in the image. */
    public boolean coversSurface() {
        return IntStream.range(0, indices.length).allMatch(i -> isInImage(i % 3, indices[i]));
    }

    private boolean isInImage(int axis, double index) {
        return index >= -1 && index <= grid.getSize(axis);
    }

    /** At each vertex; or the mean along its normal, from a depth inside to as far outside. */
    public double[] sampleOnSurface(double depth, Task task) {
        double[] normals = depth > 0 ? VertexNormals.of(surface, task) : new double[indices.length];
        double[] values = new double[surface.getVertexCount()];
        double diagonal = grid.getMaxSpacing() * ((double) grid.nx() + grid.ny() + grid.nz());
        double reach = Math.min(depth, diagonal);
        // Two samples to a voxel.
        int steps = (int) Math.max(1, Math.ceil(4 * reach / grid.getMinSpacing()));
        task.forEachRange("Sampling the intensity", values.length, (start, end) -> {
            double[] way = new double[3];
            double[] place = new double[3];
            for (int vertex = start; vertex < end; vertex++) {
                task.checkCancelled();
                int at = 3 * vertex;
                for (int axis = 0; axis < 3; axis++) {
                    double moved = toImage.transformCoordinate(axis, normals[at], normals[at + 1], normals[at + 2]);
                    way[axis] = reach * (moved - toImage.transformCoordinate(axis, 0, 0, 0)) / grid.getSpacing(axis);
                }
                double sum = 0;
                int count = 0;
                for (int step = 0; step < steps; step++) {
                    System.arraycopy(indices, at, place, 0, 3);
                    Points.addScaled(place, (2 * step + 1.0) / steps - 1, way);
                    double value = interpolate(place);
                    sum += Double.isFinite(value) ? value : 0;
                    count += Double.isFinite(value) ? 1 : 0;
                }
                values[vertex] = count > 0 ? sum / count : Double.NaN;
            }
        });
        return values;
    }

    /** Trilinear. The outermost values hold for one more voxel, where caps lie; beyond that there is none. */
    private double interpolate(double[] place) {
        for (int axis = 0; axis < 3; axis++) {
            if (!isInImage(axis, place[axis])) {
                return Double.NaN;
            }
            place[axis] = Math.max(0, Math.min(grid.getSize(axis) - 1, place[axis]));
        }
        int x = (int) place[0];
        int y = (int) place[1];
        int z = (int) place[2];
        double value = 0;
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            int i = Cube.getCoordinate(corner, 0);
            int j = Cube.getCoordinate(corner, 1);
            int k = Cube.getCoordinate(corner, 2);
            double weight = (1 - Math.abs(place[0] - x - i))
                    * (1 - Math.abs(place[1] - y - j))
                    * (1 - Math.abs(place[2] - z - k));
            value += weight > 0 ? weight * planes[z + k][(y + j) * grid.nx() + x + i] : 0;
        }
        return value;
    }

    /** For each object, the mean of the voxels whose centres it holds; NaN if there is none, or if it is open. */
    public double[] computeInteriorMeans(Task task) {
        Rasterizer rasterizer = surface.createRasterizer(grid, task);
        // For each slice and label, the sum and the count. They are added up in the order of the slices.
        List<Int2ObjectMap<double[]>> slices =
                new ArrayList<>(Collections.nCopies(grid.nz(), Int2ObjectMaps.emptyMap()));
        task.forEach("Sampling the intensity", grid.nz(), z -> slices.set(z, sumsOf(rasterizer, z)));
        double[] sums = new double[surface.getRowCount()];
        double[] counts = new double[surface.getRowCount()];
        for (Int2ObjectMap<double[]> slice : slices) {
            for (Int2ObjectMap.Entry<double[]> label : slice.int2ObjectEntrySet()) {
                sums[label.getIntKey() - 1] += label.getValue()[0];
                counts[label.getIntKey() - 1] += label.getValue()[1];
            }
        }
        Arrays.setAll(sums, row -> sums[row] / counts[row]);
        return sums;
    }

    private Int2ObjectMap<double[]> sumsOf(Rasterizer rasterizer, int z) {
        Int2ObjectMap<double[]> sums = new Int2ObjectOpenHashMap<>();
        rasterizer.forEachRun(
                z,
                (start, end, labels) -> labels.forEach((int label) -> {
                    double[] sum = sums.computeIfAbsent(label, unused -> new double[2]);
                    for (int at = start; at < end; at++) {
                        if (Float.isFinite(planes[z][at])) {
                            sum[0] += planes[z][at];
                            sum[1]++;
                        }
                    }
                }));
        return sums;
    }
}
