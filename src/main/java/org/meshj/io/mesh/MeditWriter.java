package org.meshj.io.mesh;

import java.io.IOException;
import org.meshj.io.ByteSink;
import org.meshj.mesh.Mesh;

/** Medit's text format, with the label as each cell's reference. */
final class MeditWriter {
    private MeditWriter() {}

    static void write(ExportedMesh mesh, String comment, ByteSink sink) throws IOException {
        sink.writeText(
                "MeshVersionFormatted 2\n# " + comment + "\nDimension 3\nVertices\n" + mesh.vertexCount() + "\n");
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            sink.writeText(SolverNumberFormat.formatPoint(mesh, vertex, " ") + " 0\n");
        }
        String kind = mesh.corners() == Mesh.TRIANGLE
                ? "Triangles"
                : mesh.corners() == Mesh.TETRAHEDRON ? "Tetrahedra" : "Hexahedra";
        sink.writeText(kind + "\n" + mesh.cellCount() + "\n");
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            sink.writeText(
                    SolverNumberFormat.joinIndices(mesh.getCellVertices(cell), 1, " ") + " " + mesh.label(cell) + "\n");
        }
        sink.writeText("End\n");
    }
}
