package org.meshj.measure.maps;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.meshj.geometry.Points;

/**
 * Fits the normal as a linear function of the position, both projected on the tangent plane. The slope is the shape
 * operator. On a sphere or a cylinder the function is linear, so there the fit is exact for any radius, also if a rim
 * cuts off one side. An instance serves one thread.
 */
final class ShapeOperatorFit {
    /** Tiles whose spread has a determinant under this share of its squared trace lie on a line. */
    private static final double ON_A_LINE = 1e-3;

    /** A staircase has at most √3 times the area of the surface that it follows. */
    private static final double ROUGHEST = 1 / Math.sqrt(3);

    private static final int ROUGHNESS_ROUNDS = 3;

    /** Of the last fit; NaN if it failed. */
    double mean;

    double gaussian;

    private final SurfacePatches tiles;
    private final double[][] frame = new double[3][3];

    /** For each tile: its weight, its position (x, y), its normal (u, v, w) in the frame, and its area. */
    private double[][] samples = new double[0][];

    private int count;

    ShapeOperatorFit(SurfacePatches tiles) {
        this.tiles = tiles;
    }

    /** Falls from 1 to 0 at the radius. */
    static double computeWeight(double squaredDistance, double radius) {
        return Math.max(0, 1 - squaredDistance / (radius * radius));
    }

    void fit(int centre, IntArrayList near, double radius) {
        collect(centre, near, radius);
        double[] means = new double[5];
        for (int i = 0; i < count; i++) {
            for (int k = 1; k < means.length; k++) {
                means[k] += samples[i][0] * samples[i][k];
            }
        }
        double xx = 0;
        double xy = 0;
        double yy = 0;
        double[] mixed = new double[4];
        for (int i = 0; i < count; i++) {
            double[] s = samples[i];
            s[1] -= means[1];
            s[2] -= means[2];
            xx += s[0] * s[1] * s[1];
            xy += s[0] * s[1] * s[2];
            yy += s[0] * s[2] * s[2];
            mixed[0] += s[0] * s[3] * s[1];
            mixed[1] += s[0] * s[3] * s[2];
            mixed[2] += s[0] * s[4] * s[1];
            mixed[3] += s[0] * s[4] * s[2];
        }
        double spread = xx * yy - xy * xy > ON_A_LINE * (xx + yy) * (xx + yy) ? xx * yy - xy * xy : Double.NaN;
        double a = (mixed[0] * yy - mixed[1] * xy) / spread;
        double b = (mixed[1] * xx - mixed[0] * xy + mixed[2] * yy - mixed[3] * xy) / spread / 2;
        double c = (mixed[3] * xx - mixed[2] * xy) / spread;
        double smoothness = smoothness(a, b, c);
        mean = (a + c) / 2 / smoothness;
        gaussian = (a * c - b * b) / (smoothness * smoothness);
    }

    /** The area of the smooth surface over that of the triangles: noise shortens the mean normals by this factor. */
    private double smoothness(double a, double b, double c) {
        double share = 1;
        // A disc of area A on the smooth surface has a mean normal that is shorter by A times this.
        double bending = (a * a + 2 * b * b + c * c) / (8 * Math.PI);
        for (int round = 0; round < ROUGHNESS_ROUNDS; round++) {
            double sum = 0;
            for (int i = 0; i < count; i++) {
                double[] s = samples[i];
                double u = (a * s[1] + b * s[2]) / share;
                double v = (b * s[1] + c * s[2]) / share;
                double w = Math.sqrt(Math.max(0, 1 - u * u - v * v));
                sum += s[0] * (u * s[3] + v * s[4] + w * Math.abs(s[5]) + bending * s[6]);
            }
            share = Math.max(ROUGHEST, Math.min(1, sum));
        }
        return share;
    }

    /** The weights sum to 1, and the frame's third axis is the mean normal. */
    private void collect(int centre, IntArrayList near, double radius) {
        count = near.size();
        if (samples.length < count) {
            samples = new double[2 * count][7];
        }
        double[] up = frame[2];
        Arrays.fill(up, 0);
        double total = 0;
        for (int i = 0; i < count; i++) {
            int tile = near.getInt(i);
            samples[i][0] = tiles.areas[tile]
                    * computeWeight(Points.computeSquaredDistance(tiles.centres, centre, tile), radius);
            total += samples[i][0];
            for (int axis = 0; axis < 3; axis++) {
                up[axis] += samples[i][0] * tiles.normals[3 * tile + axis];
            }
        }
        completeFrame();
        for (int i = 0; i < count; i++) {
            int tile = near.getInt(i);
            double[] s = samples[i];
            s[0] /= total;
            s[1] = along(0, tiles.centres, tile);
            s[2] = along(1, tiles.centres, tile);
            s[3] = along(0, tiles.normals, tile);
            s[4] = along(1, tiles.normals, tile);
            s[5] = along(2, tiles.normals, tile);
            s[6] = tiles.areas[tile];
        }
    }

    private void completeFrame() {
        double length = Points.length(frame[2]);
        double x = frame[2][0] / length;
        double y = frame[2][1] / length;
        double z = frame[2][2] / length;
        // The rows of the reflection that exchanges the normal with the farther end of the z axis.
        double sign = Math.copySign(1, z);
        double k = 1 / (1 + Math.abs(z));
        frame[0] = new double[] {1 - k * x * x, -k * x * y, -sign * x};
        frame[1] = new double[] {-k * x * y, 1 - k * y * y, -sign * y};
        frame[2] = new double[] {x, y, z};
    }

    private double along(int axis, double[] vectors, int tile) {
        double[] unit = frame[axis];
        return unit[0] * vectors[3 * tile] + unit[1] * vectors[3 * tile + 1] + unit[2] * vectors[3 * tile + 2];
    }
}
