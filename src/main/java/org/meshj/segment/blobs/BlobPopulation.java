package org.meshj.segment.blobs;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshj.image.Volume;
import org.meshj.segment.Quantiles;
import org.meshj.segment.blobs.ScaleSpace.Extremum;
import org.meshj.task.Task;

/** The bright blobs of a stack, as ellipsoids that do not overlap. */
public final class BlobPopulation {
    /** The radii of the seeds, in octaves from the typical radius. A fit reaches half an octave farther. */
    private static final double[] OCTAVES = {-1.5, -0.5, 0, 0.5, 1.5};

    /** Bounds the aspect ratio and its reciprocal. A stack without calibration can have a true z step of 5 pixels. */
    private static final double MAX_ASPECT_RATIO = 5;

    /** Of the typical score: weaker candidates are haze or debris. */
    private static final double MIN_RELATIVE_SCORE = 0.12;

    /** Of the typical response: a weaker seed would need a perfect shape to reach the minimum score. */
    private static final double MIN_RELATIVE_RESPONSE = 0.15;

    final BlobDetector detector;

    /** In descending order of score, followed by the objects that are far smaller than the others. */
    final List<Candidate> blobs;

    /**
     * Detects the blobs of a finite stack.
     *
     * @param diameter the typical lateral diameter
     * @param sensitivity divides the thresholds on the score
     */
    public BlobPopulation(Volume volume, double diameter, double sensitivity, Task task) {
        detector = new BlobDetector(volume, diameter / 2, task);
        double aspectRatio = estimateAspectRatio();
        List<Extremum> seeds = detector.findSeeds(aspectRatio, OCTAVES);
        List<Candidate> candidates = detector.detect(selectBrightSeeds(seeds, sensitivity), aspectRatio);
        double typicalScore = detector.computeTypical(candidates, detector::score);
        double noiseScore = findNoiseScore(seeds, candidates, typicalScore, aspectRatio);
        double minScore = Math.max(MIN_RELATIVE_SCORE * typicalScore, noiseScore) / sensitivity;
        // A clear blob is accepted by its score alone, however unusual its size.
        blobs = candidates.stream()
                .filter(blob -> minScore
                        < (blob.getConfidence() > Candidate.CLEAR_CONFIDENCE ? blob.getScore() : detector.score(blob)))
                .collect(Collectors.toCollection(ArrayList::new));
        if (!blobs.isEmpty()) {
            new SmallBlobSearch(volume, aspectRatio, typicalScore / sensitivity, task)
                    .addSmallBlobs(blobs, candidates, detector.radius);
        }
    }

    public int getCount() {
        return blobs.size();
    }

    /** The fits are regularised toward the current estimate, so it is measured twice. */
    private double estimateAspectRatio() {
        double aspectRatio = BlobDetector.DEFAULT_ASPECT_RATIO;
        List<Extremum> seeds =
                detector.selectStrongest(detector.findSeeds(aspectRatio, 0), 1, BlobDetector.SAMPLE_SIZE);
        for (int iteration = 0; iteration < 2; iteration++) {
            double measured = detector.computeTypical(
                    detector.detect(seeds, aspectRatio),
                    blob -> blob.ellipsoid.getHalfExtent(2) / blob.ellipsoid.getLateralRadius());
            if (!Double.isNaN(measured)) {
                aspectRatio = Math.max(1 / MAX_ASPECT_RATIO, Math.min(MAX_ASPECT_RATIO, measured));
            }
        }
        return aspectRatio;
    }

    /** The prior on the radius counts by its square root here, so that a clear blob of unusual size gets its fit. */
    private List<Extremum> selectBrightSeeds(List<Extremum> seeds, double sensitivity) {
        List<Extremum> bright = seeds.stream().filter(seed -> seed.response > 0).collect(Collectors.toList());
        double typicalResponse = Quantiles.computeWeightedMedian(
                bright, detector::weighSeed, seed -> StrictMath.pow(detector.weighSeed(seed) * seed.sigma, 2));
        double minResponse = MIN_RELATIVE_RESPONSE * typicalResponse / sensitivity;
        bright.removeIf(seed -> Math.sqrt(seed.response * detector.weighSeed(seed)) < minResponse);
        return bright;
    }

    private double findNoiseScore(
            List<Extremum> seeds, List<Candidate> candidates, double typicalScore, double aspectRatio) {
        List<Candidate> strong = candidates.stream()
                .filter(candidate -> detector.score(candidate) > typicalScore / 2)
                .collect(Collectors.toList());
        int sampleSize = Math.max(BlobDetector.SAMPLE_SIZE, strong.size());
        EllipsoidGrid grid = new EllipsoidGrid(2 * detector.radius);
        IntStream.range(0, strong.size()).forEach(index -> grid.add(strong.get(index).ellipsoid, index));
        // A blob has seeds at several scales, so only the upper part of the sample's scores is complete.
        double[] decoyScores = detector.detect(detector.selectStrongest(seeds, -1, sampleSize), aspectRatio).stream()
                .limit(sampleSize / 4)
                .filter(decoy -> grid.streamNear(decoy.ellipsoid.centre)
                        .noneMatch(index -> isEnclosed(decoy.ellipsoid, strong.get(index).ellipsoid)))
                .mapToDouble(detector::score)
                .toArray();
        return DecoyThreshold.compute(
                candidates.stream().mapToDouble(detector::score).toArray(), decoyScores);
    }

    /** A dark blob inside a larger bright one is a nucleolus, and no sample of the noise. */
    private static boolean isEnclosed(BlobEllipsoid dark, BlobEllipsoid bright) {
        return bright.computeSquaredRadius(dark.centre[0], dark.centre[1], dark.centre[2]) < 1
                && bright.getVolume() > 2 * dark.getVolume();
    }
}
