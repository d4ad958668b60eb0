package org.meshj.filter;

import org.jspecify.annotations.Nullable;
import org.meshj.image.Grid;
import org.meshj.image.ValueRange;
import org.meshj.image.Volume;
import org.meshj.image.statistics.NoiseEstimate;
import org.meshj.task.Heap;
import org.meshj.task.InputException;
import org.meshj.task.Internal;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/**
 * Removes noise along the level surfaces of a gray stack, and hardly across them.
 *
 * <p>The mean is kept, and NaN and infinite voxels stay as they are. Values can overshoot the original range slightly
 * beside sharp oblique edges. An instance is immutable.
 */
public final class Denoiser {
    /** Settings that suit the image's own noise and voxel size. */
    public static final Denoiser AUTOMATIC = new Denoiser(null, null, 10);

    private static final double SPATIAL_SIGMA_IN_VOXELS = 1.5;
    private static final double WIDEST_SPATIAL_SIGMA_IN_VOXELS = 6;
    private static final double RANGE_SIGMA_PER_NOISE = 4;

    private final @Nullable Double spatialSigma;
    private final @Nullable Double rangeSigma;
    private final int iterations;

    private Denoiser(@Nullable Double spatialSigma, @Nullable Double rangeSigma, int iterations) {
        this.spatialSigma = spatialSigma;
        this.rangeSigma = rangeSigma;
        this.iterations = iterations;
    }

    /** The width of the bilateral filter, in the image's unit. */
    public Denoiser withSpatialSigma(double length) {
        return new Denoiser(positive("spatial_sigma", length), rangeSigma, iterations);
    }

    /** Differences of calibrated intensity well below this are noise; those above it are edges. */
    public Denoiser withRangeSigma(double intensity) {
        return new Denoiser(spatialSigma, positive("range_sigma", intensity), iterations);
    }

    /** Steps of diffusion; the reach of the smoothing grows with their square root. */
    public Denoiser withIterations(int count) {
        if (count < 0) {
            throw new InputException("iterations=" + count + " is negative. Give 0 or more.");
        }
        return new Denoiser(spatialSigma, rangeSigma, count);
    }

    /** The settings as keys of a command. */
    @Internal
    public String formatKeys() {
        return "spatial_sigma=" + (spatialSigma == null ? "auto" : Numbers.formatExact(spatialSigma)) + " range_sigma="
                + (rangeSigma == null ? "auto" : Numbers.formatExact(rangeSigma)) + " iterations=" + iterations;
    }

    /** The denoised stack, a new array for each slice. */
    @Internal
    public float[][] denoise(Volume volume, ValueRange range, Task task) {
        Grid grid = volume.getGrid();
        double spatial = spatialSigmaFor(grid);
        StripDenoiser strips = new StripDenoiser(grid, spatial, iterations, task);
        Heap.requireMemory(
                (double) Float.BYTES * grid.getVoxelCount() + strips.estimateBytesPerStrip(),
                "Denoising \"" + volume.name() + "\"",
                "Crop or bin the image, mesh it with denoise=false");
        float[][] image = volume.load(task);
        double noise =
                rangeSigma == null ? NoiseEstimate.computeSigma(image, grid, task) : rangeSigma / RANGE_SIGMA_PER_NOISE;
        if (noise == 0 || iterations == 0) {
            task.log("Not denoised: " + (noise == 0 ? "no noise was found." : "iterations=0."));
            return image;
        }
        task.log("Denoising"
                + (rangeSigma == null ? " noise of about " + Numbers.formatExact(Numbers.round(noise, 3)) : "")
                + " with spatial_sigma=" + Numbers.formatBrief(spatial) + " range_sigma="
                + Numbers.formatBrief(RANGE_SIGMA_PER_NOISE * noise) + " iterations=" + iterations + ".");
        if (!range.isFinite()) {
            task.forEach("Reading", image.length, z -> fillHoles(image[z], range));
        }
        strips.denoise(image, RANGE_SIGMA_PER_NOISE * noise, noise, task);
        if (!range.isFinite()) {
            restoreHoles(volume, image, task);
        }
        return image;
    }

    private double spatialSigmaFor(Grid grid) {
        if (spatialSigma == null) {
            return SPATIAL_SIGMA_IN_VOXELS * grid.getMinSpacing();
        }
        double widest = WIDEST_SPATIAL_SIGMA_IN_VOXELS * grid.getMinSpacing();
        if (spatialSigma > widest) {
            throw new InputException(
                    "spatial_sigma=" + Numbers.formatBrief(spatialSigma) + " is too wide for voxels of "
                            + Numbers.formatBrief(grid.getMinSpacing()) + " " + grid.getUnit() + ". Give at most "
                            + Numbers.formatBrief(widest)
                            + ", and raise iterations for more smoothing.");
        }
        return spatialSigma;
    }

    private static void fillHoles(float[] plane, ValueRange range) {
        for (int i = 0; i < plane.length; i++) {
            plane[i] = Float.isNaN(plane[i])
                    ? range.getMin()
                    : Math.max(range.getMin(), Math.min(range.getMax(), plane[i]));
        }
    }

    private static void restoreHoles(Volume volume, float[][] result, Task task) {
        volume.forEachPlane("Reading", task, (z, original) -> {
            for (int i = 0; i < original.length; i++) {
                result[z][i] = Float.isFinite(original[i]) ? result[z][i] : original[i];
            }
        });
    }

    private static double positive(String key, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InputException(key + "=" + Numbers.formatBrief(value) + " must be above 0, or auto.");
        }
        return value;
    }
}
