package org.meshj.segment.blobs;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import org.meshj.segment.Quantiles;

/**
 * The level of one object's surface, as a fraction of its contrast above its own background.
 *
 * <p>Blur moves the half-contrast surface of a convex object inward, but conserves its integrated intensity. So the
 * level is the one that encloses the integrated intensity divided by the contrast.
 */
final class BlobLevel {
    /** In radii: blur does not reach the core. */
    private static final double CORE_RADIUS = 0.5;

    private static final double MANTLE_RADIUS = 0.75;

    /** Haze only adds light, so the background's quantile falls from the median by this multiple of the axial tail. */
    private static final double QUANTILE_PER_TAIL = 0.5;

    private static final int SAMPLE_SIZE = 500;

    /** A flat edge lies at half the contrast, and a convex one lower. */
    private static final double MAX_FRACTION = 0.5;

    /** A lower level would follow haze. */
    private static final double MIN_FRACTION = 0.15;

    private static final int BIN_COUNT = 100;

    /**
     * Out-of-focus light dims an object's rim more than its core, since less of the object lies above and below the
     * rim. The level is lowered by this multiple of the axial tail.
     */
    private static final double TAIL_FACTOR = 1.5;

    /**
     * A bright background hides a dim rim, so the correction fades with this power of the object's share of the light.
     */
    private static final double VISIBILITY_EXPONENT = 4;

    /** In radii: the shape prior lowers the level inside the first radius and raises it outside the second. */
    private static final double INNER_RADIUS = 0.9;

    private static final double OUTER_RADIUS = 1.2;

    /** Per radius and per unit of the axial tail: the level rises faster than a cone of out-of-focus light decays. */
    private static final double OUTER_SLOPE = 4;

    /** Per radius: without haze, the rise only keeps an object from following the noise outward. */
    private static final double MIN_OUTER_SLOPE = 0.1;

    private final BlobEllipsoid ellipsoid;
    private final double[] gradient;
    private final double background;
    private final double contrast;
    private final double fraction;
    private final double outerSlope;

    BlobLevel(BlobZone zone, BlobProfile profile) {
        ellipsoid = zone.ellipsoid;
        gradient = zone.gradient;
        outerSlope = MIN_OUTER_SLOPE + OUTER_SLOPE * profile.axialTail;
        FloatArrayList core = zone.selectValues(0, CORE_RADIUS);
        FloatArrayList surroundings = zone.selectValues(BlobZone.BACKGROUND_RADIUS, Double.POSITIVE_INFINITY);
        if (zone.values.isEmpty()) {
            background = 0;
            contrast = 0;
            fraction = MAX_FRACTION;
            return;
        }
        // In a crowd or in thick slices, the zone can lack either part.
        Quantiles all = new Quantiles(zone.values, SAMPLE_SIZE);
        background = surroundings.isEmpty()
                ? all.get(0)
                : new Quantiles(surroundings, SAMPLE_SIZE)
                        .get(Math.max(0, 0.5 - QUANTILE_PER_TAIL * profile.axialTail));
        FloatArrayList mantle = zone.selectValues(CORE_RADIUS, MANTLE_RADIUS);
        // Blur can only dim the mantle, so if it is the brighter, the core holds a nucleolus.
        contrast = Math.max(
                        core.isEmpty() ? all.get(1) : new Quantiles(core, SAMPLE_SIZE).get(0.5),
                        mantle.isEmpty() ? background : new Quantiles(mantle, SAMPLE_SIZE).get(0.5))
                - background;
        double ownLight = contrast / Math.max(contrast, background + contrast - profile.darkLevel);
        fraction = contrast > 0
                ? Math.max(
                        MIN_FRACTION,
                        findConservingFraction(zone)
                                - TAIL_FACTOR * profile.axialTail * StrictMath.pow(ownLight, VISIBILITY_EXPONENT))
                : MAX_FRACTION;
    }

    /** Returns the gray value of the surface. */
    double getValue() {
        return background + fraction * contrast;
    }

    /** Maps the background to 0 and the core to 1. */
    double normalise(double value) {
        return (value - background) / contrast;
    }

    /** Returns the signed distance of a voxel's value from the level, in contrasts. It is positive inside. */
    double computeDepth(double value, double x, double y, double z) {
        double[] centre = ellipsoid.centre;
        double trend = gradient[0] * (x - centre[0]) + gradient[1] * (y - centre[1]) + gradient[2] * (z - centre[2]);
        double radius = Math.sqrt(ellipsoid.computeSquaredRadius(x, y, z));
        double prior = radius < INNER_RADIUS
                ? INNER_RADIUS - radius
                : radius > OUTER_RADIUS ? outerSlope * (OUTER_RADIUS - radius) : 0;
        return contrast > 0 ? normalise(value - trend) - fraction + prior : -1;
    }

    private double findConservingFraction(BlobZone zone) {
        int[] histogram = new int[BIN_COUNT + 1];
        double volume = 0;
        for (int i = 0; i < zone.values.size(); i++) {
            float radius = zone.radii.getFloat(i);
            if (radius < BlobZone.BACKGROUND_RADIUS) {
                // A bright or dark spot in the object does not change its volume.
                double occupancy = radius < CORE_RADIUS ? 1 : Math.min(1, normalise(zone.values.getFloat(i)));
                volume += occupancy;
                histogram[(int) Math.max(0, Math.min(BIN_COUNT, occupancy / MAX_FRACTION * BIN_COUNT))]++;
            }
        }
        for (int bin = BIN_COUNT; bin >= 0; bin--) {
            if (volume < histogram[bin]) {
                return Math.min(MAX_FRACTION, (bin + 1 - volume / histogram[bin]) * MAX_FRACTION / BIN_COUNT);
            }
            volume -= histogram[bin];
        }
        return 0;
    }
}
