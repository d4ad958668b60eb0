package org.meshj.io.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.meshj.geometry.Cube;
import org.meshj.mesh.BoundaryFaceStream;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.MeshView;
import org.meshj.mesh.solver.Materials;
import org.meshj.mesh.solver.MeshSides;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.task.Task;

/** The named parts of a volume mesh that a solver's job refers to. */
final class SolverSets {
    static final String OUTER = "OUTER";

    /** For each label, its cells as runs: a first cell, and the one after the last. */
    final SortedMap<Integer, IntArrayList> runsOfLabel;

    /** For each name, cells and their faces in turn. An interface is seen from its lower label. */
    final SortedMap<String, IntArrayList> faces = new TreeMap<>();

    final MeshSides sides;

    private final ExportedMesh mesh;

    SolverSets(ExportedMesh mesh, Task task) {
        this.mesh = mesh;
        runsOfLabel = findLabelRuns(mesh);
        sides = new MeshSides(mesh, mesh.getLinearMesh().vertexCount());
        if (mesh.corners() != Mesh.TRIANGLE) {
            BoundaryFaceStream.visitFaces(mesh.getLinearMesh(), this::addFace, task);
        }
    }

    static SortedMap<Integer, IntArrayList> findLabelRuns(MeshView mesh) {
        return findRuns(mesh.cellCount(), mesh::label);
    }

    /** Returns the cells of each material, by its id, in the form of {@link #runsOfLabel}. */
    SortedMap<Integer, IntArrayList> findMaterialRuns(Materials materials) {
        return materials.isPerLabel() ? runsOfLabel : findRuns(mesh.cellCount(), cell -> materials.getId(mesh, cell));
    }

    private static SortedMap<Integer, IntArrayList> findRuns(int cellCount, IntUnaryOperator keyOfCell) {
        SortedMap<Integer, IntArrayList> runs = new TreeMap<>();
        for (int start = 0, end = 1; start < cellCount; start = end++) {
            int key = keyOfCell.applyAsInt(start);
            while (end < cellCount && keyOfCell.applyAsInt(end) == key) {
                end++;
            }
            runs.computeIfAbsent(key, unused -> new IntArrayList()).addAll(IntArrayList.of(start, end));
        }
        return runs;
    }

    /** Returns the name of a material, which is also that of its element set. */
    static String getMaterialName(Materials materials, int id) {
        return materials.isPerLabel() ? getSetName(id) : "MATERIAL_" + id;
    }

    static String getSetName(int label) {
        return "LABEL_" + number(label);
    }

    static IntStream streamCells(IntArrayList runs) {
        return IntStream.range(0, runs.size() / 2)
                .flatMap(run -> IntStream.range(runs.getInt(2 * run), runs.getInt(2 * run + 1)));
    }

    IntStream streamVerticesOnSide(int side) {
        return IntStream.range(0, mesh.vertexCount()).filter(vertex -> sides.containsVertex(side, vertex));
    }

    /** The side that a face lies in, or -1. */
    int findSide(int cell, int face) {
        int[] vertices = mesh.getFaceVertices(cell, face);
        return IntStream.range(0, Cube.FACES)
                .filter(side -> Arrays.stream(vertices).allMatch(vertex -> sides.containsVertex(side, vertex)))
                .findFirst()
                .orElse(-1);
    }

    /** A name cannot hold a minus sign. */
    private static String number(int label) {
        return Integer.toString(label).replace('-', 'M');
    }

    private void addFace(int cell, int face, int neighbour) {
        if (neighbour == TetComplex.NONE) {
            add(OUTER, cell, face);
            int side = findSide(cell, face);
            if (side >= 0) {
                add(MeshSides.NAMES.get(side), cell, face);
            }
        } else if (mesh.label(cell) < mesh.label(neighbour)) {
            add("INTERFACE_" + number(mesh.label(cell)) + "_" + number(mesh.label(neighbour)), cell, face);
        }
    }

    private void add(String name, int cell, int face) {
        faces.computeIfAbsent(name, unused -> new IntArrayList()).addAll(IntArrayList.of(cell, face));
    }
}
