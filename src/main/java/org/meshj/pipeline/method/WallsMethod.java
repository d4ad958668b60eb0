package org.meshj.pipeline.method;

import static org.meshj.pipeline.method.MethodKeys.CLOSE;
import static org.meshj.pipeline.method.MethodKeys.ERROR;

import org.meshj.extract.Mesher;
import org.meshj.extract.walls.Walls;
import org.meshj.mesh.Mesh;
import org.meshj.verify.Check;
import org.meshj.verify.Guarantees;

/** The surfaces of all labels, with one wall between two that touch. */
final class WallsMethod extends MeshingMethod {
    WallsMethod() {
        super("walls", Mesh.TRIANGLE, LabelContact.SHARED_INTERFACE, ERROR.withAutoRule("0"), CLOSE);
    }

    @Override
    String getPurpose() {
        return "For labels that touch: smooth shared walls, and their contact areas.";
    }

    @Override
    boolean startsFromVoxelFaces() {
        return true;
    }

    @Override
    Mesher createMesher(MeshingRequest request) {
        return new Walls(request.resolveKey(ERROR, request.getOrDefault(ERROR, 0.0)));
    }

    @Override
    Guarantees getGuarantees(MeshingRequest request) {
        Guarantees promises = SurfaceGuarantees.boundDistance(request.get(ERROR), request);
        // The voxels of a gray stack need not connect as its isosurface does; and holes of no width are closed.
        return request.isLabels
                ? promises.withZeroLimit(Check.LABELS_ADDED, Check.PIECES_MERGED, Check.PIECES_ADDED)
                : promises.withMaximum(Check.VOLUME_ERROR_TOTAL, SurfaceGuarantees.GRAY_VOLUME_ERROR);
    }
}
