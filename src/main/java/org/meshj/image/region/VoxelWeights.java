package org.meshj.image.region;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import org.meshj.geometry.Cube;
import org.meshj.task.Task;
import org.meshj.topology.VoxelComponents;

/** The weights that place the interfaces of {@link Regions} between the voxel centres. */
final class VoxelWeights {
    /** For a voxel at no interface. It outweighs those that are, so that scores fall toward an interface. */
    private static final float BURIED = 0.75f;

    /** A gray piece's strongest voxel weighs at least this share of its neighbours, so that the piece has a volume. */
    static final float MIN_PEAK_RATIO = 0.25f;

    private VoxelWeights() {}

    /**
     * Blurs the labels, and corrects the result for slope, topology and volume.
     *
     * @param mostEvened the voxels of the largest piece whose volume is to be exact
     */
    static void computeFromLabels(
            Regions regions, float[] weights, Supplier<VolumeFractionMeasure> measures, int mostEvened, Task task) {
        InterfaceCells cells = new InterfaceCells(regions, task);
        BitSet corners = cells.findCornerVoxels(task);
        task.forEachWith("Smoothing labels", regions.getSize(2), () -> {
            LabelBlur blur = new LabelBlur(regions);
            return z -> {
                int start = z * regions.getStride(2);
                int end = start + regions.getStride(2);
                Arrays.fill(weights, start, end, BURIED);
                for (int at = corners.nextSetBit(start); at >= 0 && at < end; at = corners.nextSetBit(at + 1)) {
                    weights[at] = blur.computeWeight(at);
                }
            };
        });
        TerraceRamps.addRamps(regions, weights, task);
        new WeightCalibration(regions, weights, cells, corners, task).run(measures, mostEvened);
    }

    /** Replaces gray values by their distance from the isovalue. */
    static void computeFromValues(Regions regions, float[] values, double level, Task task) {
        VoxelComponents pieces = regions.getComponents();
        int[] strongest = new int[pieces.getCount()];
        Arrays.fill(strongest, -1);
        for (int voxel = 0; voxel < values.length; voxel++) {
            task.pollCancellation(voxel);
            // Halved, so that no difference of floats overflows.
            float distance = (float) (Math.abs(values[voxel] - level) / 2);
            values[voxel] = distance > Float.MIN_NORMAL ? Math.min(Float.MAX_VALUE, distance) : Float.MIN_NORMAL;
            int piece = pieces.getComponent(voxel);
            if (strongest[piece] < 0 || values[voxel] > values[strongest[piece]]) {
                strongest[piece] = voxel;
            }
        }
        for (int voxel : strongest) {
            for (int face = 0; face < Cube.FACES; face++) {
                int next = regions.getNeighbour(voxel, face);
                if (next >= 0 && pieces.getComponent(next) != pieces.getComponent(voxel)) {
                    values[voxel] = Math.max(values[voxel], MIN_PEAK_RATIO * values[next]);
                }
            }
        }
    }
}
