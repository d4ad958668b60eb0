package org.meshj.extract.octree.tree;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import org.meshj.geometry.Cube;
import org.meshj.image.Grid;
import org.meshj.task.Task;
import org.meshj.topology.CellTopology;
import org.meshj.topology.TrilinearCell;

/**
 * Keeps the subdivision of ambiguous cells short. A saddle at the isovalue would take for ever, and one near it would
 * leave tiny cells. So the voxels around such a saddle are nudged, in a way that leaves every cell's topology as it is.
 * A saddle exactly at the isovalue is inside, as for marching cubes.
 */
public final class SaddlePerturbation {
    /** Halvings that are left alone, since cells of a quarter voxel still give good elements. */
    private static final int EASY_DEPTH = 2;

    /** Beyond so many halvings cells are too small to improve, so the search for a nudge goes on much longer. */
    private static final int HARMFUL_DEPTH = 5;

    /** Enough for the nudges to grow to their greatest size, and to try that a few times. */
    private static final int ATTEMPTS = 24;

    private static final int DESPERATE_ATTEMPTS = 400;

    /** A cell and those that share a voxel with it. */
    private static final int CELLS_AROUND = 27;

    /** As a share of a cell's range: the distance that a voxel at the isovalue counts as having. */
    private static final double LEAST_DISTANCE = 0.02;

    /** As shares of a voxel's distance from the isovalue. A surface moves by up to half of that share of a voxel. */
    private static final double LEAST_NUDGE = 0.02;

    private static final double GREATEST_NUDGE = 0.3;

    private static final boolean[] SIMPLE = new boolean[1 << Cube.CORNERS];

    static {
        for (int signs = 0; signs < SIMPLE.length; signs++) {
            SIMPLE[signs] = CellTopology.of(signs, 0).isSimple();
        }
    }

    private final LatticeField field;
    private final Grid grid;
    private final int[] outerSides;
    private final double[] values = new double[Cube.CORNERS];
    private final float[] saved = new float[Cube.CORNERS];
    private final SplittableRandom random = new SplittableRandom(1);

    public SaddlePerturbation(LatticeField field) {
        this.field = field;
        grid = field.grid;
        outerSides = Double.isFinite(field.upper)
                ? new int[] {LatticeField.BELOW, LatticeField.ABOVE}
                : new int[] {LatticeField.BELOW};
    }

    /** Whether the signs at a cell's corners leave it at most one disk of surface. */
    static boolean isSimple(int signs) {
        return SIMPLE[signs];
    }

    public void perturbSaddles(Task task) {
        IntArrayList[] ambiguous = new IntArrayList[grid.nz() - 1];
        task.forEach("Finding saddles", ambiguous.length, z -> ambiguous[z] = ambiguousCells(z));
        for (int z = 0; z < ambiguous.length; z++) {
            task.reportProgress("Easing saddles", (double) z / ambiguous.length);
            for (int at : ambiguous[z].toIntArray()) {
                ease(at % grid.nx(), at / grid.nx(), z);
            }
        }
    }

    /**
     * For a tie that only showed when the cell, given by its first voxel, was split for another reason. Returns
     * whether the topology was kept.
     */
    public boolean breakTie(int x, int y, int z) {
        int[] before = topologyAround(x, y, z);
        for (int attempt = 0; attempt < DESPERATE_ATTEMPTS; attempt++) {
            nudge(x, y, z, LEAST_NUDGE);
            if (Arrays.equals(before, topologyAround(x, y, z))) {
                return true;
            }
            restore(x, y, z);
        }
        nudge(x, y, z, LEAST_NUDGE);
        return false;
    }

    private IntArrayList ambiguousCells(int z) {
        IntArrayList found = new IntArrayList();
        float[] low = field.planes[z];
        float[] high = field.planes[z + 1];
        int width = grid.nx();
        for (int side : outerSides) {
            for (int row = 0; row < low.length - width; row += width) {
                for (int at = row, signs = 0; at < row + width; at++) {
                    signs = ((signs >> 1) & Cube.getFaceCornerMask(0))
                            | (field.classifyValue(low[at]) == side ? 0 : 2)
                            | (field.classifyValue(low[at + width]) == side ? 0 : 8)
                            | (field.classifyValue(high[at]) == side ? 0 : 32)
                            | (field.classifyValue(high[at + width]) == side ? 0 : 128);
                    if (!SIMPLE[signs] && at > row) {
                        found.add(at - 1);
                    }
                }
            }
        }
        return found;
    }

    private void ease(int x, int y, int z) {
        int depth = depthOfVoxels(x, y, z);
        if (depth <= EASY_DEPTH) {
            return;
        }
        int[] topology = topologyAround(x, y, z);
        double cost = costAround(x, y, z);
        for (int attempt = 0;
                depth > EASY_DEPTH && attempt < (depth > HARMFUL_DEPTH ? DESPERATE_ATTEMPTS : ATTEMPTS);
                attempt++) {
            nudge(x, y, z, Math.min(GREATEST_NUDGE, LEAST_NUDGE * (1 + attempt)));
            int newDepth = depthOfVoxels(x, y, z);
            double newCost =
                    newDepth < depth && Arrays.equals(topology, topologyAround(x, y, z)) ? costAround(x, y, z) : cost;
            if (newCost < cost) {
                cost = newCost;
                depth = newDepth;
            } else {
                restore(x, y, z);
            }
        }
    }

    /** No voxel changes sides. One at an isovalue moves inward by a share of its distance from the others. */
    private void nudge(int x, int y, int z, double share) {
        field.readVoxels(x, y, z, values);
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        double least = Math.min(range.getMax() - range.getMin(), field.upper - field.lower) * LEAST_DISTANCE;
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            double value = values[corner];
            saved[corner] = (float) value;
            double level = value - field.lower <= field.upper - value ? field.lower : field.upper;
            float nudged =
                    (float) (value + share * random.nextDouble(-1, 1) * Math.max(least, Math.abs(value - level)));
            if (field.classifyValue(nudged) == field.classifyValue(value) && Float.isFinite(nudged)) {
                write(x, y, z, corner, nudged);
            }
        }
    }

    private void restore(int x, int y, int z) {
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            write(x, y, z, corner, saved[corner]);
        }
    }

    private void write(int x, int y, int z, int corner, float value) {
        field.planes[z + Cube.getCoordinate(corner, 2)][
                (y + Cube.getCoordinate(corner, 1)) * grid.nx() + x + Cube.getCoordinate(corner, 0)] = value;
    }

    private boolean isCell(int x, int y, int z) {
        return x >= 0 && y >= 0 && z >= 0 && x < grid.nx() - 1 && y < grid.ny() - 1 && z < grid.nz() - 1;
    }

    private int[] topologyAround(int x, int y, int z) {
        int[] codes = new int[CELLS_AROUND * outerSides.length];
        for (int i = 0; i < codes.length; i++) {
            if (isCell(x - 1 + i % 3, y - 1 + i / 3 % 3, z - 1 + i / 9 % 3)) {
                field.readVoxels(x - 1 + i % 3, y - 1 + i / 3 % 3, z - 1 + i / 9 % 3, values);
                int side = outerSides[i / CELLS_AROUND];
                if (!SIMPLE[field.computeSigns(values, side)]) {
                    Arrays.setAll(values, corner -> field.getSignedDepth(values[corner], side));
                    codes[i] = TrilinearCell.classify(values).getCode();
                }
            }
        }
        return codes;
    }

    private double costAround(int x, int y, int z) {
        double cost = 0;
        for (int i = 0; i < CELLS_AROUND; i++) {
            if (isCell(x - 1 + i % 3, y - 1 + i / 3 % 3, z - 1 + i / 9)) {
                cost += 1 << (2 * depthOfVoxels(x - 1 + i % 3, y - 1 + i / 3 % 3, z - 1 + i / 9));
            }
        }
        return cost;
    }

    /** How often the finest cells between eight voxels must be halved until all are simple. */
    private int depthOfVoxels(int x, int y, int z) {
        int[] shift = field.lattice.shift;
        int deepest = 0;
        for (int k = z << shift[2]; k < (z + 1) << shift[2]; k += Lattice.FINEST) {
            for (int j = y << shift[1]; j < (y + 1) << shift[1]; j += Lattice.FINEST) {
                for (int i = x << shift[0]; i < (x + 1) << shift[0]; i += Lattice.FINEST) {
                    deepest = Math.max(deepest, depth(i, j, k, 0));
                }
            }
        }
        return deepest;
    }

    private int depth(int x, int y, int z, int halvings) {
        int size = Lattice.FINEST >> halvings;
        field.readCornerValues(x, y, z, size, values);
        if (size == 1
                || (SIMPLE[field.computeSigns(values, LatticeField.BELOW)]
                        && SIMPLE[field.computeSigns(values, LatticeField.ABOVE)])) {
            return halvings;
        }
        int deepest = 0;
        for (int child = 0; child < Cube.CORNERS && deepest < Lattice.DEPTH; child++) {
            deepest = Math.max(
                    deepest,
                    depth(
                            x + Cube.getCoordinate(child, 0) * size / 2,
                            y + Cube.getCoordinate(child, 1) * size / 2,
                            z + Cube.getCoordinate(child, 2) * size / 2,
                            halvings + 1));
        }
        return deepest;
    }
}
