package org.meshj.extract.octree;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import org.meshj.extract.octree.tree.Lattice;
import org.meshj.geometry.Points;
import org.meshj.geometry.Triangles;
import org.meshj.mesh.Mesh;
import org.meshj.optimize.MoveConstraint;
import org.meshj.optimize.untangle.Backtracking;
import org.meshj.optimize.untangle.ElementConstraint;
import org.meshj.task.Task;
import org.meshj.topology.VertexIncidence;

/**
 * Untangles the meshes of a dual contour. With each minimizer at the center of its leaf, the reference state, no
 * element is degenerate and the surface does not intersect itself, so invalid vertices backtrack toward that state.
 */
final class ContourUntangling {
    /** Minimum area of a triangle and volume of a tetrahedron, as fractions of those in the reference state. */
    private static final double MIN_AREA_FRACTION = 1e-5;

    private static final double MIN_VOLUME_FRACTION = 0.004;

    /**
     * The fractions of a surface vertex's displacement that are removed after each step. The first is invisible, and
     * they grow by half, so that a vertex moves at most 1.5 times as far as necessary.
     */
    private static final double[] SURFACE_FRACTIONS =
            DoubleStream.iterate(0.005, fraction -> 1.5 * fraction).limit(14).toArray();

    /** Steps for tetrahedra are longer, since the optimizer needs more volume than the minimum. */
    private static final double VOLUME_STEP_FACTOR = 0.9;

    /** These steps leave a thousandth of the displacement. */
    private static final int VOLUME_STEP_COUNT = 66;

    private ContourUntangling() {}

    /**
     * Removes self-intersections, triangles that are flipped within a border cap, and degenerate triangles, such as
     * three minimizers on a sharp edge form. Returns the vertices that were moved.
     */
    static BitSet untangleSurface(
            Mesh mesh, double[] reference, Lattice lattice, MoveConstraint intersections, Task task) {
        double[] stepFactors = new double[SURFACE_FRACTIONS.length];
        Arrays.setAll(
                stepFactors, step -> (1 - SURFACE_FRACTIONS[step]) / (step == 0 ? 1 : 1 - SURFACE_FRACTIONS[step - 1]));
        MoveConstraint areas =
                new ElementConstraint(mesh, triangle -> isInvalidTriangle(mesh, triangle, reference, lattice), task);
        return new Backtracking(mesh.points(), reference, stepFactors)
                .untangle(Arrays.asList(areas, intersections), 0, task);
    }

    /**
     * Makes every tetrahedron positive, and the boundary free of self-intersections.
     *
     * @param boundary need not include the border caps, which cannot fold while their tetrahedra are positive
     */
    static void untangleTetrahedra(
            Mesh mesh, VertexIncidence incidence, double[] reference, Lattice lattice, int[] boundary, Task task) {
        MoveConstraint volumes =
                new ElementConstraint(mesh, incidence, cell -> isInvalidTetrahedron(mesh, cell, reference), task);
        MoveConstraint intersections = new LatticeIntersectionConstraint(mesh.points(), boundary, lattice, task);
        Backtracking.byFactor(mesh.points(), reference, VOLUME_STEP_FACTOR, VOLUME_STEP_COUNT)
                .untangle(Arrays.asList(volumes, intersections), 0, task);
    }

    private static boolean isInvalidTriangle(Mesh mesh, int triangle, double[] reference, Lattice lattice) {
        double[] points = mesh.points();
        double[] normal = new double[3];
        double[] referenceNormal = new double[3];
        Triangles.computeNormal(points, mesh.cells(), triangle, normal);
        Triangles.computeNormal(reference, mesh.cells(), triangle, referenceNormal);
        boolean isFlippedInCap = Points.dot(normal, referenceNormal) < 0
                && (lattice.getBorderSides(points, mesh.vertex(triangle, 0))
                                & lattice.getBorderSides(points, mesh.vertex(triangle, 1))
                                & lattice.getBorderSides(points, mesh.vertex(triangle, 2)))
                        != 0;
        return isFlippedInCap || Points.length(normal) < MIN_AREA_FRACTION * Points.length(referenceNormal);
    }

    private static boolean isInvalidTetrahedron(Mesh mesh, int cell, double[] reference) {
        double referenceVolume = computeVolume(reference, mesh.cells(), cell);
        boolean isValid =
                computeVolume(mesh.points(), mesh.cells(), cell) > MIN_VOLUME_FRACTION * Math.abs(referenceVolume);
        if (!isValid && !(referenceVolume > 0)) {
            throw new IllegalStateException("Tetrahedron " + cell + " has volume " + referenceVolume
                    + " in the reference state; expected a positive volume.");
        }
        return !isValid;
    }

    private static double computeVolume(double[] points, int[] cells, int cell) {
        return Points.computeSignedVolume(
                points, cells[4 * cell], cells[4 * cell + 1], cells[4 * cell + 2], cells[4 * cell + 3]);
    }
}
