package org.meshj.measure.maps;

import org.meshj.geometry.ClosestPointQuery;
import org.meshj.geometry.Points;
import org.meshj.spatial.Bvh;
import org.meshj.spatial.BvhProximitySearch;

/** Finds the triangle of a {@link CylinderTree} that is nearest to a point. An instance serves one thread. */
final class NearestTriangle extends BvhProximitySearch {
    final CylinderTree tree;

    private final ClosestPointQuery query = new ClosestPointQuery();
    private final double[] point = new double[3];

    /** The position in the BVH of the last result, which gives the next search its initial radius. */
    private int resultPosition;

    NearestTriangle(CylinderTree tree) {
        this.tree = tree;
    }

    double findDistance(double[] points, int pointIndex) {
        System.arraycopy(points, 3 * pointIndex, point, 0, 3);
        query.reset(point, Double.POSITIVE_INFINITY);
        searchFrom(tree.bvh, Bvh.ROOT, point, testPrimitive(resultPosition, Double.POSITIVE_INFINITY));
        return Math.sqrt(query.getSquaredDistance());
    }

    /** Returns the closest point of the last result. The array is reused. */
    double[] getClosestPoint() {
        return query.getPoint();
    }

    /** Returns the vertex of the last result that is nearest to its closest point. */
    int getNearestVertex() {
        return Points.findNearestVertex(
                tree.points, tree.triangles, 3 * tree.getTriangle(resultPosition), query.getPoint());
    }

    @Override
    protected double tightenBound(int node, double squaredBoxDistance) {
        return Math.max(squaredBoxDistance, tree.computeSquaredCylinderDistance(node, point[0], point[1], point[2]));
    }

    @Override
    protected double testPrimitive(int position, double currentSquaredRadius) {
        int[] triangles = tree.triangles;
        int offset = 3 * tree.getTriangle(position);
        if (query.testTriangle(tree.points, triangles[offset], triangles[offset + 1], triangles[offset + 2])) {
            resultPosition = position;
        }
        return query.getSquaredDistance();
    }
}
