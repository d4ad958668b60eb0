package org.meshj.segment;

import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.image.statistics.NoiseEstimate;
import org.meshj.task.Task;

/** Chooses the width of a Gaussian filter from the noise that it has to remove. */
public final class NoiseSmoothing {
    private NoiseSmoothing() {}

    /**
     * Returns the calibrated sigma that reduces a stack's white noise to the standard deviation {@code residualNoise}.
     */
    public static double computeSigma(Volume volume, double residualNoise, Task task) {
        Grid grid = volume.getGrid();
        FloatStack slices = FloatStack.sampleSlices(volume);
        double noise = NoiseEstimate.computeSigma(slices.planes, slices.grid, task);
        // A Gaussian averages a volume of (2 sqrt(pi) sigma)^3, and divides the noise by the root of its voxel count.
        double voxelCount = residualNoise > 0 ? StrictMath.pow(noise / residualNoise, 2) : 0;
        return StrictMath.cbrt(voxelCount * grid.getSpacing(0) * grid.getSpacing(1) * grid.getSpacing(2))
                / (2 * Math.sqrt(Math.PI));
    }
}
