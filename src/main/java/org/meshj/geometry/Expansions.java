package org.meshj.geometry;

import java.util.Arrays;

/**
 * Exact arithmetic on sums of doubles, after Shewchuk, "Adaptive Precision Floating-Point Arithmetic and Fast Robust
 * Geometric Predicates". A number is an array of terms that do not overlap, by rising magnitude and without zeros.
 */
final class Expansions {
    /** 2^27 + 1, which splits a double into two halves whose products are exact. */
    private static final double SPLITTER = 134217729;

    private Expansions() {}

    /** The vector from one point to another. */
    static double[][] subtractPoints(double[] points, int from, int to) {
        double[][] vector = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            double[] terms = {points[3 * to + axis], 0};
            vector[axis] = Arrays.copyOf(terms, grow(terms, 1, -points[3 * from + axis]));
        }
        return vector;
    }

    static double[] add(double[] e, double[] f) {
        double[] terms = Arrays.copyOf(e, e.length + f.length);
        int count = e.length;
        for (double term : f) {
            count = grow(terms, count, term);
        }
        return Arrays.copyOf(terms, count);
    }

    static double[] subtract(double[] e, double[] f) {
        double[] negated = new double[f.length];
        for (int i = 0; i < f.length; i++) {
            negated[i] = -f[i];
        }
        return add(e, negated);
    }

    static double[] multiply(double[] e, double[] f) {
        double[] terms = new double[2 * e.length * f.length];
        int count = 0;
        for (double a : e) {
            double aHigh = highHalf(a);
            double aLow = a - aHigh;
            for (double b : f) {
                double bHigh = highHalf(b);
                double bLow = b - bHigh;
                double rounded = a * b;
                count = grow(terms, count, aLow * bLow - (rounded - aHigh * bHigh - aLow * bHigh - aHigh * bLow));
                count = grow(terms, count, rounded);
            }
        }
        return Arrays.copyOf(terms, count);
    }

    static double[] dot(double[][] u, double[][] v) {
        return add(add(multiply(u[0], v[0]), multiply(u[1], v[1])), multiply(u[2], v[2]));
    }

    static double[][] cross(double[][] u, double[][] v) {
        double[][] result = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            int i = (axis + 1) % 3;
            int j = (axis + 2) % 3;
            result[axis] = subtract(multiply(u[i], v[j]), multiply(u[j], v[i]));
        }
        return result;
    }

    static int getSign(double[] e) {
        return e.length == 0 ? 0 : e[e.length - 1] > 0 ? 1 : -1;
    }

    static double toDouble(double[] e) {
        double total = 0;
        for (double term : e) {
            total += term;
        }
        return total;
    }

    private static double highHalf(double value) {
        double scaled = SPLITTER * value;
        return scaled - (scaled - value);
    }

    /** Adds a double to the first {@code count} terms in place, and returns their new number. */
    private static int grow(double[] terms, int count, double value) {
        int kept = 0;
        double carry = value;
        for (int i = 0; i < count; i++) {
            double total = carry + terms[i];
            double share = total - carry;
            double error = (carry - (total - share)) + (terms[i] - share);
            if (error != 0) {
                terms[kept++] = error;
            }
            carry = total;
        }
        if (carry != 0) {
            terms[kept++] = carry;
        }
        return kept;
    }
}
