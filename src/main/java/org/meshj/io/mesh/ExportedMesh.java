package org.meshj.io.mesh;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.meshj.mesh.CellFaces;
import org.meshj.mesh.EdgeBisection;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.MeshView;
import org.meshj.mesh.PointMap;
import org.meshj.mesh.tetrahedron.EdgeRing;
import org.meshj.task.Heap;
import org.meshj.task.Task;

/** A mesh as it is saved: with scaled coordinates, and for second order with a vertex in the middle of each edge. */
public final class ExportedMesh implements MeshView, Serializable {
    private static final long serialVersionUID = 1L;

    /** The ends of a tetrahedron's edges, in VTK's order of the ten-node cell. */
    private static final int[] EDGE_ENDS = {0, 1, 1, 2, 0, 2, 0, 3, 1, 3, 2, 3};

    private static final double BYTES_PER_CELL = 80;

    private final MeshView linear;
    private final double scale;
    private final Long2IntOpenHashMap middles = new Long2IntOpenHashMap();
    private final LongArrayList edges = new LongArrayList();

    /** Only tetrahedra can be of second order. Their edges stay straight, so their Jacobians stay positive. */
    public ExportedMesh(MeshView linear, double scale, boolean isSecondOrder, Task task) {
        this.linear = linear;
        this.scale = scale;
        if (isSecondOrder) {
            Heap.requireMemory(BYTES_PER_CELL * linear.cellCount(), "Numbering the edges for order=2", "Use order=1");
        }
        for (int cell = 0; cell < linear.cellCount() && isSecondOrder; cell++) {
            task.pollCancellation(cell);
            for (int edge = 0; edge < EdgeRing.EDGES; edge++) {
                if (!middles.containsKey(keyOf(cell, edge))) {
                    middles.put(keyOf(cell, edge), vertexCount());
                    edges.add(keyOf(cell, edge));
                }
            }
        }
    }

    /** The same cells with their corners only. */
    public MeshView getLinearMesh() {
        return linear;
    }

    /** A face's corners, counterclockwise from outside; then, in second order, the middles of its sides. */
    public int[] getFaceVertices(int cell, int face) {
        int sides = CellFaces.getEdgeCount(linear.corners());
        int[] vertices = new int[edges.isEmpty() ? sides : 2 * sides];
        Arrays.setAll(
                vertices,
                i -> i < sides
                        ? linear.vertex(cell, CellFaces.getCorner(linear.corners(), face, i))
                        : middles.get(EdgeBisection.packEdge(vertices[i - sides], vertices[(i + 1) % sides])));
        return vertices;
    }

    /** The middle of an edge gets the mean of its ends if the edge lies in a surface, and else NaN. */
    public PointMap extendMap(PointMap map, IntPredicate isOnSurface) {
        double[] values = Arrays.copyOf(map.values, vertexCount());
        for (int vertex = linear.vertexCount(); vertex < values.length; vertex++) {
            long edge = edges.getLong(vertex - linear.vertexCount());
            values[vertex] = isOnSurface.test(vertex)
                    ? (values[(int) (edge >> Integer.SIZE)] + values[(int) edge]) / 2
                    : Double.NaN;
        }
        return new PointMap(map.name, values);
    }

    /** The vertices of the faces that bound the labels, for a mesh of second order in memory. */
    public BitSet findSurfaceVertices(Task task) {
        BitSet vertices = new BitSet();
        if (!edges.isEmpty()) {
            CellFaces faces = new CellFaces((Mesh) linear, task);
            for (int face = 0; face < faces.getFaceCount(); face++) {
                task.pollCancellation(face);
                int cell = faces.getCell(face);
                int mate = faces.getOppositeFace(face);
                if (mate == CellFaces.NONE || label(faces.getCell(mate)) != label(cell)) {
                    Arrays.stream(getFaceVertices(cell, face % CellFaces.getFacesPerCell(linear.corners())))
                            .forEach(vertices::set);
                }
            }
        }
        return vertices;
    }

    public int[] getCellVertices(int cell) {
        int[] vertices = new int[corners()];
        Arrays.setAll(vertices, corner -> vertex(cell, corner));
        return vertices;
    }

    @Override
    public int corners() {
        return linear.corners() + (edges.isEmpty() ? 0 : EdgeRing.EDGES);
    }

    @Override
    public int vertexCount() {
        return linear.vertexCount() + edges.size();
    }

    @Override
    public int cellCount() {
        return linear.cellCount();
    }

    @Override
    public double coordinate(int vertex, int axis) {
        if (vertex < linear.vertexCount()) {
            return scale * linear.coordinate(vertex, axis);
        }
        long edge = edges.getLong(vertex - linear.vertexCount());
        return (coordinate((int) (edge >> Integer.SIZE), axis) + coordinate((int) edge, axis)) / 2;
    }

    @Override
    public int vertex(int cell, int corner) {
        return corner < linear.corners()
                ? linear.vertex(cell, corner)
                : middles.get(keyOf(cell, corner - linear.corners()));
    }

    @Override
    public int label(int cell) {
        return linear.label(cell);
    }

    private long keyOf(int cell, int edge) {
        return EdgeBisection.packEdge(
                linear.vertex(cell, EDGE_ENDS[2 * edge]), linear.vertex(cell, EDGE_ENDS[2 * edge + 1]));
    }
}
