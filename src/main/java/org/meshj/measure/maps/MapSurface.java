package org.meshj.measure.maps;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.meshj.geometry.Points;
import org.meshj.image.Grid;
import org.meshj.measure.Table;
import org.meshj.measure.raster.Rasterizer;
import org.meshj.measure.shape.ObjectSurfaces;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.TransformedMesh;
import org.meshj.task.Task;
import org.meshj.topology.IndexGroups;

/** The objects' surfaces, row after row, facing outward. No two objects share a vertex, so each has its own values. */
public final class MapSurface {
    public final double[] points;

    /** For each vertex, the {@code label} of its row. */
    public final int[] objectOfVertex;

    final int[] cells;
    final int[] rowOfVertex;

    /** For each triangle, its number in the given mesh. */
    final int[] sourceOf;

    final BitSet caps = new BitSet();

    /** For each vertex, a third of the area of its triangles, caps aside. */
    final double[] areas;

    /** The same of their area vectors. */
    final double[] areaVectors;

    /** The corners of triangles, by their vertex. */
    final IndexGroups corners;

    private final Mesh mesh;
    private final int[] firstTriangle;

    /** By row; negative if inside out, and NaN if open. */
    private final double[] volumes;

    /** The table's volumes tell which objects are open or inside out. */
    public MapSurface(ObjectSurfaces objects, Table table, BitSet capsOfMesh, Task task) {
        mesh = objects.mesh;
        cells = new int[mesh.cells().length];
        sourceOf = new int[mesh.cellCount()];
        firstTriangle = new int[objects.getRowCount() + 1];
        volumes = new double[objects.getRowCount()];
        DoubleArrayList copies = new DoubleArrayList(mesh.points().length);
        IntArrayList rows = new IntArrayList();
        int[] copyOf = new int[mesh.vertexCount()];
        Arrays.fill(copyOf, -1);
        for (int row = 0, next = 0; row < objects.getRowCount(); firstTriangle[++row] = next) {
            int firstVertex = rows.size();
            double volume = table.number("volume", row);
            volumes[row] = volume;
            for (int triangle : objects.getTriangles(row)) {
                task.pollCancellation(next);
                for (int corner = 0; corner < 3; corner++) {
                    int vertex = mesh.vertex(triangle, volume < 0 ? 2 - corner : corner);
                    if (copyOf[vertex] < firstVertex) {
                        copyOf[vertex] = rows.size();
                        rows.add(row);
                        copies.addElements(copies.size(), mesh.points(), 3 * vertex, 3);
                    }
                    cells[3 * next + corner] = copyOf[vertex];
                }
                caps.set(next, capsOfMesh.get(triangle));
                sourceOf[next++] = triangle;
            }
        }
        points = copies.toDoubleArray();
        rowOfVertex = rows.toIntArray();
        int[] labels = new int[objects.getRowCount()];
        Arrays.setAll(labels, row -> (int) table.number("label", row));
        objectOfVertex = new int[rowOfVertex.length];
        Arrays.setAll(objectOfVertex, vertex -> labels[rowOfVertex[vertex]]);
        corners = IndexGroups.ofRange(cells, getVertexCount());
        areas = new double[getVertexCount()];
        areaVectors = new double[points.length];
        shareAreas(task);
    }

    /** Whether it was made of a mesh's own triangles. */
    public boolean isBuiltFrom(Mesh other) {
        return other.cells() == mesh.cells();
    }

    /** For each corner of that mesh, the vertex here. */
    public int[] getCornerVertices() {
        int[] vertices = new int[cells.length];
        for (int row = 0; row < getRowCount(); row++) {
            int first = volumes[row] < 0 ? 2 : 0;
            for (int triangle = firstTriangle[row]; triangle < firstTriangle[row + 1]; triangle++) {
                int at = 3 * sourceOf[triangle];
                vertices[at + first] = cells[3 * triangle];
                vertices[at + 1] = cells[3 * triangle + 1];
                vertices[at + 2 - first] = cells[3 * triangle + 2];
            }
        }
        return vertices;
    }

    private void shareAreas(Task task) {
        double[] normal = new double[3];
        for (int triangle = caps.nextClearBit(0); triangle < sourceOf.length; ) {
            task.pollCancellation(triangle);
            double area = computeArea(triangle, normal);
            for (int at = 3 * triangle; at < 3 * triangle + 3; at++) {
                areas[cells[at]] += area / 3;
                for (int axis = 0; axis < 3; axis++) {
                    areaVectors[3 * cells[at] + axis] += normal[axis] / 6;
                }
            }
            triangle = caps.nextClearBit(triangle + 1);
        }
    }

    /** Also writes the normal, which is twice as long. */
    double computeArea(int triangle, double[] normal) {
        Points.computeNormal(points, cells[3 * triangle], cells[3 * triangle + 1], cells[3 * triangle + 2], normal);
        return Points.length(normal) / 2;
    }

    int getVertexCount() {
        return rowOfVertex.length;
    }

    public int getRowCount() {
        return firstTriangle.length - 1;
    }

    /** One past the last row gives the number of triangles. */
    int getFirstTriangle(int row) {
        return firstTriangle[row];
    }

    boolean isOpen(int row) {
        return Double.isNaN(volumes[row]);
    }

    /** That of the ball with the object's volume. */
    double getEquivalentDiameter(int row) {
        return StrictMath.cbrt(6 * Math.abs(volumes[row]) / Math.PI);
    }

    /** The vertex so many steps on in the triangle of a place among the {@link #corners}. */
    int getVertexAfter(int place, int steps) {
        int corner = corners.getMember(place);
        return cells[corner - corner % 3 + (corner + steps) % 3];
    }

    /** Whether a vertex is on a cap, or on an edge at which an open surface ends or turns over. */
    boolean isOnBorder(int vertex) {
        for (int place = corners.getStart(vertex); place < corners.getEnd(vertex); place++) {
            if (caps.get(corners.getMember(place) / 3)
                    || (isOpen(rowOfVertex[vertex]) && !hasEdgeFrom(getVertexAfter(place, 1), vertex))) {
                return true;
            }
        }
        return false;
    }

    private boolean hasEdgeFrom(int from, int to) {
        return IntStream.range(corners.getStart(from), corners.getEnd(from))
                .anyMatch(place -> getVertexAfter(place, 1) == to);
    }

    /** It labels each closed object by its row, counted from 1. */
    public Rasterizer createRasterizer(Grid grid, Task task) {
        int[] labels = new int[sourceOf.length];
        for (int row = 0; row < getRowCount(); row++) {
            Arrays.fill(labels, firstTriangle[row], firstTriangle[row + 1], isOpen(row) ? 0 : row + 1);
        }
        Mesh mesh = new Mesh(Mesh.TRIANGLE, points, cells, labels);
        return new Rasterizer(TransformedMesh.of(mesh, grid.getPlacement().invert()), labels, grid, task);
    }

    /** The side of an equilateral triangle of the mean area. */
    public double getMeanEdgeLength() {
        return Math.sqrt(4 * Arrays.stream(areas).sum() / Math.sqrt(3) / (sourceOf.length - caps.cardinality()));
    }
}
