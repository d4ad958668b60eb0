package org.meshj.segment.blobs;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;
import org.meshj.geometry.SymmetricEigen;
import org.meshj.segment.FloatStack;

/**
 * Fits an ellipsoid to the edges of a blob. Each iteration locates the edge on rays from the centre, and moves the
 * ellipsoid by the least-squares fit of the spherical harmonics up to degree 2 to the offsets of those edges. An
 * instance serves one thread.
 */
final class EllipsoidFit {
    private static final int MAX_ITERATIONS = 6;

    /** In radii: the fit has converged when no parameter changes by more than a tenth of a working voxel. */
    private static final double TOLERANCE = 0.02;

    /** In radii: each ray is sampled from 0.4 to 1.7. */
    private static final double FIRST_SAMPLE = 0.4;

    private static final double SAMPLE_STEP = 0.1;
    private static final int SAMPLE_COUNT = 14;

    /**
     * In radii: the sigma of the prior on an edge's offset from the surface, which suppresses the neighbours' edges.
     */
    private static final double OFFSET_SIGMA = 0.35;

    private static final double[] OFFSET_PRIOR = IntStream.range(0, SAMPLE_COUNT)
            .mapToDouble(sample -> (getRadius(sample) - 1) / OFFSET_SIGMA)
            .map(offset -> StrictMath.exp(-offset * offset / 2))
            .toArray();

    /** A ray has full weight if its edge has this fraction of the mean strength; a ray without an edge has none. */
    private static final double FULL_WEIGHT_STRENGTH = 0.7;

    /** Over-relaxation, since the prior shortens every offset. */
    private static final double GAIN = 1.3;

    /** Each iteration moves the logarithms of the axes this fraction toward the population's shape. */
    private static final double REGULARISATION = 0.2;

    /** The maximum logarithm of an axis over the geometric mean of the three: 5 to 1 for a plate or a rod. */
    private static final double MAX_LOG_ELONGATION = 0.8;

    private final FloatStack stack;
    private final double aspectRatio;
    private final SymmetricEigen eigen = new SymmetricEigen();
    private final double[] profile = new double[SAMPLE_COUNT];
    private final double[] offsets = new double[BlobEllipsoid.DIRECTIONS.length];
    private final double[] strengths = new double[offsets.length];

    /** The population's objects are {@code aspectRatio} times as long along z as they are wide. */
    EllipsoidFit(FloatStack stack, double aspectRatio) {
        this.stack = stack;
        this.aspectRatio = aspectRatio;
    }

    /** Fits to a bright blob for a {@code polarity} of 1, and to a dark blob for -1. */
    BlobEllipsoid fit(BlobEllipsoid initial, int polarity) {
        BlobEllipsoid current = initial;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            for (int ray = 0; ray < offsets.length; ray++) {
                locateEdge(current, ray, polarity);
            }
            BlobEllipsoid previous = current;
            current = move(previous);
            if (hasConverged(previous, current)) {
                break;
            }
        }
        return current;
    }

    private static boolean hasConverged(BlobEllipsoid previous, BlobEllipsoid current) {
        for (int axis = 0; axis < 3; axis++) {
            double extent = previous.getHalfExtent(axis);
            double change = Math.abs(current.centre[axis] - previous.centre[axis])
                    + Math.abs(current.getHalfExtent(axis) - extent);
            if (change > TOLERANCE * extent) {
                return false;
            }
        }
        return true;
    }

    private static double getRadius(int sample) {
        return FIRST_SAMPLE + SAMPLE_STEP * sample;
    }

    /** The edge is the centroid of the squared outward decrease. */
    private void locateEdge(BlobEllipsoid ellipsoid, int ray, int polarity) {
        double[] centre = ellipsoid.centre;
        double[] step = ellipsoid.transform(BlobEllipsoid.DIRECTIONS[ray]);
        for (int sample = 0; sample < SAMPLE_COUNT; sample++) {
            double radius = getRadius(sample);
            profile[sample] = stack.interpolate(
                    centre[0] + radius * step[0], centre[1] + radius * step[1], centre[2] + radius * step[2]);
        }
        double sum = 0;
        double moment = 0;
        for (int sample = 1; sample < SAMPLE_COUNT - 1; sample++) {
            double decrease = polarity * (profile[sample - 1] - profile[sample + 1]) * OFFSET_PRIOR[sample];
            if (decrease > 0) {
                sum += decrease * decrease;
                moment += decrease * decrease * (getRadius(sample) - 1);
            }
        }
        offsets[ray] = sum > 0 ? moment / sum : 0;
        strengths[ray] = Math.sqrt(sum);
    }

    private BlobEllipsoid move(BlobEllipsoid ellipsoid) {
        double fullWeight = FULL_WEIGHT_STRENGTH * Arrays.stream(strengths).sum() / strengths.length;
        double[] shift = new double[3];
        double[] m = {1, 0, 0, 0, 1, 0, 0, 0, 1};
        for (int ray = 0; ray < offsets.length; ray++) {
            double[] u = BlobEllipsoid.DIRECTIONS[ray];
            double weight = strengths[ray] < fullWeight ? strengths[ray] / fullWeight : 1;
            double offset = GAIN * weight * offsets[ray] / offsets.length;
            // The factors are the reciprocal norms of the harmonics: <x^2> = 1/3 and <x^2 y^2> = 1/15.
            for (int row = 0; row < 3; row++) {
                shift[row] += 3 * offset * u[row];
                for (int column = 0; column < 3; column++) {
                    m[3 * row + column] += offset * (7.5 * u[row] * u[column] - (row == column ? 1.5 : 0));
                }
            }
        }
        double[] centre = ellipsoid.transform(shift);
        Arrays.setAll(centre, axis -> centre[axis] + ellipsoid.centre[axis]);
        DMatrix3x3 shape = new DMatrix3x3();
        CommonOps_DDF3.mult(
                ellipsoid.shape, new DMatrix3x3(m[0], m[1], m[2], m[3], m[4], m[5], m[6], m[7], m[8]), shape);
        return new BlobEllipsoid(centre, regularise(shape));
    }

    /** Works in the space in which the population is spherical, and returns a shape that is symmetric there. */
    private DMatrix3x3 regularise(DMatrix3x3 shape) {
        double[] rowScales = {1, 1, aspectRatio};
        double[] covariance = new double[9];
        for (int entry = 0; entry < 9; entry++) {
            int row = entry / 3;
            int column = entry % 3;
            for (int k = 0; k < 3; k++) {
                covariance[entry] += shape.get(row, k) * shape.get(column, k) / (rowScales[row] * rowScales[column]);
            }
        }
        eigen.decompose(covariance);
        double[] logAxes = new double[3];
        Arrays.setAll(logAxes, k -> StrictMath.log(Math.max(Double.MIN_NORMAL, eigen.getEigenvalue(k))) / 2);
        double mean = (logAxes[0] + logAxes[1] + logAxes[2]) / 3;
        DMatrix3x3 result = new DMatrix3x3();
        for (int k = 0; k < 3; k++) {
            double elongation = (1 - REGULARISATION) * (logAxes[k] - mean);
            double length =
                    StrictMath.exp(mean + Math.max(-MAX_LOG_ELONGATION, Math.min(MAX_LOG_ELONGATION, elongation)));
            for (int entry = 0; entry < 9; entry++) {
                int row = entry / 3;
                int column = entry % 3;
                double term = rowScales[row]
                        * length
                        * eigen.getEigenvectorComponent(k, row)
                        * eigen.getEigenvectorComponent(k, column);
                result.set(row, column, result.get(row, column) + term);
            }
        }
        return result;
    }
}
