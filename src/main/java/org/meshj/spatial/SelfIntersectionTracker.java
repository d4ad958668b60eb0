package org.meshj.spatial;

import java.util.BitSet;
import org.meshj.task.Task;
import org.meshj.topology.VertexIncidence;

/** Finds the self-intersecting, coincident and degenerate faces of a surface exactly, while its vertices move. */
public final class SelfIntersectionTracker {
    private final int[] triangles;
    private final SelfIntersectionSearch search;

    /** From vertices to the positions of their triangles in the BVH. */
    private final VertexIncidence incidence;

    private final Task task;

    /**
     * Tracks an array of points that the caller changes in place.
     *
     * @param trianglesPerFace the number of consecutive triangles that form one face and may overlap: 4 for both
     *     triangulations of a quad
     */
    public SelfIntersectionTracker(double[] points, int[] triangles, int trianglesPerFace, Task task) {
        this.triangles = triangles;
        this.task = task;
        Bvh bvh = TriangleSearch.createBvh(points, triangles, task);
        search = new SelfIntersectionSearch(bvh, points, triangles).withFaces(trianglesPerFace);
        search.markDegenerateTriangles(task);
        int[] sortedTriangles = new int[triangles.length];
        for (int position = 0; position < bvh.getPrimitiveCount(); position++) {
            System.arraycopy(triangles, 3 * bvh.getPrimitive(position), sortedTriangles, 3 * position, 3);
        }
        incidence = new VertexIncidence(sortedTriangles, 3, points.length / 3, task);
    }

    /**
     * Tests the faces that are incident to some vertices against all faces.
     *
     * @param moved must include every vertex that has moved since the last call
     * @param invalid receives the vertices of both triangles of each self-intersection
     */
    public void markInvalidVertices(BitSet moved, BitSet invalid) {
        search.findPairsAfterMove(incidence.findIncidentCells(moved), task).forEach((int triangle) -> {
            for (int corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
                invalid.set(triangles[corner]);
            }
        });
    }
}
