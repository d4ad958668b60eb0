package org.meshj.extract.walls.net;

import static org.meshj.extract.walls.net.SurfaceNet.HIGH;
import static org.meshj.extract.walls.net.SurfaceNet.LOW;

import org.meshj.geometry.Cube;
import org.meshj.task.Task;
import org.meshj.topology.CellTopology;

/**
 * Splits each pinched node into copies, so that each label has a single fan of quads around each copy. The first copy
 * is the vertex with the node's number, and the others follow after all nodes.
 *
 * <p>A label's fans are the loops of its marching-cubes case, with its voxels kept apart on ambiguous faces.
 */
public final class NonManifoldNodeSplit {
    /** Each of the twelve voxel faces has two. A set of them has a bit for each. */
    private static final int SIDES = 2 * Cube.EDGES;

    /** For each code of a case that has been met, its fans as sets of sides. */
    private final int[][] fansOfCase = new int[CellTopology.CODES_WITHOUT_TUNNEL][];

    private final SurfaceNet net;

    /** For each pinch and side, the copy that the label on that side uses. */
    private final byte[] copies;

    /** For each pinch, and for the end, the vertex of its second copy. */
    private final int[] secondCopies;

    /** Of the pinch at hand: the sides of each copy, and the voxels of the labels that use it. */
    private final int[] sides = new int[SIDES];

    private final int[] users = new int[SIDES];
    private int count;

    public NonManifoldNodeSplit(SurfaceNet net, Task task) {
        this.net = net;
        copies = new byte[Math.multiplyExact(SIDES, net.nonManifoldNodes.length)];
        secondCopies = new int[net.nonManifoldNodes.length + 1];
        secondCopies[0] = net.getNodeCount();
        for (int pinch = 0; pinch < net.nonManifoldNodes.length; pinch++) {
            task.pollCancellation(pinch);
            listFans(pinch);
            shareWalls();
            number(pinch);
        }
    }

    /** With the nodes. */
    public int getVertexCount() {
        return secondCopies[net.nonManifoldNodes.length];
    }

    /** The vertex that the label on one side of a voxel face has at a pinched node. */
    public int getVertex(int node, int face, int way) {
        int pinch = net.findNonManifoldIndex(node);
        int copy = copies[SIDES * pinch + sideOf(face, way)];
        return copy == 0 ? node : secondCopies[pinch] + copy - 1;
    }

    /** Puts the other copies where the first ones are. */
    public void copyPositions(double[] points) {
        for (int pinch = 0; pinch < net.nonManifoldNodes.length; pinch++) {
            for (int vertex = secondCopies[pinch]; vertex < secondCopies[pinch + 1]; vertex++) {
                System.arraycopy(points, 3 * net.nonManifoldNodes[pinch], points, 3 * vertex, 3);
            }
        }
    }

    /** Each fan starts as a copy of its own. */
    private void listFans(int pinch) {
        count = 0;
        for (int rest = Cube.ALL_CORNERS; rest != 0; ) {
            int label = net.nonManifoldLabels[Cube.CORNERS * pinch + Integer.numberOfTrailingZeros(rest)];
            int voxels = voxelsOf(label, pinch);
            rest &= ~voxels;
            if (SurfaceNet.isMeshed(label)) {
                for (int fan : fans(voxels, bridgedDirections(pinch, label, voxels))) {
                    sides[count] = fan;
                    users[count++] = voxels;
                }
            }
        }
    }

    /** The two sides of a wall share a copy, unless that would put two fans of one label on it. */
    private void shareWalls() {
        for (int face = 0; face < Cube.EDGES; face++) {
            int low = copyWith(sideOf(face, LOW));
            int high = copyWith(sideOf(face, HIGH));
            if (low >= 0 && high >= 0 && (users[low] & users[high]) == 0) {
                sides[low] |= sides[high];
                users[low] |= users[high];
                sides[high] = sides[--count];
                users[high] = users[count];
            }
        }
    }

    private int copyWith(int side) {
        int copy = count - 1;
        while (copy >= 0 && !Cube.hasBit(sides[copy], side)) {
            copy--;
        }
        return copy;
    }

    private void number(int pinch) {
        for (int copy = 1; copy < count; copy++) {
            for (int rest = sides[copy]; rest != 0; rest &= rest - 1) {
                copies[SIDES * pinch + Integer.numberOfTrailingZeros(rest)] = (byte) copy;
            }
        }
        secondCopies[pinch + 1] = secondCopies[pinch] + count - 1;
    }

    /**
     * If a label touches itself along an edge and has one fan at both of its ends, no copy can part the four quads
     * there. Joining the label across that edge instead gives it two fans at each end.
     */
    private int bridgedDirections(int pinch, int label, int voxels) {
        for (int rest = passedTwice(voxels); rest != 0; rest &= rest - 1) {
            int direction = Integer.numberOfTrailingZeros(rest);
            int beyond = net.findNonManifoldIndex(net.getLink(net.nonManifoldNodes[pinch], direction));
            if (Cube.hasBit(passedTwice(voxelsOf(label, beyond)), SurfaceNet.getOppositeDirection(direction))) {
                return 1 << direction;
            }
        }
        return 0;
    }

    /** The directions in which a label touches itself along the edge, if it has only one fan. */
    private int passedTwice(int voxels) {
        return fans(voxels, 0).length == 1 ? CellTopology.of(voxels, 0).getAmbiguousFaces() : 0;
    }

    private int[] fans(int voxels, int bridged) {
        int code = voxels | bridged << Cube.CORNERS;
        if (fansOfCase[code] == null) {
            fansOfCase[code] = deriveFans(CellTopology.of(voxels, bridged));
        }
        return fansOfCase[code];
    }

    private static int[] deriveFans(CellTopology topology) {
        int[] fans = new int[topology.getLoopCount()];
        for (int index = 0; index < fans.length; index++) {
            for (int face : topology.getLoop(index)) {
                fans[index] |= 1 << sideOf(face, topology.isInside(Cube.getEdgeEnd(face)) ? HIGH : LOW);
            }
        }
        return fans;
    }

    private int voxelsOf(int label, int pinch) {
        return NodeFlags.getVoxelMask(label, net.nonManifoldLabels, Cube.CORNERS * pinch);
    }

    private static int sideOf(int face, int way) {
        return 2 * face + way;
    }
}
