package org.meshj.image.region;

/** How much of a cell between eight voxel centres a label takes. It may keep buffers, so one serves one thread. */
public interface VolumeFractionMeasure {
    /** From 0 to 1. The corners are numbered as in {@link org.meshj.geometry.Cube}, and have two labels or more. */
    double computeFraction(int label, int[] labels, double[] weights);
}
