package org.meshj.measure.maps;

import static org.meshj.measure.maps.InscribedBalls.RADIUS;
import static org.meshj.measure.maps.InscribedBalls.STRIDE;

import org.meshj.spatial.Bvh;
import org.meshj.task.Task;

/** A BVH of ball centres with the maximum radius of each node, which finds the largest ball at a point. */
final class BallTree {
    private static final int MAX_LEAF_SIZE = 8;

    /** A node is skipped unless it can improve the radius by this factor; a plate has many balls of one radius. */
    private static final double MIN_IMPROVEMENT = 1.001;

    private final double[] balls;
    private final Bvh bvh;
    private final double[] maxRadii;

    /** {@code balls} has at least one ball, in the layout of {@link InscribedBalls}. */
    BallTree(double[] balls, Task task) {
        this.balls = balls;
        bvh = Bvh.ofNodeBoxes(
                balls.length / STRIDE,
                (ball, box) -> {
                    System.arraycopy(balls, STRIDE * ball, box, 0, 3);
                    System.arraycopy(balls, STRIDE * ball, box, 3, 3);
                },
                MAX_LEAF_SIZE,
                task);
        maxRadii = new double[bvh.getNodeCount()];
        for (int node = maxRadii.length - 1; node >= 0; node--) {
            if (bvh.isLeaf(node)) {
                for (int position = bvh.getStart(node); position < bvh.getEnd(node); position++) {
                    maxRadii[node] = Math.max(maxRadii[node], balls[STRIDE * bvh.getPrimitive(position) + RADIUS]);
                }
            } else {
                maxRadii[node] = Math.max(maxRadii[node + 1], maxRadii[bvh.getSecondChild(node)]);
            }
        }
    }

    /** Returns the maximum of {@code minRadius} and the radii of the balls within {@code margin} of a point. */
    double findMaxRadius(double[] points, int offset, double margin, double minRadius) {
        return searchNode(Bvh.ROOT, points[offset], points[offset + 1], points[offset + 2], margin, minRadius);
    }

    private double searchNode(int node, double x, double y, double z, double margin, double minRadius) {
        if (maxRadii[node] <= MIN_IMPROVEMENT * minRadius
                || bvh.computeSquaredDistance(node, x, y, z) > square(maxRadii[node] + margin)) {
            return minRadius;
        }
        if (!bvh.isLeaf(node)) {
            int second = bvh.getSecondChild(node);
            boolean isFirstLarger = maxRadii[node + 1] >= maxRadii[second];
            double radius = searchNode(isFirstLarger ? node + 1 : second, x, y, z, margin, minRadius);
            return searchNode(isFirstLarger ? second : node + 1, x, y, z, margin, radius);
        }
        double radius = minRadius;
        for (int position = bvh.getStart(node); position < bvh.getEnd(node); position++) {
            int offset = STRIDE * bvh.getPrimitive(position);
            if (balls[offset + RADIUS] > radius
                    && square(balls[offset] - x) + square(balls[offset + 1] - y) + square(balls[offset + 2] - z)
                            <= square(balls[offset + RADIUS] + margin)) {
                radius = balls[offset + RADIUS];
            }
        }
        return radius;
    }

    private static double square(double value) {
        return value * value;
    }
}
