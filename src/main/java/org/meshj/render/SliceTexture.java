package org.meshj.render;

/** A rectangle of gray texels in a plane across one axis. Its sides follow the next axis and the one after that. */
final class SliceTexture {
    /** For a texel outside the stack. */
    static final int EMPTY = -1;

    final int axis;

    /** The corner at which the texels start. */
    final double[] origin;

    final int[] counts;
    final double[] steps;

    /** Row by row, as 0xRRGGBB. */
    final int[] texels;

    SliceTexture(int axis, double[] origin, int[] counts, double[] steps) {
        this.axis = axis;
        this.origin = origin;
        this.counts = counts;
        this.steps = steps;
        texels = new int[counts[0] * counts[1]];
    }

    /** The place at some numbers of texels along the two sides. */
    double[] getPosition(double u, double v) {
        double[] place = origin.clone();
        place[(axis + 1) % 3] += u * steps[0];
        place[(axis + 2) % 3] += v * steps[1];
        return place;
    }

    int getTexel(double u, double v) {
        return u >= 0 && u < counts[0] && v >= 0 && v < counts[1] ? texels[((int) v) * counts[0] + (int) u] : EMPTY;
    }
}
