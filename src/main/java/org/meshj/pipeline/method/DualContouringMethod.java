package org.meshj.pipeline.method;

import static org.meshj.pipeline.method.MethodKeys.CLOSE;
import static org.meshj.pipeline.method.MethodKeys.REFINE;
import static org.meshj.pipeline.method.MethodKeys.UNIFORM;
import static org.meshj.pipeline.method.MethodKeys.UPPER_ERROR;

import org.meshj.extract.Mesher;
import org.meshj.extract.marchingcubes.MarchingCubes;
import org.meshj.extract.octree.DualContouring;
import org.meshj.mesh.Mesh;
import org.meshj.verify.Guarantees;

/** A surface that is coarse where the isosurface is flat, from an octree. */
final class DualContouringMethod extends MeshingMethod {
    DualContouringMethod() {
        super(
                "dual_contouring",
                Mesh.TRIANGLE,
                LabelContact.SEPARATE,
                OctreeKeys.ERROR_KEY,
                UPPER_ERROR,
                UNIFORM,
                REFINE,
                CLOSE);
    }

    @Override
    String getPurpose() {
        return "For sharp edges and thin shells, with few triangles where the surface is flat.";
    }

    @Override
    Mesher createMesher(MeshingRequest request) {
        return new DualContouring(OctreeKeys.resolveTolerances(request), MarchingCubes::meshPrisms);
    }

    @Override
    Guarantees getGuarantees(MeshingRequest request) {
        return OctreeKeys.getGuarantees(request);
    }

    @Override
    public boolean resolvesThinIntervals() {
        return true;
    }
}
