package org.meshj.optimize.volume;

import org.meshj.geometry.LeastSquares;
import org.meshj.geometry.Points;
import org.meshj.geometry.Triangles;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;

/**
 * Fits facets to a target surface by least squares: each vertex minimizes the signed distances on its facets, weighted
 * by its hat function. A vertex on several interfaces, or on a crease, fits all of them with one step.
 */
final class SurfaceFit {
    /** Relative to the trace of a vertex's normal equations. It limits tangential motion on a nearly flat surface. */
    static final double DAMPING = 0.05;

    /** A corner's barycentric coordinate in its quadrature point. The three-point rule is exact for quadratics. */
    private static final double CORNER_WEIGHT = 2.0 / 3;

    /** Relative to a facet's longest edge. A surface beyond it is not the one that the facet approximates. */
    private static final double MAX_DISTANCE = 0.5;

    /** The values of each facet: its unit normal, twice its area, and the distance at each quadrature point. */
    private static final int STRIDE = 7;

    private static final int AREA_OFFSET = 3;
    private static final int DISTANCE_OFFSET = 4;

    private final ComponentFacets facets;
    private final TargetSurface surface;
    private final VertexMotionLimits limits;

    /** A distance is NaN where the surface was not found. */
    private final float[] data;

    private final float[] steps;

    private SurfaceFit(ComponentFacets facets, TargetSurface surface, VertexMotionLimits limits) {
        this.facets = facets;
        this.surface = surface;
        this.limits = limits;
        data = new float[STRIDE * facets.getCount()];
        steps = new float[facets.points.length];
    }

    /**
     * Returns three values for each vertex, after two Jacobi iterations: the first cancels the mean distance at each
     * vertex, and the second most of the remainder. The steps are short enough to update the distances linearly.
     */
    static float[] computeSteps(ComponentFacets facets, TargetSurface surface, VertexMotionLimits limits, Task task) {
        SurfaceFit fit = new SurfaceFit(facets, surface, limits);
        Task quiet = task.withoutProgress();
        task.forEachRange(VolumeSolver.STAGE, facets.getCount(), fit::measureFacets);
        quiet.forEachRange(VolumeSolver.STAGE, facets.points.length / 3, fit::fitVertices);
        quiet.forEachRange(VolumeSolver.STAGE, facets.getCount(), fit::updateDistances);
        quiet.forEachRange(VolumeSolver.STAGE, facets.points.length / 3, fit::fitVertices);
        return fit.steps;
    }

    private void measureFacets(int start, int end) {
        TargetSurface.Probe probe = surface.createProbe();
        double[] normal = new double[3];
        for (int facet = start; facet < end; facet++) {
            facets.computeNormal(facet, normal);
            double length = Points.length(normal);
            data[STRIDE * facet + AREA_OFFSET] = (float) length;
            for (int axis = 0; axis < 3 && length > 0; axis++) {
                normal[axis] /= length;
                data[STRIDE * facet + axis] = (float) normal[axis];
            }
            if (length > 0 && canMoveAlong(facet, normal)) {
                measureDistances(facet, normal, probe);
            }
        }
    }

    private void measureDistances(int facet, double[] normal, TargetSurface.Probe probe) {
        int label = facets.getLabel(2 * facet);
        int outerLabel = facets.getLabel(2 * facet + 1);
        double maxDistance =
                MAX_DISTANCE * Math.sqrt(Triangles.computeMaxSquaredEdgeLength(facets.points, facets.triangles, facet));
        double[] point = new double[3];
        for (int corner = 0; corner < 3; corner++) {
            facets.computeSamplePoint(facet, corner, CORNER_WEIGHT, point);
            data[STRIDE * facet + DISTANCE_OFFSET + corner] =
                    (float) probe.findSignedDistance(point, normal, label, outerLabel, maxDistance);
        }
    }

    /** Returns false for a border cap, whose vertices can only move within its plane. */
    private boolean canMoveAlong(int facet, double[] normal) {
        for (int i = 0; i < 3 * 3; i++) {
            if (normal[i % 3] != 0 && limits.isFree(facets.getVertex(facet, i / 3), i % 3)) {
                return true;
            }
        }
        return false;
    }

    private void updateDistances(int start, int end) {
        for (int facet = start; facet < end; facet++) {
            double a = computeNormalStep(facet, 0);
            double b = computeNormalStep(facet, 1);
            double c = computeNormalStep(facet, 2);
            data[STRIDE * facet + DISTANCE_OFFSET] -= (float) interpolate(a, b + c);
            data[STRIDE * facet + DISTANCE_OFFSET + 1] -= (float) interpolate(b, a + c);
            data[STRIDE * facet + DISTANCE_OFFSET + 2] -= (float) interpolate(c, a + b);
        }
    }

    private double computeNormalStep(int facet, int corner) {
        int step = 3 * facets.getVertex(facet, corner);
        int normal = STRIDE * facet;
        return data[normal] * steps[step] + data[normal + 1] * steps[step + 1] + data[normal + 2] * steps[step + 2];
    }

    private static double interpolate(double cornerValue, double sumOfOthers) {
        return CORNER_WEIGHT * cornerValue + (1 - CORNER_WEIGHT) / 2 * sumOfOthers;
    }

    private void fitVertices(int start, int end) {
        IndexGroups corners = limits.cornersOfVertex;
        LeastSquares system = new LeastSquares();
        double[] vector = new double[3];
        for (int vertex = start; vertex < end; vertex++) {
            system.clear();
            for (int i = corners.getStart(vertex); i < corners.getEnd(vertex); i++) {
                addEquation(corners.getMember(i), vertex, vector, system);
            }
            if (system.solve(vector, DAMPING)) {
                for (int axis = 0; axis < 3; axis++) {
                    steps[3 * vertex + axis] += (float) vector[axis];
                }
            }
        }
    }

    private void addEquation(int corner, int vertex, double[] row, LeastSquares system) {
        int facet = Triangles.getTriangle(corner);
        double sum = 0;
        for (int i = 0; i < 3; i++) {
            row[i] = limits.isFree(vertex, i) ? data[STRIDE * facet + i] : 0;
            sum += getDistance(facet, i);
        }
        double distance = getDistance(facet, corner - 3 * facet);
        system.addEquation(row, interpolate(distance, sum - distance), data[STRIDE * facet + AREA_OFFSET]);
    }

    private double getDistance(int facet, int corner) {
        float distance = data[STRIDE * facet + DISTANCE_OFFSET + corner];
        return Float.isNaN(distance) ? 0 : distance;
    }
}
