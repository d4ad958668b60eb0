package org.meshj.pipeline.method;

import static org.meshj.pipeline.method.MethodKeys.SIZE;
import static org.meshj.pipeline.method.MethodKeys.SMOOTH;

import org.meshj.extract.Mesher;
import org.meshj.extract.hex.Hex;
import org.meshj.mesh.Mesh;
import org.meshj.verify.Check;
import org.meshj.verify.Guarantees;

/** Hexahedra from voxels or blocks of voxels. */
final class HexMethod extends MeshingMethod {
    HexMethod() {
        super("hex", Mesh.HEXAHEDRON, LabelContact.SHARED_INTERFACE, SIZE.withAutoRule("one voxel"), SMOOTH);
    }

    @Override
    String getPurpose() {
        return "For solvers that want hexahedra: one for each voxel, or for each block of them.";
    }

    @Override
    public boolean hasStaircase() {
        return true;
    }

    @Override
    Mesher createMesher(MeshingRequest request) {
        return new Hex(request.getLabelStatistics(), request.getOrDefault(SIZE, 0.0), request.get(SMOOTH));
    }

    @Override
    Guarantees getGuarantees(MeshingRequest request) {
        boolean isOfVoxels = !request.hasValue(SIZE);
        Guarantees promises = isOfVoxels ? SurfaceGuarantees.boundDistance(0, request) : Guarantees.NONE;
        if (!request.isLabels && request.get(SMOOTH)) {
            promises = promises.withMaximum(Check.VOLUME_ERROR_TOTAL, SurfaceGuarantees.GRAY_VOLUME_ERROR);
        }
        // Bricks join through faces, as a label's voxels do. A gray solid also joins across diagonals.
        return (isOfVoxels && request.isLabels
                        ? promises.withExactTopology()
                        : promises.withZeroLimit(Check.PIECES_MERGED))
                .withMinimum("scaled_jacobian", Hex.MIN_SCALED_JACOBIAN);
    }
}
