package org.meshj.optimize.volume;

import java.util.BitSet;
import org.meshj.geometry.Points;
import org.meshj.geometry.Triangles;
import org.meshj.optimize.MoveConstraint;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;
import org.meshj.topology.VertexIncidence;

/**
 * The limits that hold for every mesher. A vertex stays near its initial position, and within each side of the box that
 * it lies in. As a constraint, it keeps the other vertices off those sides, and facets from flipping or degenerating.
 */
final class VertexMotionLimits implements MoveConstraint {
    /** Relative to the mean length of a vertex's edges. A larger error is a missing feature, not a chord error. */
    private static final double MAX_DISPLACEMENT = 0.5;

    /** Of a facet's area vector on its initial one, relative to that: it may rotate by 60 degrees, or halve. */
    private static final double MIN_PROJECTION = 0.5;

    /** Relative to a coordinate plus an edge length: the rounding error of calibrated coordinates. */
    private static final double SIDE_TOLERANCE = 1e-9;

    private static final int ALL_AXES = 0b111;

    final double[] initialPoints;
    final IndexGroups cornersOfVertex;

    /** For each vertex, a third of the area of its facets. */
    final double[] areas;

    private final ComponentFacets facets;
    private final double[] points;
    private final double[] box;
    private final VertexBounds bounds;
    private final Task task;
    private final VertexIncidence incidence;
    private final double[] radii;

    /** For each vertex, a bit for each fixed coordinate. */
    private final byte[] fixedAxes;

    VertexMotionLimits(ComponentFacets facets, double[] box, BitSet fixedVertices, VertexBounds bounds, Task task) {
        this.bounds = bounds;
        this.facets = facets;
        this.box = box;
        this.task = task.withoutProgress();
        points = facets.points;
        initialPoints = points.clone();
        areas = new double[points.length / 3];
        incidence = new VertexIncidence(facets.triangles, 3, areas.length, task);
        radii = new double[areas.length];
        fixedAxes = new byte[areas.length];
        cornersOfVertex = IndexGroups.ofRange(facets.triangles, areas.length, task);
        this.task.forEachRange(VolumeSolver.STAGE, areas.length, (start, end) -> {
            double[] normal = new double[3];
            for (int vertex = start; vertex < end; vertex++) {
                measureVertex(vertex, normal);
                fixedAxes[vertex] =
                        (byte) (fixedVertices.get(vertex) || !(areas[vertex] > 0) ? ALL_AXES : findFixedAxes(vertex));
            }
        });
    }

    private void measureVertex(int vertex, double[] normal) {
        double twiceArea = 0;
        double edgeLengthSum = 0;
        int start = cornersOfVertex.getStart(vertex);
        int end = cornersOfVertex.getEnd(vertex);
        for (int i = start; i < end; i++) {
            int corner = cornersOfVertex.getMember(i);
            facets.computeNormal(Triangles.getTriangle(corner), normal);
            twiceArea += Points.length(normal);
            edgeLengthSum += Math.sqrt(
                    Points.computeSquaredDistance(points, vertex, facets.triangles[Triangles.getNextCorner(corner)]));
        }
        areas[vertex] = facets.weight * twiceArea / 6;
        radii[vertex] = MAX_DISPLACEMENT * edgeLengthSum / (end - start);
    }

    boolean isFree(int vertex, int axis) {
        return (fixedAxes[vertex] >> axis & 1) == 0;
    }

    /** Moves a vertex by its step, within its radius and its bounds. Returns whether the step was shortened. */
    boolean moveVertex(int vertex, float[] steps) {
        if (steps[3 * vertex] == 0 && steps[3 * vertex + 1] == 0 && steps[3 * vertex + 2] == 0) {
            return false;
        }
        boolean isClamped = false;
        double squaredDistance = 0;
        for (int axis = 0, i = 3 * vertex; axis < 3; axis++, i++) {
            double target = points[i] + steps[i];
            points[i] = bounds.clampCoordinate(vertex, axis, target);
            isClamped |= points[i] != target;
            squaredDistance += (points[i] - initialPoints[i]) * (points[i] - initialPoints[i]);
        }
        if (squaredDistance <= radii[vertex] * radii[vertex]) {
            return isClamped;
        }
        double fraction = radii[vertex] / Math.sqrt(squaredDistance);
        for (int i = 3 * vertex; i < 3 * vertex + 3; i++) {
            points[i] = initialPoints[i] + fraction * (points[i] - initialPoints[i]);
        }
        return true;
    }

    @Override
    public void markViolations(BitSet moved, BitSet violations) {
        moved.stream().filter(this::isApproachingSide).forEach(violations::set);
        int[] changed = incidence.findIncidentCells(moved);
        task.selectWith(VolumeSolver.STAGE, changed.length, () -> {
                    double[] initialNormal = new double[3];
                    double[] normal = new double[3];
                    return i -> isDistorted(changed[i], initialNormal, normal);
                })
                .forEach((int i) -> {
                    for (int corner = 0; corner < 3; corner++) {
                        violations.set(facets.getVertex(changed[i], corner));
                    }
                });
    }

    private boolean isDistorted(int facet, double[] initialNormal, double[] normal) {
        Triangles.computeNormal(initialPoints, facets.triangles, facet, initialNormal);
        facets.computeNormal(facet, normal);
        return !(Points.dot(initialNormal, normal) >= MIN_PROJECTION * Points.dot(initialNormal, initialNormal));
    }

    /** Returns whether a vertex has covered more than half of its distance to a side of the box. */
    private boolean isApproachingSide(int vertex) {
        for (int axis = 0, i = 3 * vertex; axis < 3; axis++, i++) {
            double extrapolated = 2 * points[i] - initialPoints[i];
            if (isFree(vertex, axis) && (extrapolated < box[axis] || extrapolated > box[3 + axis])) {
                return true;
            }
        }
        return false;
    }

    private int findFixedAxes(int vertex) {
        int axes = 0;
        for (int axis = 0; axis < 3; axis++) {
            double value = points[3 * vertex + axis];
            double tolerance = SIDE_TOLERANCE * (Math.abs(value) + radii[vertex]);
            boolean isOnSide = value <= box[axis] + tolerance || value >= box[3 + axis] - tolerance;
            axes |= isOnSide || bounds.isFixed(vertex, axis) ? 1 << axis : 0;
        }
        return axes;
    }
}
