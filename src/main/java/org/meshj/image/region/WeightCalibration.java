package org.meshj.image.region;

import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.meshj.task.Task;
import org.meshj.topology.VoxelComponents;

/**
 * Raises each piece's weights until it encloses the volume of its voxels: first near where the volume was lost, so that
 * thin parts of a large piece get theirs, then evenly over the piece. Steps are in the logarithm of the weights.
 *
 * <p>Unlike the volume solver for meshes, it runs before any vertex exists, and its unknowns are voxel weights: no step
 * can move a voxel centre to another side, or make facets intersect.
 */
final class WeightCalibration {
    /** It moves a crossing a quarter of a voxel at most, over which the response is nearly linear. */
    static final double MAX_STEP = 1;

    private static final String STAGE = "Restoring volumes";

    /** Most pieces need two. Specks need more, and those hemmed in by diagonal contacts never arrive. */
    private static final int MOST_EVEN_ROUNDS = 6;

    /** The offset of a blurred indicator that moves a wall about as far as a step of 1 does. */
    private static final double OFFSET_PER_STEP = 0.2;

    /** In steps: it takes a flat wall to the next voxel centres. */
    private static final double LARGEST_OFFSET = 2;

    private final Regions regions;
    private final VoxelComponents pieces;
    private final float[] weights;
    private final InterfaceCells cells;
    private final BitSet corners;
    private final Task task;

    WeightCalibration(Regions regions, float[] weights, InterfaceCells cells, BitSet corners, Task task) {
        this.regions = regions;
        this.weights = weights;
        this.cells = cells;
        this.corners = corners;
        this.task = task;
        pieces = regions.getComponents();
    }

    /** Pieces with more voxels get only the local steps. */
    void run(Supplier<VolumeFractionMeasure> measures, int mostVoxels) {
        VolumeResiduals blurred = new VolumeResiduals(regions, cells, measures, piece -> true, task);
        task.forEach(STAGE, blurred.getSlabCount(), slab -> offsetPatches(blurred, slab));
        ExtentLimit extents = new ExtentLimit(regions, weights, corners, task);
        DiagonalContacts contacts = new DiagonalContacts(cells, weights, task);
        contacts.raiseGapWeights(task);
        extents.clampWeights();
        contacts.separateContacts(task);
        VolumeResiduals offset = new VolumeResiduals(regions, cells, measures, piece -> true, task);
        task.forEach(STAGE, offset.getSlabCount(), slab -> scalePatches(offset, slab));
        extents.clampWeights();
        contacts.separateContacts(task);
        UniformWeightScaling scaling = new UniformWeightScaling(pieces, mostVoxels);
        InterfaceCells open = cells;
        for (int round = 0; round < MOST_EVEN_ROUNDS; round++) {
            open = open.selectCells(scaling::isActive, task);
            double[] factors =
                    scaling.computeFactors(new VolumeResiduals(regions, open, measures, scaling::isActive, task), task);
            if (Arrays.stream(factors).allMatch(factor -> factor == 1)) {
                break;
            }
            task.forEach(
                    STAGE,
                    offset.getSlabCount(),
                    slab -> forCorners(
                            offset, slab, voxel -> weights[voxel] *= (float) factors[pieces.getComponent(voxel)]));
            extents.clampWeights();
            contacts.separateContacts(task);
        }
    }

    static double clampMagnitude(double value, double bound) {
        return Math.max(-bound, Math.min(bound, value));
    }

    /** An offset moves all crossings alike, where a factor would leave those near a voxel centre behind as dimples. */
    private void offsetPatches(VolumeResiduals gains, int slab) {
        LabelBlur blur = new LabelBlur(regions);
        PatchValues offsets =
                new PatchValues(gains, slab, excess -> OFFSET_PER_STEP * clampMagnitude(-excess, LARGEST_OFFSET));
        forCorners(
                gains,
                slab,
                voxel -> weights[voxel] += blur.computeWeightChange(voxel, piece -> offsets.getValue(voxel, piece, 0)));
    }

    private void scalePatches(VolumeResiduals gains, int slab) {
        PatchValues factors = new PatchValues(gains, slab, excess -> StrictMath.exp(clampMagnitude(-excess, MAX_STEP)));
        forCorners(
                gains, slab, voxel -> weights[voxel] *= (float) factors.getValue(voxel, pieces.getComponent(voxel), 1));
    }

    private void forCorners(VolumeResiduals gains, int slab, IntConsumer action) {
        int start = Math.min(regions.getSize(2), gains.getSlabStart(slab)) * regions.getStride(2);
        int end = Math.min(regions.getSize(2), gains.getSlabStart(slab + 1)) * regions.getStride(2);
        for (int voxel = corners.nextSetBit(start); voxel >= 0 && voxel < end; voxel = corners.nextSetBit(voxel + 1)) {
            action.accept(voxel);
        }
    }

    /** A function of the excess near each patch of a slab, computed once. */
    private final class PatchValues {
        private final Long2DoubleOpenHashMap known = new Long2DoubleOpenHashMap();
        private final VolumeResiduals gains;
        private final int slab;
        private final DoubleUnaryOperator ofExcess;

        PatchValues(VolumeResiduals gains, int slab, DoubleUnaryOperator ofExcess) {
            this.gains = gains;
            this.slab = slab;
            this.ofExcess = ofExcess;
        }

        double getValue(int voxel, int piece, double forBackground) {
            if (pieces.getLabel(piece) == 0) {
                return forBackground;
            }
            long patch = gains.getPatchKey(piece, regions.getIndex(voxel, 0), regions.getIndex(voxel, 1));
            double value = known.getOrDefault(patch, Double.NaN);
            if (Double.isNaN(value)) {
                value = ofExcess.applyAsDouble(gains.computeLocalExcess(patch, slab));
                known.put(patch, value);
            }
            return value;
        }
    }
}
