package org.meshj.extract.octree;

import org.meshj.extract.octree.tree.LatticeField;

/** How far the octree methods may coarsen, in the image's unit, and where they may not. */
public final class OctreeTolerances {
    final double lower;
    final double upper;
    final boolean uniform;

    /** Up to this distance from the finest contour, exceeding a tolerance for valid tetrahedra is no warning. */
    final double maxDeviation;

    /** The low and the high corner of a box, or nothing. */
    final double[] region;

    /**
     * Settles the tolerances.
     *
     * @param lower for the surface at iso; 0 keeps it finest
     * @param upper for the surface at upper
     * @param uniform whether every cell stays finest
     * @param region x0, y0, z0, x1, y1 and z1 of a calibrated box that stays finest, or no numbers
     */
    public OctreeTolerances(double lower, double upper, boolean uniform, double[] region) {
        this(lower, upper, uniform, region, 0);
    }

    private OctreeTolerances(double lower, double upper, boolean uniform, double[] region, double maxDeviation) {
        this.maxDeviation = maxDeviation;
        if (!(lower >= 0 && upper >= 0) || (region.length != 0 && region.length != 6)) {
            throw new IllegalArgumentException("The tolerances must be lengths, and the region a box.");
        }
        this.lower = lower;
        this.upper = upper;
        this.uniform = uniform;
        this.region = region.clone();
    }

    /** Returns tolerances that are targets: tetrahedra may deviate up to the given distance to keep their angles. */
    public OctreeTolerances withMaxDeviation(double distance) {
        return new OctreeTolerances(lower, upper, uniform, region, distance);
    }

    /** For the surface in a node with these sides. */
    double getTolerance(int sides) {
        return (sides & LatticeField.ABOVE) != 0 ? upper : lower;
    }
}
