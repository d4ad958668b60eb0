package org.meshj.optimize.untangle;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.meshj.optimize.MoveConstraint;
import org.meshj.task.Task;

/**
 * Untangles a mesh by moving invalid vertices stepwise toward their positions in a valid state. It terminates, at worst
 * in that state, and the result does not depend on the order of the vertices.
 */
public final class Backtracking {
    private final double[] points;
    private final double[] validPoints;
    private final double[] stepFactors;
    private final byte[] stepCounts;

    /** The vertices whose positions differ from {@link #validPoints}. */
    private final BitSet displaced = new BitSet();

    /**
     * Creates a backtracking that modifies {@code points}.
     *
     * @param stepFactors the factor by which each successive step scales a vertex's displacement from {@code
     *     validPoints}; at most 126. One further step removes the displacement.
     */
    public Backtracking(double[] points, double[] validPoints, double[] stepFactors) {
        this.points = points;
        this.validPoints = validPoints;
        this.stepFactors = stepFactors;
        stepCounts = new byte[points.length / 3];
        for (int offset = 0; offset < points.length; offset++) {
            if (points[offset] != validPoints[offset]) {
                displaced.set(offset / 3);
            }
        }
    }

    /** An invalid vertex retains half its displacement, then a quarter, then none. */
    public static Backtracking byHalving(double[] points, double[] validPoints) {
        return byFactor(points, validPoints, 0.5, 2);
    }

    /** An invalid vertex's displacement is scaled by {@code factor} up to {@code stepCount} times, and then removed. */
    public static Backtracking byFactor(double[] points, double[] validPoints, double factor, int stepCount) {
        double[] stepFactors = new double[stepCount];
        Arrays.fill(stepFactors, factor);
        return new Backtracking(points, validPoints, stepFactors);
    }

    /** Returns the vertices that were moved. The parameters are those of {@link Untangler}. */
    public BitSet untangle(List<MoveConstraint> constraints, int satisfiedCount, Task task) {
        return new Untangler(constraints, this::moveVertices, Untangler.UNLIMITED)
                .untangle(displaced, satisfiedCount, task);
    }

    private BitSet moveVertices(BitSet invalid) {
        invalid.and(displaced);
        invalid.stream().forEach(this::moveVertex);
        return invalid;
    }

    private void moveVertex(int vertex) {
        int step = stepCounts[vertex]++;
        boolean isLast = step == stepFactors.length;
        for (int offset = 3 * vertex; offset < 3 * vertex + 3; offset++) {
            double valid = validPoints[offset];
            points[offset] = isLast ? valid : valid + stepFactors[step] * (points[offset] - valid);
        }
        displaced.set(vertex, !isLast);
    }
}
