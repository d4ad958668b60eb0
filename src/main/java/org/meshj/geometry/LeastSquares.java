package org.meshj.geometry;

import java.util.Arrays;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/** A damped least-squares problem in three unknowns, whose normal equations EJML's fixed-size matrices solve. */
public final class LeastSquares {
    /** The entries xx, yy, zz, xy, xz and yz of the normal equations, then their right side. */
    private final double[] sums = new double[9];

    private final DMatrix3x3 matrix = new DMatrix3x3();
    private final DMatrix3x3 inverse = new DMatrix3x3();
    private final DMatrix3 right = new DMatrix3();
    private final DMatrix3 unknowns = new DMatrix3();

    public void clear() {
        Arrays.fill(sums, 0);
    }

    /** Asks that the solution's dot product with the row be the value. */
    public void addEquation(double[] row, double value, double weight) {
        for (int axis = 0; axis < 3; axis++) {
            sums[axis] += weight * row[axis] * row[axis];
            sums[6 + axis] += weight * row[axis] * value;
        }
        sums[3] += weight * row[0] * row[1];
        sums[4] += weight * row[0] * row[2];
        sums[5] += weight * row[1] * row[2];
    }

    /** Adds a quadric in the solution: its matrix as xx, yy, zz, xy, xz, yz, then half its gradient at 0. */
    public void addQuadric(double[] terms) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += i < 6 ? terms[i] : -terms[i];
        }
    }

    /** Asks that the solution be the way from one point to another, weighted by a symmetric matrix. */
    public void addSpring(double[] weights, double[] from, double[] to) {
        for (int i = 0; i < 3; i++) {
            sums[i] += weights[4 * i];
            sums[6 + i] += weights[3 * i] * (to[0] - from[0])
                    + weights[3 * i + 1] * (to[1] - from[1])
                    + weights[3 * i + 2] * (to[2] - from[2]);
        }
        sums[3] += weights[1];
        sums[4] += weights[2];
        sums[5] += weights[5];
    }

    /**
     * Returns false if the solution is 0 or undefined.
     *
     * @param dampingFraction of the trace: keeps the solution short along directions that the rows hardly constrain
     */
    public boolean solve(double[] solution, double dampingFraction) {
        double damping = dampingFraction * (sums[0] + sums[1] + sums[2]);
        matrix.setTo(
                sums[0] + damping,
                sums[3],
                sums[4],
                sums[3],
                sums[1] + damping,
                sums[5],
                sums[4],
                sums[5],
                sums[2] + damping);
        if (!CommonOps_DDF3.invert(matrix, inverse)) {
            return false;
        }
        right.setTo(sums[6], sums[7], sums[8]);
        CommonOps_DDF3.mult(inverse, right, unknowns);
        solution[0] = unknowns.a1;
        solution[1] = unknowns.a2;
        solution[2] = unknowns.a3;
        double length = Points.length(solution);
        return length > 0 && Double.isFinite(length);
    }
}
