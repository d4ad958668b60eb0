package org.meshj.measure.maps;

import org.meshj.geometry.Points;
import org.meshj.mesh.Mesh;
import org.meshj.spatial.Bvh;
import org.meshj.task.Task;

/**
 * The distance from points to the nearest triangle of a surface, negative inside. The side comes from the winding
 * number, which also holds where labels share a wall, overlap or have cavities.
 */
public final class SignedDistances {
    /** A unit vector with irrational ratios, so that a ray meets no edge of a mesh that follows a grid. */
    private static final double[] RAY = {
        Math.sqrt(1 / Math.PI), Math.sqrt(1 / Math.E), Math.sqrt(1 - 1 / Math.PI - 1 / Math.E)
    };

    private static final int BATCH = 1024;

    private final double[] points;
    private final int[] cells;
    private final double[] query = new double[3];
    private final double[] normal = new double[3];

    private final CylinderTree tree;

    private SignedDistances(CylinderTree tree) {
        this.tree = tree;
        points = tree.points;
        cells = tree.triangles;
    }

    /** A target that is not closed has no inside, and gives no sign. */
    public static double[] of(double[] from, Mesh target, boolean isClosed, Task task) {
        CylinderTree tree = new CylinderTree(target.points(), target.cells(), 0, target.cellCount(), task);
        double[] values = new double[from.length / 3];
        task.forEach("Measuring distances", (values.length + BATCH - 1) / BATCH, batch -> {
            SignedDistances search = new SignedDistances(tree);
            NearestTriangle nearest = new NearestTriangle(tree);
            double[] lastCastPoint = new double[3];
            double emptyRadius = 0;
            boolean isInside = false;
            for (int vertex = batch * BATCH; vertex < Math.min(values.length, (batch + 1) * BATCH); vertex++) {
                System.arraycopy(from, 3 * vertex, search.query, 0, 3);
                double distance = nearest.findDistance(from, vertex);
                // Within the empty ball around the last point, the side is the same.
                if (isClosed
                        && distance > 0
                        && Points.computeDistance(lastCastPoint, search.query) >= emptyRadius / 2) {
                    isInside = search.computeWindingNumber(Bvh.ROOT) != 0;
                    System.arraycopy(search.query, 0, lastCastPoint, 0, 3);
                    emptyRadius = distance;
                }
                values[vertex] = isInside && distance > 0 ? -distance : distance;
            }
        });
        return values;
    }

    /** How many more of a node's triangles the ray leaves through than it enters through. */
    private int computeWindingNumber(int node) {
        double dx = tree.cylinders.getCentre(node, 0) - query[0];
        double dy = tree.cylinders.getCentre(node, 1) - query[1];
        double dz = tree.cylinders.getCentre(node, 2) - query[2];
        double ahead = Math.max(0, dx * RAY[0] + dy * RAY[1] + dz * RAY[2]);
        if (dx * dx + dy * dy + dz * dz - ahead * ahead > tree.cylinders.getSquaredBoundingRadius(node)) {
            return 0;
        }
        if (!tree.bvh.isLeaf(node)) {
            return computeWindingNumber(node + 1) + computeWindingNumber(tree.bvh.getSecondChild(node));
        }
        int sum = 0;
        for (int position = tree.bvh.getStart(node); position < tree.bvh.getEnd(node); position++) {
            int offset = 3 * tree.getTriangle(position);
            int side = getEdgeSide(cells[offset], cells[offset + 1]);
            if (side == getEdgeSide(cells[offset + 1], cells[offset + 2])
                    && side == getEdgeSide(cells[offset + 2], cells[offset])) {
                Points.computeNormal(points, cells[offset], cells[offset + 1], cells[offset + 2], normal);
                double height = 0;
                for (int axis = 0; axis < 3; axis++) {
                    height += normal[axis] * (points[3 * cells[offset] + axis] - query[axis]);
                }
                sum += side * height > 0 ? side : 0;
            }
        }
        return sum;
    }

    /** On which side the ray passes an edge. Exchanging the ends gives exactly the opposite. */
    private int getEdgeSide(int a, int b) {
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            int u = (axis + 1) % 3;
            int v = (axis + 2) % 3;
            sum += RAY[axis]
                    * ((points[3 * a + u] - query[u]) * (points[3 * b + v] - query[v])
                            - (points[3 * a + v] - query[v]) * (points[3 * b + u] - query[u]));
        }
        return (int) Math.signum(sum);
    }
}
