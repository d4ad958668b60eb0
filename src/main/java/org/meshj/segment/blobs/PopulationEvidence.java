package org.meshj.segment.blobs;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.meshj.image.Grid;
import org.meshj.segment.FloatStack;
import org.meshj.segment.Quantiles;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/** Judges whether detected blobs are what a stack shows, or only the bumps of a continuous solid. */
public final class PopulationEvidence {
    /** In radii: a blob accounts for the edges within this distance from its centre. */
    private static final double EDGE_RADIUS = 1.4;

    /** Blobs within this factor of the typical radius are members of the population. */
    private static final double MEMBER_RADIUS_FACTOR = 2.5;

    /** Noise, texture and sections of tubes reach a confidence of about 0.5; nuclei in a dense clump 0.7. */
    private static final double MIN_CONFIDENCE = 0.6;

    /** Most edges must be at the blobs. */
    private static final double MIN_EXPLAINED_FRACTION = 0.5;

    /** Fewer members can be the parts of an assembly, so they need the evidence of {@link #MIN_SPARSE_EVIDENCE}. */
    private static final int MIN_MEMBER_COUNT = 4;

    /** The confidence times the explained fraction, when each is about 0.85. */
    private static final double MIN_SPARSE_EVIDENCE = 0.72;

    /** Of the field's width: a single blob that is wider is the specimen, such as a head, and no object in it. */
    private static final double MAX_SINGLE_DIAMETER = 1 / 3.0;

    /** Blobs with this median confidence have edges all around, even if they touch in a chain or a shell. */
    private static final double DISTINCT_CONFIDENCE = 0.8;

    /** With a lower median confidence, about a third of the surface of most objects has no edge. */
    private static final double PLAUSIBLE_CONFIDENCE = 0.65;

    /** The seeds cover sizes within about this factor of the diameter densely. */
    private static final double PLAUSIBLE_DIAMETER_FACTOR = 1.7;

    private final BlobDetector detector;
    private final List<Candidate> blobs;
    private final double typicalRadius;
    private final double typicalConfidence;
    private final double medianConfidence;
    private final double explainedFraction;
    private final long memberCount;
    private final boolean isNetwork;

    public PopulationEvidence(BlobPopulation population, Task task) {
        detector = population.detector;
        blobs = population.blobs;
        typicalRadius = detector.computeTypical(blobs, blob -> blob.ellipsoid.getLateralRadius());
        typicalConfidence = detector.computeTypical(blobs, Candidate::getConfidence);
        medianConfidence = Quantiles.computeWeightedMedian(blobs, Candidate::getConfidence, blob -> 1);
        memberCount = blobs.stream()
                .filter(blob -> computeRatio(blob.ellipsoid.getLateralRadius(), typicalRadius) < MEMBER_RADIUS_FACTOR)
                .count();
        explainedFraction = blobs.isEmpty() ? 0 : computeExplainedFraction(task);
        isNetwork = memberCount >= MIN_MEMBER_COUNT
                && medianConfidence < DISTINCT_CONFIDENCE
                && NetworkShape.isNetwork(detector.stack, task);
    }

    /** Whether the stack shows compact objects, and little else. */
    public boolean isPopulation() {
        if (memberCount >= MIN_MEMBER_COUNT) {
            return !isNetwork && typicalConfidence >= MIN_CONFIDENCE && explainedFraction >= MIN_EXPLAINED_FRACTION;
        }
        double fieldWidth = Math.min(detector.stack.getExtent(0), detector.stack.getExtent(1));
        return typicalConfidence * explainedFraction >= MIN_SPARSE_EVIDENCE
                && (memberCount > 1 || 2 * typicalRadius <= MAX_SINGLE_DIAMETER * fieldWidth);
    }

    /** Whether there are many separate blobs, although they need not be clear or explain the stack. */
    public boolean hasManyBlobs() {
        return memberCount >= 2 * MIN_MEMBER_COUNT && !isNetwork && typicalConfidence >= MIN_CONFIDENCE;
    }

    /** Returns the reason for {@link #isPopulation}, as a clause. */
    public String describe() {
        if (blobs.isEmpty()) {
            return "no compact object stands out";
        } else if (isNetwork) {
            return "the bright voxels form a connected network";
        } else if (memberCount <= 1 && !isPopulation()) {
            return "the stack shows one solid";
        }
        return (isPopulation() ? "" : "only ") + formatPercent(explainedFraction) + " of the edges lie at "
                + Numbers.formatCount(blobs.size(), "compact object") + ", with a typical confidence of "
                + Numbers.formatExact(Numbers.round(typicalConfidence, 2));
    }

    /** Returns why the blobs are implausible as the stack's objects, with the keys to try. */
    public Optional<String> findDoubt() {
        if (computeRatio(typicalRadius, detector.radius) > PLAUSIBLE_DIAMETER_FACTOR) {
            return Optional.of("The objects are far from diameter=" + Numbers.formatBrief(2 * detector.radius)
                    + ". Try diameter=" + Numbers.formatExact(Numbers.round(2 * typicalRadius, 2)) + ".");
        } else if (isNetwork) {
            return Optional.of("The objects are sections of a connected network. Try segmentation=isosurface.");
        } else if (explainedFraction < MIN_EXPLAINED_FRACTION) {
            return Optional.of("The objects account for only " + formatPercent(explainedFraction)
                    + " of the image's edges. Check the outlines; try a higher sensitivity, another diameter, or"
                    + " segmentation=isosurface.");
        } else if (medianConfidence < PLAUSIBLE_CONFIDENCE) {
            return Optional.of("Most objects have no clear edge along much of their surface: the median confidence is "
                    + Numbers.formatExact(Numbers.round(medianConfidence, 2))
                    + ". Check the outlines; try another diameter, a lower sensitivity, or segmentation=isosurface.");
        }
        return Optional.empty();
    }

    private static String formatPercent(double fraction) {
        return Math.round(100 * fraction) + " %";
    }

    private static double computeRatio(double first, double second) {
        return Math.max(first / second, second / first);
    }

    /** An edge counts with the fourth power of its gradient, to which noise and haze contribute little. */
    private double computeExplainedFraction(Task task) {
        FloatStack stack = detector.stack;
        Grid grid = stack.grid;
        int width = grid.nx();
        double[] weights = new double[3];
        Arrays.setAll(weights, axis -> grid.getMinSpacing() / grid.getSpacing(axis));
        List<int[]> blobsOfSlice = BlobEllipsoid.indexBySlice(blobs, grid, EDGE_RADIUS);
        double[] totals = new double[grid.nz()];
        double[] explained = new double[grid.nz()];
        task.forEach(FloatStack.STAGE, grid.nz(), z -> {
            boolean[] isCovered = new boolean[grid.getPlaneSize()];
            for (int index : blobsOfSlice.get(z)) {
                blobs.get(index).ellipsoid.visitSlice(grid, z, EDGE_RADIUS, (pixel, radius) -> isCovered[pixel] = true);
            }
            float[] plane = stack.planes[z];
            float[] below = stack.planes[Math.max(0, z - 1)];
            float[] above = stack.planes[Math.min(grid.nz() - 1, z + 1)];
            for (int row = width; row < plane.length - width; row += width) {
                for (int i = row + 1; i < row + width - 1; i++) {
                    double dx = weights[0] * (plane[i + 1] - plane[i - 1]);
                    double dy = weights[1] * (plane[i + width] - plane[i - width]);
                    double dz = weights[2] * (above[i] - below[i]);
                    double square = dx * dx + dy * dy + dz * dz;
                    totals[z] += square * square;
                    explained[z] += isCovered[i] ? square * square : 0;
                }
            }
        });
        double total = Arrays.stream(totals).sum();
        return total > 0 ? Arrays.stream(explained).sum() / total : 0;
    }
}
