package org.meshj.io.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import org.meshj.io.ByteSink;
import org.meshj.mesh.solver.Materials;
import org.meshj.mesh.solver.MeshSides;
import org.meshj.mesh.solver.SolverModel;
import org.meshj.mesh.solver.UniaxialLoad;

/** The materials and the static step that follow the mesh in an .inp file. */
final class InpJobWriter {
    private static final String REFERENCE_SET = "REFERENCE";

    /**
     * The reference spring's stiffness over that of the bounding box at the maximum modulus. Its inverse is the order
     * of the relative error from the spring's compliance; a higher ratio would lose the force of a soft mesh to
     * cancellation.
     */
    private static final double SPRING_STIFFNESS_RATIO = 1e6;

    private final ExportedMesh mesh;
    private final SolverSets sets;
    private final ByteSink sink;

    InpJobWriter(ExportedMesh mesh, SolverSets sets, ByteSink sink) {
        this.mesh = mesh;
        this.sets = sets;
        this.sink = sink;
    }

    void writeModel(SolverModel model) throws IOException {
        writeMaterials(model.materials);
        if (model.load != null) {
            writeStep(model.load, model.materials);
        }
    }

    private void writeMaterials(Materials materials) throws IOException {
        if (!materials.isPerLabel()) {
            for (Map.Entry<Integer, IntArrayList> runs :
                    sets.findMaterialRuns(materials).entrySet()) {
                sink.writeText("*ELSET, ELSET=" + SolverSets.getMaterialName(materials, runs.getKey()) + "\n");
                SolverNumberFormat.writeIndexList(SolverSets.streamCells(runs.getValue()), "\n", sink);
            }
        }
        for (Map.Entry<Integer, Double> modulus : materials.getModuli().entrySet()) {
            String name = SolverSets.getMaterialName(materials, modulus.getKey());
            sink.writeText("*MATERIAL, NAME=" + name + "\n*ELASTIC\n" + formatReal(modulus.getValue()) + ","
                    + formatReal(materials.getPoissonRatio()) + "\n*SOLID SECTION, ELSET=" + name + ", MATERIAL=" + name
                    + "\n");
        }
    }

    private void writeStep(UniaxialLoad load, Materials materials) throws IOException {
        String drivenSet = MeshSides.NAMES.get(load.getDisplacedSide());
        if (load.getAxis() != 2) {
            writeReferenceSpring(load, Collections.max(materials.getModuli().values()));
            drivenSet = REFERENCE_SET;
        }
        sink.writeText("** " + load.formatKey() + ": the last printed number is the reaction force along "
                + load.getAxisName() + "\n*STEP\n*STATIC\n*BOUNDARY\n" + MeshSides.NAMES.get(load.getFixedSide())
                + ",1,3\n" + drivenSet + ",3,3," + formatReal(load.computeDisplacement(sets.sides))
                + "\n*NODE FILE\nU\n*EL FILE\nS\n*NODE PRINT, NSET=" + drivenSet + ", TOTALS=ONLY\nRF\n*END STEP\n");
    }

    /**
     * CalculiX prints a total force as global x, y, z, even under *TRANSFORM, and gives no force to a node that is only
     * in equations. For a reaction along x or y to come last, equations tie the displaced side to the z of one node,
     * and a stiff spring connects that to the reference node, which is driven along z.
     */
    private void writeReferenceSpring(UniaxialLoad load, double maxModulus) throws IOException {
        int axis = load.getAxis();
        int tiedNode = mesh.vertexCount() + 1;
        int referenceNode = tiedNode + 1;
        double length = sets.sides.getExtent(axis);
        double area = sets.sides.getExtent((axis + 1) % 3) * sets.sides.getExtent((axis + 2) % 3);
        sink.writeText("*NODE\n" + tiedNode + ",0.,0.,0.\n" + referenceNode + ",0.,0.," + formatReal(length) + "\n");
        sink.writeText("*NSET, NSET=" + REFERENCE_SET + "\n" + referenceNode + "\n");
        sink.writeText("*ELEMENT, TYPE=SPRINGA, ELSET=REFERENCE_SPRING\n" + (mesh.cellCount() + 1) + "," + tiedNode
                + "," + referenceNode + "\n");
        sink.writeText("*SPRING, ELSET=REFERENCE_SPRING\n\n"
                + formatReal(SPRING_STIFFNESS_RATIO * maxModulus * area / length) + "\n*EQUATION\n");
        for (int vertex : sets.streamVerticesOnSide(load.getDisplacedSide()).toArray()) {
            sink.writeText("2\n" + (vertex + 1) + "," + (axis + 1) + ",1.," + tiedNode + ",3,-1.\n");
        }
        sink.writeText("*BOUNDARY\n" + tiedNode + ",1,2\n" + referenceNode + ",1,2\n");
    }

    private static String formatReal(double value) {
        return SolverNumberFormat.formatReal(value, InpWriter.WIDTH);
    }
}
