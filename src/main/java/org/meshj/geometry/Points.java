package org.meshj.geometry;

import java.util.Arrays;

/** Arithmetic on points that are stored as x, y, z in one array and named by their number. */
public final class Points {
    private Points() {}

    public static double computeSquaredDistance(double[] points, int a, int b) {
        double x = points[3 * b] - points[3 * a];
        double y = points[3 * b + 1] - points[3 * a + 1];
        double z = points[3 * b + 2] - points[3 * a + 2];
        return x * x + y * y + z * z;
    }

    /** Writes (b - a) × (c - a): the triangle's normal, twice as long as its area. */
    public static void computeNormal(double[] points, int a, int b, int c, double[] normal) {
        double ux = points[3 * b] - points[3 * a];
        double uy = points[3 * b + 1] - points[3 * a + 1];
        double uz = points[3 * b + 2] - points[3 * a + 2];
        double vx = points[3 * c] - points[3 * a];
        double vy = points[3 * c + 1] - points[3 * a + 1];
        double vz = points[3 * c + 2] - points[3 * a + 2];
        normal[0] = uy * vz - uz * vy;
        normal[1] = uz * vx - ux * vz;
        normal[2] = ux * vy - uy * vx;
    }

    /** The signed volume of a tetrahedron: positive if a, b, c run counterclockwise as seen from d. */
    public static double computeSignedVolume(double[] points, int a, int b, int c, int d) {
        double ux = points[3 * b] - points[3 * a];
        double uy = points[3 * b + 1] - points[3 * a + 1];
        double uz = points[3 * b + 2] - points[3 * a + 2];
        double vx = points[3 * c] - points[3 * a];
        double vy = points[3 * c + 1] - points[3 * a + 1];
        double vz = points[3 * c + 2] - points[3 * a + 2];
        return ((uy * vz - uz * vy) * (points[3 * d] - points[3 * a])
                        + (uz * vx - ux * vz) * (points[3 * d + 1] - points[3 * a + 1])
                        + (ux * vy - uy * vx) * (points[3 * d + 2] - points[3 * a + 2]))
                / 6;
    }

    public static double dot(double[] u, double[] v) {
        return u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
    }

    public static double length(double[] vector) {
        return Math.sqrt(dot(vector, vector));
    }

    /** From a numbered point to one in an array of its own. */
    public static double computeSquaredDistance(double[] points, int a, double[] point) {
        double x = point[0] - points[3 * a];
        double y = point[1] - points[3 * a + 1];
        double z = point[2] - points[3 * a + 2];
        return x * x + y * y + z * z;
    }

    public static double computeDistance(double[] a, double[] b) {
        return Math.sqrt(computeSquaredDistance(a, 0, b));
    }

    /** Writes the point at a share of the way from a to b. */
    public static void interpolate(double[] a, double[] b, double fraction, double[] result) {
        result[0] = a[0] + fraction * (b[0] - a[0]);
        result[1] = a[1] + fraction * (b[1] - a[1]);
        result[2] = a[2] + fraction * (b[2] - a[2]);
    }

    public static void addScaled(double[] sum, double factor, double[] vector) {
        sum[0] += factor * vector[0];
        sum[1] += factor * vector[1];
        sum[2] += factor * vector[2];
    }

    /** Joe and Liu's 12 (3V)^(2/3) over the squared edges, with the volume's sign: 1 for a regular tetrahedron. */
    public static double computeJoeLiuQuality(double[] points, int a, int b, int c, int d) {
        double volume = computeSignedVolume(points, a, b, c, d);
        double squares = computeSquaredDistance(points, a, b)
                + computeSquaredDistance(points, a, c)
                + computeSquaredDistance(points, a, d)
                + computeSquaredDistance(points, b, c)
                + computeSquaredDistance(points, b, d)
                + computeSquaredDistance(points, c, d);
        return 12 * StrictMath.cbrt(9 * volume * Math.abs(volume)) / squares;
    }

    /** For each vertex, a third of the normals of its triangles, each as long as the triangle's area. */
    public static double[] computeVertexNormals(double[] points, int[] triangles) {
        double[] sums = new double[points.length];
        double[] normal = new double[3];
        for (int triangle = 0; 3 * triangle < triangles.length; triangle++) {
            addVertexNormals(points, triangles, triangle, normal, sums);
        }
        return sums;
    }

    /** Adds one triangle's part to those, with room for its normal. */
    public static void addVertexNormals(
            double[] points, int[] triangles, int triangle, double[] normal, double[] sums) {
        Triangles.computeNormal(points, triangles, triangle, normal);
        for (int corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
            int at = 3 * triangles[corner];
            sums[at] += normal[0] / 6;
            sums[at + 1] += normal[1] / 6;
            sums[at + 2] += normal[2] / 6;
        }
    }

    /** The low and the high corner of some points' box. */
    public static double[] computeBoundingBox(double[] points, int[] numbers) {
        double[] box = new double[6];
        Arrays.fill(box, 0, 3, Double.POSITIVE_INFINITY);
        Arrays.fill(box, 3, 6, Double.NEGATIVE_INFINITY);
        for (int number : numbers) {
            for (int axis = 0; axis < 3; axis++) {
                box[axis] = Math.min(box[axis], points[3 * number + axis]);
                box[3 + axis] = Math.max(box[3 + axis], points[3 * number + axis]);
            }
        }
        return box;
    }

    /** The sine of a triangle's least angle. */
    public static double computeMinSine(double[] points, int a, int b, int c) {
        double ab = computeSquaredDistance(points, a, b);
        double bc = computeSquaredDistance(points, b, c);
        double ca = computeSquaredDistance(points, c, a);
        // Heron's formula gives the square of twice the area.
        double area = ab * bc - (ab + bc - ca) * (ab + bc - ca) / 4;
        return area > 0 ? Math.sqrt(area / Math.max(ab * bc, Math.max(bc * ca, ca * ab))) : 0;
    }

    /** A triangle's shortest edge over its longest. */
    public static double computeEdgeRatio(double[] points, int a, int b, int c) {
        double ab = computeSquaredDistance(points, a, b);
        double bc = computeSquaredDistance(points, b, c);
        double ca = computeSquaredDistance(points, c, a);
        return Math.sqrt(Math.min(ab, Math.min(bc, ca)) / Math.max(ab, Math.max(bc, ca)));
    }

    /** Of three vertices in a row, the one that is nearest to a place. */
    public static int findNearestVertex(double[] points, int[] vertices, int start, double[] position) {
        int best = vertices[start];
        for (int at = start + 1; at < start + 3; at++) {
            if (computeSquaredDistance(points, vertices[at], position)
                    < computeSquaredDistance(points, best, position)) {
                best = vertices[at];
            }
        }
        return best;
    }
}
