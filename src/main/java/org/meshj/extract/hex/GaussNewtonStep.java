package org.meshj.extract.hex;

import org.meshj.geometry.LeastSquares;
import org.meshj.geometry.Points;
import org.meshj.mesh.Mesh;
import org.meshj.topology.IndexGroups;

/**
 * One Gauss-Newton step for a vertex. A spring pulls it to its minimizer, or within a label to the mean of its
 * neighbours, against its {@link VertexPenalty}.
 */
final class GaussNewtonStep {
    /** A tenth of the last pull on the surface, so that the inner vertices give way to it. */
    private static final double INNER_PULL = 200;

    /** So many take the longest move down to the shortest. */
    private static final int HALVINGS = 4;

    /** Only keeps the system regular. */
    private static final double DAMPING = 1e-6;

    /** As shares of the thinnest brick: the shortest move that is worth making, and the longest. */
    private static final double SETTLED = 0.02;

    private static final double LONGEST = 0.5;

    /** Over-relaxation: the neighbours will follow, so a longer step is nearer to where all will rest. */
    private static final double OVERSHOOT = 1.4;

    private static final double[] HERE = new double[3];

    private final double[] points;
    private final HexGrid bricks;
    private final SurfaceSprings springs;
    private final VertexPenalty penalty;
    private final double pull;
    private final double brick;

    private final LeastSquares system = new LeastSquares();

    /** From the vertex. */
    private final double[] goal = new double[3];

    private final double[] stiffness = new double[9];
    private final double[] free = new double[3];
    private final double[] step = new double[3];
    private final double[] trial = new double[3];
    private boolean wasAtEase;

    GaussNewtonStep(Mesh mesh, IndexGroups corners, HexGrid bricks, SurfaceSprings springs, double pull) {
        points = mesh.points();
        this.bricks = bricks;
        this.springs = springs;
        this.pull = pull;
        brick = bricks.getMinSpacing();
        penalty = new VertexPenalty(mesh, corners, brick);
    }

    /** Returns how far the vertex moved, in bricks. If nothing has disturbed it, it moves only if off its place. */
    double moveVertex(int vertex, boolean isDisturbed) {
        if (springs.isAnchored(vertex)) {
            anchor(vertex);
            if (!isDisturbed && springEnergy(HERE) < 4 * pull * SETTLED * SETTLED) {
                return 0;
            }
            penalty.loadVertex(vertex);
        } else {
            penalty.loadVertex(vertex);
            centre(vertex);
        }
        system.clear();
        system.addSpring(stiffness, HERE, goal);
        double strain = penalty.linearizePenalty(system, free);
        wasAtEase = strain == 0 && !springs.isAnchored(vertex);
        return system.solve(step, DAMPING) ? takeStep(vertex, springEnergy(HERE) + strain) : 0;
    }

    /** Whether the disturbed vertex that was moved last is an inner one, and had no penalty. */
    boolean wasPenaltyFree() {
        return wasAtEase;
    }

    private double takeStep(int vertex, double before) {
        double length = Points.length(step);
        double share = Math.min(OVERSHOOT, LONGEST * brick / length);
        for (int halving = 0;
                halving <= HALVINGS && share * length > SETTLED * brick / (1 + halving);
                halving++, share /= 2) {
            for (int axis = 0; axis < 3; axis++) {
                trial[axis] = share * step[axis] * free[axis];
                double target = points[3 * vertex + axis] + trial[axis];
                trial[axis] += springs.bounds.clampCoordinate(vertex, axis, target) - target;
            }
            double limit = before - springEnergy(trial);
            if (penalty.evaluateStep(trial, limit) < limit) {
                for (int axis = 0; axis < 3; axis++) {
                    points[3 * vertex + axis] += trial[axis];
                }
                return share * length / brick;
            }
        }
        return 0;
    }

    private void anchor(int vertex) {
        springs.readSpring(vertex, pull / (brick * brick), goal, stiffness);
        for (int axis = 0; axis < 3; axis++) {
            goal[axis] -= points[3 * vertex + axis];
        }
        keepToSides(vertex);
    }

    private void centre(int vertex) {
        penalty.computeLaplacian(goal);
        for (int i = 0; i < 3; i++) {
            stiffness[4 * i] = INNER_PULL / (brick * brick);
            stiffness[1 + i] = 0;
            stiffness[5 + i] = 0;
        }
        keepToSides(vertex);
    }

    private void keepToSides(int vertex) {
        for (int axis = 0; axis < 3; axis++) {
            double at = points[3 * vertex + axis];
            boolean isOnBorder = at == bricks.planes[axis][0] || at == bricks.planes[axis][bricks.count[axis]];
            free[axis] = isOnBorder || springs.bounds.isFixed(vertex, axis) ? 0 : 1;
            goal[axis] *= free[axis];
        }
    }

    private double springEnergy(double[] after) {
        double x = after[0] - goal[0];
        double y = after[1] - goal[1];
        double z = after[2] - goal[2];
        return stiffness[0] * x * x
                + stiffness[4] * y * y
                + stiffness[8] * z * z
                + 2 * (stiffness[1] * x * y + stiffness[2] * x * z + stiffness[5] * y * z);
    }
}
