package org.meshj.spatial;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;

/**
 * A sparse uniform grid that lists each triangle in the cells that its box overlaps: one cell for a triangle of
 * marching cubes. The cells are the leaves of a tree whose nodes have 4 × 4 × 4 children, with a bit for each. The grid
 * is built in linear time, and threads can share it.
 */
public final class UniformGrid {
    static final int NONE = -1;

    /** In cells. A triangle that extends less far into a cell is not listed there, and searches add this margin. */
    static final double CELL_MARGIN = 1e-4;

    final double[] points;
    final int[] triangles;

    /** The number of node levels. The grid has {@code 4^depth} cells along each axis. */
    final int depth;

    /** For each node, the root first: the mask of its children, at bit x + 4y + 16z. */
    long[] masks = new long[0];

    /** The entries of each leaf, as indices into {@link #triangleOfEntry}. */
    final IndexGroups entries;

    final int[] triangleOfEntry;
    final double[] spacing;
    private final double[] minCorner = new double[3];
    private final double[] inverseSpacing = new double[3];

    /** For each node, the node index of its first child; on the last level, the leaf index. */
    private int[] firstChildren = new int[0];

    /** The grid has a cell corner at {@code origin}. Triangles should not be much larger than {@code spacing}. */
    public UniformGrid(double[] points, int[] triangles, double[] origin, double[] spacing, Task task) {
        this.points = points;
        this.triangles = triangles;
        this.spacing = spacing.clone();
        int maxCellCount = 1;
        for (int axis = 0; axis < 3 && points.length > 0; axis++) {
            maxCellCount = Math.max(maxCellCount, fitAxis(axis, origin[axis]));
        }
        depth = (Integer.SIZE - Integer.numberOfLeadingZeros(maxCellCount) + 1) / 2;
        LongArrayList paths = new LongArrayList(triangles.length / 3);
        IntArrayList entryTriangles = new IntArrayList(triangles.length / 3);
        for (int triangle = 0; triangle < triangles.length / 3; triangle++) {
            task.pollCancellation(triangle);
            addEntries(triangle, paths, entryTriangles);
        }
        entryTriangles.trim();
        triangleOfEntry = entryTriangles.elements();
        int[] nodes = new int[triangleOfEntry.length];
        int nodeCount = 1;
        for (int level = depth - 1; level >= 0; level--) {
            task.checkCancelled();
            nodeCount = addLevel(level, nodeCount, paths.elements(), nodes);
        }
        entries = IndexGroups.ofRange(nodes, nodeCount);
    }

    /** Returns a search for one thread. */
    public GridSearch createSearch() {
        return new GridSearch(this);
    }

    /** Converts a coordinate to units of cells. */
    double toCellCoordinate(int axis, double coordinate) {
        return (coordinate - minCorner[axis]) * inverseSpacing[axis];
    }

    /** Returns the leaf of a cell, or {@link #NONE} if the cell is empty. */
    int findLeaf(int x, int y, int z) {
        if ((x | y | z) >>> (2 * depth) != 0) {
            return NONE;
        }
        int node = 0;
        for (int shift = 2 * depth - 2; shift >= 0; shift -= 2) {
            int bit = getChildBit(x >> shift, y >> shift, z >> shift);
            if ((masks[node] >>> bit & 1) == 0) {
                return NONE;
            }
            node = getChild(node, bit);
        }
        return node;
    }

    int getChild(int node, int bit) {
        return firstChildren[node] + Long.bitCount(masks[node] & ((1L << bit) - 1));
    }

    private static int getChildBit(int x, int y, int z) {
        return (x & 3) | (y & 3) << 2 | (z & 3) << 4;
    }

    /** Sets the minimum corner along an axis, and returns the number of cells that the points span. */
    private int fitAxis(int axis, double origin) {
        double min = points[axis];
        double max = min;
        for (int offset = axis; offset < points.length; offset += 3) {
            min = points[offset] < min ? points[offset] : min;
            max = points[offset] > max ? points[offset] : max;
        }
        minCorner[axis] = origin + spacing[axis] * Math.floor((min - origin) / spacing[axis]);
        inverseSpacing[axis] = 1 / spacing[axis];
        return (int) toCellCoordinate(axis, max) + 1;
    }

    private void addEntries(int triangle, LongArrayList paths, IntArrayList entryTriangles) {
        long rangeX = computeCellRange(triangle, 0);
        long rangeY = computeCellRange(triangle, 1);
        long rangeZ = computeCellRange(triangle, 2);
        for (int z = (int) rangeZ; z <= rangeZ >> Integer.SIZE; z++) {
            for (int y = (int) rangeY; y <= rangeY >> Integer.SIZE; y++) {
                for (int x = (int) rangeX; x <= rangeX >> Integer.SIZE; x++) {
                    paths.add(computePath(x, y, z));
                    entryTriangles.add(triangle);
                }
            }
        }
    }

    /** Returns a triangle's first cell along an axis in the lower half, and its last cell in the upper half. */
    private long computeCellRange(int triangle, int axis) {
        double a = points[3 * triangles[3 * triangle] + axis];
        double b = points[3 * triangles[3 * triangle + 1] + axis];
        double c = points[3 * triangles[3 * triangle + 2] + axis];
        double min = a < b ? a : b;
        double max = a < b ? b : a;
        int first = (int) (toCellCoordinate(axis, c < min ? c : min) + CELL_MARGIN);
        int last = (int) (toCellCoordinate(axis, c > max ? c : max) - CELL_MARGIN);
        return (long) Math.max(first, last) << Integer.SIZE | first;
    }

    /** Returns the path from the root, with six bits for the child on each level. */
    private long computePath(int x, int y, int z) {
        long path = 0;
        for (int shift = 2 * depth - 2; shift >= 0; shift -= 2) {
            path = path << 6 | getChildBit(x >> shift, y >> shift, z >> shift);
        }
        return path;
    }

    /** Adds {@code nodeCount} nodes, advances each entry to its child, and returns the number of children. */
    private int addLevel(int level, int nodeCount, long[] paths, int[] nodes) {
        int first = masks.length;
        masks = Arrays.copyOf(masks, first + nodeCount);
        firstChildren = Arrays.copyOf(firstChildren, first + nodeCount);
        for (int entry = 0; entry < nodes.length; entry++) {
            masks[nodes[entry]] |= 1L << (paths[entry] >> (6 * level));
        }
        int children = 0;
        for (int node = first; node < masks.length; node++) {
            firstChildren[node] = children + (level == 0 ? 0 : masks.length);
            children += Long.bitCount(masks[node]);
        }
        for (int entry = 0; entry < nodes.length; entry++) {
            nodes[entry] = getChild(nodes[entry], (int) (paths[entry] >> (6 * level)) & 63);
        }
        return children;
    }
}
