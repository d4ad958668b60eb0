package org.meshj.extract.walls;

import static org.meshj.geometry.Triangles.getTriangle;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.meshj.geometry.Points;
import org.meshj.image.Grid;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.triangle.DynamicTriangleIndex;
import org.meshj.mesh.triangle.EditableMesh;
import org.meshj.optimize.collapse.HausdorffBound;
import org.meshj.optimize.collapse.TriangleCollapseConstraints;
import org.meshj.optimize.collapse.TriangleEdgeCollapse;
import org.meshj.optimize.volume.VolumeCorrection;
import org.meshj.task.Task;

/**
 * Removes nodes by edge collapse, in all interfaces around them at once.
 *
 * <p>The error limit rises in stages, so that flat regions go first and triangles grow uniformly. Junctions of feature
 * lines and pinched nodes stay. A final volume correction restores the volume of each label.
 */
final class InterfaceDecimation {
    /** Fractions of the error. They are closer at first, where most nodes go. The rest is for volume correction. */
    private static final double[] STAGE_FRACTIONS = {0.1, 0.25, 0.5, 0.7, 0.88};

    /** In voxels. Longer edges save few triangles, and slow the intersection search. */
    private static final int MAX_EDGE_LENGTH = 48;

    private static final double MIN_HEIGHT_RATIO = 0.15;

    /** A normal may rotate by 40 degrees. */
    private static final double MIN_NORMAL_COSINE = 0.766;

    /** The minimum dihedral angle is 90 degrees within an interface, and 30 degrees between two. */
    private static final double MAX_DIHEDRAL_COSINE = 1e-9;

    private static final double MAX_FEATURE_COSINE = 0.866;

    private final InterfaceTriangles interfaces;
    private final EditableMesh mesh;
    private final double error;

    /** The image's low and high corner. */
    private final double[] box = new double[6];

    private final TriangleEdgeCollapse collapse;
    private final HausdorffBound bound;
    private final Task task;
    private DynamicTriangleIndex index;
    private double stageError;

    /** For each node, the error limit below which all its collapses are known to fail. */
    private final double[] retryErrors;

    private final BitSet modifiedInSweep = new BitSet();

    /** The caps lie {@code overhang} voxels beyond the outermost voxel centers. */
    InterfaceDecimation(InterfaceTriangles interfaces, Grid grid, double overhang, double error, Task task) {
        this.interfaces = interfaces;
        this.error = error;
        this.task = task;
        Arrays.setAll(box, i -> grid.getPosition(i % 3, i < 3 ? -overhang : grid.getSize(i % 3) - 1 + overhang));
        mesh = interfaces.createEditableMesh();
        index = new DynamicTriangleIndex(mesh, task);
        retryErrors = new double[mesh.getVertexCount()];
        collapse = new TriangleEdgeCollapse(mesh);
        bound = new HausdorffBound(collapse);
        TriangleCollapseConstraints constraints = new TriangleCollapseConstraints();
        collapse.addConstraint(constraints.limitNormalDeviation(MIN_NORMAL_COSINE))
                .addConstraint(constraints.limitEdgeLength(MAX_EDGE_LENGTH * grid.getMaxSpacing()))
                .addConstraint(constraints.limitHeightRatio(MIN_HEIGHT_RATIO))
                .addConstraint(candidate -> isWithinStageError(candidate.getSource()))
                .addConstraint(constraints.limitDihedralAngles(MAX_DIHEDRAL_COSINE, MAX_FEATURE_COSINE))
                .addConstraint(candidate -> TriangleCollapseConstraints.isIntersectionFree(candidate, index));
    }

    void run() {
        Mesh shared = interfaces.toSharedMesh();
        Mesh fine = new Mesh(Mesh.TRIANGLE, shared.points().clone(), shared.cells(), shared.labels())
                .withOuterLabels(Objects.requireNonNull(shared.getOuterLabels()));
        removeNodes();
        VolumeCorrection.ofInterfaces(interfaces.toSharedMesh(), fine, box, task)
                .addConstraint((moved, violations) -> moved.stream()
                        .filter(node -> bound.computeBoundAfterMove(node, fine.points()) > error)
                        .forEach(violations::set))
                .run(task);
    }

    private void removeNodes() {
        int nodeCount = mesh.getVertexCount();
        int indexedNodeCount = nodeCount;
        for (int stage = 0; stage < STAGE_FRACTIONS.length; stage++) {
            task.reportProgress("Coarsening walls", (double) stage / STAGE_FRACTIONS.length);
            stageError = STAGE_FRACTIONS[stage] * error;
            for (int removedCount = 1; removedCount > 0; nodeCount -= removedCount) {
                if (nodeCount < indexedNodeCount / 2) {
                    index = new DynamicTriangleIndex(mesh, task);
                    indexedNodeCount = nodeCount;
                }
                removedCount = runSweep();
            }
        }
    }

    /** The neighbours of a removed node wait for the next sweep, or one node could absorb a whole interface. */
    private int runSweep() {
        modifiedInSweep.clear();
        int removedCount = 0;
        for (int node = 0; node < mesh.getVertexCount(); node++) {
            task.pollCancellation(node);
            if (retryErrors[node] <= stageError && !modifiedInSweep.get(node) && tryRemoveNode(node)) {
                removedCount++;
            }
        }
        return removedCount;
    }

    private boolean tryRemoveNode(int node) {
        retryErrors[node] = Double.POSITIVE_INFINITY;
        if (interfaces.pinched.get(node)) {
            return false;
        }
        double[] points = mesh.getPoints();
        int[] targets = collapse.selectSource(node).toIntArray();
        IntArrays.quickSort(
                targets,
                (a, b) -> Double.compare(
                        Points.computeSquaredDistance(points, node, a),
                        Points.computeSquaredDistance(points, node, b)));
        for (int target : targets) {
            if (collapse.isAllowed(target, null)) {
                applyCollapse(node, target);
                return true;
            }
        }
        return false;
    }

    private boolean isWithinStageError(int node) {
        double newBound = bound.computeBoundAfterCollapse();
        if (newBound > stageError) {
            retryErrors[node] = Math.min(retryErrors[node], newBound);
        }
        return newBound <= stageError;
    }

    private void applyCollapse(int node, int target) {
        interfaces.prepareCollapse(mesh, node, target);
        collapse.apply();
        bound.recordCollapse();
        retryErrors[node] = Double.POSITIVE_INFINITY;
        collapse.modifiedCorners.forEach((int corner) -> index.updateTriangle(getTriangle(corner)));
        collapse.neighbours.forEach((int neighbour) -> {
            retryErrors[neighbour] = 0;
            modifiedInSweep.set(neighbour);
        });
    }
}
