package org.meshj.extract.walls;

import static org.meshj.extract.walls.net.SurfaceNet.HIGH;
import static org.meshj.extract.walls.net.SurfaceNet.LOW;

import org.meshj.extract.walls.net.NonManifoldNodeSplit;
import org.meshj.extract.walls.net.SurfaceNet;
import org.meshj.image.Grid;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;

/**
 * Makes the net a mesh in calibrated space. In the order of the quads and their sides, each meshed label gets two
 * triangles that face away from it. Their corners are as {@link QuadDiagonals#getQuadCorner} has them, and backward on
 * the high side.
 */
final class NetMesh {
    private static final String STAGE = "Joining walls";

    private final SurfaceNet net;
    private final long[] shifts;
    private final QuadDiagonals diagonals;
    private final NonManifoldNodeSplit copies;

    private final double[] points;
    private final int[] cells;
    private final int[] labels;
    private final int[] neighbours;

    private NetMesh(SurfaceNet net, NodeDisplacements shifts, QuadDiagonals diagonals, Task task) {
        this.net = net;
        this.shifts = shifts.values;
        this.diagonals = diagonals;
        copies = new NonManifoldNodeSplit(net, task);
        labels = new int[2 * net.meshedSidesBefore[net.grid.nz() + 1]];
        neighbours = new int[labels.length];
        cells = new int[3 * labels.length];
        points = new double[3 * copies.getVertexCount()];
    }

    static Mesh of(SurfaceNet net, NodeDisplacements shifts, QuadDiagonals diagonals, Task task) {
        NetMesh mesh = new NetMesh(net, shifts, diagonals, task);
        net.forEachLayer(STAGE, task, mesh::writeLayers);
        mesh.copies.copyPositions(mesh.points);
        return new Mesh(Mesh.TRIANGLE, mesh.points, mesh.cells, mesh.labels).withOuterLabels(mesh.neighbours);
    }

    private void writeLayers(int first, int end) {
        for (int z = first; z < end; z++) {
            writePoints(z);
        }
        writeQuads(net.firstQuads[first], net.firstQuads[end], 2 * net.meshedSidesBefore[first]);
    }

    private void writePoints(int z) {
        Grid grid = net.grid;
        int width = SurfaceNet.getStride(grid);
        for (int node = net.firstNodes[z]; node < net.firstNodes[z + 1]; node++) {
            int y = net.positions[node] / width;
            int x = net.positions[node] - y * width;
            points[3 * node + 2] =
                    grid.getPosition(2, z - 0.5 + PackedVectors.getZ(shifts[node]) * (1.0 / PackedVectors.ONE));
            points[3 * node] =
                    grid.getPosition(0, x - 0.5 + PackedVectors.getX(shifts[node]) * (1.0 / PackedVectors.ONE));
            points[3 * node + 1] =
                    grid.getPosition(1, y - 0.5 + PackedVectors.getY(shifts[node]) * (1.0 / PackedVectors.ONE));
        }
    }

    private void writeQuads(int start, int end, int firstCell) {
        int[] vertices = new int[4];
        for (int face = 2 * start, cell = firstCell; face < 2 * end; face++) {
            if (SurfaceNet.isMeshed(net.labels[face])) {
                writeSide(face >> 1, face & 1, cell, vertices);
                cell += 2;
            }
        }
    }

    private void writeSide(int quad, int side, int cell, int[] vertices) {
        net.getQuadNodes(quad, vertices);
        int[] flags = net.flags;
        if (((flags[vertices[0]] | flags[vertices[1]] | flags[vertices[2]] | flags[vertices[3]])
                        & SurfaceNet.NON_MANIFOLD)
                != 0) {
            chooseCopies(quad, side, vertices);
        }
        int cut = diagonals.getDiagonal(quad);
        int start = vertices[cut + 2 * side];
        int end = vertices[cut + 2 - 2 * side];
        cells[3 * cell + 5] = start;
        cells[3 * cell] = start;
        cells[3 * cell + 1] = vertices[cut + 1];
        cells[3 * cell + 2] = end;
        cells[3 * cell + 3] = end;
        cells[3 * cell + 4] = vertices[(cut + 3) & 3];
        labels[cell + 1] = net.getLabel(quad, side);
        labels[cell] = net.getLabel(quad, side);
        int beyond = net.getLabel(quad, LOW + HIGH - side);
        neighbours[cell + 1] = SurfaceNet.isOutside(beyond) ? Mesh.BORDER : beyond;
        neighbours[cell] = neighbours[cell + 1];
    }

    private void chooseCopies(int quad, int side, int[] vertices) {
        for (int place = 0; place < vertices.length; place++) {
            if (net.hasFlag(vertices[place], SurfaceNet.NON_MANIFOLD)) {
                vertices[place] = copies.getVertex(vertices[place], net.getFaceAtNode(quad, place), side);
            }
        }
    }
}
