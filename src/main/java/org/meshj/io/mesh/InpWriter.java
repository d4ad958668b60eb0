package org.meshj.io.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Map;
import org.meshj.geometry.Cube;
import org.meshj.io.ByteSink;
import org.meshj.mesh.CellFaces;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.solver.MeshSides;

/** Abaqus and CalculiX: the mesh and its sets, which a job can include, and then the model if there is one. */
final class InpWriter {
    /** CalculiX reads no more of a number. */
    static final int WIDTH = 20;

    /** Abaqus's numbers for the faces, as {@link CellFaces} has them. */
    private static final int[] TETRAHEDRON_FACES = {3, 4, 2, 1};

    private static final int[] HEXAHEDRON_FACES = {6, 4, 3, 5, 1, 2};

    private InpWriter() {}

    static void write(ExportedMesh mesh, MeshFile file, ByteSink sink) throws IOException {
        SolverSets sets = new SolverSets(mesh, sink.getTask());
        sink.writeText("** " + file.getComment() + "\n*NODE\n");
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            sink.writeText((vertex + 1) + "," + SolverNumberFormat.formatPoint(mesh, vertex, ",", WIDTH) + "\n");
        }
        sink.writeText("*ELEMENT, TYPE=C3D" + mesh.corners() + "\n");
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            sink.writeText(
                    (cell + 1) + "," + SolverNumberFormat.joinIndices(mesh.getCellVertices(cell), 1, ",") + "\n");
        }
        for (Map.Entry<Integer, IntArrayList> label : sets.runsOfLabel.entrySet()) {
            sink.writeText("*ELSET, ELSET=" + SolverSets.getSetName(label.getKey()) + "\n");
            SolverNumberFormat.writeIndexList(SolverSets.streamCells(label.getValue()), "\n", sink);
        }
        for (int side = 0; side < Cube.FACES; side++) {
            sink.writeText("*NSET, NSET=" + MeshSides.NAMES.get(side) + "\n");
            SolverNumberFormat.writeIndexList(sets.streamVerticesOnSide(side), "\n", sink);
        }
        int[] numbers = mesh.corners() == Mesh.HEXAHEDRON ? HEXAHEDRON_FACES : TETRAHEDRON_FACES;
        for (Map.Entry<String, IntArrayList> set : sets.faces.entrySet()) {
            sink.writeText("*SURFACE, NAME=" + set.getKey() + ", TYPE=ELEMENT\n");
            for (int at = 0; at < set.getValue().size(); at += 2) {
                sink.writeText((set.getValue().getInt(at) + 1) + ",S"
                        + numbers[set.getValue().getInt(at + 1)] + "\n");
            }
        }
        if (file.model != null) {
            new InpJobWriter(mesh, sets, sink).writeModel(file.model);
        }
    }
}
