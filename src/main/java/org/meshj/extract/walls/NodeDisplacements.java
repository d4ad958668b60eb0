package org.meshj.extract.walls;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.meshj.extract.walls.net.SurfaceNet;
import org.meshj.geometry.Cube;
import org.meshj.image.Grid;

/** How far each node has moved from its voxel corner, and the box that it must stay in. All is in voxels. */
final class NodeDisplacements {
    /** The distance from a voxel corner to the planes of voxel centers. */
    static final float HALF_VOXEL = 0.5f;

    /** How far a node stays from the planes of voxel centres, in shortest voxel sides. It keeps neighbours apart. */
    private static final double CLEARANCE = 0.05;

    /** Of the clearance, in voxels: what is kept along even the longest axis. */
    private static final double LEAST_CLEARANCE_SHARE = 0.1;

    /** How far the lines around a part one voxel thin may move: no volume repair blows them up again. */
    private static final float REACH_IF_THIN = 0.2f;

    /** A box that is halved to less than this width becomes a point. */
    private static final int MIN_WIDTH = PackedVectors.ONE / 64;

    /** One for each value of the flags on borders and thin parts. A later box belongs to a single node. */
    private static final int SHARED_BOX_COUNT = 1 << Cube.FACES;

    /** For each node, as {@link PackedVectors}. */
    final long[] values;

    private final int[] boxOfNode;

    /** The low and the high corner of each box. */
    private long[] corners = new long[2 * SHARED_BOX_COUNT];

    private int boxCount = SHARED_BOX_COUNT;

    NodeDisplacements(SurfaceNet net) {
        values = new long[net.getNodeCount()];
        boxOfNode = new int[net.getNodeCount()];
        Arrays.setAll(boxOfNode, node -> net.flags[node] >> SurfaceNet.ON_BORDER_SHIFT);
        Grid grid = net.grid;
        for (int axis = 0; axis < 3; axis++) {
            double clearance =
                    CLEARANCE * Math.max(LEAST_CLEARANCE_SHARE, grid.getMinSpacing() / grid.getSpacing(axis));
            for (int box = 0; box < SHARED_BOX_COUNT; box++) {
                int ofAxis = box << SurfaceNet.ON_BORDER_SHIFT >> axis;
                float free = (ofAxis & SurfaceNet.AT_THIN_PART) != 0 ? REACH_IF_THIN : (float) (0.5 - clearance);
                long radius = PackedVectors.ofComponent(
                        axis, (ofAxis & SurfaceNet.ON_BORDER) != 0 ? 0 : PackedVectors.toFixedPoint(free));
                corners[2 * box] -= radius;
                corners[2 * box + 1] += radius;
            }
        }
    }

    float getDisplacement(int node, int axis) {
        return PackedVectors.getValue(values[node], axis);
    }

    /** Moves a node as far as its box allows. */
    void moveNode(int node, long triple) {
        int index = 2 * boxOfNode[node];
        values[node] = PackedVectors.clampVector(values[node] + triple, corners[index], corners[index + 1]);
    }

    /** The same along one axis. */
    void moveNode(int node, int axis, double distance) {
        moveNode(node, PackedVectors.ofComponent(axis, PackedVectors.toFixedPoint((float)
                Math.max(-1, Math.min(1, distance)))));
    }

    /** Whether a node's box leaves it room to move along an axis, the way of a sign. */
    boolean canMove(int node, int axis, double way) {
        return getDisplacement(node, axis)
                != PackedVectors.getValue(corners[2 * boxOfNode[node] + (way > 0 ? 1 : 0)], axis);
    }

    /** Lets a node use all of its box, even beside a thin part. Its box must not have been changed otherwise. */
    void releaseNode(int node) {
        boxOfNode[node] &= ~((7 * SurfaceNet.AT_THIN_PART) >> SurfaceNet.ON_BORDER_SHIFT);
    }

    /** Intersects a node's box with a range of shifts along an axis. The range includes 0. */
    void restrictBox(int node, int axis, double min, double max) {
        int index = 2 * boxOfNode[node];
        float newMin = Math.max((float) min, PackedVectors.getValue(corners[index], axis));
        float newMax = Math.min((float) max, PackedVectors.getValue(corners[index + 1], axis));
        setRange(node, axis, newMin, newMax);
    }

    /** Replaces a node's range of shifts along an axis, and moves the node into it. */
    void setRange(int node, int axis, float min, float max) {
        if (boxOfNode[node] < SHARED_BOX_COUNT) {
            corners = LongArrays.grow(corners, 2 * boxCount + 2);
            System.arraycopy(corners, 2 * boxOfNode[node], corners, 2 * boxCount, 2);
            boxOfNode[node] = boxCount++;
        }
        int index = 2 * boxOfNode[node];
        corners[index] += PackedVectors.ofComponent(
                axis, PackedVectors.toFixedPoint(min - PackedVectors.getValue(corners[index], axis)));
        corners[index + 1] += PackedVectors.ofComponent(
                axis, PackedVectors.toFixedPoint(max - PackedVectors.getValue(corners[index + 1], axis)));
        moveNode(node, 0L);
    }

    /** Scales a node's box and its shift by one half about its voxel corner. */
    void halveBox(int node) {
        values[node] = PackedVectors.scaleVector(values[node], PackedVectors.UNIT_FACTOR / 2);
        for (int axis = 0; axis < 3; axis++) {
            float min = PackedVectors.getValue(corners[2 * boxOfNode[node]], axis) / 2;
            float max = PackedVectors.getValue(corners[2 * boxOfNode[node] + 1], axis) / 2;
            boolean isPoint = PackedVectors.toFixedPoint(max - min) < MIN_WIDTH;
            setRange(node, axis, isPoint ? 0 : min, isPoint ? 0 : max);
        }
    }
}
