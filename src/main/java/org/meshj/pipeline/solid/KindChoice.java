package org.meshj.pipeline.solid;

import org.meshj.image.ValueRange;
import org.meshj.image.Volume;
import org.meshj.image.label.WideLabelIds;
import org.meshj.image.statistics.LabelDetector;
import org.meshj.image.statistics.LabelDetector.Verdict;
import org.meshj.task.Task;

/** Makes the choice of {@code kind=auto}, and reports it. */
final class KindChoice {
    private KindChoice() {}

    /** {@code isWide} tells that the values have more digits than a float. */
    static boolean isLabelImage(Volume volume, ValueRange range, boolean isWide, Task task) {
        Verdict verdict = !isWide
                ? LabelDetector.classify(volume, range, task)
                : WideLabelIds.isLabelImage(volume, task) ? Verdict.LABELS : Verdict.GRAY;
        boolean isLabels = verdict.isLabels();
        if (verdict.isAmbiguous()) {
            task.warn("The values fit both labels and a gray stack, and were read as " + (isLabels ? "labels" : "gray")
                    + ". Give kind=labels or kind=gray.");
        }
        task.log(
                isLabels
                        ? "Chose kind=labels: the values are whole numbers in uniform regions."
                        : "Chose kind=gray: the values do not look like labels.");
        return isLabels;
    }
}
