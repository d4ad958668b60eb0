package org.meshj.extract.walls.net;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.meshj.geometry.Cube;
import org.meshj.image.Grid;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;

/**
 * The voxel faces between different labels. Around a node, the eight voxels are numbered as a {@link Cube}'s corners,
 * the twelve voxel faces as its edges, and the six directions as its faces.
 *
 * <p>Nodes are in the order of z, y and x, and those of one z are a layer. Quads are in the order of their first nodes,
 * and then of their axes.
 */
public final class SurfaceNet {
    /** The sides of a quad, and the two ways along an axis. */
    public static final int LOW = 0;

    public static final int HIGH = 1;

    /** A bit for each direction. In {@link #flags}: those in which the edge of a quad leaves the node. */
    public static final int DIRECTIONS = (1 << Cube.FACES) - 1;

    /** In {@link #flags}, the place of the directions in which a line of three or more labels leaves the node. */
    public static final int LINES_SHIFT = 6;

    /** In {@link #flags}: the node lies in a wall between two labels, and in nothing else. */
    public static final int IN_ONE_INTERFACE_SHIFT = 12;

    static final int IN_ONE_INTERFACE = 1 << IN_ONE_INTERFACE_SHIFT;

    /** In {@link #flags}: a label touches itself there, along an edge or at a corner. */
    public static final int NON_MANIFOLD = 1 << 13;

    /** In {@link #flags}, shifted by an axis: the node is the first of a quad across that axis. */
    static final int STARTS_QUAD_SHIFT = 14;

    static final int STARTS_QUAD = 1 << STARTS_QUAD_SHIFT;

    /** In {@link #flags}, shifted by an axis: the node is on the image's border across that axis. */
    public static final int ON_BORDER_SHIFT = 17;

    public static final int ON_BORDER = 1 << ON_BORDER_SHIFT;

    /** In {@link #flags}, shifted by an axis: the node is on a line around a part one voxel thin across that axis. */
    public static final int AT_THIN_PART = ON_BORDER << 3;

    /** The least work of a parallel step: a millisecond or less. */
    private static final int QUADS_PER_SLAB = 1 << 12;

    public final Grid grid;

    /** For each layer, and for the end. */
    public final int[] firstNodes;

    public final int[] firstQuads;

    public final int[] flags;

    /** For each node, x + {@link #getStride} y of the voxel whose low corner it is. */
    public final int[] positions;

    /** For each node and direction, how much higher the next node's number is; 0 where there is none. */
    public final int[] links;

    /** For each quad, four times its first node plus its axis. */
    final int[] quads;

    /** For each quad, the label on its low side and that on its high side. */
    public final int[] labels;

    /** The nodes that are {@link #NON_MANIFOLD}, in order, and the eight labels around each. */
    public final int[] nonManifoldNodes;

    final int[] nonManifoldLabels;

    /** For each layer, how many sides of the quads before it have a label that is meshed. */
    public final int[] meshedSidesBefore;

    /** The first layer of each slab, and the end. */
    private final int[] slabs;

    /** Room for a net of these layers. */
    SurfaceNet(Grid grid, NetLayer[] layers) {
        this.grid = grid;
        firstNodes = new int[layers.length + 1];
        firstQuads = new int[layers.length + 1];
        meshedSidesBefore = new int[layers.length + 1];
        int pinchCount = 0;
        int[] starts = new int[layers.length + 1];
        int slabCount = 0;
        for (int z = 0; z < layers.length; z++) {
            firstNodes[z + 1] = firstNodes[z] + layers[z].flags.length;
            firstQuads[z + 1] = firstQuads[z] + layers[z].quads.length;
            meshedSidesBefore[z + 1] = meshedSidesBefore[z] + layers[z].meshedSides;
            pinchCount += layers[z].pinches.length;
            if (firstQuads[z + 1] - firstQuads[starts[slabCount]] >= QUADS_PER_SLAB || z == layers.length - 1) {
                starts[++slabCount] = z + 1;
            }
        }
        slabs = Arrays.copyOf(starts, slabCount + 1);
        flags = new int[firstNodes[layers.length]];
        positions = new int[flags.length];
        links = new int[Cube.FACES * flags.length];
        quads = new int[firstQuads[layers.length]];
        labels = new int[2 * quads.length];
        nonManifoldNodes = new int[pinchCount];
        nonManifoldLabels = new int[Cube.CORNERS * pinchCount];
    }

    /** The length of a row with a voxel beyond each end. */
    public static int getStride(Grid grid) {
        return grid.nx() + 2;
    }

    /** The label beyond a face of the image. Each face has its own, so that the image's edges are lines too. */
    static int getOutsideLabel(int face) {
        return Mesh.BORDER + face;
    }

    public static boolean isOutside(int label) {
        return label < Mesh.BORDER + Cube.FACES;
    }

    public static boolean isMeshed(int label) {
        return label != 0 && !isOutside(label);
    }

    static int getDirection(int axis, int way) {
        return 2 * axis + way;
    }

    static int getOppositeDirection(int direction) {
        return direction ^ 1;
    }

    /** The axis after another, in a circle. */
    public static int getNextAxis(int axis) {
        return (1 << axis) & 3;
    }

    /** Of the twelve voxel faces around a node, the one across an axis whose quad starts at the node. */
    static int getStartedFace(int axis) {
        return 4 * axis + 3;
    }

    public int getNodeCount() {
        return flags.length;
    }

    public int getQuadCount() {
        return quads.length;
    }

    public boolean hasFlag(int node, int flag) {
        return (flags[node] & flag) != 0;
    }

    /** The next node along the edge of a quad, or else the node itself. */
    int getLink(int node, int direction) {
        return node + links[Cube.FACES * node + direction];
    }

    public int getAxis(int quad) {
        return quads[quad] & 3;
    }

    public int getFirstNode(int quad) {
        return quads[quad] >> 2;
    }

    public int getLabel(int quad, int side) {
        return labels[2 * quad + side];
    }

    /** Writes a quad's nodes, counterclockwise as seen from its high side. */
    public void getQuadNodes(int quad, int[] nodes) {
        int first = quads[quad] >> 2;
        int along = getNextAxis(quads[quad] & 3);
        int across = 2 * getNextAxis(along) + HIGH;
        int second = first + links[Cube.FACES * first + 2 * along + HIGH];
        nodes[3] = first + links[Cube.FACES * first + across];
        nodes[2] = second + links[Cube.FACES * second + across];
        nodes[1] = second;
        nodes[0] = first;
    }

    /** A quad may come more than once. */
    public void forEachQuadAt(int node, IntConsumer action) {
        for (int axis = 0; axis < 3; axis++) {
            int back = getLink(node, getDirection(getNextAxis(axis), LOW));
            int aside = getDirection(getNextAxis(getNextAxis(axis)), LOW);
            for (int first : new int[] {node, back, getLink(node, aside), getLink(back, aside)}) {
                if (hasFlag(first, STARTS_QUAD << axis)) {
                    action.accept(Arrays.binarySearch(quads, 4 * first + axis));
                }
            }
        }
    }

    /** Which of the twelve voxel faces around the quad's node at {@code place} it is. */
    public int getFaceAtNode(int quad, int place) {
        return 4 * getAxis(quad) + (place == 0 || place == 3 ? 1 : 0) + (place < 2 ? 2 : 0);
    }

    /** The place of a pinched node among the {@link #nonManifoldNodes}. */
    int findNonManifoldIndex(int node) {
        return Arrays.binarySearch(nonManifoldNodes, node);
    }

    /** Covers all layers in parallel, in slabs. */
    public void forEachLayer(String stage, Task task, Task.Range layers) {
        task.forEach(stage, slabs.length - 1, slab -> layers.run(slabs[slab], slabs[slab + 1]));
    }

    /** Covers all quads in parallel, such that those which are worked on at the same time share no layer of nodes. */
    public void forEachIndependentQuadRange(String stage, Task task, Task.Range range) {
        for (int parity = 0; parity < 2; parity++) {
            int first = parity;
            task.forEach(
                    stage,
                    (slabs.length - first) / 2,
                    i -> range.run(firstQuads[slabs[2 * i + first]], firstQuads[slabs[2 * i + first + 1]]));
        }
    }
}
