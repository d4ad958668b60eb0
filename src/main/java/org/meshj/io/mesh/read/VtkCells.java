package org.meshj.io.mesh.read;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;

/** The cell types and label arrays that VTK's XML and legacy formats share. */
final class VtkCells {
    /**
     * The cell type of each section of polygonal data, in the order of the cell data: vertices, lines, polygons,
     * strips.
     */
    static final int[] POLY_DATA_TYPES = {2, 4, 7, 6};

    /** The names of the cell arrays that hold labels, by priority. */
    static final List<String> LABEL_ARRAYS =
            Arrays.asList("label", "gmsh:physical", "medit:ref", "MaterialID", "CellEntityIds");

    private static final int TRIANGLE_STRIP = 6;
    private static final int PIXEL = 8;
    private static final int VOXEL = 11;

    private VtkCells() {}

    /**
     * Validates and adds a cell.
     *
     * @param points the cell's point indices, which are overwritten
     * @param vertexOfPoint for each point of the file, its vertex in {@code mesh}
     */
    static void addCell(int cell, int type, int[] points, int[] vertexOfPoint, MeshTokenizer in, MeshCollector mesh) {
        in.task.pollCancellation(cell);
        CellShape shape = CellShape.ofVtkType(type, in);
        if (points.length < shape.corners) {
            throw in.createFormatError("in element " + cell, points.length + " vertices are too few for type " + type);
        }
        for (int i = 0; i < points.length; i++) {
            if (points[i] < 0 || points[i] >= vertexOfPoint.length) {
                throw in.createFormatError(
                        "in element " + cell,
                        "it has vertex " + points[i] + ", and there are only " + vertexOfPoint.length);
            }
            points[i] = vertexOfPoint[points[i]];
        }
        // Pixels and voxels list their corners row by row, not around their faces.
        for (int i = 2; (type == PIXEL || type == VOXEL) && i < shape.corners; i += 4) {
            IntArrays.swap(points, i, i + 1);
        }
        if (type == TRIANGLE_STRIP) {
            mesh.addStrip(points);
        } else {
            mesh.addCell(shape, points);
        }
    }

    /** Returns the point indices of one cell, from {@code start} to before {@code end} in the connectivity array. */
    static int[] copyPoints(int[] connectivity, int start, long end, MeshTokenizer in) {
        if (start < 0 || end < start || end > connectivity.length) {
            throw in.createFormatError(
                    "in its offsets", "an element is outside the list of " + connectivity.length + " indices");
        }
        return Arrays.copyOfRange(connectivity, start, (int) end);
    }
}
