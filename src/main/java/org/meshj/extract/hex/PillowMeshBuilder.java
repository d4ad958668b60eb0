package org.meshj.extract.hex;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.meshj.geometry.Cube;
import org.meshj.geometry.Hexahedra;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;

/**
 * Makes the mesh of a {@link Pillowing}: counts, and then writes the rows of bricks side by side. A node's own vertex
 * is followed by one for each sector that leaves it.
 */
final class PillowMeshBuilder {
    private static final String STAGE = "Laying bricks";

    /** The layer's first thickness, as a share of the thinnest brick: thin, so that it starts with right angles. */
    private static final double THICKNESS = 0.12;

    /** For each vertex, its node; the complement of that for one on the layer's inner side. */
    final IntArrayList nodeOfVertex = new IntArrayList();

    final Mesh mesh;

    private final HexGrid bricks;
    private final Pillowing pillow;
    private final int[] vertexOfNode;

    /** For each vertex, the bricks that have left the node with it. */
    private final IntArrayList sectors = new IntArrayList();

    private final byte[] coveredFaces;
    private final int[] firstCellOfRow;
    private final int[] steps = new int[Cube.CORNERS];

    PillowMeshBuilder(HexGrid bricks, Pillowing pillow, Task task) {
        this.bricks = bricks;
        this.pillow = pillow;
        Arrays.setAll(steps, bricks::getNodeOffset);
        vertexOfNode = new int[bricks.getNodeCount()];
        coveredFaces = new byte[bricks.labels.length];
        int rows = bricks.count[1] * bricks.count[2];
        firstCellOfRow = new int[rows + 1];
        task.withoutProgress().forEach(STAGE, rows, this::countRow);
        for (int row = 0; row < rows; row++) {
            firstCellOfRow[row + 1] += firstCellOfRow[row];
        }
        numberVertices(task);
        int cells = firstCellOfRow[rows];
        mesh = new Mesh(
                Mesh.HEXAHEDRON, new double[3 * nodeOfVertex.size()], new int[Mesh.HEXAHEDRON * cells], new int[cells]);
        task.withoutProgress().forEachRange(STAGE, nodeOfVertex.size(), this::writePoints);
        task.withoutProgress().forEach(STAGE, rows, this::writeRow);
    }

    /** Also marks the nodes that need a vertex. */
    private void countRow(int row) {
        int first = row * bricks.count[0];
        int toNode = bricks.getNode(first, 0) - first;
        int cells = 0;
        for (int brick = first; brick < first + bricks.count[0]; brick++) {
            if (bricks.labels[brick] != 0) {
                coveredFaces[brick] = (byte) pillow.getCoveredFaces(brick);
                cells += 1 + Integer.bitCount(coveredFaces[brick]);
                for (int step : steps) {
                    vertexOfNode[brick + toNode + step] = 1;
                }
            }
        }
        firstCellOfRow[row + 1] = cells;
    }

    private void numberVertices(Task task) {
        int[] around = new int[Cube.CORNERS];
        for (int node = 0; node < vertexOfNode.length; node++) {
            task.pollCancellation(node);
            if (vertexOfNode[node] != 0) {
                vertexOfNode[node] = nodeOfVertex.size();
                nodeOfVertex.add(node);
                sectors.add(0);
                if (pillow.isMixed(node)) {
                    bricks.getIncidentCells(node, around);
                    addSectors(node, around);
                }
            }
        }
    }

    private void addSectors(int node, int[] around) {
        for (int place = 0, found = 0; place < Cube.CORNERS; place++) {
            int sector = Cube.hasBit(found, place) ? 0 : pillow.getSector(around, place);
            if (sector != 0) {
                found |= sector;
                nodeOfVertex.add(~node);
                sectors.add(sector);
            }
        }
    }

    private void writePoints(int start, int end) {
        double thickness = THICKNESS
                * Arrays.stream(bricks.planes)
                        .mapToDouble(planes -> planes[1] - planes[0])
                        .min()
                        .orElse(1);
        for (int vertex = start; vertex < end; vertex++) {
            int node = Math.max(nodeOfVertex.getInt(vertex), ~nodeOfVertex.getInt(vertex));
            int sector = sectors.getInt(vertex);
            for (int axis = 0; axis < 3; axis++) {
                mesh.points()[3 * vertex + axis] = bricks.planes[axis][bricks.getNodeCoordinate(node, axis)]
                        + thickness * NodeSectors.getInwardDirection(sector, axis);
            }
        }
    }

    private void writeRow(int row) {
        int first = row * bricks.count[0];
        int toNode = bricks.getNode(first, 0) - first;
        int[] inner = new int[Cube.CORNERS];
        for (int brick = first, cell = firstCellOfRow[row]; cell < firstCellOfRow[row + 1]; brick++) {
            if (bricks.labels[brick] != 0) {
                for (int corner = 0; corner < Cube.CORNERS; corner++) {
                    inner[corner] = vertexOfBrick(brick + toNode + steps[corner], Cube.getOppositeCorner(corner));
                    mesh.cells()[Mesh.HEXAHEDRON * cell + Hexahedra.convertCornerIndex(corner)] = inner[corner];
                }
                mesh.labels()[cell++] = bricks.labels[brick];
                for (int faces = coveredFaces[brick]; faces != 0; faces &= faces - 1) {
                    writeLayerCell(cell, brick + toNode, Integer.numberOfTrailingZeros(faces), inner);
                    mesh.labels()[cell++] = bricks.labels[brick];
                }
            }
        }
    }

    /** For the brick at a place around a node. */
    private int vertexOfBrick(int node, int place) {
        for (int vertex = vertexOfNode[node] + 1; vertex < sectors.size() && sectors.getInt(vertex) != 0; vertex++) {
            if (Cube.hasBit(sectors.getInt(vertex), place)) {
                return vertex;
            }
        }
        return vertexOfNode[node];
    }

    /** Between a face of a brick and its inner vertices. */
    private void writeLayerCell(int cell, int firstNode, int face, int[] inner) {
        for (int corner = 0; corner < Cube.CORNERS; corner++) {
            mesh.cells()[Mesh.HEXAHEDRON * cell + Hexahedra.convertCornerIndex(corner)] = Cube.hasBit(
                            Cube.getFaceCornerMask(face), corner)
                    ? vertexOfNode[firstNode + steps[corner]]
                    : inner[corner ^ (1 << Cube.getFaceAxis(face))];
        }
    }
}
