package org.meshj.geometry;

/** The dihedral angles of a tetrahedron. */
public final class DihedralAngles {
    private DihedralAngles() {}

    /**
     * The least of the six angles' sines, or {@code upperBound} if that is less; 0 for a flat or inverted cell. So an
     * angle near 180° counts as one near 0°. Most cells are well above a small {@code upperBound}, which is found
     * quickly.
     */
    public static double computeMinSine(double[] points, int a, int b, int c, int d, double upperBound) {
        double sixVolumes = 6 * Points.computeSignedVolume(points, a, b, c, d);
        if (!(sixVolumes > 0)) {
            return 0;
        }
        double ab = Points.computeSquaredDistance(points, a, b);
        double ac = Points.computeSquaredDistance(points, a, c);
        double ad = Points.computeSquaredDistance(points, a, d);
        double bc = Points.computeSquaredDistance(points, b, c);
        double bd = Points.computeSquaredDistance(points, b, d);
        double cd = Points.computeSquaredDistance(points, c, d);
        // With an edge l and the heights h and k over it, 6 V = l h k sin, and the squared edges sum to at least
        // 2 (l² + h² + k²), which is at least 6 (l h k)^(2/3).
        double mean = (ab + ac + ad + bc + bd + cd) / 6;
        if (sixVolumes * sixVolumes >= upperBound * upperBound * mean * mean * mean) {
            return upperBound;
        }
        double abc = squaredNormal(ab, ac, bc);
        double abd = squaredNormal(ab, ad, bd);
        double acd = squaredNormal(ac, ad, cd);
        double bcd = squaredNormal(bc, bd, cd);
        double greatest = Math.max(
                Math.max(Math.max(abc * abd / ab, abc * acd / ac), abd * acd / ad),
                Math.max(Math.max(abc * bcd / bc, abd * bcd / bd), acd * bcd / cd));
        return greatest > 0 ? Math.min(upperBound, sixVolumes / Math.sqrt(greatest)) : 0;
    }

    /** Twice a triangle's area, squared, from its squared sides. */
    private static double squaredNormal(double first, double second, double third) {
        double dot = (first + second - third) / 2;
        return first * second - dot * dot;
    }
}
