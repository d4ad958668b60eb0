package org.meshj.optimize.collapse;

import static org.meshj.mesh.triangle.EditableMesh.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.meshj.geometry.Points;
import org.meshj.geometry.TriangleIntersections;
import org.meshj.geometry.Triangles;
import org.meshj.mesh.triangle.DynamicTriangleIndex;
import org.meshj.mesh.triangle.EditableMesh;

/** Constraints for a {@link TriangleEdgeCollapse}. An instance has scratch buffers, and serves one thread. */
public final class TriangleCollapseConstraints {
    private final double[] normal = new double[3];
    private final double[] otherNormal = new double[3];

    /** Requires at least {@code minCosine} between the normals of each triangle before and after the collapse. */
    public Predicate<TriangleEdgeCollapse> limitNormalDeviation(double minCosine) {
        return requireForEachTriangle((collapse, vertex, a, b) -> {
            Points.computeNormal(collapse.mesh.getPoints(), vertex, a, b, normal);
            Points.computeNormal(collapse.mesh.getPoints(), collapse.merged, a, b, otherNormal);
            return computeCosine() >= minCosine;
        });
    }

    public Predicate<TriangleEdgeCollapse> limitEdgeLength(double maxLength) {
        return requireForEachTriangle((collapse, vertex, a, b) ->
                Points.computeSquaredDistance(collapse.mesh.getPoints(), collapse.merged, a) <= maxLength * maxLength);
    }

    /**
     * Requires at least {@code minRatio} for each triangle's height over its longest edge, which is at most 0.87. If a
     * triangle at the source has a lower ratio, that one is the limit.
     */
    public Predicate<TriangleEdgeCollapse> limitHeightRatio(double minRatio) {
        return collapse -> {
            double after = computeMinHeightRatio(collapse.mesh, collapse.merged, collapse.modifiedCorners);
            return after >= minRatio
                    || after >= computeMinHeightRatio(collapse.mesh, collapse.source, collapse.sourceCorners);
        };
    }

    /**
     * Limits the cosine of the dihedral angle, which is 1 for a fold, at each edge of a modified triangle. The target
     * must not move.
     */
    public Predicate<TriangleEdgeCollapse> limitDihedralAngles(double maxCosine, double maxFeatureCosine) {
        return requireForEachTriangle(
                (collapse, vertex, a, b) -> isEdgeOpen(collapse, a, b, collapse.target, maxCosine, maxFeatureCosine)
                        && isEdgeOpen(collapse, a, collapse.target, b, maxCosine, maxFeatureCosine)
                        && isEdgeOpen(collapse, b, collapse.target, a, maxCosine, maxFeatureCosine));
    }

    /** Applies {@link #isSweepFree} to a collapse whose target does not move. */
    public static boolean isIntersectionFree(TriangleEdgeCollapse collapse, DynamicTriangleIndex index) {
        int[] oldTriangles = collapse.sourceCorners.toIntArray();
        Arrays.setAll(oldTriangles, i -> Triangles.getTriangle(oldTriangles[i]));
        int[] newCells = new int[3 * collapse.modifiedCorners.size()];
        for (int i = 0; i < collapse.modifiedCorners.size(); i++) {
            newCells[3 * i] = collapse.target;
            newCells[3 * i + 1] = collapse.mesh.getNextVertex(collapse.modifiedCorners.getInt(i));
            newCells[3 * i + 2] = collapse.mesh.getPreviousVertex(collapse.modifiedCorners.getInt(i));
        }
        return newCells.length > 0 && isSweepFree(collapse.mesh, index, oldTriangles, newCells, vertex -> true);
    }

    /**
     * Whether a fan can replace {@code oldTriangles} without intersecting the mesh or passing over a part of it. A
     * component that would be passed over whole has its vertices in the tetrahedra between those triangles and the
     * apex.
     *
     * @param newCells three vertices per triangle of the fan, with the apex first
     * @param isObstacle selects the vertices that must not be passed over
     */
    public static boolean isSweepFree(
            EditableMesh mesh,
            DynamicTriangleIndex index,
            int[] oldTriangles,
            int[] newCells,
            IntPredicate isObstacle) {
        double[] points = mesh.getPoints();
        int[] vertices = new int[3 * oldTriangles.length + 1];
        Arrays.setAll(vertices, i -> i == 0 ? newCells[0] : mesh.getVertex(oldTriangles[(i - 1) / 3], (i - 1) % 3));
        IntArrayList nearby = index.findOverlapping(Points.computeBoundingBox(points, vertices));
        for (int triangle : oldTriangles) {
            nearby.rem(triangle);
        }
        for (int i = 1; i < vertices.length; i += 3) {
            int[] swept = {vertices[i], vertices[i + 1], vertices[i + 2], newCells[0]};
            if (containsObstacle(mesh, swept, nearby, isObstacle)) {
                return false;
            }
        }
        return !index.hasIntersection(newCells, nearby);
    }

    /** A test of a triangle that has the vertices {@code vertex}, a and b before the collapse. */
    private interface TriangleTest {
        boolean test(TriangleEdgeCollapse collapse, int vertex, int a, int b);
    }

    private static Predicate<TriangleEdgeCollapse> requireForEachTriangle(TriangleTest test) {
        return collapse -> {
            EditableMesh mesh = collapse.mesh;
            for (int i = 0; i < collapse.modifiedCorners.size(); i++) {
                int corner = collapse.modifiedCorners.getInt(i);
                int vertex = mesh.getCornerVertex(corner);
                if (!test.test(collapse, vertex, mesh.getNextVertex(corner), mesh.getPreviousVertex(corner))) {
                    return false;
                }
            }
            return true;
        };
    }

    private double computeMinHeightRatio(EditableMesh mesh, int apex, IntArrayList corners) {
        double[] points = mesh.getPoints();
        double min = 1;
        for (int i = 0; i < corners.size(); i++) {
            int a = mesh.getNextVertex(corners.getInt(i));
            int b = mesh.getPreviousVertex(corners.getInt(i));
            Points.computeNormal(points, apex, a, b, normal);
            double maxAtApex = Math.max(
                    Points.computeSquaredDistance(points, apex, a), Points.computeSquaredDistance(points, apex, b));
            min = Math.min(
                    min, Points.length(normal) / Math.max(maxAtApex, Points.computeSquaredDistance(points, a, b)));
        }
        return min;
    }

    /** Compares the new triangle {@code start, end, apex} with all others that its first edge would have. */
    private boolean isEdgeOpen(
            TriangleEdgeCollapse collapse, int start, int end, int apex, double maxCosine, double maxFeatureCosine) {
        EditableMesh mesh = collapse.mesh;
        Points.computeNormal(mesh.getPoints(), start, end, apex, normal);
        for (int corner = mesh.getFirstCorner(start); corner != NONE; corner = mesh.getNextCorner(corner)) {
            int a = mesh.getNextVertex(corner) == collapse.source ? collapse.target : mesh.getNextVertex(corner);
            int b = mesh.getPreviousVertex(corner) == collapse.source
                    ? collapse.target
                    : mesh.getPreviousVertex(corner);
            int otherApex = a == end ? b : b == end ? a : apex;
            if (a != b && otherApex != apex) {
                Points.computeNormal(mesh.getPoints(), start, end, otherApex, otherNormal);
                double cosine = computeCosine();
                if (cosine > maxFeatureCosine || (cosine > maxCosine && !becomesFeatureEdge(collapse, start, end))) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean becomesFeatureEdge(TriangleEdgeCollapse collapse, int start, int end) {
        EditableMesh mesh = collapse.mesh;
        int triangleCount = 0;
        int tag = 0;
        for (int corner = mesh.getFirstCorner(start); corner != NONE; corner = mesh.getNextCorner(corner)) {
            if (mesh.getApex(corner, end) != NONE) {
                if (++triangleCount > 2 || (triangleCount == 2 && tag != mesh.getTag(Triangles.getTriangle(corner)))) {
                    return true;
                }
                tag = mesh.getTag(Triangles.getTriangle(corner));
            }
        }
        return triangleCount == 1 || (end == collapse.target && collapse.featureNeighbours.contains(start));
    }

    /** Tests the first vertex of each of {@code triangles} against a tetrahedron. */
    private static boolean containsObstacle(
            EditableMesh mesh, int[] corners, IntArrayList triangles, IntPredicate isObstacle) {
        double[] points = mesh.getPoints();
        double[] box = Points.computeBoundingBox(points, corners);
        for (int i = 0; i < triangles.size(); i++) {
            int vertex = mesh.getVertex(triangles.getInt(i), 0);
            if (isInBoxInterior(points, vertex, box)
                    && isObstacle.test(vertex)
                    && TriangleIntersections.isInsideTetrahedron(
                            points, corners[0], corners[1], corners[2], corners[3], vertex)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isInBoxInterior(double[] points, int vertex, double[] box) {
        for (int axis = 0; axis < 3; axis++) {
            if (points[3 * vertex + axis] <= box[axis] || points[3 * vertex + axis] >= box[3 + axis]) {
                return false;
            }
        }
        return true;
    }

    private double computeCosine() {
        return Points.dot(normal, otherNormal)
                / Math.sqrt(Points.dot(normal, normal) * Points.dot(otherNormal, otherNormal));
    }
}
