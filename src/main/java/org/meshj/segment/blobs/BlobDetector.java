package org.meshj.segment.blobs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.meshj.image.Volume;
import org.meshj.segment.FloatStack;
import org.meshj.segment.Quantiles;
import org.meshj.segment.blobs.ScaleSpace.Extremum;
import org.meshj.task.Heap;
import org.meshj.task.Task;

/** Generates and scores the candidates around one radius, in a copy of the stack that is binned for that radius. */
final class BlobDetector {
    /** Axial blur makes most objects longer along z than they are wide. */
    static final double DEFAULT_ASPECT_RATIO = 1.3;

    /** The working copy has this many voxels per radius, unless the stack has fewer. */
    private static final double VOXELS_PER_RADIUS = 5;

    /** In radii: averages out the texture of a nucleus, and leaves the gap to its neighbour. */
    private static final double SMOOTHING_SIGMA = 0.12;

    /** The scale-normalised Laplacian of a ball peaks at about 1 / sqrt(3) of its radius. */
    private static final double SIGMA_PER_RADIUS = 0.55;

    /** In voxels: a finer Laplacian sees only noise. */
    private static final double MIN_SIGMA = 0.75;

    /** In octaves: the half width of the Cauchy prior on the radius. Its tails admit clear objects of any size. */
    private static final double RADIUS_PRIOR_WIDTH = 0.9;

    /** The stack's statistics are estimated from this many of the strongest seeds. */
    static final int SAMPLE_SIZE = 100;

    /** The working copy, two levels of the pyramid and the responses. */
    private static final int BYTES_PER_VOXEL = 4 * Float.BYTES;

    final double radius;
    final FloatStack stack;
    final VarianceStabilisation stabilisation;

    private final Task task;

    BlobDetector(Volume volume, double radius, Task task) {
        this.radius = radius;
        this.task = task;
        Heap.requireMemory(
                BYTES_PER_VOXEL * FloatStack.countBlocks(volume.getGrid(), radius / VOXELS_PER_RADIUS),
                "Looking for objects in \"" + volume.name() + "\"",
                "Give iso or crop");
        FloatStack smoothed =
                FloatStack.bin(volume, radius / VOXELS_PER_RADIUS, task).blur(axis -> SMOOTHING_SIGMA * radius, task);
        stabilisation = new VarianceStabilisation(smoothed);
        stack = stabilisation.apply(smoothed, task);
    }

    /** Finds the extrema of the Laplacian at the radii {@code radius * 2^octave}, for ascending octaves. */
    List<Extremum> findSeeds(double aspectRatio, double... octaves) {
        ScaleSpace space = new ScaleSpace(stack, aspectRatio, task);
        List<Extremum> seeds = new ArrayList<>();
        for (double octave : octaves) {
            double sigma = SIGMA_PER_RADIUS * radius * StrictMath.pow(2, octave);
            if (octave >= 0 || sigma >= MIN_SIGMA * stack.grid.getMinSpacing()) {
                space.advanceTo(sigma);
                seeds.addAll(space.findLaplacianExtrema());
            }
        }
        return seeds;
    }

    /** Returns the magnitude of a seed's response, weighted by the prior on its radius. */
    double weighSeed(Extremum seed) {
        return Math.abs(seed.response) * computePrior(seed.sigma / SIGMA_PER_RADIUS);
    }

    /** Returns the {@code count} strongest bright seeds for a {@code polarity} of 1, or dark seeds for -1. */
    List<Extremum> selectStrongest(List<Extremum> seeds, int polarity, int count) {
        double[] weights = seeds.stream()
                .filter(seed -> polarity * seed.response > 0)
                .mapToDouble(this::weighSeed)
                .sorted()
                .toArray();
        double minWeight = weights.length > count ? weights[weights.length - count] : 0;
        return seeds.stream()
                .filter(seed -> polarity * seed.response > 0 && weighSeed(seed) >= minWeight)
                .limit(count)
                .collect(Collectors.toList());
    }

    /**
     * Fits ellipsoids to the seeds, and returns those that do not overlap, in descending order of score. The seeds of
     * the typical size are fitted first, and a clear result spares the fits of the other seeds inside it.
     */
    List<Candidate> detect(List<Extremum> seeds, double aspectRatio) {
        Map<Boolean, List<Extremum>> seedsByTypical =
                seeds.stream().collect(Collectors.partitioningBy(seed -> seed.sigma == SIGMA_PER_RADIUS * radius));
        List<Candidate> candidates = fitSeeds(seedsByTypical.getOrDefault(true, seeds), aspectRatio);
        EllipsoidGrid clear = new EllipsoidGrid(2 * radius);
        for (int index = 0; index < candidates.size(); index++) {
            if (candidates.get(index).getConfidence() > Candidate.CLEAR_CONFIDENCE) {
                clear.add(candidates.get(index).ellipsoid, index);
            }
        }
        List<Extremum> remaining = seedsByTypical.getOrDefault(false, seeds).stream()
                .filter(seed -> clear.streamNear(seed.position)
                        .noneMatch(index -> isExplained(seed, candidates.get(index).ellipsoid)))
                .collect(Collectors.toList());
        candidates.addAll(fitSeeds(remaining, aspectRatio));
        return OverlapSuppression.select(candidates, this::score, 2 * radius, task);
    }

    /** A seed of more than twice the ellipsoid's size may belong to an object of which that is a speckle. */
    private static boolean isExplained(Extremum seed, BlobEllipsoid ellipsoid) {
        return ellipsoid.computeSquaredRadius(seed.position[0], seed.position[1], seed.position[2]) < 1
                && seed.sigma / SIGMA_PER_RADIUS < 2 * ellipsoid.getLateralRadius();
    }

    private List<Candidate> fitSeeds(List<Extremum> seeds, double aspectRatio) {
        Candidate[] candidates = new Candidate[seeds.size()];
        task.forEachWith(FloatStack.STAGE, candidates.length, () -> {
            EllipsoidFit fit = new EllipsoidFit(stack, aspectRatio);
            return index -> {
                Extremum seed = seeds.get(index);
                int polarity = seed.response > 0 ? 1 : -1;
                BlobEllipsoid initial =
                        BlobEllipsoid.createSpheroid(seed.position, seed.sigma / SIGMA_PER_RADIUS, aspectRatio);
                candidates[index] = new Candidate(fit.fit(initial, polarity), stack, polarity);
            };
        });
        return new ArrayList<>(Arrays.asList(candidates));
    }

    /** Returns a candidate's score, weighted by the prior on its radius. */
    double score(Candidate candidate) {
        return candidate.getScore() * computePrior(candidate.ellipsoid.getLateralRadius());
    }

    /**
     * Returns the median of a property over the population. Candidates count by their cross-section and their squared
     * score, so noise has no weight. The score is capped at the third highest, so one bright body cannot dominate.
     */
    double computeTypical(List<Candidate> candidates, ToDoubleFunction<Candidate> property) {
        double[] highest = candidates.stream()
                .map(this::score)
                .sorted(Comparator.reverseOrder())
                .limit(3)
                .mapToDouble(Double::doubleValue)
                .toArray();
        // With fewer than three objects, the third candidate is noise.
        double cap = highest.length == 0 ? 0 : Math.max(highest[highest.length - 1], highest[0] / 3);
        return Quantiles.computeWeightedMedian(candidates, property, candidate -> {
            double weight = Math.min(cap, score(candidate)) * candidate.ellipsoid.getLateralRadius();
            return weight * weight;
        });
    }

    private double computePrior(double lateralRadius) {
        double deviation = StrictMath.log(lateralRadius / radius) / StrictMath.log(2) / RADIUS_PRIOR_WIDTH;
        return 1 / (1 + deviation * deviation);
    }
}
