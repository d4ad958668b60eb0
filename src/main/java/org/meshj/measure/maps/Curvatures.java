package org.meshj.measure.maps;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.meshj.geometry.Points;
import org.meshj.task.Task;

/**
 * Mean and Gaussian curvature at a scale. The shape operator is fitted within a radius of each tile, and a vertex gets
 * the weighted mean of the fits within that radius. Only integrals of the normal enter, never the angles of single
 * triangles, so the estimate converges on noisy and irregular meshes. Caps, the surface near them, and the
 * edges of an open surface are NaN.
 */
public final class Curvatures {
    /** Among large triangles, the radius grows to so many times the way to the farthest adjacent tile. */
    private static final double LEAST_STEPS = 1.25;

    /**
     * The width of the band along the caps that is left out, in voxels. Smoothing and denoising see only one side of
     * the image's border, and bend the surface there.
     */
    private static final double BORDER_VOXELS = 2;

    /** Tiles in one parallel step. */
    private static final int BATCH = 256;

    public final double[] mean;
    public final double[] gaussian;

    private final MapSurface surface;
    private final double[] radiusOfRow;
    private final SurfacePatches tiles;
    private final double[] meanOfTile;
    private final double[] gaussianOfTile;

    /**
     * For a small object, the radius shrinks to that of the ball with its area.
     *
     * @param voxelSize the longest side of the image's voxels
     */
    public Curvatures(MapSurface surface, double radius, double voxelSize, Task task) {
        this.surface = surface;
        radiusOfRow = new double[surface.getRowCount()];
        for (int vertex = 0; vertex < surface.getVertexCount(); vertex++) {
            radiusOfRow[surface.rowOfVertex[vertex]] += surface.areas[vertex];
        }
        Arrays.setAll(radiusOfRow, row -> Math.min(radius, Math.sqrt(radiusOfRow[row] / (4 * Math.PI))));
        tiles = new SurfacePatches(
                surface, radiusOfRow, BorderBand.findVertices(surface, BORDER_VOXELS * voxelSize, task), task);
        meanOfTile = new double[tiles.getPatchCount()];
        gaussianOfTile = new double[tiles.getPatchCount()];
        mean = new double[surface.getVertexCount()];
        Arrays.fill(mean, Double.NaN);
        gaussian = mean.clone();
        forTiles(this::fitter, task);
        forTiles(this::averager, task);
    }

    private void forTiles(Supplier<IntConsumer> workers, Task task) {
        task.forEachWith("Measuring curvature", (tiles.getPatchCount() + BATCH - 1) / BATCH, () -> {
            IntConsumer worker = workers.get();
            return batch -> {
                for (int tile = batch * BATCH; tile < Math.min(tiles.getPatchCount(), (batch + 1) * BATCH); tile++) {
                    worker.accept(tile);
                }
            };
        });
    }

    private double radiusAt(int tile) {
        double farthest = 0;
        for (int other : tiles.adjacent[tile]) {
            farthest = Math.max(farthest, Points.computeSquaredDistance(tiles.centres, tile, other));
        }
        return Math.max(radiusOfRow[tiles.getRow(tile)], LEAST_STEPS * Math.sqrt(farthest));
    }

    private IntConsumer fitter() {
        SurfacePatches.NeighbourhoodSearch flood = tiles.new NeighbourhoodSearch();
        ShapeOperatorFit fit = new ShapeOperatorFit(tiles);
        return tile -> {
            double radius = radiusAt(tile);
            flood.findNeighbourhood(tile, radius);
            fit.fit(tile, flood.found, radius);
            meanOfTile[tile] = fit.mean;
            gaussianOfTile[tile] = fit.gaussian;
        };
    }

    private IntConsumer averager() {
        SurfacePatches.NeighbourhoodSearch flood = tiles.new NeighbourhoodSearch();
        double[] point = new double[3];
        return tile -> {
            double radius = radiusAt(tile);
            int[] vertices = tiles.vertices.getMembers(tile);
            double farthest = 0;
            System.arraycopy(tiles.centres, 3 * tile, point, 0, 3);
            for (int vertex : vertices) {
                farthest = Math.max(farthest, Points.computeSquaredDistance(surface.points, vertex, point));
            }
            flood.findNeighbourhood(tile, radius + Math.sqrt(farthest));
            for (int vertex : vertices) {
                System.arraycopy(surface.points, 3 * vertex, point, 0, 3);
                average(vertex, point, flood.found, radius);
            }
        };
    }

    private void average(int vertex, double[] point, IntArrayList near, double radius) {
        double total = 0;
        double means = 0;
        double gaussians = 0;
        for (int i = 0; i < near.size(); i++) {
            int tile = near.getInt(i);
            double weight =
                    ShapeOperatorFit.computeWeight(Points.computeSquaredDistance(tiles.centres, tile, point), radius);
            if (weight > 0 && !Double.isNaN(meanOfTile[tile])) {
                total += weight * tiles.areas[tile];
                means += weight * tiles.areas[tile] * meanOfTile[tile];
                gaussians += weight * tiles.areas[tile] * gaussianOfTile[tile];
            }
        }
        mean[vertex] = total > 0 ? means / total : Double.NaN;
        gaussian[vertex] = total > 0 ? gaussians / total : Double.NaN;
    }
}
