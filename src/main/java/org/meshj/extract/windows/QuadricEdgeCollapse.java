package org.meshj.extract.windows;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getSibling;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.meshj.extract.windows.store.WindowLayout;
import org.meshj.geometry.LeastSquares;
import org.meshj.geometry.Points;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.optimize.collapse.HomotopyCondition;
import org.meshj.optimize.collapse.TetEdgeCollapse;

/** Sections 5.2 and 5.3 of the paper: a {@link TetEdgeCollapse} to the minimum of the quadrics. */
final class QuadricEdgeCollapse {
    /** The weight of a label's volume against that of the quadrics: so high that it acts as a constraint. */
    private static final double VOLUME_WEIGHT = 50;

    /**
     * Of a label's volume at an edge's two ends. Volume correction cannot return more to a small object within its
     * bounding box.
     */
    private static final double MAX_VOLUME_CHANGE = 0.05;

    /** A label with more volume at an edge is thick enough there for volume correction. */
    private static final int SMALL_VOXEL_COUNT = 8;

    final TetEdgeCollapse collapse;

    private final WindowMesh window;
    private final TetComplex cells;
    private final WindowLayout layout;
    private final boolean requiresCoplanarity;
    private final CellShapeConstraint shapes;
    private @Nullable DihedralAngleConstraint angles;
    private final LeastSquares system = new LeastSquares();
    private final IntArrayList labels = new IntArrayList();
    private final double[] vector = new double[3];
    private final double[] edge = new double[3];
    private final double[] gradient = new double[3];
    private final double[] terms = new double[VertexQuadrics.SIZE];

    QuadricEdgeCollapse(WindowMesh window, WindowLayout layout, InterfaceChange change, CellShapeConstraint shapes) {
        this.window = window;
        this.layout = layout;
        this.shapes = shapes;
        cells = window.cells;
        requiresCoplanarity = change.requiresCoplanarity();
        HomotopyCondition homotopy = new HomotopyCondition(cells);
        collapse = new TetEdgeCollapse(cells, vertex -> layout.getBoxSides(cells.getPoints(), vertex))
                .addConstraint(candidate -> !candidate.isInterfaceEdge() || homotopy.isSatisfied(candidate.ring))
                .addConstraint(shapes::allowsCollapse)
                .addConstraint(candidate -> candidate.isTargetMoved() || layout.hasLevelSet || preservesSmallVolumes())
                .addConstraint(candidate -> angles == null || angles.allowsCollapse(candidate))
                .addConstraint(candidate -> !candidate.isInterfaceEdge() || change.allowsCollapse(candidate));
    }

    /** No later collapse creates a dihedral angle below {@code degrees}, unless it removes one that is as bad. */
    void setMinDihedralAngle(double degrees) {
        angles = new DihedralAngleConstraint(cells, degrees);
    }

    /** As {@link TetEdgeCollapse#cacheStars}. */
    void cacheStars() {
        collapse.cacheStars();
        shapes.clearCachedScores();
    }

    /** Returns whether the edge, given as for {@link TetEdgeCollapse#selectEdge}, was collapsed. */
    boolean collapseEdge(IntArrayList star, int corner) {
        if (!collapse.selectEdge(star, corner)) {
            return false;
        }
        if (collapse.isTargetMovable() && !(collapse.isInterfaceEdge() && requiresCoplanarity)) {
            moveToMinimum();
        }
        if (!collapse.isAllowed()) {
            return false;
        }
        window.quadrics.mergeQuadrics(collapse.getSource(), collapse.getTarget(), collapse.position);
        collapse.apply();
        shapes.recordCollapse(collapse);
        return true;
    }

    /** For a collapse onto a fixed vertex, which cannot compensate the volume. */
    private boolean preservesSmallVolumes() {
        for (int k = 0; collapse.isInterfaceEdge() && k < collapse.ring.size(); k++) {
            int label = collapse.ring.getLabel(k);
            if (label != 0 && label != TetComplex.OUTSIDE) {
                double volume = sumVolumes(collapse.getSourceStar(), label, collapse.getSource());
                double localVolume = volume + sumVolumes(collapse.getTargetStar(), label, collapse.getTarget());
                if (localVolume < SMALL_VOXEL_COUNT * layout.side[0] * layout.side[1] * layout.side[2]
                        && Math.abs(sumVolumes(collapse.getSourceStar(), label, collapse.getTarget()) - volume)
                                > MAX_VOLUME_CHANGE * localVolume) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns the volume of a label's cells in a star whose centre is replaced by {@code apex}. */
    private double sumVolumes(IntArrayList star, int label, int apex) {
        double sum = 0;
        for (int i = 0; i < star.size(); i++) {
            int corner = star.getInt(i);
            if (cells.getLabel(getCell(corner)) == label) {
                int a = cells.getVertex(getSibling(corner, 1));
                int b = cells.getVertex(getSibling(corner, 2));
                int c = cells.getVertex(getSibling(corner, 3));
                sum += Points.computeSignedVolume(cells.getPoints(), apex, a, b, c);
            }
        }
        return Math.abs(sum);
    }

    /** Minimizes the sum of the two quadrics among the positions that preserve the labels' volumes. */
    private void moveToMinimum() {
        int sides = layout.getBoxSides(cells.getPoints(), collapse.getTarget());
        system.clear();
        double stiffness = 0;
        for (int end = 0; end < 2; end++) {
            int vertex = end == 0 ? collapse.getSource() : collapse.getTarget();
            window.quadrics.writeTranslated(vertex, collapse.position, terms);
            system.addQuadric(terms);
            stiffness += terms[0] + terms[1] + terms[2];
        }
        labels.clear();
        for (int k = 0; collapse.isInterfaceEdge() && k < collapse.ring.size(); k++) {
            int label = collapse.ring.getLabel(k);
            if (label != 0 && label != TetComplex.OUTSIDE && !labels.contains(label)) {
                labels.add(label);
                addVolumeEquation(label, sides, VOLUME_WEIGHT * stiffness);
            }
        }
        boolean isSolved = system.solve(vector, 0);
        for (int axis = 0; axis < 3; axis++) {
            vector[axis] = isSolved && WindowLayout.isFree(sides, axis) ? vector[axis] : 0;
        }
        collapse.moveTarget(vector);
    }

    /** The label's volume is linear in the offset from the target, which must make up for the loss at offset 0. */
    private void addVolumeEquation(int label, int sides, double weight) {
        double[] points = cells.getPoints();
        double loss = 0;
        double scale = 0;
        for (int axis = 0; axis < 3; axis++) {
            gradient[axis] = 0;
            edge[axis] = points[3 * collapse.getSource() + axis] - points[3 * collapse.getTarget() + axis];
        }
        for (int end = 0; end < 2; end++) {
            IntArrayList star = end == 0 ? collapse.getSourceStar() : collapse.getTargetStar();
            int otherEnd = end == 0 ? collapse.getTarget() : collapse.getSource();
            for (int i = 0; i < star.size(); i++) {
                int corner = star.getInt(i);
                if (cells.getLabel(getCell(corner)) == label) {
                    int a = cells.getVertex(getSibling(corner, 1));
                    int b = cells.getVertex(getSibling(corner, 3));
                    int c = cells.getVertex(getSibling(corner, 2));
                    Points.computeNormal(points, a, b, c, vector);
                    loss += end == 0 ? Points.dot(vector, edge) : 0;
                    if (a != otherEnd && b != otherEnd && c != otherEnd) {
                        Points.addScaled(gradient, 1, vector);
                        scale += Points.dot(vector, vector);
                    }
                }
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            gradient[axis] *= WindowLayout.isFree(sides, axis) ? 1 : 0;
        }
        if (scale > 0) {
            system.addEquation(gradient, loss, weight / (scale + Points.dot(gradient, gradient)));
        }
    }
}
