package org.meshj.pipeline.method;

import org.meshj.task.InputException;
import org.meshj.task.Numbers;

/** The key that the two multiresolution methods share. */
final class LevelKeys {
    /** Less would spend triangles on the steps between the slices. */
    static final MethodKey<Double> ERROR_KEY = MeshingMethod.createErrorKeyFromMaxSide(0.25);

    /** In shortest voxel sides. Closer than this, the result is no coarser than the isosurface. */
    private static final double LEAST_ERROR = 0.01;

    private LevelKeys() {}

    static double getError(MeshingRequest request) {
        double error = request.get(ERROR_KEY);
        double least = LEAST_ERROR * request.grid.getMinSpacing();
        if (error < least) {
            throw new InputException(
                    "error=" + Numbers.formatBrief(error) + " is too small for this method. Give at least "
                            + Numbers.formatBrief(least) + ", or use method=marching_cubes.");
        }
        return error;
    }
}
