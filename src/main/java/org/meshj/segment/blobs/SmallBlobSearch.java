package org.meshj.segment.blobs;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshj.image.Volume;
import org.meshj.segment.blobs.ScaleSpace.Extremum;
import org.meshj.task.Task;

/**
 * Finds objects that are too small for the population's working resolution, as in a sample of particles. They must be
 * as clear and nearly as bright as the typical object, which debris and speckles are not.
 */
final class SmallBlobSearch {
    /** Each level covers the radii from a factor of 2 below its own to the level above. */
    private static final double LEVEL_FACTOR = 3;

    /** In pixels: a smaller ball has no measurable edge. */
    private static final double MIN_RADIUS = 2.5;

    /** Of the typical score. Blur alone halves the edge contrast of a ball whose radius is three pixels. */
    private static final double MIN_RELATIVE_SCORE = 0.25;

    /** A blurred trace of a small object has at least this confidence at the level above. */
    private static final double TRACE_CONFIDENCE = 0.6;

    /** In radii: a small blob this near to another is part of it. */
    private static final double MIN_DISTANCE = 1.2;

    private final Volume volume;
    private final double aspectRatio;
    private final double minScore;
    private final Task task;

    SmallBlobSearch(Volume volume, double aspectRatio, double typicalScore, Task task) {
        this.volume = volume;
        this.aspectRatio = aspectRatio;
        this.task = task;
        minScore = MIN_RELATIVE_SCORE * typicalScore;
    }

    /**
     * Appends small objects to {@code blobs}, level by level, for as long as the level above shows traces of any.
     *
     * @param candidates all that were found at {@code radius}, including the rejected ones
     */
    void addSmallBlobs(List<Candidate> blobs, List<Candidate> candidates, double radius) {
        double finerRadius = radius / LEVEL_FACTOR;
        boolean hasTraces = candidates.stream()
                .anyMatch(candidate -> candidate.getConfidence() > TRACE_CONFIDENCE
                        && candidate.ellipsoid.getLateralRadius() < radius / 2);
        if (!hasTraces || finerRadius < MIN_RADIUS * volume.getGrid().getMinSpacing()) {
            return;
        }
        EllipsoidGrid grid = new EllipsoidGrid(2 * radius);
        IntStream.range(0, blobs.size()).forEach(index -> grid.add(blobs.get(index).ellipsoid, MIN_DISTANCE, index));
        BlobDetector detector = new BlobDetector(volume, finerRadius, task);
        // Blur lowers a response less than a score.
        List<Extremum> seeds = detector.findSeeds(aspectRatio, -1, 0).stream()
                .filter(seed -> seed.response > minScore && isFree(seed.position, blobs, grid))
                .collect(Collectors.toList());
        List<Candidate> finer = detector.detect(seeds, aspectRatio).stream()
                .filter(candidate -> candidate.ellipsoid.getLateralRadius() < radius / 2
                        && isFree(candidate.ellipsoid.centre, blobs, grid))
                .collect(Collectors.toList());
        finer.stream()
                .filter(blob -> blob.getConfidence() > Candidate.CLEAR_CONFIDENCE && blob.getScore() > minScore)
                .forEach(blobs::add);
        addSmallBlobs(blobs, finer, finerRadius);
    }

    private static boolean isFree(double[] position, List<Candidate> blobs, EllipsoidGrid grid) {
        return grid.streamNear(position)
                .mapToDouble(
                        index -> blobs.get(index).ellipsoid.computeSquaredRadius(position[0], position[1], position[2]))
                .allMatch(squaredRadius -> squaredRadius > MIN_DISTANCE * MIN_DISTANCE);
    }
}
