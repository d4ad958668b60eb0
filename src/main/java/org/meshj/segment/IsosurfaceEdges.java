package org.meshj.segment;

import org.meshj.image.Volume;
import org.meshj.task.Task;

/** Tests whether an isosurface follows edges. Under vignetting or attenuation it can cut through smooth background. */
public final class IsosurfaceEdges {
    /** Averages the noise down by a factor of 4, and leaves a blurred edge within two blocks. */
    private static final int[] BLOCK = {4, 4, 1};

    /** Of the strongest edges: a smaller step between blocks is shading or noise. */
    private static final double MIN_RELATIVE_STEP = 0.15;

    /** The strongest edges are at this quantile of all steps. */
    private static final double STRONG_QUANTILE = 0.999;

    private IsosurfaceEdges() {}

    /** Returns the fraction of the isosurface's crossings within the slices that lie on no edge; 0 without any. */
    public static double computeEdgelessFraction(Volume volume, double iso, Task task) {
        FloatStack blocks = FloatStack.bin(volume, BLOCK, task);
        int width = blocks.grid.nx();
        float[][] steps = new float[blocks.grid.nz()][blocks.grid.getPlaneSize()];
        for (int z = 0; z < steps.length; z++) {
            for (int block = width; block < steps[z].length; block++) {
                steps[z][block] = Math.abs(blocks.planes[z][block] - blocks.planes[z][block - width]);
            }
        }
        double minStep = MIN_RELATIVE_STEP * new Quantiles(new FloatStack(blocks.grid, steps)).get(STRONG_QUANTILE);
        long crossingCount = 0;
        long edgelessCount = 0;
        for (float[] plane : blocks.planes) {
            for (int block = 0; block < plane.length; block++) {
                for (int axis = 0; axis < 2; axis++) {
                    int previous = axis == 1 ? block - width : block % width > 0 ? block - 1 : -1;
                    if (previous >= 0 && (plane[block] >= iso) != (plane[previous] >= iso)) {
                        crossingCount++;
                        edgelessCount += Math.abs(plane[block] - plane[previous]) < minStep ? 1 : 0;
                    }
                }
            }
        }
        return crossingCount == 0 ? 0 : (double) edgelessCount / crossingCount;
    }
}
