package org.meshj.segment.blobs;

import java.util.List;
import org.meshj.image.Volume;
import org.meshj.segment.blobs.ScaleSpace.Extremum;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/** Tests the peaks of a {@link ScaleSignature} by fitting the strongest blobs at each, and measures their diameter. */
public final class DiameterEstimate {
    /** The radius is measured again if the fits differ from their seeds by more than this factor. */
    private static final double RADIUS_TOLERANCE = 1.25;

    private static final int MAX_ITERATIONS = 3;

    /** A peak's energy is weighted by this power of its blobs' confidence. Texture has energy, but no closed edges. */
    private static final double CONFIDENCE_EXPONENT = 4;

    private double radius;
    private double confidence;

    private DiameterEstimate(Volume volume, double initialRadius, Task task) {
        radius = initialRadius;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            BlobDetector detector = new BlobDetector(volume, radius, task);
            double aspectRatio = BlobDetector.DEFAULT_ASPECT_RATIO;
            List<Extremum> seeds =
                    detector.selectStrongest(detector.findSeeds(aspectRatio, 0, 0.5), 1, BlobDetector.SAMPLE_SIZE);
            List<Candidate> blobs = detector.detect(seeds, aspectRatio);
            if (blobs.isEmpty()) {
                break;
            }
            radius = detector.computeTypical(blobs, blob -> blob.ellipsoid.getLateralRadius());
            confidence = detector.computeTypical(blobs, Candidate::getConfidence);
            if (Math.max(radius / detector.radius, detector.radius / radius) <= RADIUS_TOLERANCE) {
                break;
            }
        }
    }

    /** Returns the typical lateral diameter of a finite stack's bright blobs, rounded to two digits. */
    public static double compute(Volume volume, ScaleSignature signature, Task task) {
        double bestRadius = Double.NaN;
        double maxEvidence = Double.NEGATIVE_INFINITY;
        for (ScaleSignature.Peak peak : signature.findPeaks()) {
            // The peaks are in descending order, and the confidence is at most 1.
            if (peak.energy > maxEvidence) {
                DiameterEstimate estimate = new DiameterEstimate(volume, peak.radius, task);
                double evidence = peak.energy * StrictMath.pow(estimate.confidence, CONFIDENCE_EXPONENT);
                if (evidence > maxEvidence) {
                    maxEvidence = evidence;
                    bestRadius = estimate.radius;
                }
            }
        }
        return Numbers.round(2 * bestRadius, 2);
    }
}
