package org.meshj.geometry;

import java.util.Arrays;

/** The quadratic error function (QEF) of some planes, each given by a point on it and its unit normal. */
public final class Quadric {
    /** Directions along which the error rises less than this share of its steepest rise count as free. */
    private static final double TRUNCATION = 0.04;

    /** Sweeps of the descent within a box, which starts from the clamped minimizer and so has a short way. */
    private static final int BOX_STEPS = 12;

    /** Of the truncated steepness: the descent's spring holds free directions, and hardly bends the others. */
    private static final double SPRING = 0.25;

    /** Where the parts of {@link #sums} start. */
    private static final int OFFSETS = 9;

    private static final int POINTS = 12;
    private static final int COUNT = 15;

    /** The sums of n nᵀ by rows, of n (n · p), and of p; then the number of planes. */
    private final double[] sums = new double[COUNT + 1];

    private final SymmetricEigen eigen = new SymmetricEigen();
    private final double[] mass = new double[3];
    private final double[] pull = new double[3];

    public void clear() {
        Arrays.fill(sums, 0);
    }

    public void add(double[] point, double[] normal) {
        double offset = Points.dot(point, normal);
        for (int i = 0; i < 3; i++) {
            sums[3 * i] += normal[i] * normal[0];
            sums[3 * i + 1] += normal[i] * normal[1];
            sums[3 * i + 2] += normal[i] * normal[2];
            sums[OFFSETS + i] += normal[i] * offset;
            sums[POINTS + i] += point[i];
        }
        sums[COUNT]++;
    }

    public void add(Quadric other) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += other.sums[i];
        }
    }

    /**
     * Writes the point of a box with the least error; along free directions, the one nearest to the mean of the planes'
     * points. There must be a plane.
     *
     * @return the number of directions that are not free: 1 on a smooth surface, 2 at an edge, 3 at a corner
     */
    public int minimise(double[] low, double[] high, double[] point) {
        for (int i = 0; i < 3; i++) {
            mass[i] = sums[POINTS + i] / sums[COUNT];
            point[i] = mass[i];
        }
        for (int i = 0; i < 3; i++) {
            pull[i] = residual(i, mass);
        }
        eigen.decompose(sums);
        double steepest = Math.max(eigen.getEigenvalue(0), Math.max(eigen.getEigenvalue(1), eigen.getEigenvalue(2)));
        int rank = 0;
        for (int k = 0; k < 3; k++) {
            if (eigen.getEigenvalue(k) > TRUNCATION * steepest) {
                rank++;
                double along = (eigen.getEigenvectorComponent(k, 0) * pull[0]
                                + eigen.getEigenvectorComponent(k, 1) * pull[1]
                                + eigen.getEigenvectorComponent(k, 2) * pull[2])
                        / eigen.getEigenvalue(k);
                for (int i = 0; i < 3; i++) {
                    point[i] += along * eigen.getEigenvectorComponent(k, i);
                }
            }
        }
        if (clamp(low, high, point) && rank > 0) {
            descendInBox(low, high, TRUNCATION * steepest * SPRING, point);
        }
        return rank;
    }

    /** An entry of the mean of n nᵀ. */
    public double getMeanMatrixEntry(int row, int column) {
        return sums[3 * row + column] / sums[COUNT];
    }

    /** One entry of minus half the gradient. */
    private double residual(int i, double[] point) {
        return sums[OFFSETS + i] - sums[3 * i] * point[0] - sums[3 * i + 1] * point[1] - sums[3 * i + 2] * point[2];
    }

    /** Coordinate descent, with a weak spring to the mean in place of the truncation. */
    private void descendInBox(double[] low, double[] high, double spring, double[] point) {
        for (int step = 0; step < 3 * BOX_STEPS; step++) {
            int i = step % 3;
            double free = point[i] + (residual(i, point) + spring * (mass[i] - point[i])) / (sums[4 * i] + spring);
            point[i] = free < low[i] ? low[i] : free > high[i] ? high[i] : free;
        }
    }

    private static boolean clamp(double[] low, double[] high, double[] point) {
        boolean moved = false;
        for (int i = 0; i < 3; i++) {
            if (point[i] < low[i] || point[i] > high[i]) {
                point[i] = point[i] < low[i] ? low[i] : high[i];
                moved = true;
            }
        }
        return moved;
    }
}
