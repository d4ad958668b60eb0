package org.meshj.io.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.Cube;
import org.meshj.io.ByteSink;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.solver.Materials;
import org.meshj.mesh.solver.MeshSides;
import org.meshj.mesh.solver.SolverModel;
import org.meshj.mesh.solver.UniaxialLoad;
import org.meshj.task.Numbers;

/** FEBio's format 4.0. Each material has a domain of its name, and the elements are numbered domain by domain. */
final class FebWriter {
    private final ExportedMesh mesh;
    private final Materials materials;
    private final @Nullable UniaxialLoad load;
    private final ByteSink sink;
    private final SolverSets sets;
    private final SortedMap<Integer, IntArrayList> runsOfMaterial;

    private FebWriter(ExportedMesh mesh, SolverModel model, ByteSink sink) {
        this.mesh = mesh;
        this.sink = sink;
        materials = model.materials;
        load = model.load;
        sets = new SolverSets(mesh, sink.getTask());
        runsOfMaterial = sets.findMaterialRuns(materials);
    }

    static void write(ExportedMesh mesh, MeshFile file, ByteSink sink) throws IOException {
        new FebWriter(mesh, file.getModelOrPlaceholder(sink.getTask()), sink)
                .writeFile(file.getComment(), file.intensities);
    }

    private void writeFile(String comment, float @Nullable [] intensities) throws IOException {
        sink.writeText("<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\n<febio_spec version=\"4.0\">\n<!-- " + comment
                + " -->\n<Module type=\"solid\"/>\n");
        if (load != null) {
            sink.writeText("<Control>\n<analysis>STATIC</analysis>\n<time_steps>1</time_steps>\n"
                    + "<step_size>1</step_size>\n<solver type=\"solid\"/>\n</Control>\n");
        }
        writeMaterials();
        sink.writeText("<Mesh>\n<Nodes name=\"ALL\">\n");
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            sink.writeText("<node id=\"" + (vertex + 1) + "\">" + SolverNumberFormat.formatPoint(mesh, vertex, ",")
                    + "</node>\n");
        }
        sink.writeText("</Nodes>\n");
        writeElements();
        writeSets();
        if (!materials.isPerLabel()) {
            writeLabelSets();
        }
        sink.writeText("</Mesh>\n<MeshDomains>\n");
        for (int id : runsOfMaterial.keySet()) {
            sink.writeText("<SolidDomain name=\"" + getName(id) + "\" mat=\"" + getName(id) + "\"/>\n");
        }
        sink.writeText("</MeshDomains>\n");
        if (intensities != null) {
            writeIntensities(intensities);
        }
        if (load != null) {
            writeLoad(load);
        }
        sink.writeText("</febio_spec>\n");
    }

    private String getName(int materialId) {
        return SolverSets.getMaterialName(materials, materialId);
    }

    /** Returns the cells in the order of their element ids. */
    private IntStream streamElements() {
        IntArrayList runs = new IntArrayList();
        runsOfMaterial.values().forEach(runs::addAll);
        return SolverSets.streamCells(runs);
    }

    private void writeMaterials() throws IOException {
        sink.writeText("<Material>\n");
        int number = 0;
        for (Map.Entry<Integer, Double> modulus : materials.getModuli().entrySet()) {
            sink.writeText("<material id=\"" + ++number + "\" name=\"" + getName(modulus.getKey())
                    + "\" type=\"neo-Hookean\"><E>" + Numbers.formatExact(modulus.getValue()) + "</E><v>"
                    + Numbers.formatExact(materials.getPoissonRatio()) + "</v></material>\n");
        }
        sink.writeText("</Material>\n");
    }

    private void writeElements() throws IOException {
        CellPrefetcher cells = new CellPrefetcher(mesh, streamElements().iterator(), sink.getTask());
        int element = 0;
        for (Map.Entry<Integer, IntArrayList> domain : runsOfMaterial.entrySet()) {
            sink.writeText("<Elements type=\"" + (mesh.corners() == Mesh.HEXAHEDRON ? "hex" : "tet") + mesh.corners()
                    + "\" name=\"" + getName(domain.getKey()) + "\">\n");
            for (long count = SolverSets.streamCells(domain.getValue()).count(); count > 0; count--) {
                sink.writeText("<elem id=\"" + ++element + "\">"
                        + SolverNumberFormat.joinIndices(cells.readNextCell(), 1, ",") + "</elem>\n");
            }
            sink.writeText("</Elements>\n");
        }
    }

    private void writeLabelSets() throws IOException {
        int[] cells = streamElements().toArray();
        int[] elementOfCell = new int[cells.length];
        for (int element = 0; element < cells.length; element++) {
            elementOfCell[cells[element]] = element;
        }
        for (Map.Entry<Integer, IntArrayList> label : sets.runsOfLabel.entrySet()) {
            sink.writeText("<ElementSet name=\"" + SolverSets.getSetName(label.getKey()) + "\">\n");
            SolverNumberFormat.writeIndexList(
                    SolverSets.streamCells(label.getValue())
                            .map(cell -> elementOfCell[cell])
                            .sorted(),
                    ",\n",
                    sink);
            sink.writeText("</ElementSet>\n");
        }
    }

    private void writeIntensities(float[] intensities) throws IOException {
        sink.writeText("<MeshData>\n");
        for (Map.Entry<Integer, IntArrayList> domain : runsOfMaterial.entrySet()) {
            sink.writeText("<ElementData name=\"intensity\" elem_set=\"" + getName(domain.getKey()) + "\">\n");
            int localId = 0;
            for (int cell : SolverSets.streamCells(domain.getValue()).toArray()) {
                sink.writeText("<e lid=\"" + ++localId + "\">" + intensities[cell] + "</e>\n");
            }
            sink.writeText("</ElementData>\n");
        }
        sink.writeText("</MeshData>\n");
    }

    private void writeSets() throws IOException {
        for (int side = 0; side < Cube.FACES; side++) {
            sink.writeText("<NodeSet name=\"" + MeshSides.NAMES.get(side) + "\">\n");
            SolverNumberFormat.writeIndexList(sets.streamVerticesOnSide(side), ",\n", sink);
            sink.writeText("</NodeSet>\n");
        }
        for (Map.Entry<String, IntArrayList> set : sets.faces.entrySet()) {
            sink.writeText("<Surface name=\"" + set.getKey() + "\">\n");
            for (int offset = 0; offset < set.getValue().size(); offset += 2) {
                int[] vertices = mesh.getFaceVertices(
                        set.getValue().getInt(offset), set.getValue().getInt(offset + 1));
                String kind = (vertices.length == 4 ? "quad" : "tri") + vertices.length;
                sink.writeText("<" + kind + " id=\"" + (offset / 2 + 1) + "\">"
                        + SolverNumberFormat.joinIndices(vertices, 1, ",") + "</" + kind + ">\n");
            }
            sink.writeText("</Surface>\n");
        }
    }

    private void writeLoad(UniaxialLoad loadCase) throws IOException {
        String displacedSet = MeshSides.NAMES.get(loadCase.getDisplacedSide());
        sink.writeText("<Boundary>\n<bc name=\"fixed\" type=\"zero displacement\" node_set=\""
                + MeshSides.NAMES.get(loadCase.getFixedSide())
                + "\"><x_dof>1</x_dof><y_dof>1</y_dof><z_dof>1</z_dof></bc>\n"
                + "<bc name=\"displaced\" type=\"prescribed displacement\" node_set=\"" + displacedSet + "\"><dof>"
                + loadCase.getAxisName() + "</dof><value lc=\"1\">" + loadCase.computeDisplacement(sets.sides)
                + "</value><relative>0</relative></bc>\n</Boundary>\n"
                + "<LoadData>\n<load_controller id=\"1\" type=\"loadcurve\"><interpolate>LINEAR</interpolate>"
                + "<points><pt>0,0</pt><pt>1,1</pt></points></load_controller>\n</LoadData>\n"
                + "<Output>\n<plotfile type=\"febio\"><var type=\"displacement\"/><var type=\"stress\"/></plotfile>\n"
                + "<logfile><node_data data=\"R" + loadCase.getAxisName() + "\" node_set=\"" + displacedSet
                + "\"/></logfile>\n</Output>\n");
    }
}
