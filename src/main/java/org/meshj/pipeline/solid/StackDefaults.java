package org.meshj.pipeline.solid;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.meshj.image.ValueRange;
import org.meshj.image.Volume;
import org.meshj.image.statistics.LabelDetector;
import org.meshj.image.statistics.Otsu;
import org.meshj.pipeline.input.InputStack;
import org.meshj.segment.FloatStack;
import org.meshj.segment.ShadingField;
import org.meshj.task.Task;

/** The automatic choices for a whole stack, for the dialog and its preview. The isovalue is an estimate. */
public final class StackDefaults {
    /** In voxels: blocks of two by two average the noise about as denoising does. */
    private static final double BLOCK_WIDTH = 2;

    public final boolean isLabels;
    public final double min;
    public final double max;
    public final double iso;

    /** Whether {@code segmentation=auto} stands for blobs when no other key is given. */
    public final boolean hasBlobs;

    private final Volume volume;
    private final ValueRange range;
    private final Map<Boolean, GrayAnalysis> analysisOfPolarity = new HashMap<>();
    private final Map<Boolean, Optional<ShadingField>> shadingOfPolarity = new HashMap<>();

    public StackDefaults(InputStack source, Task task) {
        volume = source.getVolume();
        range = ValueRange.of(volume, task);
        isLabels = LabelDetector.isLabelImage(volume, range, task);
        min = range.getMin();
        max = range.getMax();
        double[] threshold = source.getThreshold();
        iso = threshold != null
                ? threshold[threshold[0] <= min && threshold[1] < max ? 1 : 0]
                : estimateThreshold(task);
        hasBlobs = !isLabels
                && threshold == null
                && getAnalysis(false, task).getEvidence(task).isPopulation();
    }

    /** Returns the analysis that a run with the default diameter and sensitivity makes. One thread calls this. */
    GrayAnalysis getAnalysis(boolean invert, Task task) {
        return analysisOfPolarity.computeIfAbsent(
                invert,
                isDark -> new GrayAnalysis(
                        volume, range, new SolidOptions().withChange(options -> options.invert = isDark), task));
    }

    Optional<ShadingField> findShading(boolean invert, Task task) {
        return shadingOfPolarity.computeIfAbsent(
                invert, isDark -> getAnalysis(isDark, task).findShading(iso, task.withoutMessages()));
    }

    private double estimateThreshold(Task task) {
        Volume binned = FloatStack.bin(
                        getAnalysis(false, task).conditioned,
                        BLOCK_WIDTH * volume.getGrid().getMinSpacing(),
                        task)
                .asVolume();
        ValueRange binnedRange = ValueRange.of(binned, task);
        return binnedRange.getMin() == binnedRange.getMax() ? min : Otsu.computeThreshold(binned, binnedRange, task);
    }
}
