package org.meshj.pipeline.method;

import static org.meshj.pipeline.method.MethodKeys.ERROR;
import static org.meshj.pipeline.method.MethodKeys.REFINE;
import static org.meshj.pipeline.method.MethodKeys.UNIFORM;
import static org.meshj.pipeline.method.MethodKeys.UPPER_ERROR;

import java.util.Objects;
import org.meshj.extract.octree.OctreeTolerances;
import org.meshj.geometry.Points;
import org.meshj.image.Grid;
import org.meshj.task.InputException;
import org.meshj.verify.Guarantees;

/** The keys that the two octree methods share. */
final class OctreeKeys {
    /** A quarter of a voxel is below what the image can show in any direction. */
    static final MethodKey<Double> ERROR_KEY = MeshingMethod.createErrorKeyFromMinSide(0.25);

    private OctreeKeys() {}

    static OctreeTolerances resolveTolerances(MeshingRequest request) {
        double error = request.get(ERROR);
        double upperError = request.resolveKey(UPPER_ERROR, request.getOrDefault(UPPER_ERROR, error));
        OctreeTolerances tolerances = new OctreeTolerances(error, upperError, request.get(UNIFORM), box(request));
        Grid grid = request.grid;
        double automatic = Objects.requireNonNull(ERROR_KEY.getAutoRule()).apply(grid);
        // The automatic error is a target below the image's resolution, which is half a voxel's diagonal.
        return error == automatic && upperError == automatic
                ? tolerances.withMaxDeviation(
                        Points.length(new double[] {grid.getSpacing(0), grid.getSpacing(1), grid.getSpacing(2)}) / 2)
                : tolerances;
    }

    /** What both methods keep, once the keys are settled. Without an error there may be no room to restore a volume. */
    static Guarantees getGuarantees(MeshingRequest request) {
        double lower = request.get(ERROR);
        double upper = request.get(UPPER_ERROR);
        return Math.min(lower, upper) > 0
                ? SurfaceGuarantees.boundIsosurfaceDistance(Math.max(lower, upper), request)
                : SurfaceGuarantees.boundDistance(Math.max(lower, upper), request)
                        .withExactTopology();
    }

    private static double[] box(MeshingRequest request) {
        boolean isSelection = !request.hasValue(REFINE) && request.selection.length > 0;
        double[] box = request.resolveKey(REFINE, request.getOrDefault(REFINE, request.selection));
        if (isSelection) {
            request.task.log("Chose refine=" + request.getText(REFINE) + " from the image's selection.");
        }
        Grid grid = request.grid;
        for (int axis = 0; axis < box.length / 2; axis++) {
            if (box[axis] > grid.getPosition(axis, grid.getSize(axis)) || box[3 + axis] < grid.getPosition(axis, -1)) {
                throw new InputException("refine=" + request.getText(REFINE)
                        + " lies outside the image. Give its corners in " + grid.getUnit() + ".");
            }
        }
        return box;
    }
}
