package org.meshj.render;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.meshj.geometry.Points;

/**
 * Colours for a range of values, in steps that look equally large. A range with both signs diverges from a pale zero to
 * blue and to red. Any other gets lighter from violet over teal to yellow, and so keeps its order in gray.
 */
public final class ColourScale {
    /** For NaN. Neither ramp has a gray. */
    public static final int GRAY = 0x969696;

    /** Odd, so that zero has a colour of its own. */
    private static final int STEPS = 255;

    /** Each chroma is one that sRGB can show at that lightness and hue. */
    private static final int[] RISING =
            evenlyAlong(t -> oklab(0.36 + 0.56 * t, 0.095 + 0.24 * (t - 0.42) * (t - 0.42), 305 - 202 * t));

    private static final int[] DIVERGING =
            straightThrough(oklab(0.47, 0.135, 255), oklab(0.96, 0.035, 100), oklab(0.47, 0.18, 27));

    public final double min;
    public final double max;

    /** Both ends are NaN if no value is known. */
    public ColourScale(double least, double greatest) {
        this.min = least;
        this.max = greatest;
    }

    /** Values beyond the range get the colour of its end. */
    public int getColour(double value) {
        if (Double.isNaN(value)) {
            return GRAY;
        }
        double within = value < min ? min : value > max ? max : value;
        if (min < 0 && max > 0) {
            return at(DIVERGING, 0.5 + 0.5 * within / Math.max(-min, max));
        }
        return at(RISING, max > min ? (within - min) / (max - min) : 0.5);
    }

    private static int at(int[] ramp, double share) {
        return ramp[(int) (share * (STEPS - 1) + 0.5)];
    }

    /** The hue is in degrees. */
    private static double[] oklab(double lightness, double chroma, double hue) {
        double angle = hue * Math.PI / 180;
        return new double[] {lightness, chroma * StrictMath.cos(angle), chroma * StrictMath.sin(angle)};
    }

    private static int[] straightThrough(double[] low, double[] middle, double[] high) {
        int[] ramp = new int[STEPS];
        double[] colour = new double[3];
        for (int step = 0; step < STEPS; step++) {
            double away = 2.0 * step / (STEPS - 1) - 1;
            Points.interpolate(middle, away < 0 ? low : high, Math.abs(away), colour);
            ramp[step] = Rgb.fromOklab(colour);
        }
        return ramp;
    }

    /** At equal lengths of arc on a curve from 0 to 1. */
    private static int[] evenlyAlong(DoubleFunction<double[]> curve) {
        int fine = 8 * STEPS;
        double[] lengths = new double[fine + 1];
        for (int i = 1; i <= fine; i++) {
            lengths[i] = lengths[i - 1]
                    + Points.computeDistance(curve.apply((i - 1.0) / fine), curve.apply((double) i / fine));
        }
        int[] ramp = new int[STEPS];
        Arrays.setAll(ramp, step -> {
            int found = Arrays.binarySearch(lengths, lengths[fine] * step / (STEPS - 1));
            return Rgb.fromOklab(curve.apply((double) Math.min(fine, found < 0 ? -found - 1 : found) / fine));
        });
        return ramp;
    }
}
