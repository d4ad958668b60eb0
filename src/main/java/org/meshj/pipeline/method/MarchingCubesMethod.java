package org.meshj.pipeline.method;

import static org.meshj.pipeline.method.MethodKeys.CLOSE;

import org.meshj.extract.Mesher;
import org.meshj.extract.marchingcubes.MarchingCubes;
import org.meshj.geometry.Points;
import org.meshj.image.Grid;
import org.meshj.mesh.Mesh;
import org.meshj.verify.Check;
import org.meshj.verify.Guarantees;

/** The isosurface, cell by cell. */
final class MarchingCubesMethod extends MeshingMethod {
    MarchingCubesMethod() {
        super("marching_cubes", Mesh.TRIANGLE, LabelContact.SEPARATE, CLOSE);
    }

    @Override
    String getPurpose() {
        return "For measuring gray objects: the exact isosurface, quickly.";
    }

    @Override
    Mesher createMesher(MeshingRequest request) {
        return new MarchingCubes();
    }

    @Override
    Guarantees getGuarantees(MeshingRequest request) {
        // Every vertex lies in a cell that the image's surface passes through.
        Grid grid = request.grid;
        return Guarantees.NONE.withExactTopology().withMaximum(Check.DISTANCE, Points.length(new double[] {
            grid.getSpacing(0), grid.getSpacing(1), grid.getSpacing(2)
        }));
    }
}
