package org.meshj.optimize;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.meshj.geometry.ExactTriangleIntersection;
import org.meshj.mesh.tetrahedron.OutOfBlockException;
import org.meshj.mesh.tetrahedron.TetComplex;

/**
 * Rejects a transaction that would make the boundary surface intersect itself. Without background tetrahedra, positive
 * volumes do not rule that out. Each boundary triangle is the base of one outside tetrahedron, its cone. The copy in
 * {@link BoundaryBuckets} changes only on commit, so it needs no rollback.
 */
final class BoundaryIntersectionConstraint {
    private final TetComplex cells;
    private final BoundaryBuckets committed;
    private final InterfaceGeometry interfaces;

    /** The cones that the current transaction has created, removed or reshaped. */
    private final IntArrayList changedCones = new IntArrayList();

    private final BoundaryTriangles before = new BoundaryTriangles();
    private final BoundaryTriangles after = new BoundaryTriangles();
    private final BoundaryTriangles union = new BoundaryTriangles();
    private final IntArrayList bucketIndices = new IntArrayList();

    /** The calibrated corners of the triangle that is being tested, followed by those of the new triangles. */
    private double[] calibrated = new double[0];

    BoundaryIntersectionConstraint(TetComplex cells, BoundaryBuckets committed, InterfaceGeometry interfaces) {
        this.interfaces = interfaces;
        this.cells = cells;
        this.committed = committed;
    }

    void markChanged(int cone) {
        if (!changedCones.contains(cone)) {
            changedCones.add(cone);
        }
    }

    /**
     * Returns whether the transaction may be committed. Its changes must still be applied to the complex.
     *
     * @throws OutOfBlockException if {@code requestsCommit} is true and a triangle extends beyond the block
     */
    boolean endTransaction(boolean requestsCommit) {
        boolean commits = requestsCommit;
        if (requestsCommit && !changedCones.isEmpty()) {
            collectTriangles();
            commits = !hasSelfIntersection();
            for (int i = 0; commits && i < before.size(); i++) {
                committed.remove(before, i, bucketIndices);
            }
            for (int i = 0; commits && i < after.size(); i++) {
                committed.add(after, i, cells.getPoints(), bucketIndices);
            }
        }
        changedCones.clear();
        return commits;
    }

    /** A cone that the transaction has removed still has its vertices. */
    private void collectTriangles() {
        committed.makeRoom();
        before.clear();
        after.clear();
        for (int i = 0; i < changedCones.size(); i++) {
            int cone = changedCones.getInt(i);
            if (committed.containsCone(cone)) {
                before.add(cells, cone, committed.points);
            }
            if (cells.hasCell(cone)) {
                after.add(cells, cone, cells.getPoints());
            }
        }
        requireOwned(before);
        requireOwned(after);
    }

    /** The buckets of a block form a box, so two corners decide. */
    private void requireOwned(BoundaryTriangles triangles) {
        union.setToUnion(triangles);
        double[] box = union.getBox(0);
        if (!cells.ownsBucket(committed.blocks.getBucket(box, 0))
                || !cells.ownsBucket(committed.blocks.getBucket(box, 1))) {
            throw new OutOfBlockException();
        }
    }

    private boolean hasSelfIntersection() {
        calibrated = DoubleArrays.grow(calibrated, 9 * (after.size() + 1), 0);
        for (int i = 0; i < after.size(); i++) {
            copyCalibrated(after, i, cells.getPoints(), 9 * (i + 1));
        }
        for (int i = 1; i < after.size(); i++) {
            if (intersectsNewTriangle(after, i, cells.getPoints(), i)) {
                return true;
            }
        }
        union.setToUnion(after);
        committed.findBuckets(union, 0, bucketIndices);
        for (int i = 0; i < bucketIndices.size(); i++) {
            if (intersectsBucket(committed.getBucket(bucketIndices.getInt(i)))) {
                return true;
            }
        }
        return false;
    }

    private boolean intersectsBucket(BoundaryTriangles bucket) {
        for (int other = 0; other < bucket.size(); other++) {
            if (union.overlapsBox(0, bucket, other)
                    && !changedCones.contains(bucket.getCone(other))
                    && intersectsNewTriangle(bucket, other, committed.points, after.size())) {
                return true;
            }
        }
        return false;
    }

    /**
     * Returns whether a triangle intersects one of the first {@code count} new ones. None is degenerate, since all are
     * faces of positive tetrahedra.
     */
    private boolean intersectsNewTriangle(BoundaryTriangles triangles, int triangle, double[] points, int count) {
        boolean isCalibrated = false;
        for (int i = 0; i < count; i++) {
            if (after.overlapsBox(i, triangles, triangle)) {
                if (!isCalibrated) {
                    copyCalibrated(triangles, triangle, points, 0);
                    isCalibrated = true;
                }
                int first = 3 * (i + 1);
                if (ExactTriangleIntersection.intersects(calibrated, 0, 1, 2, first, first + 1, first + 2)) {
                    return true;
                }
            }
        }
        return false;
    }

    private void copyCalibrated(BoundaryTriangles triangles, int triangle, double[] points, int offset) {
        for (int corner = 0; corner < 3; corner++) {
            int from = 3 * triangles.getVertex(triangle, corner);
            for (int axis = 0; axis < 3; axis++) {
                calibrated[offset + 3 * corner + axis] = interfaces.calibrateCoordinate(axis, points[from + axis]);
            }
        }
    }
}
