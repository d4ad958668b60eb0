package org.meshj.pipeline.method;

import org.meshj.geometry.Points;
import org.meshj.image.Grid;
import org.meshj.verify.Check;
import org.meshj.verify.Guarantees;

/** The limits that the methods share which coarsen a fine surface within an error. */
final class SurfaceGuarantees {
    /** In percent, of a gray stack's whole solid: specks below the error may be off by more. */
    static final double GRAY_VOLUME_ERROR = 1.5;

    private SurfaceGuarantees() {}

    /** For the methods whose fine surface is that of marching cubes, in gray stacks too. */
    static Guarantees boundIsosurfaceDistance(double error, MeshingRequest request) {
        Guarantees promises = boundDistance(error, request).withExactTopology();
        return request.isLabels ? promises : promises.withMaximum(Check.VOLUME_ERROR_TOTAL, GRAY_VOLUME_ERROR);
    }

    /** Every vertex of the fine surface lies in a cell that the image's own surface passes through. */
    static Guarantees boundDistance(double error, MeshingRequest request) {
        Grid grid = request.grid;
        double diagonal = Points.length(new double[] {grid.getSpacing(0), grid.getSpacing(1), grid.getSpacing(2)});
        return Guarantees.NONE.withMaximum(Check.DISTANCE, error + diagonal);
    }
}
