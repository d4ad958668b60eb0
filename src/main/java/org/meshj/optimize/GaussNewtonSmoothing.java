package org.meshj.optimize;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCell;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.meshj.geometry.LeastSquares;
import org.meshj.geometry.Points;
import org.meshj.mesh.tetrahedron.TetComplex;

/**
 * Moves a vertex to lower the penalty of its cells, by Gauss-Newton steps toward the target score. A vertex stays on
 * its sides of the box, and on its interface or junction line unless a surface offset is allowed.
 */
final class GaussNewtonSmoothing {
    /** A vertex is soon revisited with its neighbours, so a few iterations with a short line search suffice. */
    private static final int MAX_ITERATIONS = 4;

    private static final int MAX_BACKTRACKING_STEPS = 4;
    private static final double BACKTRACKING_FACTOR = 0.4;

    /** Relative to the distance to the neighbours: the range in which scores are about linear; the difference step. */
    private static final double MAX_STEP = 0.3;

    private static final double FINITE_DIFFERENCE = 1e-6;

    /** A vertex within this fraction of that distance from its surface counts as lying on it. */
    private static final double SURFACE_TOLERANCE = 1e-3;

    /** Keeps the step short in directions that affect no bad cell. */
    private static final double DAMPING = 0.01;

    /** Steps aim slightly above the target, which they would otherwise only approach. */
    private static final double OVERSHOOT = 1.02;

    /** Maximum fractions of the penalty that remain after a step: to accept it, and to take another. */
    private static final double MAX_PENALTY_RATIO = 1 - 1e-6;

    private static final double CONVERGENCE_RATIO = 0.9;

    /** A vertex leaves its surface only if moving along it leaves more than this fraction of the penalty. */
    private static final double OFF_SURFACE_RATIO = 0.5;

    /** Entries per cell in {@link #bases}, and the offset of the label among them. */
    private static final int BASE_STRIDE = 4;

    private static final int LABEL_OFFSET = 3;

    private final EditTransaction edits;
    private final TetComplex cells;
    private final QualityPenalty quality;
    private final IntArrayList star = new IntArrayList();
    private final IntArrayList labels = new IntArrayList();

    /** For each cell of the star: its three other vertices, and its label. */
    private int[] bases = new int[0];

    private double[] scores = new double[0];
    private double[] candidateScores = new double[0];
    private final double[][] normals = new double[3][3];
    private final double[] oldPosition = new double[3];
    private final double[] position = new double[3];
    private final double[] candidate = new double[3];
    private final double[] gradient = new double[3];

    private final LeastSquares system = new LeastSquares();

    /** The current vertex, its distance to its neighbours, and the penalty of its star at {@link #position}. */
    private int vertex;

    private int fixedAxes;
    private double scale;
    private double penalty;

    GaussNewtonSmoothing(EditTransaction edits) {
        this.edits = edits;
        cells = edits.cells;
        quality = edits.quality;
    }

    /** Returns whether the vertex moved. */
    boolean smoothVertex(int selectedVertex) {
        vertex = selectedVertex;
        fixedAxes = EditTransaction.toAxisMask(edits.getBoxSides(vertex));
        gatherStar();
        double before = penalty;
        double[] anchor = edits.anchors.get(vertex);
        if (anchor == null) {
            minimizePenalty(labels.size() - 1, null);
        }
        if (labels.size() > 1 && edits.maxSurfaceOffset > 0 && penalty > OFF_SURFACE_RATIO * before) {
            double penaltyOnSurface = penalty;
            double[] newAnchor = anchor == null ? position.clone() : anchor;
            minimizePenalty(0, newAnchor);
            if (anchor == null && penalty < penaltyOnSurface) {
                edits.setAnchor(vertex, newAnchor);
            }
        }
        setPosition(position);
        if (penalty == before) {
            return false;
        }
        edits.recordMove(star, oldPosition, before - penalty);
        for (int i = 0; i < star.size(); i++) {
            if (scores[i] < quality.target) {
                edits.modifiedCells.add(getCell(star.getInt(i)));
            }
        }
        return true;
    }

    /** Moves a vertex by {@code fraction} of its distance to the surface. If false is returned, roll back. */
    boolean moveTowardSurface(int selectedVertex, double fraction) {
        vertex = selectedVertex;
        gatherStar();
        System.arraycopy(position, 0, candidate, 0, 3);
        if (labels.size() == 1
                || !edits.interfaces.projectPoint(
                        candidate, labels, EditTransaction.toAxisMask(edits.getBoxSides(vertex)))
                || Points.computeDistance(position, candidate) < SURFACE_TOLERANCE * scale) {
            return false;
        }
        Points.interpolate(position, candidate, fraction, candidate);
        setPosition(candidate);
        edits.recordMove(star, oldPosition, 0);
        star.forEach((int corner) -> edits.modifiedCells.add(getCell(corner)));
        return evaluatePenalty(scores, TetrahedronRepair.MAX_PENALTY_INCREASE) < TetrahedronRepair.MAX_PENALTY_INCREASE;
    }

    private void gatherStar() {
        cells.collectStar(vertex, star);
        if (scores.length < star.size()) {
            bases = new int[2 * BASE_STRIDE * star.size()];
            scores = new double[2 * star.size()];
            candidateScores = new double[2 * star.size()];
        }
        System.arraycopy(cells.getPoints(), 3 * vertex, oldPosition, 0, 3);
        System.arraycopy(oldPosition, 0, position, 0, 3);
        labels.clear();
        double inverseSquareSum = 0;
        int edgeCount = 0;
        for (int i = 0; i < star.size(); i++) {
            int corner = star.getInt(i);
            bases[BASE_STRIDE * i] = cells.getFaceVertex(corner, 0);
            bases[BASE_STRIDE * i + 1] = cells.getFaceVertex(corner, 1);
            bases[BASE_STRIDE * i + 2] = cells.getFaceVertex(corner, 2);
            int label = cells.getLabel(getCell(corner));
            bases[BASE_STRIDE * i + LABEL_OFFSET] = label;
            if (i == 0 || label != bases[BASE_STRIDE * (i - 1) + LABEL_OFFSET] || label == TetComplex.OUTSIDE) {
                edits.collectLabel(getCell(corner), labels);
            }
            if (label != TetComplex.OUTSIDE) {
                inverseSquareSum +=
                        1 / Points.computeSquaredDistance(cells.getPoints(), vertex, bases[BASE_STRIDE * i]);
                edgeCount++;
            }
        }
        scale = Math.sqrt(edgeCount / inverseSquareSum);
        penalty = evaluatePenalty(scores, Double.POSITIVE_INFINITY);
    }

    /** Stays on {@code interfaceCount} interfaces, or within the maximum surface offset of {@code anchor}. */
    private void minimizePenalty(int interfaceCount, double @Nullable [] anchor) {
        if (interfaceCount + Integer.bitCount(fixedAxes) >= 3) {
            return;
        }
        for (int iteration = 0; iteration < MAX_ITERATIONS && penalty > 0; iteration++) {
            double before = penalty;
            if (interfaceCount > 0 && !edits.interfaces.computeNormals(position, labels, fixedAxes, normals)) {
                return;
            }
            double[] step = findStep(interfaceCount);
            if (step == null || !searchLine(step, interfaceCount > 0, anchor) || penalty > CONVERGENCE_RATIO * before) {
                return;
            }
        }
    }

    private double @Nullable [] findStep(int interfaceCount) {
        double[] points = cells.getPoints();
        double difference = FINITE_DIFFERENCE * scale;
        setPosition(position);
        system.clear();
        for (int i = 0; i < star.size(); i++) {
            if (scores[i] < quality.target && scores[i] > 0) {
                for (int axis = 0; axis < 3; axis++) {
                    points[3 * vertex + axis] += difference;
                    gradient[axis] = (fixedAxes >> axis & 1) != 0 ? 0 : (computeScore(i) - scores[i]) / difference;
                    points[3 * vertex + axis] = position[axis];
                }
                for (int k = 0; k < interfaceCount; k++) {
                    Points.addScaled(gradient, -Points.dot(gradient, normals[k]), normals[k]);
                }
                double residual = OVERSHOOT * quality.target - scores[i];
                system.addEquation(gradient, residual, quality.computeSlope(scores[i]) / residual);
            }
        }
        double[] step = new double[3];
        return system.solve(step, DAMPING) ? step : null;
    }

    private boolean searchLine(double[] step, boolean onSurface, double @Nullable [] anchor) {
        double fraction = Math.min(1, MAX_STEP * scale / Points.length(step));
        for (int attempt = 0; attempt < MAX_BACKTRACKING_STEPS; attempt++, fraction *= BACKTRACKING_FACTOR) {
            System.arraycopy(position, 0, candidate, 0, 3);
            Points.addScaled(candidate, fraction, step);
            if (anchor != null) {
                double maxOffset = Math.max(edits.maxSurfaceOffset * scale, Points.computeDistance(anchor, position));
                Points.interpolate(
                        anchor,
                        candidate,
                        Math.min(1, maxOffset / Points.computeDistance(anchor, candidate)),
                        candidate);
            }
            if (onSurface
                    && !(edits.interfaces.projectPoint(candidate, labels, fixedAxes)
                            && Points.computeDistance(candidate, position) < 2 * MAX_STEP * scale)) {
                continue;
            }
            setPosition(candidate);
            double after = evaluatePenalty(candidateScores, penalty);
            if (after < penalty * MAX_PENALTY_RATIO && after < QualityPenalty.INVALID && isWithinMaxStep()) {
                penalty = after;
                System.arraycopy(candidate, 0, position, 0, 3);
                System.arraycopy(candidateScores, 0, scores, 0, star.size());
                return true;
            }
        }
        return false;
    }

    private boolean isWithinMaxStep() {
        setPosition(position);
        return (labels.size() == 1 && fixedAxes == 0) || edits.constraint.allowsMove(star, candidate);
    }

    /** Returns the penalty of the star. The sum stops once it reaches {@code limit}. */
    private double evaluatePenalty(double[] result, double limit) {
        double sum = 0;
        for (int i = 0; i < star.size() && sum < limit; i++) {
            result[i] = computeScore(i);
            sum += quality.computePenalty(result[i]);
        }
        return sum;
    }

    private double computeScore(int i) {
        return quality.computeScore(
                bases[BASE_STRIDE * i],
                bases[BASE_STRIDE * i + 1],
                bases[BASE_STRIDE * i + 2],
                vertex,
                bases[BASE_STRIDE * i + LABEL_OFFSET]);
    }

    private void setPosition(double[] point) {
        System.arraycopy(point, 0, cells.getPoints(), 3 * vertex, 3);
    }
}
