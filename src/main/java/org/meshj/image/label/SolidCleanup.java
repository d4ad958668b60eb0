package org.meshj.image.label;

import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/** Applies the keys {@code largest} and {@code fill_cavities} to the voxels of a solid, in that order. */
public final class SolidCleanup {
    private final boolean keepsLargest;
    private final boolean fillsCavities;
    private final Task task;

    public SolidCleanup(boolean keepsLargest, boolean fillsCavities, Task task) {
        this.keepsLargest = keepsLargest;
        this.fillsCavities = fillsCavities;
        this.task = task;
    }

    /** Returns the keys for the summary, each after a space. */
    public String formatKeys() {
        return (keepsLargest ? " largest=true" : "") + (fillsCavities ? " fill_cavities=true" : "");
    }

    /**
     * A changed voxel can open or close a tunnel of the trilinear interpolant between other corners of its cells, so
     * each step is repeated until it selects nothing. Each repetition moves voxels to one side only, so it terminates.
     */
    public IsoVolume cleanIsoVolume(IsoVolume solid) {
        IsoVolume result = solid;
        int removedCount = 0;
        for (boolean repeats = keepsLargest; repeats; ) {
            ComponentFilter smaller = ComponentFilter.selectAllButLargest(result, task);
            removedCount += smaller.getRejectedCount();
            repeats = smaller.getRejectedCount() > 0;
            result = repeats ? smaller.removeFrom(result) : result;
        }
        int filledCount = 0;
        for (boolean repeats = fillsCavities; repeats; ) {
            ComponentFilter cavities = ComponentFilter.selectCavities(result, task);
            filledCount += cavities.getRejectedCount();
            repeats = cavities.getRejectedCount() > 0;
            result = repeats ? cavities.fillIn(result) : result;
        }
        reportCounts(removedCount, filledCount);
        return result;
    }

    /** Components and cavities are those of the union of all labels. */
    public LabelVolume cleanLabels(LabelVolume labels) {
        LabelVolume result = labels;
        int removedCount = 0;
        if (keepsLargest) {
            ComponentFilter smaller = ComponentFilter.selectAllButLargest(result, task);
            removedCount = smaller.getRejectedCount();
            result = smaller.removeFrom(result);
        }
        int filledCount = 0;
        if (fillsCavities) {
            ComponentFilter cavities = ComponentFilter.selectCavities(result, task);
            filledCount = cavities.getRejectedCount();
            result = cavities.fillIn(result, task);
        }
        reportCounts(removedCount, filledCount);
        return result;
    }

    private void reportCounts(int removedCount, int filledCount) {
        if (removedCount > 0) {
            task.note("largest=true left out " + Numbers.formatCount(removedCount, "smaller component") + ".");
        }
        if (filledCount > 0) {
            task.note("fill_cavities=true filled " + filledCount + (filledCount == 1 ? " cavity." : " cavities."));
        }
    }
}
