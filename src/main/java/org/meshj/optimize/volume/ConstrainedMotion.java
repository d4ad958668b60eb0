package org.meshj.optimize.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.meshj.optimize.MoveConstraint;
import org.meshj.optimize.untangle.Backtracking;
import org.meshj.task.Task;

/** Applies steps to vertices, and backtracks the moves that violate a constraint. */
final class ConstrainedMotion implements VolumeSolver.Motion {
    /** Scales the mobility of a vertex whose step was shortened, so that the other vertices compensate for it. */
    private static final double MOBILITY_DECAY = 0.1;

    private final double[] points;
    private final VertexMotionLimits limits;
    private final List<MoveConstraint> constraints = new ArrayList<>();
    private final Task task;

    /** Initially 1 / area. A volume gradient's length is the vertex's area, so a step is a uniform normal offset. */
    private final double[] mobilities;

    ConstrainedMotion(double[] points, VertexMotionLimits limits, List<MoveConstraint> constraints, Task task) {
        this.points = points;
        this.limits = limits;
        this.task = task;
        this.constraints.add(limits);
        this.constraints.addAll(constraints);
        mobilities = Arrays.stream(limits.areas).map(area -> 1 / area).toArray();
    }

    @Override
    public double getMobility(int vertex, int axis, double direction) {
        return limits.isFree(vertex, axis) ? mobilities[vertex] : 0;
    }

    @Override
    public void moveVertices(BitSet vertices, float[] steps) {
        reduceMobilities(applySteps(steps));
    }

    /** Returns the vertices whose steps were shortened. */
    BitSet applySteps(float[] steps) {
        double[] previous = points.clone();
        BitSet shortened = new BitSet();
        task.withoutProgress()
                .select(VolumeSolver.STAGE, mobilities.length, vertex -> limits.moveVertex(vertex, steps))
                .forEach((int vertex) -> shortened.set(vertex));
        shortened.or(Backtracking.byHalving(points, previous).untangle(constraints, 0, task));
        return shortened;
    }

    /** Adds constraints, and backtracks toward the initial positions until they hold. Returns whether any moved. */
    boolean enforceConstraints(List<MoveConstraint> added) {
        int satisfiedCount = constraints.size();
        constraints.addAll(added);
        BitSet shortened =
                Backtracking.byHalving(points, limits.initialPoints).untangle(constraints, satisfiedCount, task);
        reduceMobilities(shortened);
        return !shortened.isEmpty();
    }

    private void reduceMobilities(BitSet vertices) {
        vertices.stream().forEach(vertex -> mobilities[vertex] *= MOBILITY_DECAY);
    }
}
