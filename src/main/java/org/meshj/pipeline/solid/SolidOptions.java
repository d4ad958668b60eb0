package org.meshj.pipeline.solid;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.meshj.filter.Denoiser;
import org.meshj.image.LabelVolume;
import org.meshj.image.ValueRange;
import org.meshj.image.Volume;
import org.meshj.image.label.LabelRuns;
import org.meshj.image.label.SolidCleanup;
import org.meshj.image.label.WideLabelIds;
import org.meshj.io.mesh.MeshFormat;
import org.meshj.pipeline.input.InputStack;
import org.meshj.task.InputException;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/** The settings that decide which voxels are meshed. */
public final class SolidOptions implements Cloneable {
    public ImageKind kind = ImageKind.AUTO;

    @Nullable
    public Double iso;

    /** Infinite for none; null to follow the threshold. */
    @Nullable
    public Double upper;

    /** Whether each object gets a level of its own, in place of iso. */
    public boolean isLocal;

    @Nullable
    public Double diameter;

    public SegmentationMode segmentation = SegmentationMode.AUTO;
    public double sensitivity = 1;

    /** Nuclei or labels, on the grid of the whole stack. */
    @Nullable
    public Volume seeds;

    /** Whether the meshing method meshes the union of labels. */
    public boolean unitesLabels;

    /** What {@link SegmentationMode#AUTO} stands for in every frame of a series; AUTO outside a series. */
    SegmentationMode seriesChoice = SegmentationMode.AUTO;

    public boolean splits;
    public boolean labelsComponents;
    public boolean invert;
    public LabelChoice labels = LabelChoice.ALL;
    public boolean background;
    public int minVoxels;
    public boolean keepsLargest;
    public boolean fillsCavities;
    public MeshFormat format = MeshFormat.VTU;

    @Nullable
    public Denoiser denoiser = Denoiser.AUTOMATIC;

    public Solid select(InputStack source, Task task) {
        checkKeys();
        Solid solid = selectObjects(source, task);
        return keepsLargest || fillsCavities
                ? solid.applyCleanup(new SolidCleanup(keepsLargest, fillsCavities, task))
                : solid;
    }

    private Solid selectObjects(InputStack source, Task task) {
        ValueRange range = iso != null && denoiser == null && !invert && upper == null
                ? ValueRange.scanAround(iso, source.getVolume(), task)
                : ValueRange.of(source.getVolume(), task);
        boolean isWide = getGivenKind() != ImageKind.GRAY && WideLabelIds.areNeeded(source.getVolume(), range, task);
        boolean isLabels = getGivenKind() == ImageKind.AUTO
                ? KindChoice.isLabelImage(source.getVolume(), range, isWide, task)
                : getGivenKind() == ImageKind.LABELS;
        if (isLabels && isWide) {
            WideLabelIds ids = new WideLabelIds(source.getVolume(), task);
            task.log(
                    "The ids are too large for mesh files, so they are numbered from 1. source_label has the image's.");
            return new LabelSelection(source, range, ids, this, task).select();
        }
        return isLabels
                ? new LabelSelection(source, range, null, this, task).select()
                : new SegmentationChoice(source, range, this, task).select();
    }

    /**
     * Makes the choice of {@code segmentation=auto} once for all frames of a series: blobs if any of the given frames
     * shows a population. The first frame of an embryo may show a single nucleus.
     */
    public void chooseForSeries(List<InputStack> frames, Task task) {
        checkKeys();
        seriesChoice = SegmentationChoice.chooseForSeries(frames, this, task);
    }

    /** Returns the kind that the keys give or imply. */
    ImageKind getGivenKind() {
        return kind != ImageKind.AUTO
                ? kind
                : getGrayKey() != null ? ImageKind.GRAY : getLabelKey() != null ? ImageKind.LABELS : kind;
    }

    /** Returns the segmentation that the keys or the image's threshold give or imply. */
    SegmentationMode getGivenSegmentation(InputStack source) {
        return segmentation.resolve(
                isLocal, seeds != null, iso != null || upper != null || source.getThreshold() != null);
    }

    private @Nullable String getGrayKey() {
        if (segmentation == SegmentationMode.BLOBS || segmentation == SegmentationMode.MEMBRANES) {
            return formatSegmentation();
        }
        return iso != null || isLocal
                ? "iso"
                : upper != null ? "upper" : invert ? "invert" : seeds != null ? "seeds" : null;
    }

    private @Nullable String getLabelKey() {
        return !labels.isAll() ? "labels" : background ? "background" : null;
    }

    private String formatSegmentation() {
        return "segmentation=" + segmentation.getName();
    }

    private void checkKeys() {
        String isosurfaceKey = iso != null ? "iso=" + Numbers.formatBrief(iso) : upper != null ? "upper" : null;
        if (isosurfaceKey != null) {
            rejectIf(isLocal, isosurfaceKey, "iso=local");
            rejectIf(seeds != null, isosurfaceKey, "seeds");
            rejectIf(
                    segmentation == SegmentationMode.BLOBS || segmentation == SegmentationMode.MEMBRANES,
                    isosurfaceKey,
                    formatSegmentation());
        }
        if (segmentation != SegmentationMode.AUTO) {
            rejectIf(isLocal && segmentation != SegmentationMode.BLOBS, "iso=local", formatSegmentation());
            rejectIf(seeds != null && segmentation != SegmentationMode.MEMBRANES, "seeds", formatSegmentation());
        }
        rejectIf(background && keepsLargest, "largest", "background");
        rejectIf(background && fillsCavities, "fill_cavities", "background");
        rejectIf(isLocal && seeds != null, "seeds", "iso=local");
        String grayKey = getGrayKey();
        String labelKey = getLabelKey();
        if (grayKey != null && (kind == ImageKind.LABELS || (kind == ImageKind.AUTO && labelKey != null))) {
            throw new InputException(grayKey + " is for gray images, and does not go with "
                    + (labelKey == null ? "kind=labels" : labelKey) + ". Leave out one of the two.");
        }
        if (labelKey != null && kind == ImageKind.GRAY) {
            throw new InputException(
                    labelKey + " is for label images, and does not go with kind=gray. Leave out one of the two.");
        }
    }

    private static void rejectIf(boolean isConflict, String key, String otherKey) {
        if (isConflict) {
            throw new InputException(key + " does not go with " + otherKey + ". Leave out one of the two.");
        }
    }

    /** Returns the keys that select a gray stack's solid again, around those of its segmentation. */
    String formatGrayKeys(String segmentationKeys, boolean isInverted) {
        return "kind=gray " + segmentationKeys + " invert=" + isInverted + " denoise="
                + (denoiser == null ? "false" : "true " + denoiser.formatKeys()) + " min_voxels=" + minVoxels;
    }

    /** A copy with a change. */
    public SolidOptions withChange(Consumer<SolidOptions> change) {
        try {
            SolidOptions copy = (SolidOptions) clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    /** Whether the keys ask for new labels. */
    boolean isRelabelling() {
        return splits || labelsComponents;
    }

    String formatRelabellingKeys() {
        return (splits ? " split=true" : "") + (labelsComponents ? " objects=pieces" : "");
    }

    /** Keeps those of the listed labels that have enough voxels. */
    LabelVolume removeSmallLabels(LabelVolume all, List<LabelRuns.Label> listed, Task task) {
        IntOpenHashSet kept = IntOpenHashSet.toSet(listed.stream()
                .filter(label -> label.getVoxelCount() >= minVoxels)
                .mapToInt(LabelRuns.Label::getId));
        reportDropped(listed.size() - kept.size(), kept.isEmpty() && !listed.isEmpty(), all.getName(), task);
        kept.forEach((int id) -> format.checkLabels(id, id));
        return all.mapIds(id -> kept.contains(id) ? id : 0);
    }

    void reportDropped(int count, boolean nothingIsLeft, String image, Task task) {
        if (nothingIsLeft) {
            throw new InputException("Every object in \"" + image + "\" has fewer voxels than min_voxels=" + minVoxels
                    + ". Lower min_voxels.");
        }
        if (count > 0) {
            task.note(
                    "Dropped " + Numbers.formatCount(count, "object") + " smaller than min_voxels=" + minVoxels + ".");
        }
    }
}
