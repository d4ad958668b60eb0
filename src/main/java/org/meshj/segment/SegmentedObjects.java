package org.meshj.segment;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.function.IntToDoubleFunction;
import org.meshj.image.LabelVolume;
import org.meshj.task.Task;

/** The result of a segmentation. Its labels are positive, may have gaps, and index the arrays of properties. */
public final class SegmentedObjects {
    public final LabelVolume labels;

    /** From 0 to 1: how well the image supports each object's boundary. */
    public final double[] confidences;

    /** The gray value of each object's surface; empty for the cells between membranes. */
    public final double[] levels;

    public SegmentedObjects(LabelVolume labels, double[] confidences, double[] levels) {
        this.labels = labels;
        this.confidences = confidences;
        this.levels = levels;
    }

    /**
     * Transfers a property to labels that were derived from these by renumbering, splitting or joining: each gets the
     * mean over its voxels.
     */
    public IntToDoubleFunction transferProperty(double[] property, LabelVolume derived, Task task) {
        Int2DoubleOpenHashMap sums = new Int2DoubleOpenHashMap();
        Int2DoubleMap counts = new Int2DoubleOpenHashMap();
        derived.forEachVoxelWith(labels, task, (label, original) -> {
            sums.addTo(label, property[original]);
            counts.mergeDouble(label, 1, Double::sum);
        });
        return label -> sums.get(label) / counts.get(label);
    }
}
