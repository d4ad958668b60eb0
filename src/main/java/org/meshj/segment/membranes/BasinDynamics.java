package org.meshj.segment.membranes;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.meshj.image.Grid;
import org.meshj.image.label.GridLines;
import org.meshj.segment.FloatStack;
import org.meshj.task.Task;
import org.meshj.topology.UnionFind;

/**
 * The dynamic, or persistence, of watershed basins: how far a flood rises in a basin before it joins a deeper one.
 * Merging the shallow basins gives the watershed of the h-minima.
 */
final class BasinDynamics {
    private final int markerCount;
    private final float[] minima;

    /**
     * The pairs of adjacent basins and the heights of their saddles, in ascending order. A pair recurs in each slice.
     */
    private final long[] pairs;

    private final double[] saddles;

    /** Basins up to {@code markerCount} are markers, which are infinitely deep. */
    BasinDynamics(FloatStack heights, int[] basins, int basinCount, int markerCount, Task task) {
        this.markerCount = markerCount;
        int sliceCount = heights.grid.nz();
        minima = new float[basinCount + 1];
        Arrays.fill(minima, Float.POSITIVE_INFINITY);
        for (int z = 0, voxel = 0; z < sliceCount; z++) {
            for (float height : heights.planes[z]) {
                int basin = basins[voxel++];
                minima[basin] = height < minima[basin] ? height : minima[basin];
            }
        }
        Arrays.fill(minima, 1, markerCount + 1, Float.NEGATIVE_INFINITY);
        long[][] pairsOfSlice = new long[sliceCount][];
        double[][] saddlesOfSlice = new double[sliceCount][];
        task.forEach(FloatStack.STAGE, sliceCount, z -> {
            Long2DoubleOpenHashMap saddleOfPair = new Long2DoubleOpenHashMap();
            saddleOfPair.defaultReturnValue(Double.POSITIVE_INFINITY);
            for (int axis = 0; axis < (z + 1 < sliceCount ? 3 : 2); axis++) {
                addSaddles(heights, basins, z, axis, saddleOfPair);
            }
            pairsOfSlice[z] = saddleOfPair.keySet().toLongArray();
            saddlesOfSlice[z] = saddleOfPair.values().toDoubleArray();
        });
        long[] allPairs =
                Arrays.stream(pairsOfSlice).flatMapToLong(Arrays::stream).toArray();
        double[] allSaddles =
                Arrays.stream(saddlesOfSlice).flatMapToDouble(Arrays::stream).toArray();
        int[] order = IntStream.range(0, allPairs.length).toArray();
        DoubleArrays.radixSortIndirect(order, allSaddles, true);
        pairs = Arrays.stream(order).mapToLong(index -> allPairs[index]).toArray();
        saddles = Arrays.stream(order).mapToDouble(index -> allSaddles[index]).toArray();
    }

    /**
     * Returns for each basin the smallest label of its group, once all with less than {@code minDynamic} are merged.
     */
    int[] mergeShallowBasins(double minDynamic) {
        // Kruskal's algorithm floods the saddles in ascending order.
        UnionFind groups = new UnionFind(minima.length);
        float[] groupMinima = minima.clone();
        for (int pair = 0; pair < pairs.length; pair++) {
            int first = groups.find((int) (pairs[pair] >>> Integer.SIZE));
            int second = groups.find((int) pairs[pair]);
            float dynamic = (float) saddles[pair] - Math.max(groupMinima[first], groupMinima[second]);
            if (first != second && dynamic < minDynamic && Math.max(first, second) > markerCount) {
                groups.union(first, second);
                groupMinima[Math.min(first, second)] = Math.min(groupMinima[first], groupMinima[second]);
            }
        }
        return groups.getRoots();
    }

    private static void addSaddles(FloatStack heights, int[] basins, int z, int axis, Long2DoubleOpenHashMap saddles) {
        Grid grid = heights.grid;
        float[] plane = heights.planes[z];
        float[] nextPlane = heights.planes[axis == 2 ? z + 1 : z];
        int stride = GridLines.getStride(grid, axis);
        int pixelStride = axis == 2 ? 0 : stride;
        int offset = z * plane.length;
        for (int row = 0; row < plane.length - (axis == 1 ? stride : 0); row += grid.nx()) {
            for (int pixel = row, end = row + grid.nx() - (axis == 0 ? 1 : 0); pixel < end; pixel++) {
                int first = basins[offset + pixel];
                int second = basins[offset + pixel + stride];
                if (first != second) {
                    long pair = (long) Math.min(first, second) << Integer.SIZE | Math.max(first, second);
                    float height = Math.max(plane[pixel], nextPlane[pixel + pixelStride]);
                    if (height < saddles.get(pair)) {
                        saddles.put(pair, height);
                    }
                }
            }
        }
    }
}
