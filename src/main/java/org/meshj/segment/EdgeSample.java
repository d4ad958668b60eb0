package org.meshj.segment;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshj.image.Grid;
import org.meshj.image.PlaneReader;
import org.meshj.image.Volume;
import org.meshj.task.Task;

/** The strongest step edge along x or y in one tile of a slice. */
final class EdgeSample {
    private static final int MAX_SLICE_COUNT = 16;

    /** In pixels: several times the width of a blurred edge, so that most steps of a tile are noise. */
    private static final int TILE_WIDTH = 16;

    /** Of a tile's steps, for their quantiles. It does not divide the rows. */
    private static final int SAMPLE_SIZE = 47;

    /** In pixels on each side: a blurred edge reaches its plateaus within this distance. */
    private static final int PLATEAU_DISTANCE = 5;

    /** The lower quartile of Gaussian steps is 0.32 standard deviations, so this is six of them. */
    private static final double MIN_STEP_PER_QUARTILE = 19;

    /** Of the greatest step: a lesser one is shading, or quantisation in a stack without noise. */
    private static final double MIN_RELATIVE_STEP = 0.05;

    /** In voxels. */
    final double[] index;

    /** The gray value midway between the plateaus. */
    final double level;

    final double contrast;
    private final double step;

    private EdgeSample(float[] plane, int width, int pixel, int stride, int z) {
        index = new double[] {pixel % width, Math.floorDiv(pixel, width), z};
        step = Math.abs(plane[pixel] - plane[pixel - stride]);
        DoubleSummaryStatistics profile = IntStream.range(-PLATEAU_DISTANCE, PLATEAU_DISTANCE)
                .mapToDouble(distance -> plane[pixel + distance * stride])
                .summaryStatistics();
        level = (profile.getMin() + profile.getMax()) / 2;
        contrast = profile.getMax() - profile.getMin();
    }

    /** Returns the edges that stand out from their tile's noise, in evenly spaced slices of a finite stack. */
    static List<EdgeSample> collect(Volume volume, Task task) {
        Grid grid = volume.getGrid();
        PlaneReader<float[]> reader = volume.createReader();
        GaussianFilter filter = new GaussianFilter(new Grid(grid.nx(), grid.ny(), 1), new double[] {1, 1, 0});
        float[][] slice = new float[1][grid.getPlaneSize()];
        List<EdgeSample> edges = new ArrayList<>();
        int sliceCount = Math.min(MAX_SLICE_COUNT, grid.nz());
        for (int i = 0; i < sliceCount; i++) {
            int z = (int) ((i + 0.5) * grid.nz() / sliceCount);
            reader.read(z, slice[0]);
            float[] plane = filter.filterSlice(slice, 0);
            for (int y : computeTileStarts(grid.ny())) {
                task.checkCancelled();
                for (int x : computeTileStarts(grid.nx())) {
                    addStrongestEdge(plane, grid.nx(), y * grid.nx() + x, 1, z, edges);
                    addStrongestEdge(plane, grid.nx(), y * grid.nx() + x, grid.nx(), z, edges);
                }
            }
        }
        double minStep = MIN_RELATIVE_STEP
                * edges.stream().mapToDouble(edge -> edge.step).max().orElse(0);
        return edges.stream().filter(edge -> edge.step >= minStep).collect(Collectors.toList());
    }

    /** The steps are between pixels {@code stride} apart, less their median, which is the slope of the shading. */
    private static void addStrongestEdge(
            float[] plane, int width, int corner, int stride, int z, List<EdgeSample> edges) {
        float[] steps = new float[TILE_WIDTH * TILE_WIDTH];
        for (int i = 0; i < steps.length; i++) {
            int pixel = getPixel(corner, i, width);
            steps[i] = plane[pixel] - plane[pixel - stride];
        }
        double slope = new Quantiles(FloatArrayList.wrap(steps), SAMPLE_SIZE).get(0.5);
        int strongest = 0;
        for (int i = 0; i < steps.length; i++) {
            steps[i] = (float) Math.abs(steps[i] - slope);
            strongest = steps[i] > steps[strongest] ? i : strongest;
        }
        int pixel = getPixel(corner, strongest, width);
        // The tile may hold only the flank of an edge in the next tile.
        boolean isSteepest = steps[strongest] >= Math.abs(plane[pixel + stride] - plane[pixel] - slope)
                && steps[strongest] >= Math.abs(plane[pixel - stride] - plane[pixel - 2 * stride] - slope);
        double quartile = new Quantiles(FloatArrayList.wrap(steps), SAMPLE_SIZE).get(0.25);
        if (isSteepest && steps[strongest] > MIN_STEP_PER_QUARTILE * quartile) {
            edges.add(new EdgeSample(plane, width, pixel, stride, z));
        }
    }

    /** The tiles overlap slightly, so that the last ends at the margin. */
    private static int[] computeTileStarts(int size) {
        int span = size - 2 * PLATEAU_DISTANCE - TILE_WIDTH;
        int intervalCount = (span + TILE_WIDTH - 1) / TILE_WIDTH;
        return IntStream.range(0, span < 0 ? 0 : intervalCount + 1)
                .map(tile -> PLATEAU_DISTANCE + tile * span / Math.max(1, intervalCount))
                .toArray();
    }

    private static int getPixel(int corner, int indexInTile, int width) {
        return corner + indexInTile / TILE_WIDTH * width + indexInTile % TILE_WIDTH;
    }
}
