package org.meshj.geometry;

import java.util.Arrays;

/** Centres of the spheres and circles through points that are stored as in {@link Points}. */
public final class Circumcentres {
    /** Below this squared volume over squared edge lengths, rounding could move a centre visibly. */
    private static final double FLAT = 1e-16;

    private Circumcentres() {}

    /** Writes the centre for four points that are not coplanar, and returns the squared radius. */
    public static double ofTetrahedron(double[] points, int a, int b, int c, int d, double[] centre) {
        double ux = points[3 * b] - points[3 * a];
        double uy = points[3 * b + 1] - points[3 * a + 1];
        double uz = points[3 * b + 2] - points[3 * a + 2];
        double vx = points[3 * c] - points[3 * a];
        double vy = points[3 * c + 1] - points[3 * a + 1];
        double vz = points[3 * c + 2] - points[3 * a + 2];
        double wx = points[3 * d] - points[3 * a];
        double wy = points[3 * d + 1] - points[3 * a + 1];
        double wz = points[3 * d + 2] - points[3 * a + 2];
        double uu = ux * ux + uy * uy + uz * uz;
        double vv = vx * vx + vy * vy + vz * vz;
        double ww = wx * wx + wy * wy + wz * wz;
        double nx = vy * wz - vz * wy;
        double ny = vz * wx - vx * wz;
        double nz = vx * wy - vy * wx;
        double volume = ux * nx + uy * ny + uz * nz;
        if (volume * volume > FLAT * uu * vv * ww) {
            double scale = 0.5 / volume;
            centre[0] = scale * (uu * nx + vv * (wy * uz - wz * uy) + ww * (uy * vz - uz * vy));
            centre[1] = scale * (uu * ny + vv * (wz * ux - wx * uz) + ww * (uz * vx - ux * vz));
            centre[2] = scale * (uu * nz + vv * (wx * uy - wy * ux) + ww * (ux * vy - uy * vx));
        } else {
            exactOffset(points, a, new int[] {b, c, d}, centre);
        }
        return shift(centre, points, a);
    }

    /** Writes the centre for three points that are not collinear, and returns the squared radius. */
    public static double ofTriangle(double[] points, int a, int b, int c, double[] centre) {
        Points.computeNormal(points, a, b, c, centre);
        double nx = centre[0];
        double ny = centre[1];
        double nz = centre[2];
        double scale = 0.5 / (nx * nx + ny * ny + nz * nz);
        double ab = scale * Points.computeSquaredDistance(points, a, b);
        double ac = scale * Points.computeSquaredDistance(points, a, c);
        double x = ab * (points[3 * c] - points[3 * a]) - ac * (points[3 * b] - points[3 * a]);
        double y = ab * (points[3 * c + 1] - points[3 * a + 1]) - ac * (points[3 * b + 1] - points[3 * a + 1]);
        double z = ab * (points[3 * c + 2] - points[3 * a + 2]) - ac * (points[3 * b + 2] - points[3 * a + 2]);
        centre[0] = y * nz - z * ny;
        centre[1] = z * nx - x * nz;
        centre[2] = x * ny - y * nx;
        return shift(centre, points, a);
    }

    private static double shift(double[] offset, double[] points, int origin) {
        double squaredLength = Points.dot(offset, offset);
        offset[0] += points[3 * origin];
        offset[1] += points[3 * origin + 1];
        offset[2] += points[3 * origin + 2];
        return squaredLength;
    }

    private static void exactOffset(double[] points, int origin, int[] others, double[] offset) {
        double[][][] edges = new double[3][][];
        Arrays.setAll(edges, i -> Expansions.subtractPoints(points, origin, others[i]));
        double[][] sums = new double[3][0];
        for (int i = 0; i < 3; i++) {
            double[][] normal = Expansions.cross(edges[(i + 1) % 3], edges[(i + 2) % 3]);
            double[] squaredLength = Expansions.dot(edges[i], edges[i]);
            Arrays.setAll(sums, axis -> Expansions.add(sums[axis], Expansions.multiply(squaredLength, normal[axis])));
        }
        double volume = Expansions.toDouble(Expansions.dot(edges[0], Expansions.cross(edges[1], edges[2])));
        Arrays.setAll(offset, axis -> Expansions.toDouble(sums[axis]) / (2 * volume));
    }
}
