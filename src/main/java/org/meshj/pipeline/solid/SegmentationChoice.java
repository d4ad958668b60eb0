package org.meshj.pipeline.solid;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshj.image.ValueRange;
import org.meshj.pipeline.input.InputStack;
import org.meshj.segment.blobs.PopulationEvidence;
import org.meshj.task.InputException;
import org.meshj.task.Task;

/** Chooses how a gray stack is segmented, and dispatches to that method. */
final class SegmentationChoice {
    private final InputStack source;
    private final ValueRange range;
    private final SolidOptions options;
    private final Task task;
    private @Nullable GrayAnalysis analysis;

    SegmentationChoice(InputStack source, ValueRange range, SolidOptions options, Task task) {
        this.source = source;
        this.range = range;
        this.options = options;
        this.task = task;
    }

    /** Returns AUTO if the keys leave nothing to choose, or if no frame is a gray stack. */
    static SegmentationMode chooseForSeries(List<InputStack> frames, SolidOptions options, Task task) {
        SegmentationMode choice = SegmentationMode.AUTO;
        for (InputStack frame : frames) {
            if (options.getGivenSegmentation(frame) != SegmentationMode.AUTO
                    || options.getGivenKind() == ImageKind.LABELS) {
                return SegmentationMode.AUTO;
            }
            ValueRange range;
            try {
                range = ValueRange.of(frame.getVolume(), task);
            } catch (InputException unreadable) {
                // The frame's own run reports this.
                continue;
            }
            if (range.getMin() < range.getMax()
                    && (options.getGivenKind() == ImageKind.GRAY
                            || !KindChoice.isLabelImage(frame.getVolume(), range, false, task.withoutMessages()))) {
                PopulationEvidence evidence =
                        new GrayAnalysis(frame.getVolume(), range, options, task).getEvidence(task);
                if (evidence.isPopulation()) {
                    task.log("Chose segmentation=blobs for all frames: in frame " + frame.getFrame() + ", "
                            + evidence.describe() + ".");
                    return SegmentationMode.BLOBS;
                }
                choice = SegmentationMode.ISOSURFACE;
            }
        }
        if (choice == SegmentationMode.ISOSURFACE) {
            task.log("Chose segmentation=isosurface for all frames: no sampled frame shows compact objects.");
        }
        return choice;
    }

    Solid select() {
        if (range.getMin() == range.getMax() && range.isFinite()) {
            throw new InputException(
                    "There is no surface in \"" + source.getVolume().name() + "\": " + range.describe()
                            + ". Check the image, its channel and its frame.");
        }
        SegmentationMode segmentation = options.getGivenSegmentation(source);
        if (segmentation == SegmentationMode.AUTO) {
            segmentation = options.seriesChoice == SegmentationMode.AUTO ? choose() : options.seriesChoice;
        }
        String name = "segmentation=" + segmentation.getName();
        if (options.diameter != null && segmentation.ignoresKey("diameter")) {
            task.log("diameter has no effect with " + name + ".");
        }
        if (options.sensitivity != 1 && segmentation.ignoresKey("sensitivity")) {
            task.log("sensitivity has no effect with " + name + ".");
        }
        if (segmentation == SegmentationMode.ISOSURFACE) {
            return new IsosurfaceSelection(source, range, options, task).select(this::getAnalysis);
        }
        InstanceSelection instances = new InstanceSelection(source, getAnalysis(), options, task);
        return segmentation == SegmentationMode.BLOBS ? instances.selectBlobs() : instances.selectCells();
    }

    private SegmentationMode choose() {
        PopulationEvidence evidence = getAnalysis().getEvidence(task);
        task.log("Chose segmentation=" + (evidence.isPopulation() ? "blobs" : "isosurface") + ": " + evidence.describe()
                + ".");
        if (evidence.isPopulation()) {
            return SegmentationMode.BLOBS;
        }
        if (evidence.hasManyBlobs()) {
            task.warn("The stack has many compact objects, which one isovalue may join or miss. Give"
                    + " segmentation=blobs to find each, or segmentation=isosurface to keep this solid.");
        } else {
            getAnalysis().findOppositePolarity(task).ifPresent(task::warn);
        }
        return SegmentationMode.ISOSURFACE;
    }

    private GrayAnalysis getAnalysis() {
        if (analysis == null) {
            analysis = new GrayAnalysis(source.getVolume(), range, options, task);
        }
        return analysis;
    }
}
