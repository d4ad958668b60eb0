package org.meshj.optimize;

import it.unimi.dsi.fastutil.booleans.BooleanArrays;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.meshj.geometry.Points;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.mesh.tetrahedron.TetComplexes;
import org.meshj.task.BlockScheduler;
import org.meshj.task.Task;

/**
 * A copy of the boundary triangles, listed in each {@linkplain BlockScheduler#getBucket bucket} that their boxes
 * overlap. It is no BVH because concurrent blocks edit it: each uses only the buckets that it owns, whereas the upper
 * nodes of a BVH would be shared.
 */
final class BoundaryBuckets {
    final BlockScheduler blocks;

    /** The positions of the boundary vertices after the last committed transaction. */
    double[] points;

    private final TetComplex complex;
    private final Map<Integer, BoundaryTriangles> buckets = new ConcurrentHashMap<>();
    private boolean[] isListed;

    BoundaryBuckets(TetComplex complex, IntArrayList cones, BlockScheduler blocks, Task task) {
        this.complex = complex;
        this.blocks = blocks;
        points = complex.getPoints().clone();
        isListed = new boolean[complex.getCellLimit()];
        BoundaryTriangles next = new BoundaryTriangles();
        IntArrayList bucketIndices = new IntArrayList();
        for (int i = 0; i < cones.size(); i++) {
            task.pollCancellation(i);
            next.clear();
            next.add(complex, cones.getInt(i), points);
            addToBuckets(next, 0, bucketIndices);
        }
    }

    /** Returns twice the cubic mean of the edge lengths, so that a triangle overlaps few buckets on average. */
    static double leastBlockWidth(TetComplex cells, IntArrayList cones) {
        double cubes = 0;
        for (int i = 0; i < cones.size(); i++) {
            int base = TetComplexes.getConeBase(cells, cones.getInt(i));
            double squared = Points.computeSquaredDistance(
                    cells.getPoints(), cells.getFaceVertex(base, 0), cells.getFaceVertex(base, 1));
            cubes += squared * Math.sqrt(squared);
        }
        return 2 * StrictMath.cbrt(cubes / Math.max(1, cones.size()));
    }

    /** Grows the arrays to the size of the complex; does nothing unless that has grown. */
    void makeRoom() {
        if (points.length < 3 * complex.getVertexCount() || isListed.length < complex.getCellLimit()) {
            points = DoubleArrays.ensureCapacity(points, complex.getPoints().length);
            isListed = BooleanArrays.grow(isListed, complex.getCellLimit());
        }
    }

    boolean containsCone(int cone) {
        return isListed[cone];
    }

    BoundaryTriangles getBucket(int bucketIndex) {
        BoundaryTriangles bucket = buckets.get(bucketIndex);
        return bucket != null ? bucket : buckets.computeIfAbsent(bucketIndex, empty -> new BoundaryTriangles());
    }

    /** Lists the buckets that the box of a triangle overlaps. */
    void findBuckets(BoundaryTriangles triangles, int triangle, IntArrayList bucketIndices) {
        double[] box = triangles.getBox(triangle);
        BlockScheduler.listBuckets(blocks.getBucket(box, 0), blocks.getBucket(box, 1), bucketIndices);
    }

    void add(BoundaryTriangles triangles, int triangle, double[] newPoints, IntArrayList bucketIndices) {
        for (int corner = 0; corner < 3; corner++) {
            int offset = 3 * triangles.getVertex(triangle, corner);
            System.arraycopy(newPoints, offset, points, offset, 3);
        }
        addToBuckets(triangles, triangle, bucketIndices);
    }

    void remove(BoundaryTriangles triangles, int triangle, IntArrayList bucketIndices) {
        isListed[triangles.getCone(triangle)] = false;
        findBuckets(triangles, triangle, bucketIndices);
        for (int i = 0; i < bucketIndices.size(); i++) {
            getBucket(bucketIndices.getInt(i)).remove(triangles.getCone(triangle));
        }
    }

    private void addToBuckets(BoundaryTriangles triangles, int triangle, IntArrayList bucketIndices) {
        isListed[triangles.getCone(triangle)] = true;
        findBuckets(triangles, triangle, bucketIndices);
        for (int i = 0; i < bucketIndices.size(); i++) {
            getBucket(bucketIndices.getInt(i)).add(triangles, triangle);
        }
    }
}
