package org.meshj.measure.maps;

import org.meshj.geometry.Boxes;
import org.meshj.spatial.BoundingCylinders;
import org.meshj.spatial.Bvh;
import org.meshj.task.Task;

/** The BVH of a range of triangles, with a box and a cylinder for each node. Threads can share a tree. */
final class CylinderTree {
    private static final int MAX_LEAF_SIZE = 8;

    final Bvh bvh;
    final BoundingCylinders cylinders;
    final double[] points;
    final int[] triangles;
    final int firstTriangle;

    /** For the triangles from {@code start} to {@code end - 1}, of which there must be at least one. */
    CylinderTree(double[] points, int[] triangles, int start, int end, Task task) {
        this.points = points;
        this.triangles = triangles;
        firstTriangle = start;
        bvh = Bvh.of(
                end - start,
                (primitive, box) -> Boxes.computeTriangleBox(points, triangles, start + primitive, box),
                MAX_LEAF_SIZE,
                task);
        cylinders = new BoundingCylinders(bvh, points, triangles, primitive -> start + primitive, task);
    }

    int getTriangle(int position) {
        return firstTriangle + bvh.getPrimitive(position);
    }

    /** Returns a lower bound of the squared distance from a point to a node's triangles, by cylinder and box. */
    double computeSquaredDistance(int node, double x, double y, double z) {
        return Math.max(computeSquaredCylinderDistance(node, x, y, z), bvh.computeSquaredDistance(node, x, y, z));
    }

    double computeSquaredCylinderDistance(int node, double x, double y, double z) {
        return cylinders.computeSquaredDistance(node, x, y, z);
    }
}
