package org.meshj.pipeline.method;

import static org.meshj.pipeline.method.MethodKeys.EDGE_VARIANCE;
import static org.meshj.pipeline.method.MethodKeys.ERROR;
import static org.meshj.pipeline.method.MethodKeys.WINDOW;
import static org.meshj.pipeline.method.MethodKeys.WORK;

import org.meshj.extract.Mesher;
import org.meshj.extract.windows.MarchingWindows;
import org.meshj.extract.windows.WindowOptions;
import org.meshj.image.Grid;
import org.meshj.mesh.Mesh;
import org.meshj.verify.Check;
import org.meshj.verify.Guarantees;

/** Marching Windows: tetrahedra for stacks and meshes of any size, a window at a time. */
final class WindowsMethod extends MeshingMethod {
    /** The check gives an upper bound of the distance, which may be this much too high. */
    private static final double MEASURED_HIGH = 1.03;

    /** In voxels: what is measured for a surface that has not moved. */
    private static final double ROUNDING = 1e-6;

    /** More is left only where the error or the angles kept vertices from giving the volume back. */
    private static final double VOLUME_PERCENT = 1;

    WindowsMethod() {
        super(
                "windows",
                Mesh.TETRAHEDRON,
                LabelContact.SHARED_INTERFACE,
                createErrorKeyFromMaxSide(1.5),
                WINDOW,
                EDGE_VARIANCE,
                WORK);
    }

    @Override
    String getPurpose() {
        return "For stacks larger than memory: few tetrahedra, window by window.";
    }

    @Override
    public boolean hasStaircase() {
        return true;
    }

    @Override
    boolean startsFromVoxelFaces() {
        return true;
    }

    @Override
    Mesher createMesher(MeshingRequest request) {
        return new MarchingWindows(
                new WindowOptions(request.get(ERROR), request.get(WINDOW), request.get(EDGE_VARIANCE)),
                request.get(WORK).orElse(null));
    }

    @Override
    Guarantees getGuarantees(MeshingRequest request) {
        Grid grid = request.grid;
        Guarantees shapes = Guarantees.NONE
                .withMinimum("min_dihedral", MarchingWindows.MIN_DIHEDRAL_ANGLE)
                .withMaximum("max_dihedral", 180 - MarchingWindows.MIN_DIHEDRAL_ANGLE);
        if (!request.isLabels) {
            // It meshes the voxels inside, whose faces are within a diagonal of the isosurface.
            double diagonal = Math.hypot(Math.hypot(grid.getSpacing(0), grid.getSpacing(1)), grid.getSpacing(2));
            return shapes.withMaximum(Check.DISTANCE, MEASURED_HIGH * (request.get(ERROR) + diagonal))
                    .withMaximum(Check.VOLUME_ERROR_TOTAL, SurfaceGuarantees.GRAY_VOLUME_ERROR);
        }
        return shapes.withExactTopology()
                .withMaximum(
                        Check.DISTANCE, MEASURED_HIGH * Math.max(request.get(ERROR), ROUNDING * grid.getMinSpacing()))
                .withMaximum(Check.VOLUME_ERROR_LARGE, VOLUME_PERCENT);
    }
}
