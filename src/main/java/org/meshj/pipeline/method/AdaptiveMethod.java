package org.meshj.pipeline.method;

import static org.meshj.pipeline.method.MethodKeys.CLOSE;
import static org.meshj.pipeline.method.MethodKeys.LEVELS;
import static org.meshj.pipeline.method.MethodKeys.MAX_EDGE;
import static org.meshj.pipeline.method.MethodKeys.MAX_VERTICES;
import static org.meshj.pipeline.method.MethodKeys.METRIC;
import static org.meshj.pipeline.method.MethodKeys.METRIC_TOLERANCE;
import static org.meshj.pipeline.method.MethodKeys.MIN_EDGE;
import static org.meshj.pipeline.method.MethodKeys.MIN_VERTICES;

import org.meshj.extract.Mesher;
import org.meshj.extract.adaptive.AdaptiveConstraints;
import org.meshj.extract.adaptive.DiskCovering;
import org.meshj.extract.marchingcubes.MarchingCubes;
import org.meshj.mesh.Mesh;
import org.meshj.task.InputException;
import org.meshj.verify.Guarantees;

/** Levels of detail with well-shaped triangles, by disk covering. */
final class AdaptiveMethod extends MeshingMethod {
    AdaptiveMethod() {
        super(
                "adaptive",
                Mesh.TRIANGLE,
                LabelContact.SEPARATE,
                LevelKeys.ERROR_KEY,
                LEVELS,
                METRIC,
                METRIC_TOLERANCE,
                MIN_EDGE,
                MAX_EDGE,
                MIN_VERTICES,
                MAX_VERTICES,
                CLOSE);
    }

    @Override
    String getPurpose() {
        return "For printing and sharing: few, well-shaped triangles.";
    }

    @Override
    Mesher createMesher(MeshingRequest request) {
        double error = LevelKeys.getError(request);
        AdaptiveConstraints settled = constraints(request).withDefaultTolerance(error);
        if (request.hasValue(METRIC)) {
            request.resolveKey(METRIC_TOLERANCE, settled.metricTolerance);
        } else if (request.hasValue(METRIC_TOLERANCE)) {
            request.task.log("metric_tolerance has no effect without a metric.");
            request.resetKey(METRIC_TOLERANCE);
        }
        return new DiskCovering(new MarchingCubes(), error, request.get(LEVELS), settled);
    }

    @Override
    Guarantees getGuarantees(MeshingRequest request) {
        // These two keys win over the error, and the mesher says how far it was missed.
        boolean keepsError = request.get(MIN_EDGE) == 0 && request.get(MAX_VERTICES) == 0;
        Guarantees promises = keepsError
                ? SurfaceGuarantees.boundIsosurfaceDistance(LevelKeys.getError(request), request)
                : Guarantees.NONE.withExactTopology();
        return promises.withMinimum("aspect", DiskCovering.MIN_ASPECT_RATIO);
    }

    private static AdaptiveConstraints constraints(MeshingRequest request) {
        AdaptiveConstraints given = new AdaptiveConstraints();
        given.metric = request.get(METRIC).orElse(null);
        given.metricTolerance = request.getOrDefault(METRIC_TOLERANCE, 0.0);
        given.minEdge = request.get(MIN_EDGE);
        given.maxEdge = request.get(MAX_EDGE);
        given.minVertices = request.get(MIN_VERTICES);
        given.maxVertices = request.get(MAX_VERTICES);
        if (given.maxEdge > 0 && given.maxEdge < given.minEdge) {
            throw new InputException("max_edge is below min_edge. Raise it, or leave one out.");
        }
        if (given.maxVertices > 0 && given.maxVertices < given.minVertices) {
            throw new InputException("max_vertices is below min_vertices. Raise it, or leave one out.");
        }
        return given;
    }
}
