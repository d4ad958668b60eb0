package org.meshj.segment.blobs;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.function.DoublePredicate;
import org.meshj.image.Volume;
import org.meshj.segment.FloatStack;
import org.meshj.segment.Quantiles;

/** The median radial intensity profile of a population, which characterises the microscope's point spread function. */
final class BlobProfile {
    /** In radii: the core, and a distance at which the Gaussian part of the blur has decayed. */
    private static final double CORE_RADIUS = 0.3;

    private static final double TAIL_RADIUS = 1.5;

    /** The z components of the directions within 20 degrees of the slice, and within 30 degrees of the axis. */
    private static final double MAX_LATERAL_Z = 0.35;

    private static final double MIN_AXIAL_Z = 0.85;

    /** Of single voxels: in a dim background, some receive no photon. */
    private static final double DARK_QUANTILE = 0.01;

    /** Gaussian blur of a third of the radius leaves this tail. The discount for it fades out at twice that. */
    private static final double MAX_GAUSSIAN_TAIL = 0.05;

    /** The blobs with the highest scores are sampled. */
    private static final int SAMPLE_SIZE = 200;

    /** The intensity of the core above the lateral surroundings. */
    final double contrast;

    /** The out-of-focus light above and below an object, as a fraction of its contrast. */
    final double axialTail;

    /** The value of a voxel without light. */
    final double darkLevel;

    BlobProfile(BlobPopulation population, Volume raw) {
        BlobDetector detector = population.detector;
        darkLevel = new Quantiles(FloatStack.sampleSlices(raw)).get(DARK_QUANTILE);
        FloatArrayList contrasts = new FloatArrayList();
        FloatArrayList tails = new FloatArrayList();
        population.blobs.stream().limit(SAMPLE_SIZE).forEach(blob -> {
            double background = sampleMedian(detector, blob.ellipsoid, TAIL_RADIUS, z -> z < MAX_LATERAL_Z);
            double core = sampleMedian(detector, blob.ellipsoid, CORE_RADIUS, z -> true) - background;
            double axial = sampleMedian(detector, blob.ellipsoid, TAIL_RADIUS, z -> z > MIN_AXIAL_Z) - background;
            contrasts.add((float) core);
            // An object that the first or last slice cuts continues there, which is no tail.
            double reach = TAIL_RADIUS * blob.ellipsoid.getHalfExtent(2);
            double z = blob.ellipsoid.centre[2];
            if (core > 0 && z > reach && z + reach < detector.stack.getExtent(2)) {
                tails.add((float) (axial / core));
            }
        });
        contrast = new Quantiles(contrasts, SAMPLE_SIZE).get(0.5);
        double tail = tails.isEmpty() ? 0 : Math.max(0, new Quantiles(tails, SAMPLE_SIZE).get(0.5));
        axialTail = Math.min(tail, 2 * Math.max(0, tail - MAX_GAUSSIAN_TAIL));
    }

    /** Samples the directions whose absolute z component passes a test. */
    private static double sampleMedian(
            BlobDetector detector, BlobEllipsoid ellipsoid, double radius, DoublePredicate test) {
        FloatArrayList values = new FloatArrayList();
        double[] centre = ellipsoid.centre;
        for (double[] direction : BlobEllipsoid.DIRECTIONS) {
            if (test.test(Math.abs(direction[2]))) {
                double[] ray = ellipsoid.transform(direction);
                values.add((float) detector.stack.interpolate(
                        centre[0] + radius * ray[0], centre[1] + radius * ray[1], centre[2] + radius * ray[2]));
            }
        }
        return detector.stabilisation.invert(new Quantiles(values, values.size()).get(0.5));
    }
}
