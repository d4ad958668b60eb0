package org.meshj.segment.membranes;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.image.Grid;
import org.meshj.image.LabelVolume;
import org.meshj.image.Volume;
import org.meshj.segment.FloatStack;
import org.meshj.segment.LabelOperations;
import org.meshj.segment.NoiseSmoothing;
import org.meshj.segment.Quantiles;
import org.meshj.segment.RegionGraph;
import org.meshj.segment.SegmentedObjects;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/** Partitions a stack into the cells between its bright membranes. Neighbouring cells share their interface. */
public final class MembraneCells {
    /** In pixels: the smoothing of a stack without noise, which removes the plateaus of quantisation. */
    private static final double MIN_SIGMA = 1;

    /** In pixels: more smoothing would close small cells. */
    private static final double MAX_SIGMA = 2.5;

    /** Of the range: the noise that may remain after smoothing. */
    private static final double RESIDUAL_NOISE = 0.01;

    /** The range runs from the cytoplasm to the crests of the bright membranes. */
    private static final double DARK_QUANTILE = 0.005;

    private static final double BRIGHT_QUANTILE = 0.99;

    /** Of the range: added before the logarithm, so that the residual noise stays below the minimum dynamic. */
    private static final double LOG_OFFSET = 0.3;

    /** In the logarithm: a cell is enclosed by membranes that are at least a tenth brighter than its minimum. */
    private static final double MIN_DYNAMIC = 0.1;

    /** In sigmas of the smoothing: the flank of a wide membrane has levelled off at this distance. */
    private static final double RIDGE_RADIUS = 8;

    /** Of the typical membrane's strength: a weaker interface runs through the cytoplasm. */
    private static final double MIN_RELATIVE_STRENGTH = 0.03;

    /** Likewise: a region with a weaker interface to the exterior is a basin of the exterior's noise. */
    private static final double MIN_OUTER_STRENGTH = 0.15;

    /** The same for a small region that the border cuts: in a narrow gap, the tissue's blur raises the exterior. */
    private static final double MIN_GAP_STRENGTH = 0.3;

    /** Of the typical cell's volume: a smaller region is a vesicle or a junction. */
    private static final double MIN_RELATIVE_VOLUME = 0.01;

    /** With a lower median confidence, most cells have no membrane along a third of their surface. */
    private static final double PLAUSIBLE_CONFIDENCE = 0.65;

    public final SegmentedObjects objects;

    private final Grid grid;
    private final Task task;
    private final int[] labels;
    private final int seedCount;
    private final int maxLabel;
    private final RegionGraph graph;
    private final double typicalStrength;
    private final double medianConfidence;

    /**
     * Segments the cells. Both stacks must be finite.
     *
     * @param denoised the values that the interfaces follow; it may be {@code raw}
     * @param seeds connected labels that are numbered from 1, one in each cell; or null
     * @param sensitivity divides the thresholds on a membrane's strength
     */
    public MembraneCells(Volume raw, Volume denoised, @Nullable LabelVolume seeds, double sensitivity, Task task) {
        this.task = task;
        grid = raw.getGrid();
        FloatStack values = new FloatStack(grid, denoised.load(task));
        double pixel = Math.max(grid.getSpacing(0), grid.getSpacing(1));
        double noiseSigma =
                NoiseSmoothing.computeSigma(raw, RESIDUAL_NOISE * computeRange(new Quantiles(values)), task);
        double sigma = Math.max(MIN_SIGMA * pixel, Math.min(MAX_SIGMA * pixel, noiseSigma));
        double excessNoise = Math.max(1, StrictMath.pow(noiseSigma / sigma, 1.5));
        FloatStack heights = takeLogarithm(values.blur(axis -> sigma, task));

        labels = seeds == null ? new int[(int) grid.getVoxelCount()] : LabelOperations.load(seeds, task);
        seedCount = Arrays.stream(labels).max().orElse(0);
        int basinCount = Watershed.labelBasins(heights, labels, seedCount, task);
        int[] groups = new BasinDynamics(heights, labels, basinCount, seedCount, task)
                .mergeShallowBasins(MIN_DYNAMIC * excessNoise / sensitivity);
        relabel(groups);
        maxLabel = Arrays.stream(groups).max().orElse(0);

        RidgeStrength ridge = new RidgeStrength(heights, (int) Math.round(RIDGE_RADIUS * sigma / pixel));
        graph = new RegionGraph(labels, maxLabel, grid, ridge, task);
        typicalStrength = Quantiles.computeWeightedMedian(
                graph.listEdges(), RegionGraph.Edge::getStrength, edge -> edge.getArea() * edge.getStrength());
        double minStrength = MIN_RELATIVE_STRENGTH * typicalStrength / sensitivity;
        IntPredicate isSeeded = region -> region <= seedCount;
        graph.mergeRegions(edge -> edge.getStrength() < minStrength, isSeeded, task);
        BitSet exterior = absorbFragments();

        double[] confidences = new double[maxLabel + 1];
        graph.streamRegions().forEach(region -> confidences[region] = computeConfidence(region));
        medianConfidence = Quantiles.computeWeightedMedian(
                graph.streamRegions()
                        .filter(region -> !exterior.get(region))
                        .boxed()
                        .collect(Collectors.toList()),
                region -> confidences[region],
                region -> 1);
        relabel(IntStream.rangeClosed(0, maxLabel)
                .map(graph::find)
                .map(region -> exterior.get(region) ? 0 : region)
                .toArray());
        objects = new SegmentedObjects(LabelVolume.of(raw.name(), grid, labels), confidences, new double[0]);
    }

    /** Returns why the cells are implausible, with the keys to try. */
    public Optional<String> findDoubt() {
        return medianConfidence < PLAUSIBLE_CONFIDENCE
                ? Optional.of("Most cells have no clear membrane along much of their surface: the median confidence is "
                        + Numbers.formatExact(Numbers.round(medianConfidence, 2))
                        + ". Check the outlines; try a lower sensitivity, seeds, or segmentation=blobs"
                        + " for filled objects.")
                : Optional.empty();
    }

    private void relabel(int[] newLabels) {
        task.forEachRange(FloatStack.STAGE, labels.length, (start, end) -> {
            for (int voxel = start; voxel < end; voxel++) {
                labels[voxel] = newLabels[labels[voxel]];
            }
        });
    }

    private static boolean isIncident(RegionGraph.Edge edge, BitSet regions) {
        return regions.get(edge.getFirst()) || regions.get(edge.getSecond());
    }

    private static double computeRange(Quantiles quantiles) {
        double range = quantiles.get(BRIGHT_QUANTILE) - quantiles.get(DARK_QUANTILE);
        return range > 0 ? range : Math.max(Float.MIN_NORMAL, quantiles.get(1) - quantiles.get(0));
    }

    /** In the logarithm, a membrane's strength depends little on the illumination and the depth. */
    private FloatStack takeLogarithm(FloatStack stack) {
        Quantiles quantiles = new Quantiles(stack);
        double darkLevel = quantiles.get(DARK_QUANTILE);
        double range = computeRange(quantiles);
        return stack.transform(value -> StrictMath.log(LOG_OFFSET + Math.max(0, value - darkLevel) / range), task);
    }

    /**
     * Merges each fragment across its weakest interface, and returns the exterior regions. With seeds, a fragment is
     * any region without one, unless the border cuts it, beyond which its nucleus may lie.
     */
    private BitSet absorbFragments() {
        relabel(IntStream.rangeClosed(0, maxLabel).map(graph::find).toArray());
        Exterior border = new Exterior(labels, maxLabel, grid, task);
        List<Integer> regions = graph.streamRegions().boxed().collect(Collectors.toList());
        // Equal weights would favour the specks, and weights by volume the exterior.
        double typicalVoxelCount = Quantiles.computeWeightedMedian(
                regions, graph::getVoxelCount, region -> StrictMath.cbrt((double) graph.getVoxelCount(region)));
        BitSet exterior = border.findRegions(typicalVoxelCount);
        exterior.clear(0, seedCount + 1);
        IntPredicate isGap = region -> !exterior.get(region)
                && graph.getVoxelCount(region) < typicalVoxelCount / 4
                && border.isCutByBorder(region);
        graph.mergeRegions(
                edge -> isIncident(edge, exterior)
                        && edge.getStrength()
                                < typicalStrength
                                        * (isGap.test(edge.getFirst()) || isGap.test(edge.getSecond())
                                                ? MIN_GAP_STRENGTH
                                                : MIN_OUTER_STRENGTH),
                region -> region <= seedCount || exterior.get(region),
                task);
        BitSet fragments = new BitSet();
        graph.streamRegions()
                .filter(region -> region > seedCount)
                .filter(region -> graph.getVoxelCount(region) < MIN_RELATIVE_VOLUME * typicalVoxelCount
                        || (seedCount > 0 && !border.isCutByBorder(region)))
                .forEach(fragments::set);
        // A fragment joins a seeded cell if it can, and the exterior only if it touches no cell.
        IntPredicate isSeededOrFragment = region -> region <= seedCount || fragments.get(region);
        IntPredicate isAnchored = region -> !fragments.get(region);
        graph.mergeRegions(
                edge -> seedCount > 0
                        && isSeededOrFragment.test(edge.getFirst())
                        && isSeededOrFragment.test(edge.getSecond()),
                isAnchored,
                task);
        graph.mergeRegions(edge -> isIncident(edge, fragments) && !isIncident(edge, exterior), isAnchored, task);
        graph.mergeRegions(edge -> isIncident(edge, fragments), isAnchored, task);
        return exterior;
    }

    /**
     * Returns the mean over a cell's interfaces of their strength, which counts fully from a third of the typical one.
     */
    private double computeConfidence(int region) {
        double area = 0;
        double support = 0;
        for (RegionGraph.Edge edge : graph.getEdges(region)) {
            area += edge.getArea();
            support += edge.getArea() * Math.min(1, 3 * edge.getStrength() / typicalStrength);
        }
        return area > 0 && typicalStrength > 0 ? support / area : 0;
    }
}
