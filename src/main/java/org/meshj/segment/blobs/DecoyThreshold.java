package org.meshj.segment.blobs;

import java.util.Arrays;

/**
 * Finds the score that noise reaches, by the target-decoy method. Noise makes dark blobs as often as bright ones,
 * whatever its correlation, so the dark blobs are a sample of the false detections.
 */
final class DecoyThreshold {
    /** A decoy rivals the targets up to this multiple of its score, which covers the skew of shot noise. */
    private static final double MARGIN = 1.5;

    /**
     * The rivals that are allowed per accepted target. The tail of noise is so steep that, with the margin, about a
     * tenth as many targets are false. Real dark structures, such as vacuoles and gaps, stay within this number.
     */
    private static final double MAX_RIVALS_PER_TARGET = 0.4;

    /** Noise puts this many targets ahead of each rival with a probability below 1 %. */
    private static final int SIGNIFICANT_TARGETS_PER_RIVAL = 4;

    /** A single target is significant if it exceeds all rivals by this factor. */
    private static final double SIGNIFICANT_RATIO = 2;

    private DecoyThreshold() {}

    /**
     * Returns the score that a target must exceed, which is infinite if the targets are not distinguishable from noise.
     * Both arrays are in descending order.
     */
    static double compute(double[] targetScores, double[] decoyScores) {
        if (targetScores.length == 0 || decoyScores.length == 0) {
            return 0;
        }
        double[] rivalScores =
                Arrays.stream(decoyScores).map(score -> MARGIN * score).toArray();
        boolean isSignificant = targetScores[0] > SIGNIFICANT_RATIO * rivalScores[0];
        double threshold = rivalScores[0];
        for (int rivalCount = 0, targetCount = 0; rivalCount < rivalScores.length; rivalCount++) {
            while (targetCount < targetScores.length && targetScores[targetCount] > rivalScores[rivalCount]) {
                targetCount++;
            }
            isSignificant |= targetCount >= SIGNIFICANT_TARGETS_PER_RIVAL * (rivalCount + 1);
            if (rivalCount <= MAX_RIVALS_PER_TARGET * targetCount && (isSignificant || rivalCount == 0)) {
                threshold = rivalScores[rivalCount];
            } else if (isSignificant) {
                break;
            }
        }
        return isSignificant ? threshold : Double.POSITIVE_INFINITY;
    }
}
