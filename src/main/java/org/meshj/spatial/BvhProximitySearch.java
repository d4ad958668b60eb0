package org.meshj.spatial;

import org.meshj.geometry.Boxes;

/**
 * The branch-and-bound traversal of a BVH around a query point, nearer child first. A subclass measures the primitives
 * and keeps the result. An instance serves one thread.
 */
public abstract class BvhProximitySearch {
    /** The query point, relative to the origin of the BVH. */
    private double x;

    private double y;
    private double z;
    private double squaredRadius;
    private int closestLeaf;

    /**
     * Measures a primitive whose box is within the search radius.
     *
     * @return the squared search radius from now on, at most {@code currentSquaredRadius}; 0 ends the search
     */
    protected abstract double testPrimitive(int position, double currentSquaredRadius);

    /**
     * Tightens the lower bound of the squared distance to a node whose box is within the search radius. Infinity prunes
     * the node.
     */
    protected double tightenBound(int node, double squaredBoxDistance) {
        return squaredBoxDistance;
    }

    /**
     * Searches the subtree of {@code startNode} and then the rest, bottom up. The start affects the speed, and which of
     * several acceptable primitives is found.
     *
     * @return the last leaf that reduced the radius, or else {@code startNode}: the start for a nearby query
     */
    protected final int searchFrom(Bvh bvh, int startNode, double[] point, double initialSquaredRadius) {
        x = point[0] - bvh.origin[0];
        y = point[1] - bvh.origin[1];
        z = point[2] - bvh.origin[2];
        squaredRadius = initialSquaredRadius;
        closestLeaf = startNode;
        searchSubtree(bvh, startNode, computeSquaredDistance(bvh, startNode));
        for (int node = startNode; node != Bvh.ROOT && squaredRadius > 0; node = bvh.getParent(node)) {
            int parent = bvh.getParent(node);
            int sibling = node == parent + 1 ? bvh.getSecondChild(parent) : parent + 1;
            searchSubtree(bvh, sibling, computeSquaredDistance(bvh, sibling));
        }
        return closestLeaf;
    }

    private void searchSubtree(Bvh bvh, int root, double rootSquaredDistance) {
        int node = root;
        double squaredDistance = rootSquaredDistance;
        while (squaredDistance < squaredRadius) {
            if (bvh.isLeaf(node)) {
                searchLeaf(bvh, node);
                return;
            }
            int second = bvh.getSecondChild(node);
            double toFirst = computeSquaredDistance(bvh, node + 1);
            double toSecond = computeSquaredDistance(bvh, second);
            boolean isFirstNearer = toFirst <= toSecond;
            searchSubtree(bvh, isFirstNearer ? node + 1 : second, isFirstNearer ? toFirst : toSecond);
            node = isFirstNearer ? second : node + 1;
            squaredDistance = isFirstNearer ? toSecond : toFirst;
        }
    }

    private void searchLeaf(Bvh bvh, int leaf) {
        for (int position = bvh.getStart(leaf), end = bvh.getEnd(leaf);
                position < end && squaredRadius > 0;
                position++) {
            if (Boxes.computeSquaredDistance(bvh.primitiveBoxes, position, x, y, z) < squaredRadius) {
                double reduced = testPrimitive(position, squaredRadius);
                closestLeaf = reduced < squaredRadius ? leaf : closestLeaf;
                squaredRadius = reduced;
            }
        }
    }

    private double computeSquaredDistance(Bvh bvh, int node) {
        double squaredDistance = Boxes.computeSquaredDistance(bvh.nodeBoxes, node, x, y, z);
        return squaredDistance < squaredRadius ? tightenBound(node, squaredDistance) : squaredDistance;
    }
}
