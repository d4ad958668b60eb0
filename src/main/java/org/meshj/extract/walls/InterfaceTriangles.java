package org.meshj.extract.walls;

import static org.meshj.extract.walls.net.SurfaceNet.HIGH;
import static org.meshj.extract.walls.net.SurfaceNet.LOW;
import static org.meshj.geometry.Triangles.getCorner;
import static org.meshj.geometry.Triangles.getTriangle;
import static org.meshj.mesh.triangle.EditableMesh.NONE;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;
import org.meshj.extract.walls.net.SurfaceNet;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.triangle.EditableMesh;
import org.meshj.task.Task;

/** The walls as triangles in calibrated space, each made once, with a label on both sides. */
final class InterfaceTriangles {
    final double[] points;

    /**
     * Three for each triangle, counterclockwise as seen from its high side. {@link #createEditableMesh} may remove
     * some.
     */
    final int[] nodes;

    final BitSet pinched = new BitSet();

    /** For each quad of the net, the label on its low side and that on its high side. */
    private final int[] labels;

    /** The same triangles as each label has them. Its first vertices are the nodes, and its cells follow each edit. */
    private final Mesh ofLabels;

    /** For each triangle and side, its cell in that mesh, if the label there is meshed. */
    private final int[] cells;

    /** The mesh is what {@link NetMesh} made of the net, and is used up. */
    InterfaceTriangles(SurfaceNet net, QuadDiagonals diagonals, Mesh ofLabels, Task task) {
        this.ofLabels = ofLabels;
        points = Arrays.copyOf(ofLabels.points(), 3 * net.getNodeCount());
        labels = net.labels;
        Arrays.stream(net.nonManifoldNodes).forEach(pinched::set);
        nodes = new int[6 * net.getQuadCount()];
        cells = new int[4 * net.getQuadCount()];
        int[] ofQuad = new int[4];
        for (int quad = 0, cell = 0; quad < net.getQuadCount(); quad++) {
            task.pollCancellation(quad);
            net.getQuadNodes(quad, ofQuad);
            for (int i = 0; i < 6; i++) {
                nodes[getCorner(2 * quad, 0) + i] = ofQuad[diagonals.getQuadCorner(quad, i / 3, i % 3)];
            }
            for (int side = LOW; side <= HIGH; side++) {
                boolean isMeshed = SurfaceNet.isMeshed(net.getLabel(quad, side));
                cells[faceOf(2 * quad, side)] = isMeshed ? cell++ : NONE;
                cells[faceOf(2 * quad + 1, side)] = isMeshed ? cell++ : NONE;
            }
        }
    }

    /** A triangle as seen by the label on one of its sides. */
    private static int faceOf(int triangle, int side) {
        return 2 * triangle + side;
    }

    /** A corner as the label on one side has it, which must be meshed. */
    private int useOf(int corner, int side) {
        int place = corner - getCorner(getTriangle(corner), 0);
        return getCorner(cells[faceOf(getTriangle(corner), side)], side == LOW ? place : 2 - place);
    }

    int getLabel(int triangle, int side) {
        return labels[2 * (triangle / 2) + side];
    }

    /** These very triangles, to be changed in place. Two have the same tag if they lie between the same labels. */
    EditableMesh createEditableMesh() {
        Long2IntOpenHashMap tagOfPair = new Long2IntOpenHashMap();
        int[] tags = new int[getTriangleCount()];
        for (int triangle = 0; triangle < tags.length; triangle++) {
            int a = getLabel(triangle, LOW);
            int b = getLabel(triangle, HIGH);
            long pair = ((long) Math.min(a, b) << Integer.SIZE) | Integer.toUnsignedLong(Math.max(a, b));
            tags[triangle] = tagOfPair.computeIfAbsent(pair, unused -> tagOfPair.size());
        }
        return new EditableMesh(points, nodes, tags);
    }

    /**
     * Must precede the collapse of an edge in the mesh from {@link #createEditableMesh}. Each label continues with the
     * copy of {@code to} that it used along the edge.
     */
    void prepareCollapse(EditableMesh mesh, int from, int to) {
        for (int corner = mesh.getFirstCorner(from); corner != NONE; corner = mesh.getNextCorner(corner)) {
            for (int side = LOW; side <= HIGH && mesh.getApex(corner, to) == NONE; side++) {
                int label = getLabel(getTriangle(corner), side);
                if (SurfaceNet.isMeshed(label)) {
                    ofLabels.cells()[useOf(corner, side)] = pinched.get(to) ? copyAt(mesh, from, to, label) : to;
                }
            }
        }
    }

    /** The copy of {@code to} that a label uses along the edge. */
    private int copyAt(EditableMesh mesh, int from, int to, int label) {
        for (int corner = mesh.getFirstCorner(to); corner != NONE; corner = mesh.getNextCorner(corner)) {
            for (int side = LOW; side <= HIGH; side++) {
                if (getLabel(getTriangle(corner), side) == label && mesh.getApex(corner, from) != NONE) {
                    return ofLabels.cells()[useOf(corner, side)];
                }
            }
        }
        return to;
    }

    int getTriangleCount() {
        return nodes.length / 3;
    }

    /**
     * Each triangle once, on these very points. It faces from its label to its neighbour, which is the lower id or 0
     * for all that is not meshed, so that the triangles of one wall agree.
     */
    Mesh toSharedMesh() {
        int[] live = IntStream.range(0, getTriangleCount())
                .filter(triangle -> nodes[getCorner(triangle, 0)] != NONE)
                .toArray();
        Mesh mesh = new Mesh(Mesh.TRIANGLE, points, new int[3 * live.length], new int[live.length]);
        int[] neighbours = new int[live.length];
        for (int cell = 0; cell < live.length; cell++) {
            int low = meshedLabel(live[cell], LOW);
            int high = meshedLabel(live[cell], HIGH);
            boolean isLowBehind = high == 0 || (low != 0 && low > high);
            mesh.labels()[cell] = isLowBehind ? low : high;
            neighbours[cell] = isLowBehind ? high : low;
            for (int place = 0; place < 3; place++) {
                mesh.cells()[getCorner(cell, place)] = nodes[getCorner(live[cell], isLowBehind ? place : 2 - place)];
            }
        }
        return mesh.withOuterLabels(neighbours);
    }

    private int meshedLabel(int triangle, int side) {
        return SurfaceNet.isMeshed(getLabel(triangle, side)) ? getLabel(triangle, side) : 0;
    }

    /** Each triangle once for each meshed label beside it, facing away from that label. */
    Mesh toMesh() {
        BitSet removed = new BitSet();
        for (int corner = 0; corner < nodes.length; corner++) {
            int triangle = getTriangle(corner);
            for (int side = LOW; side <= HIGH; side++) {
                int cell = cells[faceOf(triangle, side)];
                if (cell != NONE && nodes[getCorner(triangle, 0)] == NONE) {
                    removed.set(cell);
                } else if (cell != NONE) {
                    int vertex = ofLabels.cells()[useOf(corner, side)];
                    System.arraycopy(points, 3 * nodes[corner], ofLabels.points(), 3 * vertex, 3);
                }
            }
        }
        int[] neighbours = Objects.requireNonNull(ofLabels.getOuterLabels());
        return ofLabels.withoutCells(removed)
                .withOuterLabels(IntStream.range(0, neighbours.length)
                        .filter(cell -> !removed.get(cell))
                        .map(cell -> neighbours[cell])
                        .toArray());
    }
}
