package org.meshj.spatial;

import java.util.Arrays;
import org.meshj.geometry.ClosestPointQuery;
import org.meshj.geometry.Triangles;
import org.meshj.task.Task;

/**
 * Finds a triangle near a point by walking across edges from a nearby triangle. If the walk ends too far away, a BVH
 * search decides. An instance serves one thread; see {@link #copy}.
 */
public final class SurfaceWalk {
    public static final int NONE = -1;

    /** A longer walk costs as much as the BVH search, and may be a cycle. */
    private static final int MAX_STEPS = 12;

    /** The BVH search on the same triangles. */
    public final TriangleSearch tree;

    private final double[] points;
    private final int[] triangles;

    /** For each corner, the triangle across the edge that starts there. */
    private final int[] neighbours;

    private final int[] triangleOfVertex;
    private final ClosestPointQuery query = new ClosestPointQuery();

    /** The triangles must be consistently oriented. */
    public SurfaceWalk(double[] points, int[] triangles, Task task) {
        this.points = points;
        this.triangles = triangles;
        tree = new TriangleSearch(points, triangles, task);
        triangleOfVertex = new int[points.length / 3];
        Arrays.fill(triangleOfVertex, NONE);
        // Until the last loop, triangleOfVertex holds the heads of linked lists of corners.
        int[] nextCorner = new int[triangles.length];
        for (int corner = 0; corner < triangles.length; corner++) {
            nextCorner[corner] = triangleOfVertex[triangles[corner]];
            triangleOfVertex[triangles[corner]] = corner;
        }
        neighbours = new int[triangles.length];
        for (int corner = 0; corner < triangles.length; corner++) {
            neighbours[corner] = findAdjacentTriangle(corner, nextCorner);
        }
        for (int vertex = 0; vertex < triangleOfVertex.length; vertex++) {
            triangleOfVertex[vertex] = Math.floorDiv(triangleOfVertex[vertex], 3);
        }
    }

    private SurfaceWalk(SurfaceWalk other) {
        points = other.points;
        triangles = other.triangles;
        tree = other.tree.copy();
        neighbours = other.neighbours;
        triangleOfVertex = other.triangleOfVertex;
    }

    private int findAdjacentTriangle(int corner, int[] nextCorner) {
        int twin = triangleOfVertex[triangles[Triangles.getNextCorner(corner)]];
        while (twin != NONE && triangles[Triangles.getNextCorner(twin)] != triangles[corner]) {
            twin = nextCorner[twin];
        }
        return twin == NONE ? NONE : Triangles.getTriangle(twin);
    }

    /** Returns a walk for another thread. Its results depend only on its own earlier queries. */
    public SurfaceWalk copy() {
        return new SurfaceWalk(this);
    }

    /** Returns a triangle that is incident to a vertex, or {@link #NONE}. */
    public int getIncidentTriangle(int vertex) {
        return triangleOfVertex[vertex];
    }

    /** Returns a triangle within a radius of a point, or {@link #NONE}. {@code start} may be {@link #NONE}. */
    public int findTriangleWithin(double[] point, double radius, int start) {
        int end = start == NONE ? NONE : walkToward(point, radius, start);
        return end >= 0 ? end : tree.findTriangleWithin(point, radius);
    }

    /** Returns the first visited triangle within a radius of a point, or else the bitwise complement of the last. */
    public int walkToward(double[] point, double radius, int start) {
        query.reset(point, radius);
        int previous = NONE;
        int triangle = start;
        for (int step = 0; ; step++) {
            int offset = 3 * triangle;
            if (query.testTriangle(points, triangles[offset], triangles[offset + 1], triangles[offset + 2])) {
                return triangle;
            }
            int next = query.getExitEdge() < 0 ? NONE : neighbours[offset + query.getExitEdge()];
            if (next == NONE || next == previous || step == MAX_STEPS) {
                return ~triangle;
            }
            previous = triangle;
            triangle = next;
        }
    }
}
