package org.meshj.pipeline.maps;

import java.util.Arrays;
import org.meshj.io.mesh.MeshFile;
import org.meshj.measure.Table;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.PointMap;
import org.meshj.topology.IndexGroups;

/** The table {@code vertices}: a row for each vertex of each object's surface. */
public final class VertexTable {
    public static final String NAME = "vertices";

    private VertexTable() {}

    public static Table of(MeshFile surface) {
        Mesh mesh = surface.getMesh();
        Table table = new Table(NAME);
        IndexGroups objects = surface.groupCellsByObject();
        for (int group = 0; group < objects.getGroupCount(); group++) {
            int object = objects.getKey(group);
            int[] vertices = Arrays.stream(objects.getMembers(group))
                    .flatMap(cell -> Arrays.stream(mesh.cells(), mesh.corners() * cell, mesh.corners() * (cell + 1)))
                    .sorted()
                    .toArray();
            for (int i = 0; i < vertices.length; i++) {
                int vertex = vertices[i];
                if (i == 0 || vertex != vertices[i - 1]) {
                    table.add("label", object).add("vertex", vertex);
                    table.add("x", mesh.coordinate(vertex, 0))
                            .add("y", mesh.coordinate(vertex, 1))
                            .add("z", mesh.coordinate(vertex, 2));
                    for (PointMap map : surface.getMaps()) {
                        table.add(map.name, map.getValue(object, vertex));
                    }
                }
            }
        }
        return table;
    }
}
