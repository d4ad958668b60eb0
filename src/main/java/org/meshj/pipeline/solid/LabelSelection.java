package org.meshj.pipeline.solid;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meshj.image.LabelVolume;
import org.meshj.image.ValueRange;
import org.meshj.image.Volume;
import org.meshj.image.label.ComponentFilter;
import org.meshj.image.label.LabelRuns;
import org.meshj.image.label.WideLabelIds;
import org.meshj.pipeline.input.InputStack;
import org.meshj.task.InputException;
import org.meshj.task.Task;

/** Chooses the labels of a label image. */
final class LabelSelection {
    private final InputStack source;
    private final Volume volume;
    private final ValueRange range;
    private final @Nullable WideLabelIds ids;
    private final SolidOptions options;
    private final Task task;

    /** If there are {@code ids}, the stack is read under their new numbers. */
    LabelSelection(InputStack source, ValueRange range, @Nullable WideLabelIds ids, SolidOptions options, Task task) {
        this.source = source;
        volume = ids == null ? source.getVolume() : ids.createRenumberedView();
        this.range = ids == null ? range : ValueRange.of(volume, task);
        this.ids = ids;
        this.options = options;
        this.task = task;
    }

    Solid select() {
        checkValues();
        LabelVolume all = source.getOutline() == null
                ? LabelVolume.of(volume)
                : source.getOutline().clip(LabelVolume.of(volume));
        LabelMetadata legend = new LabelMetadata(source, ids);
        // In an inverted mask, the maximum value is the background.
        if (options.getGivenKind() == ImageKind.AUTO && range.getMin() == 0 && range.getMax() > 0) {
            int foreground = (int) range.getMax();
            LabelVolume mask = all.mapIds(id -> id == 0 ? 0 : id == foreground ? 1 : 2);
            BorderCoverage.warnOfInvertedSolid(mask, false, "kind=labels", task);
        }
        if (options.labels.isAll() && options.minVoxels <= 1 && !options.isRelabelling()) {
            return solid(all, legend);
        }
        List<LabelRuns.Label> present = LabelRuns.of(all, task);
        List<LabelRuns.Label> listed = listedOf(present);
        boolean isMask = present.size() == 1 && listed.size() == 1;
        if (options.isRelabelling() && !listed.isEmpty()) {
            Relabelling relabelling = new Relabelling(options, task);
            IntSet chosen = IntOpenHashSet.toSet(listed.stream().mapToInt(LabelRuns.Label::getId));
            LabelVolume before = all.mapIds(id -> chosen.contains(id) ? id : 0);
            if (isMask) {
                return solid(relabelling.relabelMask(before), LabelMetadata.NONE);
            }
            LabelVolume after = relabelling.relabelLabels(
                    before, present.get(present.size() - 1).getId());
            return solid(after, legend.relabel(relabelling.findOrigins(before, after)));
        }
        if (isMask) {
            // A mask has one label for all its objects.
            ComponentFilter small = ComponentFilter.selectSmallerThan(all, options.minVoxels, task);
            options.reportDropped(small.getRejectedCount(), small.rejectsAll(), volume.name(), task);
            return solid(small.removeFrom(all), legend);
        }
        return solid(options.removeSmallLabels(all, listed, task), legend);
    }

    private Solid solid(LabelVolume labels, LabelMetadata legend) {
        String keys = "kind=labels labels=" + options.labels + " background=" + options.background + " min_voxels="
                + options.minVoxels + options.formatRelabellingKeys();
        LabelSolid solid =
                new LabelSolid(labels, options.background, legend, new Provenance(keys, null, Double.NaN, 0));
        return source.getOutline() == null ? solid : solid.clipTo(source.getOutline());
    }

    private void checkValues() {
        if (!range.isInteger()) {
            throw new InputException("\"" + volume.name() + "\" is no label image: " + range.describe()
                    + ", and not all are whole numbers of 32 bits. Use kind=gray.");
        }
        if (range.getMin() == 0 && range.getMax() == 0 && !options.background) {
            throw new InputException("There is nothing to mesh in \"" + volume.name()
                    + "\": all its values are 0. Check the image, its channel and its frame.");
        }
        if (Math.max(-range.getMin(), range.getMax()) > 1 << 24 && !WideLabelIds.areExact(volume)) {
            task.warn(
                    "ImageJ rounds ids above 16,777,216, which may have changed or merged labels. Number them from 1.");
        }
        if (options.background) {
            options.format.checkLabels(0, 0);
        }
        if (options.labels.isAll() && options.minVoxels <= 1 && !options.isRelabelling()) {
            options.format.checkLabels(range.getMin() < 0 ? range.getMin() : 1, range.getMax());
        }
    }

    private List<LabelRuns.Label> listedOf(List<LabelRuns.Label> present) {
        List<LabelRuns.Label> listed = present.stream()
                .filter(label -> options.labels.contains(idOf(label)))
                .collect(Collectors.toList());
        if (listed.isEmpty() && !options.background) {
            throw new InputException("\"" + volume.name() + "\" has none of labels=" + options.labels + ": "
                    + (ids == null
                            ? range.describe()
                            : "its ids run from " + ids.getOriginalId(1) + " to " + ids.getOriginalId(ids.getCount()))
                    + ", and 0 is meshed only with background=true. Choose others, or labels=all.");
        }
        List<String> missing =
                options.labels.findUnmatched(listed.stream().map(this::idOf).collect(Collectors.toList()));
        if (!missing.isEmpty() && !options.labels.isAll()) {
            task.warn("The image has no label " + String.join(", ", missing) + ".");
        }
        return listed;
    }

    /** As the image has it. */
    private BigInteger idOf(LabelRuns.Label label) {
        return ids == null ? BigInteger.valueOf(label.getId()) : ids.getOriginalId(label.getId());
    }
}
