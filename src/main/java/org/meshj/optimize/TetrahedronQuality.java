package org.meshj.optimize;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;

import org.meshj.geometry.Angles;
import org.meshj.mesh.Mesh;

/**
 * Scores one tetrahedron. A score is the sine of the worst dihedral angle, with 150° as bad as 19°; needles and spires,
 * whose angles can be good, score by their edge and radius ratios instead.
 */
final class TetrahedronQuality {
    /** A squared score below which rounding could decide the sign of the volume. */
    private static final double MIN_SQUARED_SCORE = 1e-18;

    private static final double SQUARED_SINE_19 = Angles.computeSine(19) * Angles.computeSine(19);
    private static final double OBTUSE_WEIGHT = SQUARED_SINE_19 / (Angles.computeSine(150) * Angles.computeSine(150));

    private static final double[] ANGLE_WEIGHTS = {1, OBTUSE_WEIGHT};

    /** A radius ratio that is as bad as 19°. */
    private static final double RADIUS_RATIO_WEIGHT = SQUARED_SINE_19 / (0.165 * 0.165);

    /** The edge ratio that scores the same as the minimum angle. */
    private static final double MAX_EDGE_RATIO = 8.3;

    private final double edgeRatioWeight;

    TetrahedronQuality(double minAngle) {
        edgeRatioWeight = Math.pow(Angles.computeSine(minAngle) * MAX_EDGE_RATIO, 2);
    }

    /** The score of a cell of a finished mesh. */
    double computeScore(Mesh mesh, int cell) {
        int[] corners = mesh.cells();
        int first = getCorner(cell, 0);
        return Math.sqrt(computeSquaredScore(
                mesh.points(),
                3 * corners[first],
                3 * corners[first + 1],
                3 * corners[first + 2],
                3 * corners[first + 3],
                true));
    }

    /** The sine at an edge is 6 V times its length, over the lengths of the normals of the two faces at it. */
    double computeSquaredScore(double[] p, int a, int b, int c, int d, boolean withRatios) {
        double ux = p[b] - p[a];
        double uy = p[b + 1] - p[a + 1];
        double uz = p[b + 2] - p[a + 2];
        double vx = p[c] - p[a];
        double vy = p[c + 1] - p[a + 1];
        double vz = p[c + 2] - p[a + 2];
        double wx = p[d] - p[a];
        double wy = p[d + 1] - p[a + 1];
        double wz = p[d + 2] - p[a + 2];
        double bx = vy * wz - vz * wy;
        double by = vz * wx - vx * wz;
        double bz = vx * wy - vy * wx;
        double volume = ux * bx + uy * by + uz * bz;
        if (!(volume > 0)) {
            return 0;
        }
        double cx = wy * uz - wz * uy;
        double cy = wz * ux - wx * uz;
        double cz = wx * uy - wy * ux;
        double dx = uy * vz - uz * vy;
        double dy = uz * vx - ux * vz;
        double dz = ux * vy - uy * vx;
        double bb = bx * bx + by * by + bz * bz;
        double cc = cx * cx + cy * cy + cz * cz;
        double dd = dx * dx + dy * dy + dz * dz;
        double bc = bx * cx + by * cy + bz * cz;
        double bd = bx * dx + by * dy + bz * dz;
        double cd = cx * dx + cy * dy + cz * dz;
        double aa = bb + cc + dd + 2 * (bc + bd + cd);
        double uu = ux * ux + uy * uy + uz * uz;
        double vv = vx * vx + vy * vy + vz * vz;
        double ww = wx * wx + wy * wy + wz * wz;
        double uv = uu + vv - 2 * (ux * vx + uy * vy + uz * vz);
        double uw = uu + ww - 2 * (ux * wx + uy * wy + uz * wz);
        double vw = vv + ww - 2 * (vx * wx + vy * wy + vz * wz);
        double min = Math.min(
                computeMin(
                        applyAngleWeight(uu * aa * bb, cd),
                        applyAngleWeight(vv * aa * cc, bd),
                        applyAngleWeight(ww * aa * dd, bc)),
                computeMin(
                        applyAngleWeight(uv * bb * cc, -(bd + cd + dd)),
                        applyAngleWeight(uw * bb * dd, -(bc + cc + cd)),
                        applyAngleWeight(vw * cc * dd, -(bb + bc + bd))));
        double squared = volume * volume;
        double score = squared * min / (aa * bb * cc * dd);
        if (withRatios && score > MIN_SQUARED_SCORE) {
            // The radius ratio is 6 (6V)² over the normals' lengths and 12 V R; this is a lower bound without roots.
            double centre = uu * uu * bb + vv * vv * cc + ww * ww * dd + 2 * (uu * (vv * bc + ww * bd) + vv * ww * cd);
            double shortest = Math.min(computeMin(uu, vv, ww), computeMin(uv, uw, vw));
            double longest = -Math.min(computeMin(-uu, -vv, -ww), computeMin(-uv, -uw, -vw));
            score = computeMin(
                    score,
                    RADIUS_RATIO_WEIGHT * 9 * squared * squared / ((aa + bb + cc + dd) * centre),
                    edgeRatioWeight * shortest / longest);
        }
        return score > MIN_SQUARED_SCORE ? score : 0;
    }

    /** Inward normals that agree mean an obtuse angle. The sign bit picks the factor, without a branch. */
    private static double applyAngleWeight(double value, double normalsDot) {
        return value * ANGLE_WEIGHTS[(int) (Double.doubleToRawLongBits(0 - normalsDot) >>> 63)];
    }

    private static double computeMin(double a, double b, double c) {
        return Math.min(Math.min(a, b), c);
    }
}
