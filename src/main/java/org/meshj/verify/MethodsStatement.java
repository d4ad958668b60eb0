package org.meshj.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.meshj.task.Numbers;
import org.meshj.task.Phrases;

/** Says in one sentence what is true of a mesh. It claims only what was measured, whether it was promised or not. */
final class MethodsStatement {
    final String unit;
    private final boolean isSurface;
    private final boolean losesCaps;

    MethodsStatement(String unit, boolean isSurface, boolean losesCaps) {
        this.unit = unit;
        this.isSurface = isSurface;
        this.losesCaps = losesCaps;
    }

    String createSentence(Map<Check, Finding> checks, Map<String, Finding> metrics, Predicate<String> isMissed) {
        List<String> clauses = new ArrayList<>();
        addSoundness(checks, clauses);
        addFidelity(checks, isMissed, clauses);
        List<String> worst = metrics.entrySet().stream()
                .filter(metric -> !isMissed.test(metric.getKey()))
                .map(metric -> describe(metric.getKey(), metric.getValue().getValue()))
                .collect(Collectors.toList());
        if (!worst.isEmpty()) {
            clauses.add(Phrases.formatList(worst));
        }
        return clauses.isEmpty() ? "No check held." : "The mesh was checked: " + String.join("; ", clauses) + ".";
    }

    private void addSoundness(Map<Check, Finding> checks, List<String> clauses) {
        List<String> words = new ArrayList<>();
        if (areZero(checks, Check.OPEN_EDGES)) {
            words.add(losesCaps ? "closed except at the image's border" : "closed");
        }
        if (areZero(checks, Check.NONMANIFOLD) && (isSurface || areZero(checks, Check.PINCHES))) {
            words.add("manifold");
        }
        if (areZero(checks, Check.MISORIENTED) && (!isSurface || areZero(checks, Check.INSIDE_OUT))) {
            words.add("consistently oriented");
        }
        if (areZero(checks, Check.INVERTED_CELLS)) {
            words.add(isSurface ? "free of degenerate triangles" : "free of inverted elements");
        }
        if (areZero(checks, Check.CROSSINGS, Check.DOUBLED_FACES)) {
            boolean labelsOverlap = valueOf(checks, Check.LABEL_OVERLAPS) > 0;
            words.add("free of self-intersections" + (labelsOverlap ? " within each label" : ""));
        }
        if (!words.isEmpty()) {
            clauses.add("it is " + Phrases.formatList(words));
        }
    }

    private void addFidelity(Map<Check, Finding> checks, Predicate<String> isMissed, List<String> clauses) {
        if (areZero(checks, Check.PIECES_LOST, Check.PIECES_MERGED, Check.PIECES_ADDED)) {
            clauses.add("it has every connected piece of the segmented image"
                    + (areZero(checks, Check.EULER_ERROR) ? ", each with the same Euler characteristic" : ""));
        } else if (areZero(checks, Check.PIECES_LOST)) {
            clauses.add("no piece of the segmented image is lost");
        }
        Predicate<Check> holds = check -> valueOf(checks, check) >= 0 && !isMissed.test(check.getKey());
        // A label that only one side has is at no distance from the other.
        if (holds.test(Check.DISTANCE) && areZero(checks, Check.LABELS_LOST, Check.LABELS_ADDED)) {
            clauses.add("its surface and the image's are within " + amount(checks, Check.DISTANCE) + " of each other");
        }
        addVolumes(checks, holds, clauses);
    }

    /** The relative error of an object of a few voxels says little, so it is stated only if it is small. */
    private void addVolumes(Map<Check, Finding> checks, Predicate<Check> holds, List<String> clauses) {
        if (holds.test(Check.VOLUME_ERROR) && valueOf(checks, Check.VOLUME_ERROR) <= Guarantees.LARGE_VOLUME_PERCENT) {
            clauses.add("every object's volume is within " + amount(checks, Check.VOLUME_ERROR) + " of the image's");
            return;
        }
        // Without large objects, their error is 0.
        if (holds.test(Check.VOLUME_ERROR_LARGE) && valueOf(checks, Check.VOLUME_ERROR_LARGE) > 0) {
            clauses.add("the volume of every object of at least " + Check.LARGE_VOXELS + " voxels is within "
                    + amount(checks, Check.VOLUME_ERROR_LARGE) + " of the image's");
        } else if (holds.test(Check.VOLUME_ERROR_LARGE)
                && holds.test(Check.VOLUME_ERROR_TOTAL)
                && valueOf(checks, Check.VOLUME_ERROR_TOTAL) <= Guarantees.LARGE_VOLUME_PERCENT) {
            clauses.add("the total volume is within " + amount(checks, Check.VOLUME_ERROR_TOTAL) + " of the image's");
        }
    }

    private static String describe(String metric, double worst) {
        String value = Numbers.formatExact(Numbers.round(worst, 4));
        if (metric.matches("(min|max)_(angle|dihedral)")) {
            return "its " + (metric.startsWith("min") ? "smallest " : "largest ")
                    + (metric.endsWith("dihedral") ? "dihedral " : "") + "angle is " + value + " degrees";
        }
        return "its worst " + metric.replace('_', ' ').replace("joe liu", "Joe-Liu quality") + " is " + value;
    }

    private String amount(Map<Check, Finding> checks, Check check) {
        return check.formatValue(valueOf(checks, check), unit);
    }

    private static boolean areZero(Map<Check, Finding> checks, Check... some) {
        return Arrays.stream(some).allMatch(check -> valueOf(checks, check) == 0);
    }

    private static double valueOf(Map<Check, Finding> checks, Check check) {
        return checks.getOrDefault(check, Finding.UNKNOWN).getValue();
    }
}
