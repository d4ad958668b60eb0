package org.meshj.pipeline;

import java.util.Optional;
import org.meshj.extract.adaptive.Metric;
import org.meshj.pipeline.method.MethodKeys;
import org.meshj.pipeline.method.SurfaceFamily;

/** Denoises a stack, extracts triangles and measures them: what Extract Surface Mesh... does. */
public final class SurfaceJob extends MeshJob<SurfaceJob> {
    public SurfaceJob() {
        super(SurfaceFamily.METHODS);
    }

    public SurfaceJob method(SurfaceMethod chosen) {
        return setMethod(chosen);
    }

    /** Whether objects that the image's border cuts are capped there. */
    public SurfaceJob close(boolean capped) {
        return setKey(MethodKeys.CLOSE, capped);
    }

    /** For the semi-regular and the adaptive method: the number of levels of detail. */
    public SurfaceJob levels(int count) {
        return setKey(MethodKeys.LEVELS, count);
    }

    /** For the adaptive method: a metric to refine by, beside the error. A tolerance of 0 stands for the usual one. */
    public SurfaceJob metric(Metric metric, double tolerance) {
        return setKey(MethodKeys.METRIC, Optional.ofNullable(metric)).setKey(MethodKeys.METRIC_TOLERANCE, tolerance);
    }

    /** For the adaptive method: soft bounds on the lengths of edges; 0 for none. */
    public SurfaceJob edges(double least, double greatest) {
        return setKey(MethodKeys.MIN_EDGE, least).setKey(MethodKeys.MAX_EDGE, greatest);
    }

    /** For the adaptive method: soft bounds on the number of vertices; 0 for none. */
    public SurfaceJob vertices(int least, int greatest) {
        return setKey(MethodKeys.MIN_VERTICES, least).setKey(MethodKeys.MAX_VERTICES, greatest);
    }

    @Override
    SurfaceJob self() {
        return this;
    }
}
