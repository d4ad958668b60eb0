package org.meshj.extract.semiregular;

import static org.meshj.geometry.Triangles.getCorner;
import static org.meshj.mesh.triangle.EditableMesh.NONE;

import java.util.Arrays;
import java.util.BitSet;
import org.meshj.geometry.Points;
import org.meshj.mesh.triangle.EditableMesh;
import org.meshj.optimize.collapse.TriangleCollapseConstraints;
import org.meshj.optimize.collapse.TriangleEdgeCollapse;
import org.meshj.task.Task;

/**
 * The paper's two-pass removal of short edges: a triangle with three of them collapses to its barycentre, and any other
 * such edge to its midpoint. No collapse changes the topology, inverts a triangle or moves a crease.
 */
final class ShortEdgeRemoval {
    /** Of the minimum length: the first pass removes the triangles whose edges are all below this. */
    private static final double TINY_FRACTION = 0.3;

    /** Of the minimum length, for each sweep. The shortest edges go first, which keeps the rest uniform. */
    private static final double[] LENGTH_FRACTIONS = {0.15, 0.3, 0.3, 0.5, 0.5, 0.5, 0.75, 0.75, 0.75};

    /** At the full minimum length. Each removes fewer edges than the last, and the remainder is harmless. */
    private static final int MAX_FINAL_SWEEPS = 12;

    /** A normal may rotate by about 70 degrees. */
    private static final double MIN_NORMAL_COSINE = 0.3;

    /** A vertex with fewer neighbours becomes a spike when its triangles are split. */
    private static final int MIN_VALENCE = 4;

    private final EditableMesh mesh;
    private final TriangleEdgeCollapse collapse;
    private final int[] patchSets;

    /** For each vertex, the length below which its edges are short, and the number of vertices merged into it. */
    private final double[] minLengths;

    private final int[] weights;

    ShortEdgeRemoval(FittedMesh fitted, double[] minLengths) {
        this.minLengths = minLengths;
        mesh = fitted.mesh;
        collapse = new TriangleEdgeCollapse(mesh)
                .addConstraint(candidate -> candidate.modifiedCorners.size() >= MIN_VALENCE)
                .addConstraint(new TriangleCollapseConstraints().limitNormalDeviation(MIN_NORMAL_COSINE));
        patchSets = fitted.computePatchSets();
        weights = new int[mesh.getVertexCount()];
        Arrays.fill(weights, 1);
    }

    void removeShortEdges(Task task) {
        runSweep(true, 1, task);
        for (double fraction : LENGTH_FRACTIONS) {
            runSweep(false, fraction, task);
        }
        for (int sweepCount = 0; sweepCount < MAX_FINAL_SWEEPS && runSweep(false, 1, task); ) {
            sweepCount++;
        }
    }

    /** The collapses of a sweep are independent. A triangle takes two; the weights give its barycentre. */
    private boolean runSweep(boolean wholeTriangles, double fraction, Task task) {
        BitSet modified = new BitSet();
        for (int triangle = 0; triangle < mesh.getTriangleCount(); triangle++) {
            task.pollCancellation(triangle);
            for (int localIndex = 0; localIndex < 3 && !mesh.isRemoved(triangle); localIndex++) {
                int edge = getCorner(triangle, localIndex);
                int a = mesh.getCornerVertex(edge);
                int b = mesh.getNextVertex(edge);
                int c = mesh.getPreviousVertex(edge);
                if (!modified.get(a)
                        && !modified.get(b)
                        && isShort(a, b, fraction)
                        && (!wholeTriangles || (isShort(b, c, TINY_FRACTION) && isShort(c, a, TINY_FRACTION)))
                        && collapseEdge(edge)) {
                    modified.set(b);
                    for (int corner = mesh.getFirstCorner(b); corner != NONE; corner = mesh.getNextCorner(corner)) {
                        modified.set(mesh.getNextVertex(corner));
                    }
                }
            }
        }
        return !modified.isEmpty();
    }

    private boolean isShort(int a, int b, double fraction) {
        double minLength = fraction * Math.min(minLengths[a], minLengths[b]);
        return Points.computeSquaredDistance(mesh.getPoints(), a, b) < minLength * minLength;
    }

    /** Merges the start of a halfedge into its end, and returns whether the constraints allowed that. */
    private boolean collapseEdge(int edge) {
        int a = mesh.getCornerVertex(edge);
        int b = mesh.getNextVertex(edge);
        if (!collapse.selectSource(a).contains(b)) {
            return false;
        }
        // The end stays in place if it lies on a crease that the start does not lie on.
        double fraction = patchSets[b] == patchSets[a] ? (double) weights[a] / (weights[a] + weights[b]) : 0;
        double[] position = new double[3];
        Points.interpolate(mesh.getPoint(b), mesh.getPoint(a), fraction, position);
        if (!collapse.isAllowed(b, position)) {
            return false;
        }
        collapse.apply();
        weights[b] += weights[a];
        minLengths[b] = Math.min(minLengths[a], minLengths[b]);
        return true;
    }
}
