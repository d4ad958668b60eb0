package org.meshj.pipeline.method;

import java.util.Arrays;

/** The methods of Extract Surface Mesh... */
public final class SurfaceFamily extends MethodFamily {
    private static final MeshingMethod FOR_GRAY = new MarchingCubesMethod();
    private static final MeshingMethod FOR_LABELS = new WallsMethod();

    public static final MethodFamily METHODS = new SurfaceFamily();

    private SurfaceFamily() {
        super(
                "how the surface is extracted. auto: walls for labels, else marching_cubes.",
                Arrays.asList(FOR_GRAY, FOR_LABELS),
                new DualContouringMethod(),
                new SemiRegularMethod(),
                new AdaptiveMethod());
    }

    @Override
    public MethodSettings adaptToEditedIsosurface(MethodSettings settings) {
        MethodSettings adapted = settings.copy();
        if (!adapted.hasValue(getMethodKey())) {
            adapted.set(getMethodKey(), FOR_GRAY.getName());
        }
        return adapted;
    }

    @Override
    MeshingMethod chooseMethod(MeshingRequest request) {
        MeshingMethod method = request.isLabels ? FOR_LABELS : FOR_GRAY;
        request.task.log("Chose method=" + method.getName() + ".");
        return method;
    }
}
