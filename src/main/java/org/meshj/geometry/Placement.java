package org.meshj.geometry;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** An affine map from an image's calibrated space to the world. An instance is immutable. */
public final class Placement implements Serializable {
    public static final Placement NONE = new Placement(new double[] {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0});

    private static final long serialVersionUID = 1L;

    /** Headers round the cosines of a rotation, some to five digits. */
    private static final double ROUNDING = 1e-4;

    private final double[] rows;

    /** Three rows of four, which multiply (x, y, z, 1). */
    public Placement(double[] rows) {
        // Adding 0 turns -0 into 0, so that equal maps have equal numbers.
        this.rows = Arrays.stream(rows).map(entry -> entry + 0.0).toArray();
    }

    public static Placement createScaling(double x, double y, double z) {
        return new Placement(new double[] {x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0});
    }

    /** Returns a copy of the three rows of four. */
    public double[] getRows() {
        return rows.clone();
    }

    /** Returns the map that applies {@code inner} and then this one. */
    public Placement compose(Placement inner) {
        double[] product = new double[rows.length];
        for (int i = 0; i < product.length; i++) {
            int row = i / 4;
            int column = i % 4;
            product[i] = column == 3 ? rows[i] : 0;
            for (int k = 0; k < 3; k++) {
                product[i] += rows[4 * row + k] * inner.rows[4 * k + column];
            }
        }
        return new Placement(product);
    }

    /** Returns the same map for lengths that are multiplied by {@code factor} on both sides. */
    public Placement scaleTranslation(double factor) {
        double[] scaled = rows.clone();
        for (int axis = 0; axis < 3; axis++) {
            scaled[4 * axis + 3] *= factor;
        }
        return new Placement(scaled);
    }

    /** Whether the linear parts and the translations are each equal to single precision. */
    public boolean isCloseTo(Placement other) {
        double[] magnitudes = new double[2];
        for (int i = 0; i < rows.length; i++) {
            magnitudes[i % 4 / 3] = Math.max(magnitudes[i % 4 / 3], Math.abs(rows[i]));
        }
        return IntStream.range(0, rows.length)
                .allMatch(i -> Math.abs(rows[i] - other.rows[i]) <= Math.ulp(1f) * magnitudes[i % 4 / 3]);
    }

    public boolean isIdentity() {
        return Arrays.equals(rows, NONE.rows);
    }

    /** One coordinate of the place of a point. */
    public double transformCoordinate(int axis, double x, double y, double z) {
        return rows[4 * axis] * x + rows[4 * axis + 1] * y + rows[4 * axis + 2] * z + rows[4 * axis + 3];
    }

    /** The places of points, given as x, y and z of each. */
    public double[] transformPoints(double[] points) {
        double[] placed = new double[points.length];
        for (int i = 0; i < points.length; i += 3) {
            for (int axis = 0; axis < 3; axis++) {
                placed[i + axis] = transformCoordinate(axis, points[i], points[i + 1], points[i + 2]);
            }
        }
        return placed;
    }

    /** The factor on volumes, which is negative under a mirroring. */
    public double getDeterminant() {
        return rows[0] * cofactor(0, 0) + rows[1] * cofactor(0, 1) + rows[2] * cofactor(0, 2);
    }

    public boolean isMirroring() {
        return getDeterminant() < 0;
    }

    /** Whether axes that are taken to vectors of length 1 no longer meet at right angles. */
    public boolean hasShear() {
        return greatestCosine() > ROUNDING;
    }

    /** The most by which the angle between two axes leaves a right one. */
    public double getShearDegrees() {
        return Math.toDegrees(StrictMath.asin(Math.min(1, greatestCosine())));
    }

    public Placement invert() {
        double[] inverse = new double[rows.length];
        for (int row = 0; row < 3; row++) {
            for (int column = 0; column < 3; column++) {
                inverse[4 * row + column] = cofactor(column, row) / getDeterminant();
                inverse[4 * row + 3] -= inverse[4 * row + column] * rows[4 * column + 3];
            }
        }
        return new Placement(inverse);
    }

    /** The same map for points that have been moved by a vector. */
    public Placement withInputShift(double x, double y, double z) {
        double[] shifted = rows.clone();
        for (int axis = 0; axis < 3; axis++) {
            shifted[4 * axis + 3] = transformCoordinate(axis, -x, -y, -z);
        }
        return new Placement(shifted);
    }

    private double cofactor(int row, int column) {
        int r = 4 * ((row + 1) % 3);
        int s = 4 * ((row + 2) % 3);
        int c = (column + 1) % 3;
        int d = (column + 2) % 3;
        return rows[r + c] * rows[s + d] - rows[r + d] * rows[s + c];
    }

    private double greatestCosine() {
        double greatest = 0;
        for (int a = 0; a < 3; a++) {
            int b = (a + 1) % 3;
            greatest = Math.max(
                    greatest, Math.abs(rows[a] * rows[b] + rows[4 + a] * rows[4 + b] + rows[8 + a] * rows[8 + b]));
        }
        return greatest;
    }
}
