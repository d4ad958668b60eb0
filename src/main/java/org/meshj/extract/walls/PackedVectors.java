package org.meshj.extract.walls;

/**
 * Vectors in fixed point, as one long {@code x + 2²¹ y + 2⁴² z}. Adding such longs, or multiplying one by an integer,
 * does the same to the three parts at once. Only what is taken apart must have parts between -32 and 32.
 */
final class PackedVectors {
    /** The part that stands for 1. */
    static final int ONE = 1 << 15;

    private static final int BITS = 21;

    /** Makes up for what a negative part borrows from the next. */
    private static final long CARRIES = 1L << (BITS - 1) | 1L << (2 * BITS - 1);

    /** The highest bit of each part. Adding them leaves no part negative. */
    private static final long TOPS = CARRIES | 1L << (3 * BITS - 1);

    private static final int FACTOR_BITS = 20;

    static final int UNIT_FACTOR = 1 << FACTOR_BITS;

    /** A float this large has units of 1 / {@link #ONE}, so adding it rounds. */
    private static final float ROUNDER = 1.5f * (1 << 23) / ONE;

    private static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);

    private PackedVectors() {}

    /** The vector with one part. */
    static long ofComponent(int axis, long part) {
        return part << (BITS * axis);
    }

    static long getX(long triple) {
        return triple << (Long.SIZE - BITS) >> (Long.SIZE - BITS);
    }

    static long getY(long triple) {
        return (triple + (1 << (BITS - 1))) << (Long.SIZE - 2 * BITS) >> (Long.SIZE - BITS);
    }

    static long getZ(long triple) {
        return (triple + CARRIES) >> (2 * BITS);
    }

    /** With the parts moved in a circle, so that the one along an axis comes first. */
    static long rotateAxes(long triple, int axis) {
        long biased = triple + TOPS;
        return (((biased >>> (BITS * axis)) | (biased << (3 * BITS - BITS * axis))) & Long.MAX_VALUE) - TOPS;
    }

    /** The value along an axis. */
    static float getValue(long triple, int axis) {
        return (int) getX(rotateAxes(triple, axis)) * (1f / ONE);
    }

    /** The nearest part, for a value between -128 and 128. */
    static int toFixedPoint(float value) {
        return Float.floatToRawIntBits(value + ROUNDER) - ROUNDER_BITS;
    }

    /** A number as {@link #scaleVector} and {@link #roundProducts} take it. */
    static int toFactor(double number) {
        return (int) Math.round(number * UNIT_FACTOR);
    }

    /** The part that is nearest to a sum of parts times factors. */
    static long roundProducts(long products) {
        return (products + (1 << (FACTOR_BITS - 1))) >> FACTOR_BITS;
    }

    static long scaleVector(long triple, int factor) {
        return of(
                roundProducts(getX(triple) * factor),
                roundProducts(getY(triple) * factor),
                roundProducts(getZ(triple) * factor));
    }

    static long of(long x, long y, long z) {
        return x + (y << BITS) + (z << (2 * BITS));
    }

    /** Without a branch, which could not be predicted. No part of min exceeds that of max. */
    static long clampVector(long triple, long min, long max) {
        return max - atLeastZero(max - min - atLeastZero(triple - min));
    }

    private static long atLeastZero(long triple) {
        long biased = triple + TOPS;
        long positive = biased & TOPS;
        return biased & (positive - (positive >>> (BITS - 1)));
    }
}
