package org.meshj.extract.semiregular;

import static org.meshj.mesh.triangle.EditableMesh.NONE;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.meshj.extract.Isosurface;
import org.meshj.geometry.Points;
import org.meshj.mesh.triangle.EditableMesh;
import org.meshj.spatial.ClosestPoint;
import org.meshj.spatial.GridSearch;
import org.meshj.task.Task;

/** Sections 4.1 and 4.2 of the paper: relaxes vertices along the surface, and projects them along their normals. */
final class VertexFitting {
    /** Of the way to the neighbours' mean. The whole way would let neighbours swap places. */
    private static final double RELAXATION = 0.8;

    /** Of the longest edge: a crossing this near is the right one, whatever else is around. */
    private static final double NEAR = 0.1;

    /** Fitting a vertex takes as long as so many ticks of the task. */
    private static final int WORK = 4;

    private final FittedMesh fitted;
    private final EditableMesh mesh;
    private final TargetShells target;
    private final int[] shells;
    private final int[] patchSets;
    private final GridSearch search;

    /** What a vertex sees of its neighbours. */
    private static final class OneRing {
        final double[] unitNormal = new double[3];

        /** The way to the mean of those on the same crease. */
        final double[] toMean = new double[3];

        double longestEdge;
    }

    /** For the mesh as it is connected now. The shells give the target's own for each true one, or -1. */
    VertexFitting(FittedMesh fitted, TargetShells target, int[] shells) {
        this.fitted = fitted;
        this.target = target;
        this.shells = shells;
        mesh = fitted.mesh;
        search = target.surface.index.createSearch();
        patchSets = fitted.computePatchSets();
    }

    /** Projects some vertices, and then relaxes and projects them so many times. */
    void fitVertices(IntPredicate vertices, int relaxations, double reach, Task task) {
        for (int round = 0; round <= relaxations; round++) {
            for (int vertex = 0; vertex < mesh.getVertexCount(); vertex++) {
                task.pollCancellation(WORK * vertex);
                if (vertices.test(vertex) && !fitted.pinned.get(vertex) && shells[fitted.shells.getInt(vertex)] >= 0) {
                    mesh.moveVertex(vertex, fit(vertex, round > 0, reach));
                }
            }
        }
    }

    /**
     * Where triangles are folded, their normals mean nothing: moves to the neighbours' mean, and from there straight
     * on.
     */
    void unfoldVertices(BitSet vertices, int rounds, Task task) {
        for (int round = 0; round < rounds; round++) {
            task.checkCancelled();
            vertices.stream()
                    .filter(vertex -> !fitted.pinned.get(vertex))
                    .forEach(vertex -> mesh.moveVertex(vertex, fit(vertex, true, Double.NaN)));
        }
    }

    /** The vertex's new place. Without a reach, the normal is not used. */
    private double[] fit(int vertex, boolean relaxes, double reach) {
        int set = patchSets[vertex];
        int shell = shells[fitted.shells.getInt(vertex)];
        double[] point = mesh.getPoint(vertex);
        OneRing around = survey(vertex);
        double[] normal = around.unitNormal;
        boolean usesNormal = set == Isosurface.FREE && !Double.isNaN(reach);
        if (relaxes && Integer.bitCount(set) < 3) {
            Points.addScaled(point, RELAXATION, around.toMean);
            Points.addScaled(point, usesNormal ? -RELAXATION * Points.dot(around.toMean, normal) : 0, normal);
        }
        // The paper's four cases, told apart by the signed distance and its gradient, all end at the nearest crossing
        // that faces the way of the normal.
        IntPredicate isOwn = triangle -> target.getShell(triangle) == shell && target.surface.patches[triangle] == set;
        double along = usesNormal ? search.castLine(point, normal, around.longestEdge + reach, isOwn) : Double.NaN;
        // A far crossing counts only if no part of the surface is much nearer: it may be beyond a gap.
        if (!Double.isNaN(along)
                && (Math.abs(along) < NEAR * around.longestEdge
                        || search.findClosestPointWithin(point, Math.abs(along) / 2, isOwn) == null)) {
            Points.addScaled(point, along, normal);
            return point;
        }
        if (Integer.bitCount(set) > 1) {
            return target.findNearestCreasePoint(point, set, shell);
        }
        ClosestPoint foot = search.findClosestPointWithin(point, Double.POSITIVE_INFINITY, isOwn);
        return foot == null ? point : foot.point;
    }

    private OneRing survey(int vertex) {
        double[] points = mesh.getPoints();
        OneRing around = new OneRing();
        double[] part = new double[3];
        double longest = 0;
        int count = 0;
        for (int corner = mesh.getFirstCorner(vertex); corner != NONE; corner = mesh.getNextCorner(corner)) {
            int next = mesh.getNextVertex(corner);
            Points.computeNormal(points, vertex, next, mesh.getPreviousVertex(corner), part);
            Points.addScaled(around.unitNormal, 1, part);
            longest = Math.max(longest, Points.computeSquaredDistance(points, vertex, next));
            if ((patchSets[vertex] & ~patchSets[next]) == 0) {
                for (int axis = 0; axis < 3; axis++) {
                    around.toMean[axis] += points[3 * next + axis] - points[3 * vertex + axis];
                }
                count++;
            }
        }
        double length = Math.max(Double.MIN_NORMAL, Points.length(around.unitNormal));
        for (int axis = 0; axis < 3; axis++) {
            around.unitNormal[axis] /= length;
            around.toMean[axis] /= Math.max(1, count);
        }
        around.longestEdge = Math.sqrt(longest);
        return around;
    }
}
