package org.meshj.image.region;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.meshj.geometry.Cube;
import org.meshj.task.Task;

/**
 * The weights of labels that were found in a gray stack. Toward the background they are the gray values' distances from
 * their level, which place the surface within a voxel. Those say nothing of a wall between two labels, so its voxels
 * get the smooth weights of plain labels.
 */
final class DepthWeights {
    /** Of the mean depth at the surface. A voxel exactly on its level could not be outweighed at a diagonal contact. */
    private static final double LEAST_SHARE = 1e-3;

    /** A stack's depths within the regions' box. */
    interface DepthSource {
        /** Writes a depth for each voxel; its sign does not count. */
        void readDepths(float[] depths);
    }

    private DepthWeights() {}

    /** The background may be less than the regions' label 0, which also stands for the labels that are left out. */
    static void fillWeights(
            Regions regions,
            float[] weights,
            DepthSource depths,
            IntPredicate isBackground,
            Supplier<VolumeFractionMeasure> measures,
            Task task) {
        InterfaceCells cells = new InterfaceCells(regions, task);
        int[] atWalls = atWalls(regions, cells, isBackground, task);
        float[] smooth = new float[atWalls.length];
        if (atWalls.length > 0) {
            VoxelWeights.computeFromLabels(regions, weights, measures, Integer.MAX_VALUE, task);
        }
        double smoothSum = 0;
        for (int i = 0; i < atWalls.length; i++) {
            smooth[i] = weights[atWalls[i]];
            smoothSum += smooth[i];
        }
        depths.readDepths(weights);
        VoxelWeights.computeFromValues(regions, weights, 0, task);
        liftOffLevel(weights, cells.findCornerVoxels(task));
        double depthSum = 0;
        for (int voxel : atWalls) {
            depthSum += weights[voxel];
        }
        // One scale for all walls, which matters only where they meet the background.
        for (int i = 0; i < atWalls.length; i++) {
            weights[atWalls[i]] =
                    (float) Math.max(Float.MIN_NORMAL, Math.min(Float.MAX_VALUE, smooth[i] * depthSum / smoothSum));
        }
        DiagonalContacts contacts = new DiagonalContacts(cells, weights, task);
        contacts.raiseGapWeightsRelative(task);
        contacts.separateContacts(task);
    }

    private static void liftOffLevel(float[] weights, BitSet corners) {
        float least = (float) (LEAST_SHARE
                * corners.stream()
                        .mapToDouble(voxel -> weights[voxel])
                        .average()
                        .orElse(0));
        corners.stream().forEach(voxel -> weights[voxel] = Math.max(weights[voxel], least));
    }

    /** The labelled corners of the cells that a wall passes through, but for those that face the background. */
    private static int[] atWalls(Regions regions, InterfaceCells cells, IntPredicate isBackground, Task task) {
        BitSet found = new BitSet();
        InterfaceCells.Cursor cell = cells.new Cursor();
        for (int z = 0; z < cells.getLayerCount(); z++) {
            task.checkCancelled();
            for (int place : cells.getLayer(z)) {
                cell.loadCell(place, z);
                int labelled = 0;
                for (int corner = 0; corner < Cube.CORNERS; corner++) {
                    labelled |= isBackground.test(cell.voxels[corner]) ? 0 : 1 << corner;
                }
                if ((labelled & ~cell.getCornerMask(cell.labels[Integer.numberOfTrailingZeros(labelled)])) != 0) {
                    for (int rest = labelled; rest != 0; rest &= rest - 1) {
                        found.set(cell.voxels[Integer.numberOfTrailingZeros(rest)]);
                    }
                }
            }
        }
        return found.stream()
                .filter(voxel -> !faces(regions, voxel, isBackground))
                .toArray();
    }

    private static boolean faces(Regions regions, int voxel, IntPredicate chosen) {
        for (int face = 0; face < Cube.FACES; face++) {
            int next = regions.getNeighbour(voxel, face);
            if (next >= 0 && chosen.test(next)) {
                return true;
            }
        }
        return false;
    }
}
