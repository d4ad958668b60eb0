package org.meshj.segment.blobs;

import java.util.Arrays;
import java.util.List;
import org.meshj.image.Grid;
import org.meshj.image.LabelVolume;
import org.meshj.image.Volume;
import org.meshj.segment.FloatStack;
import org.meshj.segment.LabelOperations;
import org.meshj.segment.NoiseSmoothing;
import org.meshj.segment.RegionGraph;
import org.meshj.segment.SegmentedObjects;
import org.meshj.task.Task;

/**
 * Turns ellipsoids into labels at full resolution. Each voxel belongs to the zone of the ellipsoid in which its
 * normalised radius is least, and to that object if it reaches the object's own level.
 */
public final class BlobContours {
    /** In radii: the extent of a zone. */
    static final double ZONE_RADIUS = 2;

    /** Of the contrast: the noise that may remain on a surface. It displaces the surface by about 2 % of the radius. */
    private static final double RESIDUAL_NOISE = 0.025;

    /** In radii: more smoothing would round off the shape. */
    private static final double MAX_SMOOTHING_SIGMA = 0.2;

    /** Two fragments are one object if their interface has the mean contrast of a section through either... */
    private static final double MIN_INTERFACE_CONTRAST = 0.75;

    /** ...and this fraction of the smaller one's cross-section, so that it is neither a gap nor a neck. */
    private static final double MIN_INTERFACE_AREA = 0.7;

    private final BlobPopulation population;
    private final List<Candidate> blobs;
    private final Grid grid;
    private final Task task;

    private BlobContours(BlobPopulation population, Grid grid, Task task) {
        this.population = population;
        this.grid = grid;
        this.task = task;
        blobs = population.blobs;
    }

    /**
     * Segments the objects of a population that is not empty. Both stacks must be finite.
     *
     * @param raw the stack in which the population was detected
     * @param denoised the values that the surfaces follow; it may be {@code raw}
     */
    public static SegmentedObjects extract(BlobPopulation population, Volume raw, Volume denoised, Task task) {
        return new BlobContours(population, raw.getGrid(), task).extractObjects(raw, denoised);
    }

    private SegmentedObjects extractObjects(Volume raw, Volume denoised) {
        BlobProfile profile = new BlobProfile(population, raw);
        double sigma = Math.min(
                MAX_SMOOTHING_SIGMA * population.detector.radius,
                NoiseSmoothing.computeSigma(raw, RESIDUAL_NOISE * profile.contrast, task));
        FloatStack values = new FloatStack(grid, denoised.load(task)).blur(axis -> sigma, task);
        int[] labels = assignZones();
        BlobLevel[] levels = new BlobLevel[blobs.size() + 1];
        task.forEach(
                FloatStack.STAGE,
                blobs.size(),
                index -> levels[index + 1] =
                        new BlobLevel(new BlobZone(blobs.get(index).ellipsoid, index + 1, labels, values), profile));
        task.forEach(FloatStack.STAGE, grid.nz(), z -> threshold(z, levels, labels, values.planes[z]));
        LabelOperations.keepLargestComponents(labels, grid, task);
        RegionGraph graph = mergeFragments(labels, levels);
        double[] confidences = new double[levels.length];
        double[] surfaceValues = new double[levels.length];
        int[] regions = new int[levels.length];
        // The blobs are in descending order of score, so a merged object gets the properties of its best fragment.
        for (int label = blobs.size(); label > 0; label--) {
            regions[label] = graph.find(label);
            confidences[regions[label]] = blobs.get(label - 1).getConfidence();
            surfaceValues[regions[label]] = levels[label].getValue();
        }
        Arrays.setAll(labels, voxel -> regions[labels[voxel]]);
        LabelVolume objects = LabelVolume.of(raw.name(), grid, LabelOperations.fillCavities(labels, grid, task));
        return new SegmentedObjects(objects.withDepths(values.asVolume()), confidences, surfaceValues);
    }

    /** Returns for each voxel the index of its ellipsoid plus 1, or 0 outside all zones. */
    private int[] assignZones() {
        int[] zones = new int[(int) grid.getVoxelCount()];
        List<int[]> blobsOfSlice = BlobEllipsoid.indexBySlice(blobs, grid, ZONE_RADIUS);
        task.forEachWith(FloatStack.STAGE, grid.nz(), () -> {
            float[] minRadii = new float[grid.getPlaneSize()];
            return z -> {
                Arrays.fill(minRadii, Float.POSITIVE_INFINITY);
                int offset = z * minRadii.length;
                for (int index : blobsOfSlice.get(z)) {
                    int zone = index + 1;
                    blobs.get(index).ellipsoid.visitSlice(grid, z, ZONE_RADIUS, (pixel, squaredRadius) -> {
                        if (squaredRadius < minRadii[pixel]) {
                            minRadii[pixel] = (float) squaredRadius;
                            zones[offset + pixel] = zone;
                        }
                    });
                }
            };
        });
        return zones;
    }

    /** Clears the labels below their level, and replaces the values by their distance from it. */
    private void threshold(int z, BlobLevel[] levels, int[] labels, float[] plane) {
        double positionZ = (z + 0.5) * grid.getSpacing(2);
        for (int y = 0, pixel = 0, offset = z * plane.length; y < grid.ny(); y++) {
            for (int x = 0; x < grid.nx(); x++, pixel++) {
                int zone = labels[offset + pixel];
                double depth = zone == 0
                        ? -1
                        : levels[zone].computeDepth(
                                plane[pixel],
                                (x + 0.5) * grid.getSpacing(0),
                                (y + 0.5) * grid.getSpacing(1),
                                positionZ);
                labels[offset + pixel] = depth > 0 ? zone : 0;
                plane[pixel] = (float) Math.abs(depth);
            }
        }
    }

    /** An object that is no ellipsoid, such as a bent rod or a lobed nucleus, is covered by several. */
    private RegionGraph mergeFragments(int[] labels, BlobLevel[] levels) {
        BlobDetector detector = population.detector;
        RegionGraph.FaceStrength darkness =
                (x, y, z, axis) -> -detector.stabilisation.invert(detector.stack.interpolate(
                        (x + (axis == 0 ? 1 : 0.5)) * grid.getSpacing(0),
                        (y + (axis == 1 ? 1 : 0.5)) * grid.getSpacing(1),
                        (z + (axis == 2 ? 1 : 0.5)) * grid.getSpacing(2)));
        RegionGraph graph = new RegionGraph(labels, blobs.size(), grid, darkness, task);
        graph.mergeRegions(
                edge -> {
                    int first = edge.getFirst();
                    int second = edge.getSecond();
                    double contrast = Math.min(
                            levels[first].normalise(-edge.getStrength()),
                            levels[second].normalise(-edge.getStrength()));
                    double crossSection = Math.min(
                            blobs.get(first - 1).ellipsoid.computeMinCrossSection(),
                            blobs.get(second - 1).ellipsoid.computeMinCrossSection());
                    return contrast > MIN_INTERFACE_CONTRAST && edge.getArea() > MIN_INTERFACE_AREA * crossSection;
                },
                region -> false,
                task);
        return graph;
    }
}
