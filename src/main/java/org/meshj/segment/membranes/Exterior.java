package org.meshj.segment.membranes;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.meshj.geometry.Cube;
import org.meshj.image.Grid;
import org.meshj.image.label.GridLines;
import org.meshj.task.Task;

/**
 * Recognises the regions outside a tissue. A cell that the image border cuts is roughly convex. The exterior lies along
 * the border too, but the tissue bulges into it.
 */
final class Exterior {
    /** Of a region's surface: the part on the image border. A slab on a flat tissue has more than half. */
    private static final double MIN_BORDER_FRACTION = 0.3;

    /**
     * The fraction of chords between points of its membrane whose midpoint lies in a region. It is 1 for a convex
     * region, 1/2 for a flat membrane, and 0 around a convex tissue.
     */
    private static final double MAX_CONVEXITY = 0.5;

    /** Of a region's surface. A cut through the outer tenth of a ball has this area. */
    private static final double MIN_CUT_FRACTION = 0.1;

    /** Gives the convexity with a standard error of 0.02. */
    private static final int CHORD_COUNT = 600;

    private final int[] labels;
    private final Grid grid;
    private final double[] borderAreas;
    private final double[] membraneAreas;
    private final int[] voxelCounts;

    /** For each region on the border, the voxels along its membrane. */
    private final IntArrayList[] membraneVoxels;

    /** Labels run from 1 to {@code maxLabel}. */
    Exterior(int[] labels, int maxLabel, Grid grid, Task task) {
        this.labels = labels;
        this.grid = grid;
        borderAreas = new double[maxLabel + 1];
        membraneAreas = new double[maxLabel + 1];
        voxelCounts = new int[maxLabel + 1];
        membraneVoxels = new IntArrayList[maxLabel + 1];
        for (int z = 0; z < grid.nz(); z++) {
            task.checkCancelled();
            for (int y = 0; y < grid.ny(); y++) {
                boolean isBorderRow = z == 0 || y == 0 || z == grid.nz() - 1 || y == grid.ny() - 1;
                for (int x = 0; x < grid.nx(); x += isBorderRow ? 1 : grid.nx() - 1) {
                    addBorderFaces((z * grid.ny() + y) * grid.nx() + x);
                }
            }
        }
        for (int voxel = 0; voxel < labels.length; voxel++) {
            task.pollCancellation(voxel);
            voxelCounts[labels[voxel]]++;
            if (borderAreas[labels[voxel]] > 0) {
                addMembraneFaces(voxel);
            }
        }
    }

    /** Whether the border cuts a region deeply enough for a nucleus to lie beyond it. */
    boolean isCutByBorder(int label) {
        return borderAreas[label] > MIN_CUT_FRACTION * (borderAreas[label] + membraneAreas[label]);
    }

    /** Returns the exterior regions. A region with fewer than {@code minVoxelCount} voxels is a sliver of a cell. */
    BitSet findRegions(double minVoxelCount) {
        BitSet exterior = new BitSet();
        for (int label = 1; label < borderAreas.length; label++) {
            exterior.set(
                    label,
                    voxelCounts[label] >= minVoxelCount
                            && borderAreas[label] > MIN_BORDER_FRACTION * (borderAreas[label] + membraneAreas[label])
                            && computeConvexity(label) < MAX_CONVEXITY);
        }
        return exterior;
    }

    private void addBorderFaces(int voxel) {
        for (int face = 0; face < Cube.FACES; face++) {
            if (GridLines.getNeighbour(grid, voxel, face) < 0) {
                borderAreas[labels[voxel]] += 1 / grid.getSpacing(Cube.getFaceAxis(face));
            }
        }
    }

    private void addMembraneFaces(int voxel) {
        int label = labels[voxel];
        for (int face = 0; face < Cube.FACES; face++) {
            int next = voxel + (2 * Cube.getFaceEnd(face) - 1) * GridLines.getStride(grid, Cube.getFaceAxis(face));
            if (next >= 0
                    && next < labels.length
                    && labels[next] != label
                    && GridLines.getNeighbour(grid, voxel, face) >= 0) {
                membraneAreas[label] += 1 / grid.getSpacing(Cube.getFaceAxis(face));
                if (membraneVoxels[label] == null) {
                    membraneVoxels[label] = new IntArrayList();
                }
                membraneVoxels[label].add(voxel);
            }
        }
    }

    /** A region without a membrane fills the image, and counts as concave. */
    private double computeConvexity(int label) {
        IntArrayList voxels = membraneVoxels[label];
        int insideCount = 0;
        for (int chord = 0; chord < CHORD_COUNT && voxels != null; chord++) {
            int first = voxels.getInt(Math.floorMod(HashCommon.murmurHash3(2 * chord + 1), voxels.size()));
            int second = voxels.getInt(Math.floorMod(HashCommon.murmurHash3(2 * chord + 2), voxels.size()));
            int midpoint = 0;
            for (int axis = 0; axis < 3; axis++) {
                int sum = GridLines.getIndexOnAxis(grid, first, axis) + GridLines.getIndexOnAxis(grid, second, axis);
                midpoint += (sum + chord % 2) / 2 * GridLines.getStride(grid, axis);
            }
            insideCount += labels[midpoint] == label ? 1 : 0;
        }
        return (double) insideCount / CHORD_COUNT;
    }
}
