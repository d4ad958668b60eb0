package org.meshj.io.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.io.ByteSink;
import org.meshj.mesh.Mesh;

/** Gmsh's text format 2.2. A face can be in one group only, so {@code OUTER} has those that are on no side. */
final class MshWriter {
    private MshWriter() {}

    static void write(ExportedMesh mesh, String comment, float @Nullable [] intensities, ByteSink sink)
            throws IOException {
        SolverSets sets = new SolverSets(mesh, sink.getTask());
        MeshFormat.MSH.checkLabels(sets.runsOfLabel.firstKey(), sets.runsOfLabel.lastKey());
        sets.faces.computeIfPresent(SolverSets.OUTER, (name, faces) -> onNoSide(faces, sets));
        sink.writeText("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Comments\n" + comment
                + "\n$EndComments\n$PhysicalNames\n" + (sets.runsOfLabel.size() + sets.faces.size()) + "\n");
        int group = 0;
        for (String name : sets.faces.keySet()) {
            sink.writeText("2 " + ++group + " \"" + name + "\"\n");
        }
        for (int label : sets.runsOfLabel.keySet()) {
            sink.writeText((mesh.corners() == Mesh.TRIANGLE ? "2 " : "3 ") + label + " \""
                    + SolverSets.getSetName(label) + "\"\n");
        }
        sink.writeText("$EndPhysicalNames\n$Nodes\n" + mesh.vertexCount() + "\n");
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            sink.writeText((vertex + 1) + " " + SolverNumberFormat.formatPoint(mesh, vertex, " ") + "\n");
        }
        long count = mesh.cellCount()
                + sets.faces.values().stream().mapToLong(IntArrayList::size).sum() / 2;
        sink.writeText("$EndNodes\n$Elements\n" + count + "\n");
        long number = 0;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int[] vertices = mesh.getCellVertices(cell);
            if (vertices.length == 10) {
                IntArrays.swap(vertices, 8, 9);
            }
            int type = vertices.length == 3 ? 2 : vertices.length == 4 ? 4 : vertices.length == 8 ? 5 : 11;
            element(++number, type, mesh.label(cell), vertices, sink);
        }
        group = 0;
        for (IntArrayList faces : sets.faces.values()) {
            group++;
            for (int at = 0; at < faces.size(); at += 2) {
                int[] vertices = mesh.getFaceVertices(faces.getInt(at), faces.getInt(at + 1));
                element(++number, vertices.length == 6 ? 9 : vertices.length - 1, group, vertices, sink);
            }
        }
        sink.writeText("$EndElements\n");
        if (intensities != null) {
            sink.writeText("$ElementData\n1\n\"intensity\"\n1\n0\n3\n0\n1\n" + count + "\n");
            // Some readers want a value for every element, so a face has that of its cell.
            PrimitiveIterator.OfInt cells = IntStream.concat(
                            IntStream.range(0, mesh.cellCount()),
                            sets.faces.values().stream().flatMapToInt(faces -> IntStream.range(0, faces.size() / 2)
                                    .map(at -> faces.getInt(2 * at))))
                    .iterator();
            for (long element = 1; cells.hasNext(); element++) {
                sink.writeText(element + " " + intensities[cells.nextInt()] + "\n");
            }
            sink.writeText("$EndElementData\n");
        }
    }

    private static @Nullable IntArrayList onNoSide(IntArrayList faces, SolverSets sets) {
        IntArrayList rest = new IntArrayList();
        for (int at = 0; at < faces.size(); at += 2) {
            if (sets.findSide(faces.getInt(at), faces.getInt(at + 1)) < 0) {
                rest.addAll(faces.subList(at, at + 2));
            }
        }
        return rest.isEmpty() ? null : rest;
    }

    private static void element(long number, int type, int group, int[] vertices, ByteSink sink) throws IOException {
        sink.writeText(number + " " + type + " 2 " + group + " " + group + " "
                + SolverNumberFormat.joinIndices(vertices, 1, " ") + "\n");
    }
}
