package org.meshj.mesh.triangle;

import static org.meshj.mesh.triangle.EditableMesh.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.meshj.geometry.Boxes;
import org.meshj.geometry.ExactTriangleIntersection;
import org.meshj.geometry.TriangleIntersections;
import org.meshj.geometry.Triangles;
import org.meshj.spatial.Bvh;
import org.meshj.task.Task;

/**
 * A BVH of the triangles of an editable mesh, for the self-intersection test of an edit. The caller reports each
 * triangle that changes. Boxes only expand, so after many edits a new index is faster.
 */
public final class DynamicTriangleIndex {
    private static final int MAX_LEAF_SIZE = 4;

    private final EditableMesh mesh;
    private final Bvh bvh;

    /** The triangles of each leaf, as linked lists. */
    private final int[] firstTriangleOfLeaf;

    private int[] nextTriangle;
    private int[] leafOfTriangle;

    public DynamicTriangleIndex(EditableMesh mesh, Task task) {
        this.mesh = mesh;
        int[] live = mesh.getLiveTriangles();
        Bvh.BoxSource boxes = (i, box) -> Boxes.computeTriangleBox(mesh.getPoints(), mesh.getCells(), live[i], box);
        bvh = Bvh.ofNodeBoxes(live.length, boxes, MAX_LEAF_SIZE, task);
        leafOfTriangle = new int[mesh.getTriangleCount()];
        nextTriangle = new int[mesh.getTriangleCount()];
        firstTriangleOfLeaf = new int[bvh.getNodeCount()];
        Arrays.fill(firstTriangleOfLeaf, NONE);
        for (int node = Bvh.ROOT; node < bvh.getNodeCount(); node++) {
            for (int position = bvh.getStart(node); bvh.isLeaf(node) && position < bvh.getEnd(node); position++) {
                addToLeaf(live[bvh.getPrimitive(position)], node);
            }
        }
    }

    /** Inserts a new triangle into the leaf of {@code nearbyTriangle}, which is in the index. */
    public void insertTriangle(int triangle, int nearbyTriangle) {
        leafOfTriangle = IntArrays.grow(leafOfTriangle, triangle + 1);
        nextTriangle = IntArrays.grow(nextTriangle, triangle + 1);
        addToLeaf(triangle, leafOfTriangle[nearbyTriangle]);
        updateTriangle(triangle);
    }

    /** Updates the index after a vertex of the triangle has been moved or replaced. */
    public void updateTriangle(int triangle) {
        bvh.expandLeaf(leafOfTriangle[triangle], computeBox(mesh.getCells(), triangle));
    }

    /** Returns the live triangles whose boxes overlap a box, given as its minimum and maximum corners. */
    public IntArrayList findOverlapping(double[] box) {
        IntArrayList result = new IntArrayList();
        bvh.visitOverlappingLeaves(box, leaf -> {
            for (int triangle = firstTriangleOfLeaf[leaf]; triangle != NONE; triangle = nextTriangle[triangle]) {
                if (!mesh.isRemoved(triangle) && overlapsBox(triangle, box)) {
                    result.add(triangle);
                }
            }
        });
        return result;
    }

    /**
     * Returns whether new triangles are degenerate, or intersect each other or some existing ones beyond their shared
     * corners. The test is exact, but also rejects a pair that only rounding separates, since a change of units could
     * make it intersect.
     *
     * @param newTriangles three vertices for each new triangle
     */
    public boolean hasIntersection(int[] newTriangles, IntArrayList existingTriangles) {
        for (int triangle = 0; triangle < newTriangles.length / 3; triangle++) {
            if (isDegenerate(newTriangles, triangle)) {
                return true;
            }
            for (int other = 0; other < triangle; other++) {
                if (intersects(newTriangles, triangle, newTriangles, other)) {
                    return true;
                }
            }
            double[] box = computeBox(newTriangles, triangle);
            for (int i = 0; i < existingTriangles.size(); i++) {
                int other = existingTriangles.getInt(i);
                if (overlapsBox(other, box) && intersects(newTriangles, triangle, mesh.getCells(), other)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Counts the triangles that one intersects in that sense; for a degenerate one, all that overlap its box. */
    public int countIntersections(int triangle) {
        int[] cells = mesh.getCells();
        boolean isDegenerate = isDegenerate(cells, triangle);
        return (int) findOverlapping(computeBox(cells, triangle))
                .intStream()
                .filter(other -> other != triangle && (isDegenerate || intersects(cells, triangle, cells, other)))
                .count();
    }

    /** Returns whether the box of a triangle overlaps another box. */
    public boolean overlapsBox(int triangle, double[] box) {
        return Boxes.overlapsTriangleBox(mesh.getPoints(), mesh.getCells(), triangle, box);
    }

    private double[] computeBox(int[] triangles, int triangle) {
        double[] box = new double[6];
        Boxes.computeTriangleBox(mesh.getPoints(), triangles, triangle, box);
        return box;
    }

    private boolean isDegenerate(int[] triangles, int triangle) {
        return Triangles.isDegenerate(mesh.getPoints(), triangles, triangle);
    }

    private boolean intersects(int[] triangles, int triangle, int[] otherTriangles, int other) {
        int a = triangles[3 * triangle];
        int b = triangles[3 * triangle + 1];
        int c = triangles[3 * triangle + 2];
        int p = otherTriangles[3 * other];
        int q = otherTriangles[3 * other + 1];
        int r = otherTriangles[3 * other + 2];
        return ExactTriangleIntersection.intersects(mesh.getPoints(), a, b, c, p, q, r)
                || TriangleIntersections.intersectOrTouch(mesh.getPoints(), a, b, c, p, q, r);
    }

    private void addToLeaf(int triangle, int leaf) {
        leafOfTriangle[triangle] = leaf;
        nextTriangle[triangle] = firstTriangleOfLeaf[leaf];
        firstTriangleOfLeaf[leaf] = triangle;
    }
}
