package org.meshj.image.region;

import java.util.Arrays;
import org.meshj.task.Task;
import org.meshj.topology.VoxelComponents;

/**
 * Finds one factor for each piece's weights that brings its gain to nothing, by Newton's method on the logarithms.
 * Pieces that share walls are solved together, since a wall moves by the difference of their steps.
 */
final class UniformWeightScaling {
    /**
     * Of the logarithm, over all rounds: what a lone voxel needs. Beyond it, crossings crowd at the voxel centres and
     * gain little.
     */
    private static final double LARGEST_SUM = 2.5;

    /** The share of its volume that a piece may miss. */
    private static final double TOLERANCE = 5e-4;

    /** A sweep carries a change to the next neighbours, and in a tissue it must reach the outside. */
    private static final int SWEEPS = 40;

    /** Of what a step gave to what was expected. Specks and hemmed-in pieces give less; other ratios are noise. */
    private static final double LEAST_YIELD = 0.3;

    private static final double MOST_YIELD = 1.5;

    private final VoxelComponents pieces;
    private final boolean[] isOpen;
    private final double[] sums;

    /** Of the last round: each piece's gain, and the change that its step was to bring. */
    private final double[] lastGains;

    private final double[] expected;

    /** Pieces with more voxels are left as they are. */
    UniformWeightScaling(VoxelComponents pieces, int mostVoxels) {
        this.pieces = pieces;
        isOpen = new boolean[pieces.getCount()];
        for (int piece = 0; piece < isOpen.length; piece++) {
            isOpen[piece] = pieces.getLabel(piece) != 0 && pieces.getVoxelCount(piece) <= mostVoxels;
        }
        sums = new double[isOpen.length];
        lastGains = new double[isOpen.length];
        expected = new double[isOpen.length];
    }

    /** False for the background, and for a piece that needs no further round. */
    boolean isActive(int piece) {
        return isOpen[piece];
    }

    /** One round: a factor for each piece, which is 1 for those that are not open any more. */
    double[] computeFactors(VolumeResiduals measured, Task task) {
        double[] wanted = new double[isOpen.length];
        Arrays.setAll(wanted, piece -> -measured.gains[piece] / yieldOf(piece, measured.gains[piece]));
        double[] steps = solve(measured, wanted, task);
        double[] factors = new double[isOpen.length];
        for (int piece = 0; piece < isOpen.length; piece++) {
            task.pollCancellation(piece);
            lastGains[piece] = measured.gains[piece];
            expected[piece] = steps[piece] * measured.responses[piece] - measured.computeNeighbourLoss(piece, steps);
            isOpen[piece] &=
                    Math.abs(steps[piece] * measured.responses[piece]) > TOLERANCE * pieces.getVoxelCount(piece)
                            || Math.abs(expected[piece]) > TOLERANCE * pieces.getVoxelCount(piece);
            sums[piece] += steps[piece];
            factors[piece] = isOpen[piece] ? StrictMath.exp(steps[piece]) : 1;
        }
        return factors;
    }

    private double yieldOf(int piece, double gain) {
        return Math.abs(expected[piece]) > TOLERANCE * pieces.getVoxelCount(piece)
                ? Math.max(LEAST_YIELD, Math.min(MOST_YIELD, (gain - lastGains[piece]) / expected[piece]))
                : 1;
    }

    /** Gauss and Seidel's iteration, within the limits of a step. */
    private double[] solve(VolumeResiduals measured, double[] wanted, Task task) {
        double[] steps = new double[isOpen.length];
        for (int sweep = 0; sweep < (measured.hasSharedInterfaces() ? SWEEPS : 1); sweep++) {
            for (int piece = 0; piece < isOpen.length; piece++) {
                task.pollCancellation(piece);
                if (isOpen[piece] && measured.responses[piece] > 0) {
                    double step =
                            (wanted[piece] + measured.computeNeighbourLoss(piece, steps)) / measured.responses[piece];
                    double sum = sums[piece] + WeightCalibration.clampMagnitude(step, WeightCalibration.MAX_STEP);
                    steps[piece] = WeightCalibration.clampMagnitude(sum, LARGEST_SUM) - sums[piece];
                }
            }
        }
        return steps;
    }
}
