package org.meshj.topology;

import org.meshj.geometry.Cube;

/**
 * Decides the topology of the trilinear interpolant's zero set in one cell, from the values at its corners.
 *
 * <p>Zero is inside, at corners and at saddles alike. Every tie thus falls as for a slightly lower isovalue, and two
 * cells always agree on the face between them.
 */
public final class TrilinearCell {
    /** The edges along z, by their low corners, in order around the cell. */
    private static final int[] PILLARS = {0, 1, 3, 2};

    private TrilinearCell() {}

    /** Classifies a cell by its eight finite values, numbered as in {@link Cube}. */
    public static CellTopology classify(double[] values) {
        int inside = 0;
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            inside |= values[corner] >= 0 ? 1 << corner : 0;
        }
        CellTopology onFaces = CellTopology.of(inside, 0);
        int joinedFaces = 0;
        for (int faces = onFaces.getAmbiguousFaces(); faces != 0; faces &= faces - 1) {
            int face = Integer.numberOfTrailingZeros(faces);
            joinedFaces |= joinsInsideCorners(values, face) ? 1 << face : 0;
        }
        onFaces = CellTopology.of(inside, joinedFaces);
        return onFaces.getLoopCount() < 2 ? onFaces : withTunnel(values, onFaces);
    }

    /** The interpolant at a point of the unit cell. */
    public static double interpolate(double[] values, double x, double y, double z) {
        double low = mix(mix(values[0], values[1], x), mix(values[2], values[3], x), y);
        double high = mix(mix(values[4], values[5], x), mix(values[6], values[7], x), y);
        return mix(low, high, z);
    }

    /** A point of the unit cell inside its tunnel. Only for a cell that has one. */
    public static double[] findTunnelPoint(double[] values) {
        double z = -slope(values) / (2 * curvature(values));
        double a = pillar(values, 0, z);
        double b = pillar(values, 1, z);
        double d = pillar(values, 3, z);
        double twist = a - b + pillar(values, 2, z) - d;
        return new double[] {(a - d) / twist, (a - b) / twist, z};
    }

    /** Nielson and Hamann's asymptotic decider: the sign of the face's saddle value. */
    private static boolean joinsInsideCorners(double[] values, int face) {
        double first = values[Cube.getFaceCorner(face, 0)];
        double even = first * values[Cube.getFaceCorner(face, 2)];
        double odd = values[Cube.getFaceCorner(face, 1)] * values[Cube.getFaceCorner(face, 3)];
        return first >= 0 ? even >= odd : odd >= even;
    }

    /**
     * A slice at height z is bilinear, with corners A, B, C, D on the pillars. It joins A and C across its middle where
     * AC - BD, a quadratic in z, is positive, and B and D where it is negative. A join that no face shows must hold at
     * the quadratic's extremum.
     */
    private static CellTopology withTunnel(double[] values, CellTopology onFaces) {
        double curvature = curvature(values);
        double slope = slope(values);
        // The extremum's height is kept as a fraction, so that ties in whole-numbered images are exact.
        double numerator = curvature < 0 ? slope : -slope;
        double denominator = 2 * Math.abs(curvature);
        if (!(numerator > 0 && numerator < denominator)) {
            return onFaces;
        }
        int insidePillars = 0;
        for (int i = 0; i < 4; i++) {
            double scaled = values[PILLARS[i]] * denominator + rise(values, i) * numerator;
            insidePillars |= scaled >= 0 ? 1 << i : 0;
        }
        if (insidePillars != 0b0101 && insidePillars != 0b1010) {
            return onFaces;
        }
        int first = curvature < 0 ? 0 : 1;
        boolean inside = ((insidePillars >> first) & 1) != 0;
        double discriminant = slope * slope - 4 * curvature * (values[0] * values[3] - values[1] * values[2]);
        if (discriminant < 0 || (discriminant == 0 && !inside)) {
            return onFaces;
        }
        return onFaces.withTunnel(endOnSide(values, first, inside), endOnSide(values, first + 2, inside));
    }

    private static int endOnSide(double[] values, int pillar, boolean inside) {
        int low = PILLARS[pillar];
        return (values[low] >= 0) == inside ? low : low + 4;
    }

    private static double curvature(double[] values) {
        return rise(values, 0) * rise(values, 2) - rise(values, 1) * rise(values, 3);
    }

    private static double slope(double[] values) {
        return (values[0] * rise(values, 2) + values[3] * rise(values, 0))
                - (values[1] * rise(values, 3) + values[2] * rise(values, 1));
    }

    private static double rise(double[] values, int pillar) {
        return values[PILLARS[pillar] + 4] - values[PILLARS[pillar]];
    }

    private static double pillar(double[] values, int pillar, double z) {
        return values[PILLARS[pillar]] + z * rise(values, pillar);
    }

    private static double mix(double a, double b, double t) {
        return a + t * (b - a);
    }
}
