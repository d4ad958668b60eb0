package org.meshj.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.meshj.geometry.Placement;
import org.meshj.io.mesh.MeshFile;
import org.meshj.measure.Table;
import org.meshj.mesh.Mesh;
import org.meshj.mesh.TransformedMesh;
import org.meshj.task.Numbers;
import org.meshj.task.Task;
import org.meshj.verify.Check;
import org.meshj.verify.CheckResults;
import org.meshj.verify.Guarantees;
import org.meshj.verify.Verifier;

/**
 * The checks of one run, over all its levels: their table, their violations, and what can be said of the finest mesh.
 */
final class Verification {
    private final Table table = new Table("checks");
    private final List<String> violations = new ArrayList<>();
    private String statement = "";
    private double lastSeconds;

    /** For a mesh from any program, whose labels may have been meshed apart. The placement is the image's. */
    static Verification verifyImported(
            MeshFile file, Guarantees guarantees, UnaryOperator<Verifier> image, Placement placement, Task task) {
        Mesh mesh = TransformedMesh.of(
                file.getColours() == null ? mergeLabels(file.getMesh()) : file.getMesh(), placement.invert());
        boolean isApart = mesh.corners() == Mesh.TRIANGLE && !sharesVertices(mesh);
        Verifier verifier = image.apply(
                new Verifier(guarantees.withZeroLimit(Check.LABEL_OVERLAPS).withPreservedVolumes())
                        .withSeparateLabels(isApart));
        Verification verification = new Verification();
        verification.addChecks(
                () -> verifier.checkMesh(mesh, null, task).withPlacement(placement), OptionalInt.empty());
        return verification;
    }

    /** Checks a mesh from any program without an image. */
    static Verification verifyImported(MeshFile file, Task task) {
        return verifyImported(file, Guarantees.VALID_MESH, verifier -> verifier, Placement.NONE, task);
    }

    /** Checks a mesh for {@link #addValidityColumns}, and warns of its defects. */
    static Verification verifyValidity(Mesh mesh, Task task) {
        Verifier verifier = new Verifier(Guarantees.NONE.withZeroLimit(
                Check.OPEN_EDGES, Check.NONMANIFOLD, Check.MISORIENTED, Check.INVERTED_CELLS));
        Verification verification = new Verification();
        verification.addChecks(() -> verifier.checkMesh(mesh, null, task), OptionalInt.empty());
        verification.violations.forEach(task::warn);
        return verification;
    }

    static Mesh mergeLabels(Mesh mesh) {
        int[] ones = new int[mesh.cellCount()];
        Arrays.fill(ones, 1);
        return new Mesh(mesh.corners(), mesh.points(), mesh.cells(), ones);
    }

    /** Checks a mesh. Levels come from the coarsest to the finest. */
    void addChecks(Supplier<CheckResults> checking, OptionalInt level) {
        long start = System.nanoTime();
        CheckResults checks;
        try {
            checks = checking.get();
        } catch (OutOfMemoryError e) {
            // The checks change nothing, and what they held is free again, so the mesh can still be delivered.
            statement = "The mesh was not checked: there was not enough memory for that. Give Java more.";
            violations.add(statement);
            return;
        }
        lastSeconds = (System.nanoTime() - start) / 1e9;
        Table rows = checks.toTable();
        level.ifPresent(number -> IntStream.range(0, rows.rows()).forEach(row -> rows.add("level", number)));
        table.addAll(rows);
        checks.getViolations()
                .forEach(violation ->
                        violations.add(level.isPresent() ? "Level " + level.getAsInt() + ": " + violation : violation));
        statement = checks.getStatement() + (violations.isEmpty() ? "" : " Other checks failed: see status.");
    }

    /** Says why there are no checks. */
    void skip(String cause) {
        statement = "The mesh was not checked: " + cause + ".";
        if (violations.isEmpty()) {
            violations.add(statement);
        }
    }

    /** It has no rows if nothing was checked. */
    Table getTable() {
        return table;
    }

    /** Appends the validity of the last mesh to a summary; NaN if it was not checked. */
    void addValidityColumns(Table summary) {
        summary.add("closed", 1 - Math.signum(getValue(Check.OPEN_EDGES)))
                .add("manifold", 1 - Math.signum(getValue(Check.NONMANIFOLD)))
                .add("oriented", 1 - Math.signum(getValue(Check.MISORIENTED)))
                .add("inverted_cells", getValue(Check.INVERTED_CELLS));
    }

    private double getValue(Check check) {
        for (int row = table.rows() - 1; row >= 0; row--) {
            if (table.text("check", row).equalsIgnoreCase(check.name())) {
                return table.number("value", row);
            }
        }
        return Double.NaN;
    }

    List<String> getViolations() {
        return violations;
    }

    String getStatement() {
        return statement;
    }

    /** Of the mesh that was checked last. */
    double getSeconds() {
        return Numbers.round(lastSeconds, 4);
    }

    private static boolean sharesVertices(Mesh mesh) {
        int[] cellAt = new int[mesh.vertexCount()];
        int[] cells = mesh.cells();
        for (int corner = 0; corner < cells.length; corner++) {
            cellAt[cells[corner]] = corner / mesh.corners();
        }
        return IntStream.range(0, cells.length)
                .anyMatch(corner -> mesh.label(cellAt[cells[corner]]) != mesh.label(corner / mesh.corners()));
    }
}
