package org.meshj.segment.blobs;

import org.meshj.segment.FloatStack;
import org.meshj.segment.Quantiles;
import org.meshj.task.Task;

/**
 * The square root of the intensity above the stack's dark level, scaled to the stack's range. It makes shot noise
 * uniform, and keeps a few bright objects from outweighing the others.
 */
final class VarianceStabilisation {
    /** Of the range: added before the root, so that its slope is finite at the dark level, where read noise remains. */
    private static final double OFFSET = 0.05;

    private final double darkLevel;
    private final double range;

    /** The stack should be smoothed, so that its quantiles are those of the signal. */
    VarianceStabilisation(FloatStack stack) {
        Quantiles quantiles = new Quantiles(stack);
        darkLevel = quantiles.get(0.01);
        double brightLevel = quantiles.get(0.999) > darkLevel ? quantiles.get(0.999) : findMax(stack);
        range = brightLevel > darkLevel ? brightLevel - darkLevel : 1;
    }

    /** Transforms a stack in place and returns it. */
    FloatStack apply(FloatStack stack, Task task) {
        return stack.transform(
                value -> Math.sqrt(OFFSET + (value > darkLevel ? (value - darkLevel) / range : 0)), task);
    }

    /** Returns the intensity of a transformed value. */
    double invert(double value) {
        return darkLevel + range * (value * value - OFFSET);
    }

    private static double findMax(FloatStack stack) {
        float max = Float.NEGATIVE_INFINITY;
        for (float[] plane : stack.planes) {
            for (float value : plane) {
                max = Math.max(max, value);
            }
        }
        return max;
    }
}
