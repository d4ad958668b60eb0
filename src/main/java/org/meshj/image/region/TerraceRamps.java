package org.meshj.image.region;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.util.Arrays;
import org.meshj.task.Task;
import org.meshj.topology.VoxelComponents;

/**
 * Slopes the terraces that tall voxels leave between the outlines of two slices, which are wider than any small blur.
 *
 * <p>A voxel's weight grows with its distance from the nearest outline in its slice, so an interface climbs evenly from
 * one outline to the next. A slice lies across the longest axis, and distances run along its short axes only.
 */
final class TerraceRamps {
    /** How fast a smoothed weight grows across a flat wall, for each voxel. The ramp continues that. */
    private static final float SLOPE = (float) (1 - 2 * LabelBlur.NEIGHBOUR_COEFFICIENT);

    /** A ramp's length for each unit of tallness above 1. Longer ones gain nothing, and blunt the edges of boxes. */
    private static final double LENGTH_PER_TALLNESS = 2;

    /** In shortest voxel sides; it bounds the time. */
    private static final double LONGEST = 32;

    private final Regions regions;
    private final VoxelComponents pieces;
    private final float[] weights;
    private final float length;
    private final int across;

    /** For the slice's two axes. */
    private final int[] sizes = new int[2];

    private final int[] strides = new int[2];
    private final float[] sides = new float[2];
    private final boolean[] isShort = new boolean[2];

    /** For each pixel of the slice, its squared distance from the outline, and the two parts of the way there. */
    private final float[] squares;

    private final float[][] ways;
    private final IntArrayFIFOQueue changed = new IntArrayFIFOQueue();

    private TerraceRamps(Regions regions, float[] weights, int across) {
        this.regions = regions;
        this.weights = weights;
        this.across = across;
        pieces = regions.getComponents();
        length = (float) Math.min(LONGEST, LENGTH_PER_TALLNESS * (regions.getSpacing(across) - 1));
        for (int i = 0; i < 2; i++) {
            int axis = i < across ? i : i + 1;
            sizes[i] = regions.getSize(axis);
            strides[i] = regions.getStride(axis);
            sides[i] = (float) regions.getSpacing(axis);
            isShort[i] = regions.getSpacing(axis) <= Math.sqrt(regions.getSpacing(across));
        }
        squares = new float[sizes[0] * sizes[1]];
        ways = new float[2][squares.length];
    }

    /** Does nothing to cubic voxels. */
    static void addRamps(Regions regions, float[] weights, Task task) {
        int longest = regions.getSpacing(2) >= Math.max(regions.getSpacing(0), regions.getSpacing(1))
                ? 2
                : regions.getSpacing(1) >= regions.getSpacing(0) ? 1 : 0;
        if (regions.getSpacing(longest) > 1) {
            task.forEachWith(
                    "Smoothing labels",
                    regions.getSize(longest),
                    () -> new TerraceRamps(regions, weights, longest)::addTo);
        }
    }

    private void addTo(int slice) {
        int first = slice * regions.getStride(across);
        // The ramp starts one voxel from the outline, where the blur ends.
        float farthest = (1 + length) * (1 + length);
        Arrays.fill(squares, farthest);
        for (int axis = 0; axis < 2; axis++) {
            if (isShort[axis]) {
                findOutlines(first, axis);
            }
        }
        spread();
        for (int v = 0, pixel = 0; v < sizes[1]; v++) {
            for (int u = 0, voxel = first + v * strides[1]; u < sizes[0]; u++, pixel++, voxel += strides[0]) {
                float square = squares[pixel];
                weights[voxel] +=
                        SLOPE * (square == farthest ? length : square > 1 ? (float) Math.sqrt(square) - 1 : 0);
            }
        }
    }

    private void findOutlines(int first, int axis) {
        for (int v = 0; v < sizes[1] - axis; v++) {
            for (int u = 0, voxel = first + v * strides[1]; u < sizes[0] - 1 + axis; u++, voxel += strides[0]) {
                int next = voxel + strides[axis];
                if (pieces.getComponent(voxel) != pieces.getComponent(next)) {
                    float way = sides[axis] * weights[voxel] / (weights[voxel] + weights[next]);
                    float back = way - sides[axis];
                    offer(v * sizes[0] + u, way * (1 - axis), way * axis);
                    offer((v + axis) * sizes[0] + u + 1 - axis, back * (1 - axis), back * axis);
                }
            }
        }
    }

    /** Each pixel hands its nearest point of the outline to its neighbours. */
    private void spread() {
        while (!changed.isEmpty()) {
            int pixel = changed.dequeueInt();
            int u = pixel % sizes[0];
            float wayU = ways[0][pixel];
            float wayV = ways[1][pixel];
            if (isShort[0] && u > 0) {
                offer(pixel - 1, wayU + sides[0], wayV);
            }
            if (isShort[0] && u < sizes[0] - 1) {
                offer(pixel + 1, wayU - sides[0], wayV);
            }
            if (isShort[1] && pixel >= sizes[0]) {
                offer(pixel - sizes[0], wayU, wayV + sides[1]);
            }
            if (isShort[1] && pixel + sizes[0] < squares.length) {
                offer(pixel + sizes[0], wayU, wayV - sides[1]);
            }
        }
    }

    private void offer(int pixel, float wayU, float wayV) {
        float square = wayU * wayU + wayV * wayV;
        if (square < squares[pixel]) {
            squares[pixel] = square;
            ways[0][pixel] = wayU;
            ways[1][pixel] = wayV;
            changed.enqueue(pixel);
        }
    }
}
