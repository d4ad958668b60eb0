package org.meshj.verify.search;

/** Finds points of a surface near query points, as witnesses of upper bounds on the distance to it. */
public interface WitnessSearch {
    /** A point of the surface. The next search overwrites it. */
    final class SurfacePoint {
        final double[] point = new double[3];
        double squaredDistance = Double.POSITIVE_INFINITY;

        /** As {@link FacetList#getComponent}. */
        int component;

        int label;
    }

    /**
     * Returns a point of the label's surface within {@code acceptedDistance} of the query, or else the closest one. Its
     * distance is infinite if the surface does not have the label.
     */
    SurfacePoint findPoint(double[] points, int point, int label, double acceptedDistance);
}
