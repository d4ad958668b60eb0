package org.meshj.extract.walls;

/**
 * The weights of Brakhage's ν-method, a descent with momentum. Its steps multiply each mode by a Jacobi polynomial of
 * its eigenvalue, so n of them go as far as about n² plain ones.
 */
final class NuMethod {
    /** Of the greatest stable step. */
    private static final double STEP_SHARE = 0.96;

    private final double nu;

    /** With a higher ν, more steps are needed, and they leave less of the fine modes. */
    NuMethod(double nu) {
        this.nu = nu;
    }

    /** How many steps take as much from the smoothest modes as a plain descent does in a time. */
    int computeStepCount(double time, double greatestEigenvalue) {
        return (int) Math.round(Math.sqrt(nu * nu + (2 * nu + 0.5) * time * greatestEigenvalue / STEP_SHARE) - nu);
    }

    /** The share of the last move that a step repeats. Steps count from 0. */
    float getMomentum(int step) {
        return (float) (step
                * (2.0 * step - 1)
                * (2 * step + 2 * nu + 1)
                / ((step + 2 * nu) * (2 * step + 4 * nu + 1) * (2 * step + 2 * nu - 1)));
    }

    /** The factor of the force in a step. */
    float getStepSize(int step, double greatestEigenvalue) {
        double weight = 4 * (2 * step + 2 * nu + 1) * (step + nu) / ((step + 2 * nu) * (2 * step + 4 * nu + 1));
        return (float) (weight * STEP_SHARE / greatestEigenvalue);
    }
}
