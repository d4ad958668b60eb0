package org.meshj.extract.octree;

import java.util.BitSet;
import org.meshj.extract.octree.tree.Lattice;
import org.meshj.optimize.MoveConstraint;
import org.meshj.spatial.SelfIntersectionTracker;
import org.meshj.task.Task;

/**
 * Finds the crossings of a surface in the lattice as they will be in the image's coordinates. Minimizers are often in
 * line or in one plane, so that rounding decides whether their triangles touch.
 */
final class LatticeIntersectionConstraint implements MoveConstraint {
    private final double[] points;
    private final Lattice lattice;
    private final double[] calibrated;
    private final SelfIntersectionTracker watch;

    LatticeIntersectionConstraint(double[] points, int[] triangles, Lattice lattice, Task task) {
        this.points = points;
        this.lattice = lattice;
        calibrated = points.clone();
        lattice.calibratePoints(calibrated);
        watch = new SelfIntersectionTracker(calibrated, triangles, 1, task);
    }

    /** As {@link SelfIntersectionTracker#markInvalidVertices}. */
    @Override
    public void markViolations(BitSet moved, BitSet blamed) {
        moved.stream().forEach(vertex -> {
            for (int axis = 0; axis < 3; axis++) {
                calibrated[3 * vertex + axis] = lattice.toCalibrated(axis, points[3 * vertex + axis]);
            }
        });
        watch.markInvalidVertices(moved, blamed);
    }
}
