package org.meshj.extract.marchingcubes;

import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.mesh.Mesh;
import org.meshj.task.Heap;
import org.meshj.task.Numbers;
import org.meshj.task.Task;

/** What the sweep finds, slice by slice. */
final class SlicedContour {
    /** The mesh, these lists, and the arrays that measure the mesh. */
    private static final int BYTES_PER_TRIANGLE = 64;

    final Grid grid;

    /** For each slice, the vertices along x, y and z, and at the {@link SliceVertices#CENTRE}. */
    final SliceVertices[][] vertices;

    final ContourLayer[] layers;

    private final String name;
    private final double mostTriangles = Heap.getAvailableBytes() / BYTES_PER_TRIANGLE;
    private long triangles;
    private int layersDone;

    SlicedContour(IsoVolume solid) {
        grid = solid.getGrid();
        name = solid.getValues().name();
        vertices = new SliceVertices[grid.nz()][4];
        vertices[grid.nz() - 1][2] = new SliceVertices(new int[0]);
        layers = new ContourLayer[grid.nz() - 1];
    }

    /** Throws as soon as the mesh is known not to fit. */
    synchronized void addLayer(int z, ContourLayer layer) {
        layers[z] = layer;
        triangles += layer.triangleCount;
        layersDone++;
        if (triangles > mostTriangles || layersDone == layers.length) {
            double expected = (double) triangles * layers.length / layersDone;
            Mesh.requireCapacity(
                    expected,
                    BYTES_PER_TRIANGLE,
                    () -> "The surface of \"" + name + "\", with about "
                            + Numbers.formatCount((long) expected, "triangle") + ",",
                    "Denoise, crop or bin the image, choose an isovalue clear of the noise");
        }
    }

    /** Gives every vertex and triangle its number, and makes a mesh of that size. */
    Mesh allocateMesh(Task task) {
        int vertex = 0;
        int triangle = 0;
        for (int z = 0; z < vertices.length; z++) {
            for (SliceVertices group : vertices[z]) {
                group.first = vertex;
                vertex += group.voxels.length;
            }
            if (z < layers.length) {
                layers[z].firstInnerVertex = vertex;
                vertex += layers[z].innerCells.size();
                layers[z].firstTriangle = triangle;
                triangle += layers[z].triangleCount;
            }
        }
        return emptyMesh(vertex, triangle, task);
    }

    /** The first touch of fresh memory can take as long as filling it, so two threads share that. */
    private static Mesh emptyMesh(int vertexCount, int triangleCount, Task task) {
        // The smallest first: if it starts a collection, the large arrays are not there to be copied.
        int[] labels = new int[triangleCount];
        double[][] points = new double[1][];
        int[][] cells = new int[1][];
        task.forEach("Joining triangles", 2, part -> {
            if (part == 0) {
                points[0] = new double[3 * vertexCount];
            } else {
                cells[0] = new int[3 * triangleCount];
            }
        });
        return new Mesh(Mesh.TRIANGLE, points[0], cells[0], labels);
    }
}
