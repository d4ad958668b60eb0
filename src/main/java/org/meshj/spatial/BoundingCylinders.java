package org.meshj.spatial;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.meshj.geometry.Points;
import org.meshj.geometry.Triangles;
import org.meshj.task.Task;

/**
 * A bounding cylinder for each node of a {@link Bvh} of triangles. A flat cylinder fits a smooth patch to second order,
 * so it prunes where many patches are almost equally distant and boxes alone would open every leaf: deep inside a round
 * object, or between concentric surfaces. Threads can share an instance.
 */
public final class BoundingCylinders {
    /** A node with more triangles is fitted to the cylinders of its leaves, which is looser and faster. */
    private static final int MAX_EXACT_FIT_SIZE = 16;

    // Offsets in a node's record, which starts with the centre.
    private static final int AXIS = 3;
    private static final int HALF_HEIGHT = 6;
    private static final int RADIUS = 7;
    private static final int STRIDE = 8;

    /** The relative error of an extent: a sine from a cosine near 1 has half the digits of a double. */
    private static final double ROUNDING = 1e-7;

    private final double[] cylinders;

    /** The BVH must have at least one primitive. */
    public BoundingCylinders(
            Bvh bvh, double[] points, int[] triangles, IntUnaryOperator triangleOfPrimitive, Task task) {
        cylinders = new double[STRIDE * bvh.getNodeCount()];
        new CylinderFit(bvh, points, triangles, triangleOfPrimitive, task).fitSubtree(Bvh.ROOT);
    }

    public double getCentre(int node, int axis) {
        return cylinders[STRIDE * node + axis];
    }

    /** Returns the squared radius of the ball about the centre that contains the cylinder. */
    public double getSquaredBoundingRadius(int node) {
        double radius = cylinders[STRIDE * node + RADIUS];
        double halfHeight = cylinders[STRIDE * node + HALF_HEIGHT];
        return radius * radius + halfHeight * halfHeight;
    }

    /** Returns the extent of the cylinder from its centre along a unit vector. */
    public double computeExtent(int node, double dx, double dy, double dz) {
        double cosine = projectOnAxis(node, dx, dy, dz);
        return cylinders[STRIDE * node + HALF_HEIGHT] * Math.abs(cosine)
                + cylinders[STRIDE * node + RADIUS] * Math.sqrt(Math.abs(1 - cosine * cosine));
    }

    /** Returns a lower bound of the squared distance from a point to the triangles of a node. */
    public double computeSquaredDistance(int node, double x, double y, double z) {
        double dx = x - getCentre(node, 0);
        double dy = y - getCentre(node, 1);
        double dz = z - getCentre(node, 2);
        double height = projectOnAxis(node, dx, dy, dz);
        double radial = Math.sqrt(Math.abs(dx * dx + dy * dy + dz * dz - height * height));
        return squarePositivePart(Math.abs(height) - cylinders[STRIDE * node + HALF_HEIGHT])
                + squarePositivePart(radial - cylinders[STRIDE * node + RADIUS]);
    }

    /**
     * Returns a lower bound of the squared distance between the triangles of two nodes: the gap between their cylinders
     * along the line through the centres.
     */
    public double computeSquaredDistance(int node, BoundingCylinders other, int otherNode) {
        double dx = other.getCentre(otherNode, 0) - getCentre(node, 0);
        double dy = other.getCentre(otherNode, 1) - getCentre(node, 1);
        double dz = other.getCentre(otherNode, 2) - getCentre(node, 2);
        double length = Math.sqrt(dx * dx + dy * dy + dz * dz);
        if (length == 0) {
            return 0;
        }
        double scale = 1 / length;
        double extents = computeExtent(node, scale * dx, scale * dy, scale * dz)
                + other.computeExtent(otherNode, scale * dx, scale * dy, scale * dz);
        double radii = cylinders[STRIDE * node + RADIUS] + other.cylinders[STRIDE * otherNode + RADIUS];
        return squarePositivePart(length - extents - ROUNDING * (length + radii));
    }

    private double projectOnAxis(int node, double dx, double dy, double dz) {
        int offset = STRIDE * node + AXIS;
        return dx * cylinders[offset] + dy * cylinders[offset + 1] + dz * cylinders[offset + 2];
    }

    /** Avoids a branch, which would be unpredictable. */
    private static double squarePositivePart(double value) {
        return value * (value + Math.abs(value)) / 2;
    }

    /** Fits each cylinder in two passes: the first gives a point and a direction of the axis, the second the size. */
    private final class CylinderFit {
        private final Bvh bvh;
        private final double[] points;
        private final int[] triangles;
        private final IntUnaryOperator triangleOfPrimitive;
        private final Task task;

        /** For each node, the length of the sum of normals that gave its axis. */
        private final double[] axisWeights;

        private final double[] centroid = new double[3];
        private final double[] direction = new double[3];
        private final double[] normal = new double[3];
        private double minHeight;
        private double maxHeight;
        private double squaredRadius;

        CylinderFit(Bvh bvh, double[] points, int[] triangles, IntUnaryOperator triangleOfPrimitive, Task task) {
            this.bvh = bvh;
            this.points = points;
            this.triangles = triangles;
            this.triangleOfPrimitive = triangleOfPrimitive;
            axisWeights = new double[bvh.getNodeCount()];
            this.task = task;
        }

        /** Returns the last node of the subtree. */
        int fitSubtree(int node) {
            task.pollCancellation(node);
            int lastNode = node;
            if (!bvh.isLeaf(node)) {
                fitSubtree(node + 1);
                lastNode = fitSubtree(bvh.getSecondChild(node));
            }
            fitAxis(node);
            minHeight = Double.POSITIVE_INFINITY;
            maxHeight = Double.NEGATIVE_INFINITY;
            squaredRadius = 0;
            if (bvh.isLeaf(node) || bvh.getSize(node) <= MAX_EXACT_FIT_SIZE) {
                includeCorners(node);
            } else {
                includeLeaves(node, lastNode);
            }
            for (int axis = 0; axis < 3; axis++) {
                cylinders[STRIDE * node + axis] = centroid[axis] + (minHeight + maxHeight) / 2 * direction[axis];
                cylinders[STRIDE * node + AXIS + axis] = direction[axis];
            }
            cylinders[STRIDE * node + HALF_HEIGHT] = (maxHeight - minHeight) / 2;
            cylinders[STRIDE * node + RADIUS] = Math.sqrt(squaredRadius);
            return lastNode;
        }

        private void fitAxis(int node) {
            Arrays.fill(centroid, 0);
            Arrays.fill(direction, 0);
            if (bvh.isLeaf(node)) {
                for (int position = bvh.getStart(node); position < bvh.getEnd(node); position++) {
                    int triangle = triangleOfPrimitive.applyAsInt(bvh.getPrimitive(position));
                    Triangles.computeNormal(points, triangles, triangle, normal);
                    addNormal(normal, 0, 1);
                    for (int corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
                        addScaled(points, 3 * triangles[corner], 1.0 / 3, centroid);
                    }
                }
            } else {
                addChild(node + 1);
                addChild(bvh.getSecondChild(node));
            }
            axisWeights[node] = Points.length(direction);
            for (int axis = 0; axis < 3; axis++) {
                centroid[axis] /= bvh.getSize(node);
                direction[axis] = axisWeights[node] > 0 ? direction[axis] / axisWeights[node] : axis == 0 ? 1 : 0;
            }
        }

        private void addChild(int child) {
            addScaled(cylinders, STRIDE * child, bvh.getSize(child), centroid);
            addNormal(cylinders, STRIDE * child + AXIS, axisWeights[child]);
        }

        /** Adds a normal or its opposite, since both sides of a sheet have the same axis. */
        private void addNormal(double[] vectors, int offset, double weight) {
            double dot = vectors[offset] * direction[0]
                    + vectors[offset + 1] * direction[1]
                    + vectors[offset + 2] * direction[2];
            addScaled(vectors, offset, Math.copySign(weight, dot), direction);
        }

        private void addScaled(double[] vectors, int offset, double factor, double[] sum) {
            for (int axis = 0; axis < 3; axis++) {
                sum[axis] += factor * vectors[offset + axis];
            }
        }

        private void includeCorners(int node) {
            for (int position = bvh.getStart(node); position < bvh.getEnd(node); position++) {
                int triangle = triangleOfPrimitive.applyAsInt(bvh.getPrimitive(position));
                for (int corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
                    includeBody(points, 3 * triangles[corner], 0, 0);
                }
            }
        }

        private void includeLeaves(int firstNode, int lastNode) {
            for (int node = firstNode; node <= lastNode; node++) {
                if (bvh.isLeaf(node)) {
                    double axialExtent = computeExtent(node, direction[0], direction[1], direction[2]);
                    includeBody(cylinders, STRIDE * node, axialExtent, Math.sqrt(getSquaredBoundingRadius(node)));
                }
            }
        }

        /** Includes a body with the given maximum extents from its centre, along the axis and across it. */
        private void includeBody(double[] centres, int offset, double axialExtent, double radialExtent) {
            double dx = centres[offset] - centroid[0];
            double dy = centres[offset + 1] - centroid[1];
            double dz = centres[offset + 2] - centroid[2];
            double height = dx * direction[0] + dy * direction[1] + dz * direction[2];
            double squared = Math.abs(dx * dx + dy * dy + dz * dz - height * height);
            minHeight = Math.min(minHeight, height - axialExtent);
            maxHeight = Math.max(maxHeight, height + axialExtent);
            squaredRadius = Math.max(
                    squaredRadius,
                    radialExtent > 0 ? squared + radialExtent * (2 * Math.sqrt(squared) + radialExtent) : squared);
        }
    }
}
