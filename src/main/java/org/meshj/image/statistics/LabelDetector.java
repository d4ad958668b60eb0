package org.meshj.image.statistics;

import org.meshj.image.Grid;
import org.meshj.image.LabelVolume;
import org.meshj.image.PlaneReader;
import org.meshj.image.ValueRange;
import org.meshj.image.Volume;
import org.meshj.task.Task;

/**
 * Tells a label image from a gray one. The values of a gray stack are thin shells that nest as level sets, whereas a
 * label is thick and has an extent of its own.
 */
public final class LabelDetector {
    /** The kind of a stack, and whether the other kind fits it too. */
    public enum Verdict {
        GRAY,
        PROBABLY_GRAY,
        PROBABLY_LABELS,
        LABELS;

        public boolean isLabels() {
            return this == LABELS || this == PROBABLY_LABELS;
        }

        public boolean isAmbiguous() {
            return this == PROBABLY_GRAY || this == PROBABLY_LABELS;
        }
    }

    /** So few values are a mask or a handful of classes, however they are arranged. */
    private static final int FEW_VALUES = 4;

    /** Concentric labels, such as the layers of a cortex, are at most about this many. */
    private static final int MAX_LAYER_COUNT = 16;

    /** Packed labels of 2 x 2 x 2 voxels have a roughness of 0.5; anything rougher is noise or a gradient. */
    private static final double MAX_LABEL_ROUGHNESS = 0.55;

    /** Packed labels of 3 x 3 x 3 voxels have a roughness of a third. */
    private static final double TYPICAL_LABEL_ROUGHNESS = 0.4;

    /** Layers of three voxels have a roughness of 1/9; thinner ones are the terraces of a gradient. */
    private static final double MAX_LAYER_ROUGHNESS = 0.12;

    private static final double MIN_NESTING = 0.5;

    /** In intervals between values: with a smaller mean step, nearly every value touches only the next. */
    private static final double MAX_TERRACE_STEP = 1.2;

    /** Of the number of values: unrelated ids differ by a third, and the noise of a gray stack by under a seventh. */
    private static final double MIN_UNRELATED_STEP = 0.2;

    /** The stack is sampled in about this many voxels, within the bounds on the number of slices. */
    private static final double SAMPLE_VOXEL_COUNT = 4e6;

    private static final int MIN_SLICE_COUNT = 16;

    /** With this many contacts in one slice, its roughness is that of the stack. */
    private static final int CONCLUSIVE_CONTACT_COUNT = 3000;

    private LabelDetector() {}

    public static boolean isLabelImage(Volume volume, ValueRange range, Task task) {
        return classify(volume, range, task).isLabels();
    }

    /** A value that is not finite counts as 0. */
    public static Verdict classify(Volume volume, ValueRange range, Task task) {
        if (!range.isInteger()) {
            return Verdict.GRAY;
        }
        Grid grid = volume.getGrid();
        ValueRegions middle = sampleSlices(volume, 1, task);
        if (middle.getValueCount() > MAX_LAYER_COUNT
                && middle.getContactCount() > CONCLUSIVE_CONTACT_COUNT
                && middle.computeRoughness() > MAX_LABEL_ROUGHNESS) {
            return Verdict.GRAY;
        }
        int sliceCount = (int) Math.min(grid.nz(), Math.max(MIN_SLICE_COUNT, SAMPLE_VOXEL_COUNT / grid.getPlaneSize()));
        ValueRegions regions = sampleSlices(volume, sliceCount, task);
        // A small object can lie between the sampled slices.
        boolean isMissed = regions.getValueCount() <= 1 && sliceCount < grid.nz();
        return classify(isMissed ? sampleSlices(volume, grid.nz(), task) : regions);
    }

    private static Verdict classify(ValueRegions regions) {
        int valueCount = regions.getValueCount();
        double roughness = regions.computeRoughness();
        if (valueCount <= FEW_VALUES) {
            return Verdict.LABELS;
        } else if (roughness > MAX_LABEL_ROUGHNESS) {
            return Verdict.GRAY;
        }
        double meanStep = regions.computeMeanStep();
        boolean isTerraced = meanStep <= MAX_TERRACE_STEP;
        boolean isThick = roughness <= MAX_LAYER_ROUGHNESS;
        if (regions.computeNesting() < MIN_NESTING) {
            if (isTerraced && valueCount > MAX_LAYER_COUNT) {
                return isThick ? Verdict.PROBABLY_LABELS : Verdict.PROBABLY_GRAY;
            }
            return roughness <= TYPICAL_LABEL_ROUGHNESS ? Verdict.LABELS : Verdict.PROBABLY_LABELS;
        } else if (valueCount <= MAX_LAYER_COUNT && isTerraced) {
            return isThick ? Verdict.PROBABLY_LABELS : Verdict.PROBABLY_GRAY;
        } else if (!isTerraced && meanStep > MIN_UNRELATED_STEP * valueCount && roughness <= TYPICAL_LABEL_ROUGHNESS) {
            // Classes that are scattered over the stack.
            return isThick || valueCount <= MAX_LAYER_COUNT ? Verdict.LABELS : Verdict.PROBABLY_LABELS;
        }
        return valueCount > MAX_LAYER_COUNT ? Verdict.GRAY : Verdict.PROBABLY_GRAY;
    }

    /** Samples evenly spaced slices, each beside its predecessor. */
    private static ValueRegions sampleSlices(Volume volume, int sliceCount, Task task) {
        Grid grid = volume.getGrid();
        PlaneReader<int[]> reader = LabelVolume.of(volume).createReader();
        int[] plane = new int[grid.getPlaneSize()];
        int[] previous = new int[plane.length];
        ValueRegions regions = new ValueRegions();
        for (int sample = 0; sample < sliceCount; sample++) {
            task.reportProgress("Looking for labels", (double) sample / sliceCount);
            int z = (int) ((sample + 0.5) * grid.nz() / sliceCount);
            reader.read(Math.max(0, z - 1), previous);
            reader.read(z, plane);
            regions.addSlice(plane, previous, grid.nx(), z);
        }
        return regions;
    }
}
