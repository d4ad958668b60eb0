package org.meshj.io.mesh;

import java.io.IOException;
import org.meshj.io.ByteSink;
import org.meshj.mesh.Mesh;

/** Geomview's OFF. It has no labels, and the optional face colours are omitted, since meshio rejects them. */
final class OffWriter {
    private OffWriter() {}

    static void write(MeshFile file, ByteSink sink) throws IOException {
        Mesh mesh = file.getMesh();
        // Some readers take no comment, so there is one only where it places the mesh in the world.
        String comment = file.getFrame().getToWorld() == null ? "" : "# " + file.getComment() + "\n";
        sink.writeText("OFF\n" + comment + mesh.vertexCount() + " " + mesh.cellCount() + " 0\n");
        sink.writePointLines("", mesh.points());
        int[] cells = mesh.cells();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            sink.writeText("3 " + cells[3 * cell] + " " + cells[3 * cell + 1] + " " + cells[3 * cell + 2] + "\n");
        }
    }
}
