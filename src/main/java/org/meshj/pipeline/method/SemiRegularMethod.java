package org.meshj.pipeline.method;

import static org.meshj.pipeline.method.MethodKeys.CLOSE;
import static org.meshj.pipeline.method.MethodKeys.LEVELS;
import static org.meshj.pipeline.method.MethodKeys.UNIFORM;

import org.meshj.extract.Mesher;
import org.meshj.extract.marchingcubes.MarchingCubes;
import org.meshj.extract.semiregular.SemiRegular;
import org.meshj.mesh.Mesh;
import org.meshj.verify.Guarantees;

/** Levels of detail by subdivision of a coarse base mesh. */
final class SemiRegularMethod extends MeshingMethod {
    SemiRegularMethod() {
        super(
                "semi_regular",
                Mesh.TRIANGLE,
                LabelContact.SEPARATE,
                LevelKeys.ERROR_KEY,
                LEVELS,
                UNIFORM.withDescription("each level splits every triangle in four."),
                CLOSE);
    }

    @Override
    String getPurpose() {
        return "For subdivision and wavelet tools: regular triangles in levels of detail.";
    }

    @Override
    Mesher createMesher(MeshingRequest request) {
        return new SemiRegular(
                new MarchingCubes(), LevelKeys.getError(request), request.get(LEVELS), request.get(UNIFORM));
    }

    @Override
    Guarantees getGuarantees(MeshingRequest request) {
        return SurfaceGuarantees.boundIsosurfaceDistance(LevelKeys.getError(request), request);
    }
}
