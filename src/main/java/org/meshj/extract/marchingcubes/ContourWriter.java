package org.meshj.extract.marchingcubes;

import java.util.Arrays;
import org.meshj.geometry.Cube;
import org.meshj.image.Grid;
import org.meshj.mesh.Mesh;
import org.meshj.task.Task;

/** Writes slabs of a contour to their places in the mesh. */
final class ContourWriter {
    /** A voxel has a slot for the vertex on its edge along each axis, and one for its centre. */
    private static final int SLOTS_IN_SLICE = 4;

    /** Those of two slices lie side by side, so that a cell reads few lines of the cache. */
    private static final int SLOTS = 2 * SLOTS_IN_SLICE;

    private final SlicedContour contour;
    private final Grid grid;
    private final Mesh mesh;
    private final int label;
    private final int[] vertexInSlot;

    /** For even and for odd layers, each vertex name's slot relative to the first slot of the cell. */
    private final int[][] slotOfName = new int[2][CubeTriangulation.FIRST_INNER];

    ContourWriter(SlicedContour contour, Mesh mesh, int label) {
        this.contour = contour;
        this.mesh = mesh;
        this.label = label;
        grid = contour.grid;
        vertexInSlot = new int[SLOTS * grid.getPlaneSize()];
        for (int name = 0; name < CubeTriangulation.FIRST_INNER; name++) {
            int corner = name < Cube.EDGES ? Cube.getEdgeStart(name) : name - Cube.EDGES;
            int inSlice = SLOTS * (Cube.getCoordinate(corner, 0) + Cube.getCoordinate(corner, 1) * grid.nx())
                    + (name < Cube.EDGES ? Cube.getEdgeAxis(name) : SliceVertices.CENTRE);
            slotOfName[0][name] = firstSlot(Cube.getCoordinate(corner, 2)) + inSlice;
            slotOfName[1][name] = firstSlot(Cube.getCoordinate(corner, 2) + 1) + inSlice;
        }
    }

    void writeLayers(int start, int end, Task task) {
        for (int z = start; z <= end; z++) {
            task.checkCancelled();
            for (int axis = 0; axis < SLOTS_IN_SLICE; axis++) {
                writePoints(contour.vertices[z][axis], z, axis);
            }
            if (z > start) {
                writeLayer(contour.layers[z - 1], slotOfName[(z - 1) % 2]);
            }
        }
    }

    /** Even and odd slices take turns in the two halves of a voxel's slots. */
    private static int firstSlot(int z) {
        return z % 2 * SLOTS_IN_SLICE;
    }

    /** Fills their slots too. Both slabs at a slice write it, so each coordinate is stored once, as it stays. */
    private void writePoints(SliceVertices vertices, int z, int axis) {
        double[] points = mesh.points();
        int[] voxels = vertices.voxels;
        int slot = firstSlot(z) + axis;
        int width = grid.nx();
        double originX = grid.getOrigin(0);
        double originY = grid.getOrigin(1);
        double sideX = grid.getSpacing(0);
        double sideY = grid.getSpacing(1);
        double height = grid.getPosition(2, z);
        double[] edge = new double[SLOTS_IN_SLICE];
        edge[axis] = axis == SliceVertices.CENTRE ? 0 : grid.getSpacing(axis);
        for (int i = 0, vertex = vertices.first; i < voxels.length; i++, vertex++) {
            int y = voxels[i] / width;
            double share = vertices.fractions[i];
            points[3 * vertex] = (voxels[i] - y * width - originX) * sideX + share * edge[0];
            points[3 * vertex + 1] = (y - originY) * sideY + share * edge[1];
            points[3 * vertex + 2] = height + share * edge[2];
            vertexInSlot[SLOTS * voxels[i] + slot] = vertex;
        }
    }

    private void writeLayer(ContourLayer layer, int[] slots) {
        int at = 3 * layer.firstTriangle;
        int done = 0;
        for (int inner = 0; inner < layer.innerCells.size(); inner++) {
            int cell = layer.innerCells.getInt(inner);
            if (cell >= done) {
                at = writeCells(layer, done, cell, slots, at);
                for (int name : layer.triangles[layer.kinds[cell]]) {
                    mesh.cells()[at++] = name < CubeTriangulation.FIRST_INNER
                            ? vertexInSlot[SLOTS * layer.cells[cell] + slots[name]]
                            : layer.firstInnerVertex + inner + name - CubeTriangulation.FIRST_INNER;
                }
                done = cell + 1;
            }
        }
        writeCells(layer, done, layer.cells.length, slots, at);
        for (int i = 0; i < layer.innerPoints.size(); i++) {
            mesh.points()[3 * layer.firstInnerVertex + i] = grid.getPosition(i % 3, layer.innerPoints.getDouble(i));
        }
        writeLabels(layer.firstTriangle, layer.triangleCount);
    }

    /**
     * For cells without inner vertices. Returns the place after the last that it wrote. It is one loop over triangles,
     * since the end of a loop for each cell could not be predicted.
     */
    private int writeCells(ContourLayer layer, int start, int end, int[] slots, int from) {
        int[] cells = mesh.cells();
        int[] vertices = vertexInSlot;
        int[][] triangles = layer.triangles;
        int[] kinds = layer.kinds;
        int[] voxels = layer.cells;
        int at = from;
        for (int i = start, name = 0; i < end; at += 3) {
            int[] names = triangles[kinds[i]];
            int firstSlot = SLOTS * voxels[i];
            cells[at] = vertices[firstSlot + slots[names[name]]];
            cells[at + 1] = vertices[firstSlot + slots[names[name + 1]]];
            cells[at + 2] = vertices[firstSlot + slots[names[name + 2]]];
            int hasMore = (name + 3 - names.length) >> (Integer.SIZE - 1);
            i += 1 + hasMore;
            name = (name + 3) & hasMore;
        }
        return at;
    }

    /** By copies of what is filled, which need no compiler to be fast. */
    private void writeLabels(int first, int count) {
        int[] labels = mesh.labels();
        Arrays.fill(labels, first, first + Math.min(1, count), label);
        for (int done = 1; done < count; done *= 2) {
            System.arraycopy(labels, first, labels, first + done, Math.min(done, count - done));
        }
    }
}
