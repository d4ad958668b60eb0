package org.meshj.geometry;

import java.util.Arrays;

/**
 * Exact signs for points that are stored as in {@link Points}: a floating-point filter, then exact arithmetic.
 *
 * <p>They hold as long as fifth powers of the coordinates' differences neither overflow nor underflow.
 */
public final class Predicates {
    /** Bounds on the rounding error over the sum of the terms' magnitudes; Shewchuk proves 7.8e-16 and 1.8e-15. */
    private static final double ORIENTATION_ERROR = 1e-15;

    private static final double SPHERE_ERROR = 2e-15;

    /** The terms sum to less than (squared lengths' sum)^2.5, which is quicker to find. Squared. */
    private static final double ROUGH_SPHERE_ERROR = SPHERE_ERROR * SPHERE_ERROR;

    private Predicates() {}

    /** The sign of {@link Points#computeSignedVolume}. */
    public static int orient3d(double[] points, int a, int b, int c, int d) {
        double ux = points[3 * a] - points[3 * d];
        double uy = points[3 * a + 1] - points[3 * d + 1];
        double uz = points[3 * a + 2] - points[3 * d + 2];
        double vx = points[3 * b] - points[3 * d];
        double vy = points[3 * b + 1] - points[3 * d + 1];
        double vz = points[3 * b + 2] - points[3 * d + 2];
        double wx = points[3 * c] - points[3 * d];
        double wy = points[3 * c + 1] - points[3 * d + 1];
        double wz = points[3 * c + 2] - points[3 * d + 2];
        double value = (uz * vy - uy * vz) * wx + (ux * vz - uz * vx) * wy + (uy * vx - ux * vy) * wz;
        double magnitude = (Math.abs(uz * vy) + Math.abs(uy * vz)) * Math.abs(wx)
                + (Math.abs(ux * vz) + Math.abs(uz * vx)) * Math.abs(wy)
                + (Math.abs(uy * vx) + Math.abs(ux * vy)) * Math.abs(wz);
        if (Math.abs(value) > ORIENTATION_ERROR * magnitude) {
            return value > 0 ? 1 : -1;
        }
        return magnitude == 0 ? 0 : exactOrientation(points, a, b, c, d);
    }

    /**
     * Whether e is in the ball through the positively oriented a, b, c and d.
     *
     * <p>A tie is broken as if each point were lifted by an infinitesimal that grows steeply with its number. So the
     * Delaunay triangulation of any distinct points is unique, and has no flat cell.
     */
    public static boolean isInSphere(double[] points, int a, int b, int c, int d, int e) {
        int side = computeSphereSide(points, a, b, c, d, e);
        return side == 0 ? breakTie(points, new int[] {a, b, c, d}, e) : side > 0;
    }

    /** 1 if e is inside the sphere through the positively oriented a, b, c and d; 0 on it; -1 outside. */
    static int computeSphereSide(double[] points, int a, int b, int c, int d, int e) {
        double ax = points[3 * a] - points[3 * e];
        double ay = points[3 * a + 1] - points[3 * e + 1];
        double az = points[3 * a + 2] - points[3 * e + 2];
        double bx = points[3 * b] - points[3 * e];
        double by = points[3 * b + 1] - points[3 * e + 1];
        double bz = points[3 * b + 2] - points[3 * e + 2];
        double cx = points[3 * c] - points[3 * e];
        double cy = points[3 * c + 1] - points[3 * e + 1];
        double cz = points[3 * c + 2] - points[3 * e + 2];
        double dx = points[3 * d] - points[3 * e];
        double dy = points[3 * d + 1] - points[3 * e + 1];
        double dz = points[3 * d + 2] - points[3 * e + 2];
        double ab = ax * by - bx * ay;
        double ac = ax * cy - cx * ay;
        double ad = ax * dy - dx * ay;
        double bc = bx * cy - cx * by;
        double bd = bx * dy - dx * by;
        double cd = cx * dy - dx * cy;
        double aLift = ax * ax + ay * ay + az * az;
        double bLift = bx * bx + by * by + bz * bz;
        double cLift = cx * cx + cy * cy + cz * cz;
        double dLift = dx * dx + dy * dy + dz * dz;
        double value = (aLift * (bz * cd - cz * bd + dz * bc) - bLift * (az * cd - cz * ad + dz * ac))
                + (cLift * (az * bd - bz * ad + dz * ab) - dLift * (az * bc - bz * ac + cz * ab));
        double lifts = aLift + bLift + cLift + dLift;
        double squared = lifts * lifts;
        if (value * value > ROUGH_SPHERE_ERROR * squared * squared * lifts
                || Math.abs(value) > SPHERE_ERROR * sphereMagnitude(points, new int[] {a, b, c, d}, e)) {
            return value > 0 ? 1 : -1;
        }
        return exactSphereSide(points, a, b, c, d, e);
    }

    /** The sum of the magnitudes of the in-sphere determinant's terms. */
    private static double sphereMagnitude(double[] points, int[] corners, int e) {
        double[] sizes = new double[12];
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Math.abs(points[3 * corners[i / 3] + i % 3] - points[3 * e + i % 3]);
        }
        double total = 0;
        for (int corner = 0; corner < 4; corner++) {
            int u = 3 * ((corner + 1) & 3);
            int v = 3 * ((corner + 2) & 3);
            int w = 3 * ((corner + 3) & 3);
            total += Points.computeSquaredDistance(points, corners[corner], e)
                    * (sizes[u] * (sizes[v + 1] * sizes[w + 2] + sizes[v + 2] * sizes[w + 1])
                            + sizes[v] * (sizes[u + 1] * sizes[w + 2] + sizes[u + 2] * sizes[w + 1])
                            + sizes[w] * (sizes[u + 1] * sizes[v + 2] + sizes[u + 2] * sizes[v + 1]));
        }
        return total;
    }

    private static int exactOrientation(double[] points, int a, int b, int c, int d) {
        double[][] normal =
                Expansions.cross(Expansions.subtractPoints(points, a, b), Expansions.subtractPoints(points, a, c));
        return Expansions.getSign(Expansions.dot(normal, Expansions.subtractPoints(points, a, d)));
    }

    private static int exactSphereSide(double[] points, int a, int b, int c, int d, int e) {
        double[][] u = Expansions.subtractPoints(points, e, a);
        double[][] v = Expansions.subtractPoints(points, e, b);
        double[][] w = Expansions.subtractPoints(points, e, c);
        double[][] t = Expansions.subtractPoints(points, e, d);
        double[][] uv = Expansions.cross(u, v);
        double[][] wt = Expansions.cross(w, t);
        return Expansions.getSign(Expansions.add(
                Expansions.subtract(lifted(u, v, wt), lifted(v, u, wt)),
                Expansions.subtract(lifted(w, t, uv), lifted(t, w, uv))));
    }

    private static double[] lifted(double[][] point, double[][] other, double[][] normal) {
        return Expansions.multiply(Expansions.dot(point, point), Expansions.dot(other, normal));
    }

    /** Lifting e takes it out of the ball. Lifting a corner widens the ball on that corner's side of its far face. */
    private static boolean breakTie(double[] points, int[] corners, int e) {
        int[] rising = corners.clone();
        Arrays.sort(rising);
        for (int rank = 3; rank >= 0 && rising[rank] > e; rank--) {
            int[] with = corners.clone();
            for (int i = 0; i < 4; i++) {
                with[i] = with[i] == rising[rank] ? e : with[i];
            }
            int side = orient3d(points, with[0], with[1], with[2], with[3]);
            if (side != 0) {
                return side > 0;
            }
        }
        return false;
    }
}
