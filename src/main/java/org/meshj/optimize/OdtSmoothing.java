package org.meshj.optimize;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;
import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import org.meshj.geometry.Angles;
import org.meshj.geometry.Circumcentres;
import org.meshj.geometry.Points;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.mesh.tetrahedron.TetComplexes;
import org.meshj.task.Task;

/**
 * Constrained optimal Delaunay triangulation (ODT) for a part of a larger mesh: moves vertices to the weighted mean of
 * their cells' circumcentres, and reconnects them by flips. It adds and removes no vertex.
 */
public final class OdtSmoothing {
    /** In degrees: the angle below which a cell has a penalty, and the one below which it is flipped. */
    private static final double TARGET_ANGLE = 42;

    private static final double FLIP_THRESHOLD_ANGLE = 28;

    /** In degrees: the angle that scores the same as the maximum edge ratio. */
    private static final double MIN_ANGLE = 10;

    /** In degrees: the target exceeds the sliver angle by this, so that the neighbours of a sliver keep a margin. */
    private static final double SLIVER_TARGET_OFFSET = 4;

    /** Relative to the local edge length. It is large, since the interface constraint bounds the error. */
    private static final double MAX_SURFACE_STEP = 0.5;

    /** A step is tried at full and half length; a shorter one gains too little. */
    private static final double MIN_STEP_FRACTION = 0.3;

    private final EditTransaction edits;
    private final TetComplex cells;
    private final QualityPenalty quality;
    private final TetrahedronFlips flips;
    private final GaussNewtonSmoothing smoothing;
    private final IntArrayList star = new IntArrayList();
    private final IntArrayList labels = new IntArrayList();
    private final double[] oldPosition = new double[3];

    private final double[] point = new double[3];

    /** {@code lockedVertices} do not change, and their stars may be incomplete. */
    public OdtSmoothing(
            TetComplex cells, InterfaceGeometry interfaces, InterfaceConstraint constraint, BitSet lockedVertices) {
        this.cells = cells;
        edits = new EditTransaction(cells, interfaces, MIN_ANGLE);
        edits.constraint = constraint;
        edits.lockedVertices = lockedVertices;
        edits.maxSurfaceStep = MAX_SURFACE_STEP;
        quality = edits.quality;
        flips = new TetrahedronFlips(edits);
        smoothing = new GaussNewtonSmoothing(edits);
    }

    /** No later edit creates a dihedral angle below {@code degrees}, except among cells that have one already. */
    public void setMinDihedralAngle(double degrees) {
        quality.minSine = Angles.computeSine(degrees);
    }

    /** Runs one iteration of flips and moves at {@code vertices}. */
    public void smoothVertices(BitSet vertices, Task task) {
        quality.target = Angles.computeSine(TARGET_ANGLE);
        forEachBadCell(vertices, FLIP_THRESHOLD_ANGLE, flips::flipToImprove, task);
        for (int vertex = vertices.nextSetBit(0); vertex >= 0; vertex = vertices.nextSetBit(vertex + 1)) {
            task.pollCancellation(vertex << 4);
            if (!edits.lockedVertices.get(vertex) && cells.getIncidentCell(vertex) != TetComplex.NONE) {
                moveVertex(vertex);
            }
        }
    }

    /** Repairs the cells at {@code vertices} that are below {@code degrees}. Vertices may leave their interface. */
    public void removeSlivers(BitSet vertices, double degrees, Task task) {
        quality.target = Angles.computeSine(degrees + SLIVER_TARGET_OFFSET);
        edits.maxSurfaceOffset = MAX_SURFACE_STEP;
        forEachBadCell(
                vertices,
                degrees,
                cell -> {
                    boolean isRemoved = flips.flipToImprove(cell);
                    for (int corner = getCorner(cell, 0); corner <= getCorner(cell, 3) && !isRemoved; corner++) {
                        if (!edits.lockedVertices.get(cells.getVertex(corner))) {
                            smoothing.smoothVertex(cells.getVertex(corner));
                        }
                    }
                },
                task);
        edits.anchors.clear();
    }

    private void forEachBadCell(BitSet vertices, double degrees, IntConsumer repair, Task task) {
        double threshold = Angles.computeSine(degrees);
        for (int cell = 0, limit = cells.getCellLimit(); cell < limit; cell++) {
            task.pollCancellation(cell);
            if (cells.isInside(cell)
                    && TetComplexes.hasAnyVertex(cells, cell, vertices)
                    && quality.computeScore(cell) < (cells.getLabel(cell) == 0 ? 1 : threshold)) {
                edits.modifiedCells.clear();
                repair.accept(cell);
            }
        }
    }

    private void moveVertex(int vertex) {
        cells.collectStar(vertex, star);
        labels.clear();
        star.forEach((int corner) -> edits.collectLabel(getCell(corner), labels));
        if (labels.size() > 2 || (labels.size() == 1 && labels.getInt(0) == 0)) {
            return;
        }
        double[] points = cells.getPoints();
        System.arraycopy(points, 3 * vertex, oldPosition, 0, 3);
        int fixedAxes = EditTransaction.toAxisMask(edits.getBoxSides(vertex));
        double[] step = computeOdtStep(labels.size() == 1 && fixedAxes == 0);
        if (labels.size() == 2) {
            projectToPreserveVolume(step, fixedAxes);
        }
        double before = computeStarPenalty();
        for (double fraction = 1; fraction > MIN_STEP_FRACTION && before > 0; fraction /= 2) {
            for (int axis = 0; axis < 3; axis++) {
                point[axis] = oldPosition[axis] + (((fixedAxes >> axis) & 1) == 0 ? fraction * step[axis] : 0);
            }
            System.arraycopy(point, 0, points, 3 * vertex, 3);
            double after = computeStarPenalty();
            System.arraycopy(oldPosition, 0, points, 3 * vertex, 3);
            if (after < before && after < QualityPenalty.INVALID && edits.constraint.allowsMove(star, point)) {
                System.arraycopy(point, 0, points, 3 * vertex, 3);
                return;
            }
        }
    }

    /** On an interface, centroids replace the circumcentres, which would move a vertex off it. */
    private double[] computeOdtStep(boolean isInterior) {
        double[] points = cells.getPoints();
        double total = 0;
        double[] step = new double[3];
        for (int i = 0; i < star.size(); i++) {
            int corner = star.getInt(i);
            if (cells.isInside(getCell(corner)) && cells.getLabel(getCell(corner)) != 0) {
                int a = cells.getFaceVertex(corner, 0);
                int b = cells.getFaceVertex(corner, 1);
                int c = cells.getFaceVertex(corner, 2);
                double weight = isInterior ? Points.computeSignedVolume(points, a, b, c, cells.getVertex(corner)) : 1;
                if (isInterior) {
                    Circumcentres.ofTetrahedron(points, a, b, c, cells.getVertex(corner), point);
                } else {
                    Arrays.setAll(
                            point, axis -> (points[3 * a + axis] + points[3 * b + axis] + points[3 * c + axis]) / 3);
                }
                Points.addScaled(step, weight, point);
                total += weight;
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            step[axis] = step[axis] / total - oldPosition[axis];
        }
        return step;
    }

    /** Removes the component of {@code step} that would change a label's volume. */
    private void projectToPreserveVolume(double[] step, int fixedAxes) {
        double[] normal = new double[3];
        for (int i = 0; i < star.size(); i++) {
            int corner = star.getInt(i);
            if (cells.getLabel(getCell(corner)) == labels.getInt(0)) {
                Points.computeNormal(
                        cells.getPoints(),
                        cells.getFaceVertex(corner, 0),
                        cells.getFaceVertex(corner, 1),
                        cells.getFaceVertex(corner, 2),
                        point);
                Points.addScaled(normal, 1, point);
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            normal[axis] *= 1 - ((fixedAxes >> axis) & 1);
        }
        Points.addScaled(
                step, -Points.dot(step, normal) / Math.max(Double.MIN_NORMAL, Points.dot(normal, normal)), normal);
    }

    private double computeStarPenalty() {
        double sum = 0;
        for (int i = 0; i < star.size(); i++) {
            sum += quality.computePenalty(quality.computeScore(getCell(star.getInt(i))));
        }
        return sum;
    }
}
