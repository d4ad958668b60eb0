package org.meshj.filter;

import org.meshj.image.Grid;

/**
 * A diffusion tensor for each voxel, whose axes are the normal and the two principal curvature directions of the level
 * surface through it.
 *
 * <p>Across the surface the conductance falls quickly once the gradient exceeds the noise. Along each principal
 * direction it is 1 / (1 + k²), where k is the second derivative that way (curvature times gradient) in units of the
 * noise, so creases and corners stay. With P the projection onto the tangent plane and T = P H P the Hessian there,
 * that part is the inverse of P + T² in the plane, which has a closed form in T's trace and determinant. That takes
 * a twentieth of the time of EJML's eigenvectors, for every voxel, so EJML only checks it in the tests.
 */
final class DiffusionTensors {
    /** The entries are xx, yy, zz, xy, xz and yz. */
    static final int ENTRY_COUNT = 6;

    /** Entries are integers, of which this one stands for a conductance of 1. */
    static final int UNIT = 250;

    private static final int MAX_ENTRY = 255;

    /** The change over one voxel, in units of the noise, at which diffusion across a level surface is halved. */
    private static final double EDGE_GRADIENT = 0.5;

    /** The second difference, in units of the noise, at which diffusion along a principal direction is halved. */
    private static final double CREASE_BEND = 3;

    private final Grid grid;
    private final double perNoise;
    private final double sx;
    private final double sy;
    private final double sz;

    DiffusionTensors(Grid grid, double noise) {
        this.grid = grid;
        // Bounded so that fourth powers of any difference of floats stay finite.
        perNoise = Math.min(1e30, 1 / noise);
        sx = grid.getMinSpacing() / grid.getSpacing(0);
        sy = grid.getMinSpacing() / grid.getSpacing(1);
        sz = grid.getMinSpacing() / grid.getSpacing(2);
    }

    /** Writes each entry to a row of {@code targets}. */
    void computeRow(SliceRing guide, int y, int z, float[][] targets) {
        float[] centre = guide.getRow(y, z);
        float[] north = guide.getRow(y - 1, z);
        float[] south = guide.getRow(y + 1, z);
        float[] below = guide.getRow(y, z - 1);
        float[] above = guide.getRow(y, z + 1);
        float[] belowNorth = guide.getRow(y - 1, z - 1);
        float[] belowSouth = guide.getRow(y + 1, z - 1);
        float[] aboveNorth = guide.getRow(y - 1, z + 1);
        float[] aboveSouth = guide.getRow(y + 1, z + 1);
        double first = perNoise / (2 * EDGE_GRADIENT);
        double second = perNoise / CREASE_BEND;
        boolean isInnerY = y > 0 && y < grid.ny() - 1;
        boolean isInnerZ = z > 0 && z < grid.nz() - 1;
        double[] tensor = new double[ENTRY_COUNT];
        for (int x = 0; x < centre.length; x++) {
            int west = Math.max(0, x - 1);
            int east = Math.min(centre.length - 1, x + 1);
            double twice = 2.0 * centre[x];
            tensor[0] = second * sx * sx * (centre[east] - twice + centre[west]);
            tensor[1] = second * sy * sy * (south[x] - twice + north[x]);
            tensor[2] = second * sz * sz * (above[x] - twice + below[x]);
            tensor[3] = second * sx * sy / 4 * (south[east] - south[west] - north[east] + north[west]);
            tensor[4] = second * sx * sz / 4 * (above[east] - above[west] - below[east] + below[west]);
            tensor[5] = second * sy * sz / 4 * (aboveSouth[x] - aboveNorth[x] - belowSouth[x] + belowNorth[x]);
            computeTensor(
                    first * sx * (centre[east] - centre[west]),
                    first * sy * (south[x] - north[x]),
                    first * sz * (above[x] - below[x]),
                    tensor);
            // Without mixed terms at the border, nothing flows through it.
            boolean isInnerX = east - west == 2;
            tensor[3] = isInnerX && isInnerY ? tensor[3] : 0;
            tensor[4] = isInnerX && isInnerZ ? tensor[4] : 0;
            tensor[5] = isInnerY && isInnerZ ? tensor[5] : 0;
            quantise(tensor, targets, x);
        }
    }

    /** The diagonal is raised by the other entries' rounding errors, so that the tensor stays semidefinite. */
    private static void quantise(double[] tensor, float[][] targets, int x) {
        if (!(UNIT * (tensor[0] + tensor[1] + tensor[2]) > 1)) {
            for (float[] target : targets) {
                target[x] = 0;
            }
            return;
        }
        double xy = roundMixedEntry(tensor[3], targets[3], x);
        double xz = roundMixedEntry(tensor[4], targets[4], x);
        double yz = roundMixedEntry(tensor[5], targets[5], x);
        targets[0][x] = roundUp(UNIT * tensor[0] + xy + xz);
        targets[1][x] = roundUp(UNIT * tensor[1] + xy + yz);
        targets[2][x] = roundUp(UNIT * tensor[2] + xz + yz);
    }

    /** Returns the rounding error. */
    private static double roundMixedEntry(double entry, float[] target, int x) {
        double rounded = Math.rint(UNIT * entry);
        target[x] = (float) rounded;
        return Math.abs(rounded - UNIT * entry);
    }

    private static float roundUp(double entry) {
        return Math.max(0, Math.min(MAX_ENTRY, (int) (entry + 0.999)));
    }

    /** Replaces the scaled Hessian in {@code entries} by the tensor, given the scaled gradient. */
    static void computeTensor(double gx, double gy, double gz, double[] entries) {
        double squared = gx * gx + gy * gy + gz * gz;
        double inverse = squared > 1e-200 ? 1 / squared : 0;
        double hx = (entries[0] * gx + entries[3] * gy + entries[4] * gz) * inverse;
        double hy = (entries[3] * gx + entries[1] * gy + entries[5] * gz) * inverse;
        double hz = (entries[4] * gx + entries[5] * gy + entries[2] * gz) * inverse;
        // P H P = H - g wᵀ - w gᵀ
        double half = (gx * hx + gy * hy + gz * hz) * inverse / 2;
        double wx = hx - half * gx;
        double wy = hy - half * gy;
        double wz = hz - half * gz;
        double xx = entries[0] - 2 * gx * wx;
        double yy = entries[1] - 2 * gy * wy;
        double zz = entries[2] - 2 * gz * wz;
        double xy = entries[3] - gx * wy - gy * wx;
        double xz = entries[4] - gx * wz - gz * wx;
        double yz = entries[5] - gy * wz - gz * wy;
        double trace = xx + yy + zz;
        double squares = xx * xx + yy * yy + zz * zz + 2 * (xy * xy + xz * xz + yz * yz);
        double rest = 1 - (trace * trace - squares) / 2;
        double scale = 1 / (rest * rest + trace * trace);
        double along = (rest + trace * trace) * scale;
        // Without a gradient there is no tangent plane, and diffusion is alike in all directions.
        double bend = inverse > 0 ? trace * scale : 0;
        double normal = (1 / (1 + squared * squared) - along) * inverse;
        entries[0] = along + normal * gx * gx - bend * xx;
        entries[1] = along + normal * gy * gy - bend * yy;
        entries[2] = along + normal * gz * gz - bend * zz;
        entries[3] = normal * gx * gy - bend * xy;
        entries[4] = normal * gx * gz - bend * xz;
        entries[5] = normal * gy * gz - bend * yz;
    }
}
