package org.meshj.pipeline.solid;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.List;
import org.meshj.image.LabelVolume;
import org.meshj.image.label.LabelRuns;
import org.meshj.segment.LabelOperations;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/** Makes new labels as {@code objects} and {@code split} ask, and then drops those below {@code min_voxels}. */
final class Relabelling {
    private final SolidOptions options;
    private final Task task;

    Relabelling(SolidOptions options, Task task) {
        this.options = options;
        this.task = task;
    }

    /** The labels are numbered from 1. */
    LabelVolume relabelMask(LabelVolume mask) {
        return finish(
                options.splits
                        ? LabelOperations.splitAtNecks(mask, task)
                        : LabelOperations.labelComponents(mask, task));
    }

    /**
     * A label keeps its id for its largest body, unless pieces are asked for.
     *
     * @param greatestId of the whole image, so that no new id is that of a label which was not chosen
     */
    LabelVolume relabelLabels(LabelVolume labels, int greatestId) {
        return options.labelsComponents
                ? relabelMask(labels)
                : finish(LabelOperations.splitKeepingIds(labels, greatestId, task));
    }

    /** For each new label, the old one that it came from. */
    Int2IntMap findOrigins(LabelVolume before, LabelVolume after) {
        Int2IntMap origins = new Int2IntOpenHashMap();
        after.forEachVoxelWith(before, task, origins::put);
        return origins;
    }

    /** Logs the number of labels, and applies {@code min_voxels}. */
    LabelVolume finish(LabelVolume labels) {
        List<LabelRuns.Label> all = LabelRuns.of(labels, task);
        if (all.isEmpty()) {
            throw new InputException("There are no objects in \"" + labels.getName()
                    + "\". Check the channel, crop and invert, or raise sensitivity.");
        }
        task.log("Found " + Numbers.formatCount(all.size(), "object") + ".");
        return options.removeSmallLabels(labels, all, task);
    }
}
