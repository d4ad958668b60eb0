package org.meshj.extract.octree.tree;

import java.util.Arrays;
import java.util.BitSet;
import org.meshj.geometry.Cube;
import org.meshj.mesh.Mesh;

/** The cells of an octree, in flat arrays. The eight children of a cell follow each other, numbered as corners are. */
public final class OctreeNodes {
    public static final int NONE = -1;
    public static final int ROOT = 0;

    /** The numbers that a node has in {@link #boxes}, and the places of two of them. */
    private static final int STRIDE = 5;

    private static final int SIZE = 3;
    private static final int FIRST_CHILD = 4;

    private static final int BYTES_PER_NODE = STRIDE * Integer.BYTES + 2 + Float.BYTES + 3 * Double.BYTES;

    /** For each node: x, y and z of its first corner, its size, and its first child. */
    private int[] boxes = new int[0];

    /** The sides, as in {@link LatticeField}, of its values; 0 if it is beyond the stack. */
    private byte[] sides = new byte[0];

    /** A bit for each corner that is inside. */
    private byte[] signs = new byte[0];

    /** The least tolerance at which it can be a leaf. */
    private float[] errors = new float[0];

    private double[] minimizers = new double[0];
    private final BitSet sharp = new BitSet();
    private int count;

    public int getNodeCount() {
        return count;
    }

    int addNode(int x, int y, int z, int size) {
        if (count == sides.length) {
            grow(Math.max(64, count + count / 2L));
        }
        boxes[STRIDE * count] = x;
        boxes[STRIDE * count + 1] = y;
        boxes[STRIDE * count + 2] = z;
        boxes[STRIDE * count + SIZE] = size;
        boxes[STRIDE * count + FIRST_CHILD] = NONE;
        return count++;
    }

    void addChildren(int node) {
        int half = getSize(node) / 2;
        int first = count;
        for (int child = 0; child < Cube.CORNERS; child++) {
            addNode(
                    getStart(node, 0) + Cube.getCoordinate(child, 0) * half,
                    getStart(node, 1) + Cube.getCoordinate(child, 1) * half,
                    getStart(node, 2) + Cube.getCoordinate(child, 2) * half,
                    half);
        }
        boxes[STRIDE * node + FIRST_CHILD] = first;
    }

    public int getStart(int node, int axis) {
        return boxes[STRIDE * node + axis];
    }

    /** A coordinate of one of a node's corners. */
    public int getCornerCoordinate(int node, int corner, int axis) {
        return getStart(node, axis) + Cube.getCoordinate(corner, axis) * getSize(node);
    }

    public int getSize(int node) {
        return boxes[STRIDE * node + SIZE];
    }

    /** Or {@link #NONE}. */
    public int getFirstChild(int node) {
        return boxes[STRIDE * node + FIRST_CHILD];
    }

    void setAttributes(int node, int itsSides, int itsSigns, double error) {
        sides[node] = (byte) itsSides;
        signs[node] = (byte) itsSigns;
        errors[node] = (float) error;
    }

    public int getSides(int node) {
        return sides[node];
    }

    public boolean isOutsideImage(int node) {
        return node == NONE || sides[node] == 0;
    }

    /** Whether the node is in the stack, and nothing in it is inside. */
    public boolean isEmpty(int node) {
        return node != NONE && (sides[node] == LatticeField.BELOW || sides[node] == LatticeField.ABOVE);
    }

    public boolean isFull(int node) {
        return node != NONE && sides[node] == LatticeField.INSIDE;
    }

    /** Whether a surface crosses the node. */
    public boolean isBoundary(int node) {
        return Integer.bitCount(sides[node]) > 1;
    }

    public int getSigns(int node) {
        return signs[node] & Cube.ALL_CORNERS;
    }

    public boolean isInside(int node, int corner) {
        return Cube.hasBit(signs[node], corner);
    }

    /** The same for all siblings, and a multiple of eight, so that a task that is ticked with it looks up often. */
    static int getTickIndex(int node) {
        return node & -Cube.CORNERS;
    }

    public float getError(int node) {
        return errors[node];
    }

    void setMinimizer(int node, double[] point, boolean isSharp) {
        System.arraycopy(point, 0, minimizers, 3 * node, 3);
        if (isSharp) {
            sharp.set(node);
        }
    }

    public void getMinimizer(int node, double[] point) {
        System.arraycopy(minimizers, 3 * node, point, 0, 3);
    }

    public boolean isSharp(int node) {
        return sharp.get(node);
    }

    /** Makes room for so many nodes, and for those that balancing usually adds. */
    void ensureCapacity(long more) {
        grow(count + more + more / 4);
    }

    /** Puts the root of another tree in a node's place. Returns what is added to the numbers of its other nodes. */
    int attachSubtree(int node, OctreeNodes branch) {
        int shift = count - 1;
        if (shift + branch.count > sides.length) {
            ensureCapacity(branch.count + count / 2L);
        }
        copy(branch, ROOT, node, 1, shift);
        copy(branch, ROOT + 1, count, branch.count - 1, shift);
        branch.sharp.stream().forEach(other -> sharp.set(other == ROOT ? node : other + shift));
        count += branch.count - 1;
        return shift;
    }

    private void copy(OctreeNodes branch, int from, int to, int length, int shift) {
        System.arraycopy(branch.boxes, STRIDE * from, boxes, STRIDE * to, STRIDE * length);
        System.arraycopy(branch.sides, from, sides, to, length);
        System.arraycopy(branch.signs, from, signs, to, length);
        System.arraycopy(branch.errors, from, errors, to, length);
        System.arraycopy(branch.minimizers, 3 * from, minimizers, 3 * to, 3 * length);
        for (int node = to; node < to + length; node++) {
            boxes[STRIDE * node + FIRST_CHILD] += getFirstChild(node) == NONE ? 0 : shift;
        }
    }

    private void grow(long wanted) {
        int room = (int) wanted;
        Mesh.requireCapacity(
                (double) wanted,
                BYTES_PER_NODE,
                () -> "The growing octree",
                "Crop, bin or denoise the image, widen a narrow interval, raise error");
        boxes = Arrays.copyOf(boxes, STRIDE * room);
        sides = Arrays.copyOf(sides, room);
        signs = Arrays.copyOf(signs, room);
        errors = Arrays.copyOf(errors, room);
        minimizers = Arrays.copyOf(minimizers, 3 * room);
    }
}
