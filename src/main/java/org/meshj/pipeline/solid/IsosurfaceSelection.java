package org.meshj.pipeline.solid;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.image.ValueRange;
import org.meshj.image.Volume;
import org.meshj.image.label.ComponentFilter;
import org.meshj.pipeline.input.InputStack;
import org.meshj.segment.ShadingField;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/** Denoises a gray stack and thresholds it at one isovalue, after a shading correction if that is needed. */
final class IsosurfaceSelection {
    private final InputStack source;
    private final SolidOptions options;
    private final Task task;
    private Volume volume;
    private ValueRange range;
    private boolean invert;
    private double upper = Double.POSITIVE_INFINITY;

    IsosurfaceSelection(InputStack source, ValueRange range, SolidOptions options, Task task) {
        this.source = source;
        this.options = options;
        this.task = task;
        this.range = range;
        volume = source.getVolume();
        invert = options.invert;
    }

    /** The analysis is requested only if neither a key nor the image's threshold gives the isovalue. */
    Solid select(Supplier<GrayAnalysis> analysis) {
        Double given = givenLevel();
        if (given == null) {
            analysis.get().requireSignal(task);
        }
        DenoisedStack denoised = new DenoisedStack(volume, () -> range, options.denoiser, task);
        volume = denoised.volume;
        range = options.denoiser == null ? range : ValueRange.of(volume, task);
        double iso = given != null
                ? given
                : range.getMin() == range.getMax()
                        ? range.getMin()
                        : analysis.get().computeThreshold(volume, task);
        boolean isAutomatic = given == null && options.upper == null;
        ShadingField shading =
                isAutomatic ? analysis.get().findShading(iso, task).orElse(null) : null;
        if (shading != null) {
            task.note("The illumination is uneven, so the isovalue follows the edges, from "
                    + Numbers.formatBrief(Numbers.round(shading.getMinLevel(), 3)) + " to "
                    + Numbers.formatBrief(Numbers.round(shading.getMaxLevel(), 3)) + ". Give iso for a single one.");
            iso = shading.getMaxLevel();
            volume = shading.correct(volume);
            range = ValueRange.of(volume, task);
        } else if (given == null) {
            task.log("Chose iso=" + Numbers.formatExact(iso) + " by Otsu's method.");
        }
        checkInRange(iso, "the denoised \"" + volume.name() + "\"");
        IsoVolume solid = upToUpper(IsoVolume.of(volume, range, iso, invert), iso);
        solid = source.getOutline() == null ? solid : source.getOutline().clip(solid);
        if (isAutomatic) {
            BorderCoverage.warnOfInvertedSolid(solid.asLabel(), invert, "iso", task);
        }
        String isoKeys = (shading == null ? "iso=" + Numbers.formatExact(iso) : "segmentation=isosurface")
                + (Double.isFinite(upper) ? " upper=" + Numbers.formatExact(upper) : "");
        Provenance provenance = new Provenance(
                options.formatGrayKeys(isoKeys, invert),
                SegmentationMode.ISOSURFACE,
                shading == null ? iso : Double.NaN,
                denoised.seconds);
        if (!options.isRelabelling()) {
            return new GraySolid(withoutSmallObjects(solid), provenance);
        }
        GraySolid.warnOfSkippedIntervals(solid, task);
        LabelVolume objects = new Relabelling(options, task).relabelMask(solid.asMask());
        return new LabelSolid(objects, false, LabelMetadata.NONE, provenance.withKeys(options.formatRelabellingKeys()));
    }

    /** From the key or from the image's threshold, which may also set invert and upper. */
    private @Nullable Double givenLevel() {
        double[] threshold = options.iso == null ? source.getThreshold() : null;
        boolean marksDark = threshold != null && threshold[0] <= range.getMin() && threshold[1] < range.getMax();
        invert = options.invert || marksDark;
        Double chosen = options.iso;
        boolean marksBand =
                threshold != null && !invert && threshold[1] < range.getMax() && threshold[1] > threshold[0];
        upper = options.upper != null
                ? options.upper
                : threshold != null && marksBand ? threshold[1] : Double.POSITIVE_INFINITY;
        if (threshold != null) {
            chosen = threshold[marksDark ? 1 : 0];
            task.log("Chose iso=" + Numbers.formatBrief(chosen) + (marksDark ? " invert=true" : "")
                    + (marksBand && options.upper == null ? " upper=" + Numbers.formatBrief(upper) : "")
                    + " from the image's threshold.");
        }
        if (chosen != null) {
            checkInRange(chosen, "\"" + volume.name() + "\"");
        }
        return chosen;
    }

    private IsoVolume upToUpper(IsoVolume solidAboveIso, double iso) {
        if (Double.isInfinite(upper)) {
            return solidAboveIso;
        }
        if (invert) {
            throw new InputException("upper does not go with invert: inside is from iso to upper. Leave out invert.");
        }
        if (upper <= iso || upper < range.getMin()) {
            throw new InputException("upper=" + Numbers.formatBrief(upper) + " must be above iso="
                    + Numbers.formatBrief(iso) + " and some of the image: " + range.describe() + ". Raise upper.");
        }
        return solidAboveIso.withUpperLimit(upper);
    }

    /** Some voxel must be inside and some outside; NaN is always outside. */
    private void checkInRange(double value, String image) {
        boolean noneInside = invert ? value < range.getMin() : value > range.getMax();
        boolean allInside = range.isFinite()
                && upper >= range.getMax()
                && (invert ? value >= range.getMax() : value <= range.getMin());
        if (noneInside || allInside) {
            throw new InputException((noneInside ? "Nothing in " : "Everything in ") + image
                    + (invert ? " is as dark as" : " reaches") + " iso=" + Numbers.formatBrief(value) + ": "
                    + range.describe()
                    + ". " + (noneInside == invert ? "Raise" : "Lower") + " iso, or "
                    + (options.iso == null ? "reset the image's threshold." : "use iso=auto."));
        }
    }

    private IsoVolume withoutSmallObjects(IsoVolume all) {
        if (options.minVoxels <= 1) {
            return all;
        }
        ComponentFilter small = ComponentFilter.selectSmallerThan(all, options.minVoxels, task);
        options.reportDropped(small.getRejectedCount(), small.rejectsAll(), volume.name(), task);
        return small.removeFrom(all);
    }
}
