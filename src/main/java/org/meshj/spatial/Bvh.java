package org.meshj.spatial;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.meshj.geometry.Boxes;
import org.meshj.task.Task;

/**
 * A refittable bounding volume hierarchy (BVH) of axis-aligned boxes, in flat arrays.
 *
 * <p>Nodes are numbered depth first, so the first child of {@code node} is {@code node + 1}. Each node covers a range
 * of <em>positions</em>, and {@link #getPrimitive} maps a position to its primitive. Primitives with equal boxes share
 * a leaf, even if that exceeds the leaf size. Boxes are floats relative to a point of the first primitive, rounded
 * outward. Threads may share a BVH while none refits or expands it.
 */
public final class Bvh {
    public static final int ROOT = 0;

    /** The maximum magnitude of a coordinate for which all differences fit in a float. */
    public static final double MAX_COORDINATE = 1e38;

    /** The start position, the end position, the second child or {@link #ROOT} in a leaf, and the parent. */
    static final int LINKS_PER_NODE = 4;

    /** Twice the relative rounding error of a float. */
    private static final double PADDING = 0x1p-23;

    final double[] origin = new double[3];

    /** Six floats for each node and each position, as in {@link Boxes}. */
    final float[] nodeBoxes;

    final float[] primitiveBoxes;

    private final BoxSource source;
    private final int[] order;
    private final int[] links;

    /** Supplies the current bounding box of each primitive. */
    public interface BoxSource {
        /** Writes the minimum corner and then the maximum corner. */
        void computeBox(int primitive, double[] box);
    }

    private Bvh(int primitiveCount, BoxSource source, int maxLeafSize, boolean storesPrimitiveBoxes, Task task) {
        this.source = source;
        MortonBuilder builder = new MortonBuilder(computeCentres(primitiveCount, task), maxLeafSize, task);
        order = builder.getOrder();
        links = builder.links.toIntArray();
        nodeBoxes = new float[6 * getNodeCount()];
        primitiveBoxes = new float[storesPrimitiveBoxes ? 6 * primitiveCount : 0];
        double[] box = new double[6];
        for (int node = getNodeCount() - 1; node >= ROOT; node--) {
            task.pollCancellation(node + 1);
            if (isLeaf(node)) {
                fitLeaf(node, box);
            } else {
                fitToChildren(node);
            }
        }
    }

    /** Builds a BVH with the box of each primitive, which the proximity and self-intersection searches need. */
    public static Bvh of(int primitiveCount, BoxSource source, int maxLeafSize, Task task) {
        return new Bvh(primitiveCount, source, maxLeafSize, true, task);
    }

    /** Builds a BVH with the boxes of the nodes alone, which saves 24 bytes for each primitive. */
    public static Bvh ofNodeBoxes(int primitiveCount, BoxSource source, int maxLeafSize, Task task) {
        return new Bvh(primitiveCount, source, maxLeafSize, false, task);
    }

    /** Returns the boxes of triangles, which have three point indices each. */
    public static BoxSource getTriangleBoxes(double[] points, int[] triangles) {
        return (triangle, box) -> Boxes.computeTriangleBox(points, triangles, triangle, box);
    }

    public int getPrimitiveCount() {
        return order.length;
    }

    public int getPrimitive(int position) {
        return order[position];
    }

    public int getNodeCount() {
        return links.length / LINKS_PER_NODE;
    }

    public int getStart(int node) {
        return links[LINKS_PER_NODE * node];
    }

    public int getEnd(int node) {
        return links[LINKS_PER_NODE * node + 1];
    }

    /** Returns the number of primitives in the subtree of a node. */
    public int getSize(int node) {
        return getEnd(node) - getStart(node);
    }

    public boolean isLeaf(int node) {
        return getSecondChild(node) == ROOT;
    }

    public int getSecondChild(int node) {
        return links[LINKS_PER_NODE * node + 2];
    }

    int getParent(int node) {
        return links[LINKS_PER_NODE * node + 3];
    }

    /** Returns the sum of the three side lengths of a node's box. */
    public double computeSideSum(int node) {
        float[] boxes = nodeBoxes;
        int i = 6 * node;
        return (double) boxes[i + 3] - boxes[i] + boxes[i + 4] - boxes[i + 1] + boxes[i + 5] - boxes[i + 2];
    }

    /** Returns whether the primitives at two positions have equal boxes, after rounding. */
    public boolean haveEqualBoxes(int position, int otherPosition) {
        int side = 0;
        while (side < 6 && primitiveBoxes[6 * position + side] == primitiveBoxes[6 * otherPosition + side]) {
            side++;
        }
        return side == 6;
    }

    /** Returns a lower bound of the squared distance from a point to the primitives of a node. */
    public double computeSquaredDistance(int node, double x, double y, double z) {
        return Boxes.computeSquaredDistance(nodeBoxes, node, x - origin[0], y - origin[1], z - origin[2]);
    }

    /** Returns a lower bound of the squared distance between the primitives of two nodes. */
    public double computeSquaredDistance(int node, Bvh other, int otherNode) {
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            double shift = other.origin[axis] - origin[axis];
            double above = shift + other.nodeBoxes[6 * otherNode + axis] - nodeBoxes[6 * node + 3 + axis];
            double below = nodeBoxes[6 * node + axis] - (shift + other.nodeBoxes[6 * otherNode + 3 + axis]);
            sum += above > 0 ? above * above : below > 0 ? below * below : 0;
        }
        return sum;
    }

    /** Returns a lower bound of the squared distance from a box to the primitives of a node. */
    public double computeSquaredDistance(int node, double[] box) {
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            double above = box[axis] - origin[axis] - nodeBoxes[6 * node + 3 + axis];
            double below = nodeBoxes[6 * node + axis] - (box[3 + axis] - origin[axis]);
            sum += above > 0 ? above * above : below > 0 ? below * below : 0;
        }
        return sum;
    }

    /** Visits the leaves whose boxes overlap a box, in ascending order. */
    public void visitOverlappingLeaves(double[] box, IntConsumer visitor) {
        float[] rounded = new float[6];
        roundBox(box, rounded, 0);
        visitLeaves(ROOT, rounded, visitor);
    }

    /** Expands the boxes of a leaf and of its ancestors so that they contain another box. */
    public void expandLeaf(int leaf, double[] box) {
        float[] rounded = new float[6];
        roundBox(box, rounded, 0);
        // The root is its own parent.
        for (int node = leaf; !Boxes.contains(nodeBoxes, node, rounded, 0); node = getParent(node)) {
            Boxes.include(nodeBoxes, node, rounded, 0);
        }
    }

    /**
     * Refits the boxes after some primitives have moved. The topology stays, so queries slow down if they move far.
     *
     * @param positions the positions of those primitives, in ascending order
     * @return the nodes that contain one of them
     */
    public IntArrayList refit(int[] positions, Task task) {
        IntArrayList nodes = new IntArrayList();
        collectNodes(ROOT, positions, 0, positions.length, nodes);
        task.withoutProgress().forEachRange("Refitting the BVH", nodes.size(), (start, end) -> {
            double[] box = new double[6];
            for (int i = start; i < end; i++) {
                if (isLeaf(nodes.getInt(i))) {
                    fitLeaf(nodes.getInt(i), box);
                }
            }
        });
        for (int i = nodes.size() - 1; i >= 0; i--) {
            if (!isLeaf(nodes.getInt(i))) {
                fitToChildren(nodes.getInt(i));
            }
        }
        return nodes;
    }

    /** Also sets {@link #origin}. */
    private float[] computeCentres(int primitiveCount, Task task) {
        float[] centres = new float[3 * primitiveCount];
        double[] box = new double[6];
        for (int primitive = 0; primitive < primitiveCount; primitive++) {
            task.pollCancellation(primitive + 1);
            source.computeBox(primitive, box);
            if (primitive == 0) {
                System.arraycopy(box, 0, origin, 0, 3);
            }
            for (int axis = 0; axis < 3; axis++) {
                centres[3 * primitive + axis] = (float) ((box[axis] + box[3 + axis]) / 2 - origin[axis]);
            }
        }
        return centres;
    }

    private void fitLeaf(int leaf, double[] box) {
        boolean isStored = primitiveBoxes.length > 0;
        float[] target = isStored ? primitiveBoxes : new float[6];
        Arrays.fill(nodeBoxes, 6 * leaf, 6 * leaf + 3, Float.POSITIVE_INFINITY);
        Arrays.fill(nodeBoxes, 6 * leaf + 3, 6 * leaf + 6, Float.NEGATIVE_INFINITY);
        for (int position = getStart(leaf), end = getEnd(leaf); position < end; position++) {
            source.computeBox(order[position], box);
            roundBox(box, target, isStored ? position : 0);
            Boxes.include(nodeBoxes, leaf, target, isStored ? position : 0);
        }
    }

    private void fitToChildren(int node) {
        System.arraycopy(nodeBoxes, 6 * (node + 1), nodeBoxes, 6 * node, 6);
        Boxes.include(nodeBoxes, node, nodeBoxes, getSecondChild(node));
    }

    /** Rounds outward by a relative padding, which needs no branch and does not turn 0 into a subnormal number. */
    private void roundBox(double[] box, float[] target, int index) {
        for (int axis = 0; axis < 3; axis++) {
            double min = box[axis] - origin[axis];
            double max = box[3 + axis] - origin[axis];
            target[6 * index + axis] = (float) (min - PADDING * Math.abs(min));
            target[6 * index + 3 + axis] = (float) (max + PADDING * Math.abs(max));
        }
    }

    private void visitLeaves(int node, float[] box, IntConsumer visitor) {
        if (!Boxes.intersects(nodeBoxes, node, box, 0)) {
            return;
        }
        if (isLeaf(node)) {
            visitor.accept(node);
        } else {
            visitLeaves(node + 1, box, visitor);
            visitLeaves(getSecondChild(node), box, visitor);
        }
    }

    /** Appends the nodes of a subtree that contain one of {@code positions[from..to)}, parents first. */
    private void collectNodes(int node, int[] positions, int from, int to, IntArrayList nodes) {
        if (from == to) {
            return;
        }
        nodes.add(node);
        if (!isLeaf(node)) {
            int index = Arrays.binarySearch(positions, from, to, getEnd(node + 1));
            int middle = index < 0 ? ~index : index;
            collectNodes(node + 1, positions, from, middle, nodes);
            collectNodes(getSecondChild(node), positions, middle, to, nodes);
        }
    }
}
