package org.meshj.extract.windows;

import it.unimi.dsi.fastutil.longs.Long2DoubleMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.meshj.extract.windows.store.FaceCentres;
import org.meshj.extract.windows.store.WindowLayout;
import org.meshj.geometry.Cube;
import org.meshj.mesh.tetrahedron.CubeDecomposition;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.task.Task;

/**
 * Section 5.1 of the paper: five tetrahedra for each voxel of a window, alternating by parity. Uniform regions start as
 * larger cubes; one with finer neighbours gets a vertex at its centre.
 */
final class InitialTetrahedralization {
    /** The weight of an interface's plane at a vertex, against 1 for the vertex itself. */
    private static final double PLANE = 1;

    /** Twice an area, in squared shortest sides. A centre is on a triangle's edge, or clear of it by half a face. */
    private static final double ON_EDGE = 1e-3;

    /**
     * One of the largest cubes costs about as much as so many of the steps that {@link Task#pollCancellation} counts.
     */
    private static final int TICKS_PER_CUBE = 1024;

    private final WindowLayout layout;
    private final UniformCubeOctree cubes;
    private final Long2DoubleMap gainOfFace;
    private final WindowMesh.Builder window = new WindowMesh.Builder();

    /** For each corner of the window's voxels, row by row. */
    private final int[] vertexPlusOne;

    private final int[] firstNode = new int[3];
    private final int nodesInRow;
    private int vertexCount;
    private final LongArrayList samples = new LongArrayList();
    private final int[] rim = new int[8];

    /** The current cube's label, and the vertex at its centre or -1. */
    private int label;

    private int centre;

    /** The gains are those of {@link ResidualTiles}. */
    InitialTetrahedralization(WindowLayout layout, UniformCubeOctree cubes, Long2DoubleMap gainOfFace) {
        this.gainOfFace = gainOfFace;
        this.layout = layout;
        this.cubes = cubes;
        nodesInRow = 2 * layout.block + 1;
        vertexPlusOne = new int[nodesInRow * nodesInRow * nodesInRow];
    }

    WindowMesh build(int[] firstBlock, Task task) {
        Arrays.setAll(firstNode, axis -> firstBlock[axis] * layout.block);
        int across = 2 * layout.block / cubes.largest;
        for (int i = 0; i < across * across * across; i++) {
            task.pollCancellation(TICKS_PER_CUBE * i);
            int[] start = {i % across, i / across % across, i / (across * across)};
            Arrays.setAll(start, axis -> firstNode[axis] + start[axis] * cubes.largest);
            addCube(start, cubes.largest);
        }
        if (cubes.hasLabels()) {
            window.unsettled.set(0, vertexCount);
        }
        double[] points = window.points.elements();
        for (int i = 0; i < window.points.size(); i++) {
            points[i] = layout.clampToBox(i % 3, points[i]);
        }
        return window.build(layout, task);
    }

    private void addCube(int[] start, int side) {
        if (isSplit(start, side)) {
            for (int corner = 0; corner < Cube.CORNERS; corner++) {
                addCube(cornerOf(start, corner, side / 2), side / 2);
            }
            return;
        }
        label = labelAt(start);
        if (label == TetComplex.OUTSIDE) {
            return;
        }
        centre = -1;
        for (int edge = 0; edge < Cube.EDGES && side > 1 && centre < 0; edge++) {
            if (hasMiddle(cornerOf(start, Cube.getEdgeStart(edge), side), Cube.getEdgeAxis(edge), side)) {
                centre = vertexAt(cornerOf(start, Cube.CORNERS - 1, side / 2));
            }
        }
        if (centre < 0) {
            int[] corners = new int[Cube.CORNERS];
            for (int corner = 0; corner < Cube.CORNERS; corner++) {
                corners[corner] = vertexAt(cornerOf(start, corner, side));
            }
            CubeDecomposition.splitCube(
                    corners, isEven(start, side), (a, b, c, d) -> window.addCell(a, b, c, d, label));
        }
        for (int face = 0; face < Cube.FACES; face++) {
            int axis = face / 2;
            boolean isHigh = face % 2 == 1;
            if (side > 1 || labelAt(moved(start, axis, isHigh ? 1 : -1)) < label) {
                addFace(moved(start, axis, isHigh ? side : 0), axis, isHigh, side);
            }
        }
    }

    /** Makes the cones to the cube's centre, and the samples of an interface that the cube has the greater label at. */
    private void addFace(int[] start, int axis, boolean isHigh, int side) {
        int[] beyond = moved(start, axis, isHigh ? 0 : -side);
        int u = (axis + 1) % 3;
        int v = (axis + 2) % 3;
        if (isSplit(beyond, side)) {
            for (int quarter = 0; quarter < 4; quarter++) {
                addFace(
                        moved(moved(start, u, (quarter & 1) * side / 2), v, (quarter >> 1) * side / 2),
                        axis,
                        isHigh,
                        side / 2);
            }
            return;
        }
        boolean hasSamples = label > labelAt(beyond) && FaceCentres.isSampled(label, labelAt(beyond));
        if (centre < 0 && !hasSamples) {
            return;
        }
        int[][] corners = {start, moved(start, u, side), moved(moved(start, u, side), v, side), moved(start, v, side)};
        for (int i = 0; i < 4; i++) {
            int[] low = corners[i < 2 ? i : (i + 1) & 3];
            int along = i % 2 == 0 ? u : v;
            rim[2 * i] = vertexAt(corners[i]);
            rim[2 * i + 1] = hasMiddle(low, along, side) ? vertexAt(moved(low, along, side / 2)) : -1;
        }
        CubeDecomposition.splitSquare(rim, isEven(start, side), (a, b, c) -> {
            if (centre >= 0) {
                window.addCell(a, isHigh ? c : b, isHigh ? b : c, centre, label);
            }
            if (hasSamples) {
                addSamples(start, axis, side, new int[] {a, b, c});
            }
        });
    }

    /** The centres of the voxel faces in a triangle of a square, those on its edges too. */
    private void addSamples(int[] start, int axis, int side, int[] triangle) {
        int u = (axis + 1) % 3;
        int v = (axis + 2) % 3;
        double[] points = window.points.elements();
        int[] doubled = new int[3];
        doubled[axis] = 2 * start[axis];
        samples.clear();
        double residual = 0;
        for (int i = 0; i < side * side; i++) {
            doubled[u] = 2 * (start[u] + i % side) + 1;
            doubled[v] = 2 * (start[v] + i / side) + 1;
            double minArea = Double.POSITIVE_INFINITY;
            for (int edge = 0; edge < 3; edge++) {
                int from = 3 * triangle[edge];
                int to = 3 * triangle[(edge + 1) % 3];
                minArea = Math.min(
                        minArea,
                        (points[to + u] - points[from + u]) * (doubled[v] * layout.side[v] / 2 - points[from + v])
                                - (points[to + v] - points[from + v])
                                        * (doubled[u] * layout.side[u] / 2 - points[from + u]));
            }
            if (minArea > -ON_EDGE) {
                samples.add(FaceCentres.pack(doubled));
                // A center on an edge belongs to two triangles.
                residual += (minArea < ON_EDGE ? 0.5 : 1) * gainOfFace.get(FaceCentres.pack(doubled));
            }
        }
        window.interfaces.addFace(triangle[0], triangle[1], triangle[2], samples.toLongArray(), (float) residual);
    }

    private boolean hasMiddle(int[] start, int axis, int side) {
        for (int place = 0; place < 4 && side > 1; place++) {
            if (isSplit(
                    moved(moved(start, (axis + 1) % 3, -(place & 1) * side), (axis + 2) % 3, -(place >> 1) * side),
                    side)) {
                return true;
            }
        }
        return false;
    }

    private int vertexAt(int[] node) {
        int at = ((node[2] - firstNode[2]) * nodesInRow + node[1] - firstNode[1]) * nodesInRow + node[0] - firstNode[0];
        if (vertexPlusOne[at] == 0) {
            addVertex(node);
            vertexPlusOne[at] = ++vertexCount;
        }
        return vertexPlusOne[at] - 1;
    }

    private void addVertex(int[] node) {
        double[] terms = new double[VertexQuadrics.SIZE];
        for (int edge = 0; edge < Cube.EDGES; edge++) {
            int from = labelAround(node, Cube.getEdgeStart(edge));
            int to = labelAround(node, Cube.getEdgeEnd(edge));
            terms[Cube.getEdgeAxis(edge)] += from == to || Math.min(from, to) == TetComplex.OUTSIDE ? 0 : PLANE;
        }
        for (int axis = 0; axis < 3; axis++) {
            window.points.add(node[axis] * layout.side[axis]);
            terms[axis]++;
        }
        window.quadrics.addElements(window.quadrics.size(), terms);
    }

    private int labelAround(int[] node, int corner) {
        return cubes.getLabel(
                node[0] - 1 + Cube.getCoordinate(corner, 0),
                node[1] - 1 + Cube.getCoordinate(corner, 1),
                node[2] - 1 + Cube.getCoordinate(corner, 2));
    }

    private int labelAt(int[] voxel) {
        return cubes.getLabel(voxel[0], voxel[1], voxel[2]);
    }

    private boolean isSplit(int[] start, int side) {
        return cubes.isSplit(start[0], start[1], start[2], side);
    }

    private static boolean isEven(int[] node, int side) {
        return ((node[0] ^ node[1] ^ node[2]) & side) == 0;
    }

    private static int[] cornerOf(int[] start, int corner, int side) {
        return new int[] {
            start[0] + Cube.getCoordinate(corner, 0) * side,
            start[1] + Cube.getCoordinate(corner, 1) * side,
            start[2] + Cube.getCoordinate(corner, 2) * side
        };
    }

    private static int[] moved(int[] node, int axis, int steps) {
        int[] result = {node[0], node[1], node[2]};
        result[axis] += steps;
        return result;
    }
}
