package org.meshj.segment;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.meshj.geometry.Cube;
import org.meshj.image.Grid;
import org.meshj.image.label.DistanceTransform;
import org.meshj.image.label.GridLines;
import org.meshj.task.Task;

/**
 * Splits labels at their necks: a watershed of the depth inside them, whose basins are joined unless the pass between
 * them is clearly shallower than both. So a tube stays whole, however long or bent.
 */
final class NeckSplit {
    /**
     * A neck is at most this share as thick as the lesser of the two bodies. Two equal balls have such a neck until
     * each centre is about to enter the other ball.
     */
    private static final double NECK = 0.85;

    /** A body that is less than this share as thick as its neighbour is a bump of that one, and no object. */
    private static final double LEAST_BODY = 0.25;

    /** In longest voxel sides: how much the steps of a voxel surface alone can change a depth. */
    private static final double ROUGHNESS = 0.5;

    private final Grid grid;
    private final int[] labels;
    private final float[] depths;

    /** For each voxel, the summit from which it was flooded, counted from 1; or 0. */
    private final int[] summits;

    /** For each summit its voxel, and the higher summit that it was joined to, or itself. */
    private final IntArrayList voxelOfSummit = IntArrayList.of(-1);

    private final IntArrayList parents = IntArrayList.of(0);

    private NeckSplit(int[] labels, Grid grid, Task task) {
        this.grid = grid;
        this.labels = labels;
        depths = DistanceTransform.computeDepths(labels, grid, task);
        summits = new int[labels.length];
    }

    /**
     * The part of each voxel, counted from 1 with gaps; 0 for the background. Cavities count as filled, so that a
     * dark spot makes no neck.
     */
    static int[] labelParts(int[] labels, Grid grid, Task task) {
        NeckSplit split = new NeckSplit(LabelOperations.fillCavities(labels, grid, task), grid, task);
        long[] order = split.shallowestFirst(task);
        for (int i = order.length - 1; i >= 0; i--) {
            task.pollCancellation(i);
            split.flood((int) order[i]);
        }
        int[] parts = split.summits;
        for (int voxel = 0; voxel < parts.length; voxel++) {
            parts[voxel] = labels[voxel] == 0 ? 0 : split.rootOf(parts[voxel]);
        }
        return parts;
    }

    /** Each entry has the bits of a depth above the number of its voxel. */
    private long[] shallowestFirst(Task task) {
        long[] order =
                new long[(int) Arrays.stream(labels).filter(label -> label != 0).count()];
        for (int voxel = 0, next = 0; voxel < labels.length; voxel++) {
            if (labels[voxel] != 0) {
                order[next++] = (long) Float.floatToIntBits(depths[voxel]) << Integer.SIZE | voxel;
            }
        }
        task.checkCancelled();
        LongArrays.radixSort(order);
        return order;
    }

    private void flood(int voxel) {
        int best = 0;
        for (int face = 0; face < Cube.FACES; face++) {
            int next = GridLines.getNeighbour(grid, voxel, face);
            int summit = next < 0 || labels[next] != labels[voxel] ? 0 : summits[next];
            if (summit != 0 && summit != best) {
                if (best != 0) {
                    joinUnlessNeck(rootOf(best), rootOf(summit), depths[voxel]);
                }
                best = best == 0 || power(voxel, summit) < power(voxel, best) ? summit : best;
            }
        }
        if (best == 0) {
            best = parents.size();
            parents.add(best);
            voxelOfSummit.add(voxel);
        }
        summits[voxel] = best;
    }

    /** Summits are numbered from the deepest down. */
    private void joinUnlessNeck(int one, int other, float pass) {
        int greater = Math.min(one, other);
        int lesser = Math.max(one, other);
        double body = depthOf(lesser);
        boolean isNeck = pass <= NECK * body
                && body - pass > ROUGHNESS * grid.getAnisotropy()
                && body >= LEAST_BODY * depthOf(greater);
        if (!isNeck) {
            parents.set(lesser, greater);
        }
    }

    /** Of a voxel against a summit's inner ball. It is equal for two balls in the plane where they meet. */
    private double power(int voxel, int summit) {
        double square = 0;
        for (int axis = 0; axis < 3; axis++) {
            int steps = GridLines.getIndexOnAxis(grid, voxel, axis)
                    - GridLines.getIndexOnAxis(grid, voxelOfSummit.getInt(summit), axis);
            double offset = steps * grid.getSpacing(axis) / grid.getMinSpacing();
            square += offset * offset;
        }
        return square - depthOf(summit) * depthOf(summit);
    }

    private double depthOf(int summit) {
        return depths[voxelOfSummit.getInt(summit)];
    }

    private int rootOf(int summit) {
        int root = summit;
        while (parents.getInt(root) != root) {
            parents.set(root, parents.getInt(parents.getInt(root)));
            root = parents.getInt(root);
        }
        return root;
    }
}
