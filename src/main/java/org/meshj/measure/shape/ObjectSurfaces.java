package org.meshj.measure.shape;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.meshj.measure.Table;
import org.meshj.mesh.Mesh;
import org.meshj.topology.IndexGroups;

/** The closed surface of each row of the objects table. */
public final class ObjectSurfaces {
    public final Mesh mesh;
    private final IndexGroups triangles;

    /** The operator gives each triangle the {@code label} of its row. */
    public ObjectSurfaces(Mesh mesh, IntUnaryOperator labelOfTriangle, Table objects) {
        this.mesh = mesh;
        Int2IntOpenHashMap rows = new Int2IntOpenHashMap();
        IntStream.range(0, objects.rows()).forEach(row -> rows.put((int) objects.number("label", row), row));
        int[] rowOfTriangle = new int[mesh.cellCount()];
        Arrays.setAll(rowOfTriangle, triangle -> rows.get(labelOfTriangle.applyAsInt(triangle)));
        triangles = IndexGroups.ofRange(rowOfTriangle, objects.rows());
    }

    public int getRowCount() {
        return triangles.getGroupCount();
    }

    /** A new array. */
    public int[] getTriangles(int row) {
        return triangles.getMembers(row);
    }
}
