package org.meshj.io.stack.tiff;

import org.jspecify.annotations.Nullable;

/** The functions of ImageJ's Analyze &gt; Calibrate, by the numbers under which it saves them. */
final class ImageJCalibrationFunctions {
    private static final int OPTICAL_DENSITY = 21;

    /** How many coefficients each takes. */
    private static final int[] COEFFICIENTS = {2, 3, 4, 5, 2, 2, 2, 4, 4, 3, 4, 3, 4, 3};

    private ImageJCalibrationFunctions() {}

    /** The value of each pixel of one or two bytes, or null for no such function. */
    static float @Nullable [] createLookupTable(int function, double[] coefficients, int bytes) {
        boolean isDensity = function == OPTICAL_DENSITY && bytes == 1;
        if (!isDensity
                && (function < 0 || function >= COEFFICIENTS.length || coefficients.length < COEFFICIENTS[function])) {
            return null;
        }
        float[] table = new float[1 << (Byte.SIZE * bytes)];
        for (int x = 0; x < table.length; x++) {
            table[x] = (float) (isDensity ? density(x) : value(function, coefficients, x));
        }
        return table;
    }

    /** Black counts as half a level, so that its density is finite. */
    private static double density(int x) {
        return 0.434294481 * Math.log(255.0 / Math.max(0.5, x));
    }

    /** The logarithms, too, take half a level for 0. */
    private static double value(int function, double[] p, double x) {
        switch (function) {
            case 4:
                return p[0] * Math.exp(p[1] * x);
            case 5:
                return x == 0 ? 0 : p[0] * Math.pow(x, p[1]);
            case 6:
                return x == 0 ? -1000 * p[0] : p[0] * Math.log(p[1] * x);
            case 7:
                return (p[0] - p[3]) / (1 + Math.pow(x / p[2], p[1])) + p[3];
            case 8:
                return x <= p[0] ? 0 : p[1] * Math.pow(x - p[0], p[2]) * Math.exp((p[0] - x) / p[3]);
            case 9:
                return p[0] + p[1] * Math.log(x - p[2]);
            case 10:
                return x >= p[3] || x < p[0] ? 0 : Math.pow((p[0] - x) / (x - p[3]), 1 / p[1]) * p[2];
            case 11:
                return p[0] * Math.exp(-p[1] * x) + p[2];
            case 12:
                return p[0] + (p[1] - p[0]) * Math.exp(-(x - p[2]) * (x - p[2]) / (2 * p[3] * p[3]));
            case 13:
                return p[0] * (1 - Math.exp(-p[1] * x)) + p[2];
            default:
                double sum = 0;
                for (int power = function + 1; power >= 0; power--) {
                    sum = p[power] + x * sum;
                }
                return sum;
        }
    }
}
