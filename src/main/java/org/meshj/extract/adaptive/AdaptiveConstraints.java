package org.meshj.extract.adaptive;

import org.jspecify.annotations.Nullable;

/** The metric and the soft constraints of the adaptive method. Lengths are in the image's unit; 0 stands for none. */
public final class AdaptiveConstraints {
    public @Nullable Metric metric;
    public double metricTolerance;
    public double minEdge;
    public double maxEdge;
    public int minVertices;
    public int maxVertices;

    /** A copy in which a metric without a tolerance has its usual one. */
    public AdaptiveConstraints withDefaultTolerance(double error) {
        AdaptiveConstraints copy = new AdaptiveConstraints();
        copy.metric = metric;
        copy.metricTolerance =
                metric == null || metricTolerance > 0 ? metricTolerance : metric.getDefaultTolerance(error);
        copy.minEdge = minEdge;
        copy.maxEdge = maxEdge;
        copy.minVertices = minVertices;
        copy.maxVertices = maxVertices;
        return copy;
    }
}
