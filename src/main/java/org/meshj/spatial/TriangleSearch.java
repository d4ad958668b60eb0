package org.meshj.spatial;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.ClosestPointQuery;
import org.meshj.task.Task;

/**
 * Closest-point, line and self-intersection queries on the BVH of a set of triangles. An instance serves one thread;
 * see {@link #copy}.
 */
public final class TriangleSearch extends BvhProximitySearch {
    private static final int MAX_LEAF_SIZE = 8;

    private final double[] points;
    private final int[] triangles;
    private final Bvh bvh;
    private final ClosestPointQuery query = new ClosestPointQuery();
    private final LineIntersectionQuery line;
    private @Nullable IntPredicate filter;
    private boolean stopsAtFirstHit;
    private int resultTriangle = -1;
    private int resultLeaf = Bvh.ROOT;

    public TriangleSearch(double[] points, int[] triangles, Task task) {
        this(points, triangles, createBvh(points, triangles, task));
    }

    private TriangleSearch(double[] points, int[] triangles, Bvh bvh) {
        this.points = points;
        this.triangles = triangles;
        this.bvh = bvh;
        line = new LineIntersectionQuery(points, triangles);
    }

    static Bvh createBvh(double[] points, int[] triangles, Task task) {
        return Bvh.of(triangles.length / 3, Bvh.getTriangleBoxes(points, triangles), MAX_LEAF_SIZE, task);
    }

    /** Returns a search for another thread, which shares the BVH. */
    public TriangleSearch copy() {
        return new TriangleSearch(points, triangles, bvh);
    }

    /** Returns any triangle within a radius of a point, or -1. */
    public int findTriangleWithin(double[] point, double radius) {
        return isWithin(point, radius) ? resultTriangle : -1;
    }

    /** Returns whether a triangle is within a radius of a point. The search starts at the previous result. */
    public boolean isWithin(double[] point, double radius) {
        query.reset(point, radius);
        return (resultTriangle >= 0 && testTriangle(resultTriangle)) || search(point, null, true);
    }

    /**
     * Returns the closest point of the accepted triangles, or null if none is within the radius. The result does not
     * depend on earlier queries.
     */
    public @Nullable ClosestPoint findClosestPointWithin(double[] point, double radius, IntPredicate isAccepted) {
        query.reset(point, radius);
        return search(point, isAccepted, false) ? new ClosestPoint(resultTriangle, query) : null;
    }

    /** Returns the closest point of all triangles, of which there must be at least one. */
    public ClosestPoint findClosestPoint(double[] point) {
        return Objects.requireNonNull(findClosestPointWithin(point, Double.POSITIVE_INFINITY, triangle -> true));
    }

    /**
     * Intersects a line with the accepted triangles whose normals point along its direction.
     *
     * @return the signed distance to the nearest intersection, in lengths of {@code direction}; NaN if none is within
     *     {@code maxDistance}
     */
    public double castLine(double[] point, double[] direction, double maxDistance, IntPredicate isAccepted) {
        line.reset(point, direction, maxDistance, isAccepted);
        double[] start = {point[0] - bvh.origin[0], point[1] - bvh.origin[1], point[2] - bvh.origin[2]};
        castIntoNode(Bvh.ROOT, start, new double[] {1 / direction[0], 1 / direction[1], 1 / direction[2]});
        return line.getHitDistance();
    }

    /** Returns the triangles of all {@linkplain SelfIntersectionSearch self-intersections}. */
    public BitSet findSelfIntersectingTriangles(Task task) {
        BitSet result = new BitSet();
        findSelfIntersectingPairs(task).forEach((int triangle) -> result.set(triangle));
        return result;
    }

    /** Returns two triangle indices for each {@linkplain SelfIntersectionSearch self-intersection}. */
    public IntArrayList findSelfIntersectingPairs(Task task) {
        return new SelfIntersectionSearch(bvh, points, triangles).findAllPairs(task);
    }

    @Override
    protected double testPrimitive(int position, double currentSquaredRadius) {
        int triangle = bvh.getPrimitive(position);
        if ((filter != null && !filter.test(triangle)) || !testTriangle(triangle)) {
            return currentSquaredRadius;
        }
        resultTriangle = triangle;
        return stopsAtFirstHit ? 0 : query.getSquaredDistance();
    }

    private boolean search(double[] point, @Nullable IntPredicate isAccepted, boolean acceptsAnyHit) {
        filter = isAccepted;
        stopsAtFirstHit = acceptsAnyHit;
        resultTriangle = -1;
        int leaf = searchFrom(bvh, acceptsAnyHit ? resultLeaf : Bvh.ROOT, point, query.getSquaredDistance());
        resultLeaf = resultTriangle >= 0 ? leaf : resultLeaf;
        return resultTriangle >= 0;
    }

    private boolean testTriangle(int triangle) {
        int offset = 3 * triangle;
        return query.testTriangle(points, triangles[offset], triangles[offset + 1], triangles[offset + 2]);
    }

    /** The slab test. A NaN, from a line that lies in a side of the box, clips nothing. */
    private void castIntoNode(int node, double[] start, double[] inverseDirection) {
        double exit = line.getMaxDistance();
        double entry = -exit;
        for (int axis = 0; axis < 3; axis++) {
            double scale = inverseDirection[axis];
            double near = (bvh.nodeBoxes[6 * node + (scale >= 0 ? axis : 3 + axis)] - start[axis]) * scale;
            double far = (bvh.nodeBoxes[6 * node + (scale >= 0 ? 3 + axis : axis)] - start[axis]) * scale;
            entry = near > entry ? near : entry;
            exit = far < exit ? far : exit;
        }
        if (entry <= exit && !bvh.isLeaf(node)) {
            castIntoNode(node + 1, start, inverseDirection);
            castIntoNode(bvh.getSecondChild(node), start, inverseDirection);
        } else if (entry <= exit) {
            for (int position = bvh.getStart(node); position < bvh.getEnd(node); position++) {
                line.testTriangle(bvh.getPrimitive(position));
            }
        }
    }
}
