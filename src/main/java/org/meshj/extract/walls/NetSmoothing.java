package org.meshj.extract.walls;

import org.meshj.extract.walls.net.SurfaceNet;
import org.meshj.image.Grid;
import org.meshj.task.Task;

/**
 * Takes the staircase out of the net by lowering its bending energy, the sum of its squared Laplacians, while each node
 * stays in its box.
 *
 * <p>A tall voxel's step adds far more area than a cube's, and must be spread over a wider terrace. So along a long
 * axis the net is also under tension, and it takes more steps.
 *
 * <p>Most of the way is gone at once, by a polynomial of the Laplacian that ignores the boxes. The rest is a descent
 * with {@link NuMethod} that keeps to them.
 *
 * <p>The other methods smooth a field for each label, in {@code image.region}. That cannot serve here: the level sets
 * of two fields are not one shared wall.
 */
final class NetSmoothing {
    private static final String STAGE = "Smoothing walls";

    private static final NuMethod MOMENTUM = new NuMethod(1.25);

    /** The weight of stretching against bending along an axis on which voxels are three or more times as long. */
    private static final double FULL_TENSION = 0.15;

    /** Enough to flatten the terraces of an oblique wall, and too short to round off an object's own features. */
    private static final double FREE_TIME = 36;

    /** With so many, the polynomial leaves less than a fiftieth of any mode that should be gone. */
    private static final int TERMS = 13;

    /** Terraces widen with the voxels' tallness. This is the time in all, for each square of it. */
    private static final double TIME_PER_SQUARED_TALLNESS = 9.3;

    /** What smooths the kinks where the free descent has met the boxes, and a limit that bounds the time. */
    private static final int LEAST_STEPS = 5;

    private static final int MOST_STEPS = 200;

    /** A dent is only a node or two wide. */
    private static final int POLISHING_STEPS = 9;

    /** Of the squared Laplacian. */
    private static final double GREATEST_EIGENVALUE = 4;

    private final Grid grid;
    private final NodeDisplacements shifts;
    private final Task task;
    private final NetLaplacian net;
    private final long[] bends;
    private final long[] lastMoves;

    /** The factors of the step at hand: of the last move, of a bend's three parts, and of its differences by kind. */
    private int kept;

    private final int[] stretching = new int[3];
    private final int[] bending = new int[NetLaplacian.KINDS];

    NetSmoothing(SurfaceNet surface, NodeDisplacements shifts, Task task) {
        grid = surface.grid;
        this.shifts = shifts;
        this.task = task;
        net = new NetLaplacian(surface, STAGE, task.withoutProgress());
        bends = new long[surface.getNodeCount()];
        lastMoves = new long[surface.getNodeCount()];
    }

    /** For nodes that have not moved yet. */
    void smoothStaircase() {
        descendFreely();
        double left = Math.max(0, TIME_PER_SQUARED_TALLNESS * grid.getAnisotropy() * grid.getAnisotropy() - FREE_TIME);
        int steps = MOMENTUM.computeStepCount(Math.min(left, MOST_STEPS * MOST_STEPS), GREATEST_EIGENVALUE);
        relax(Math.max(LEAST_STEPS, Math.min(MOST_STEPS, steps)), FULL_TENSION);
    }

    /** Irons out the dents that are left where a move met the boxes; too short to lose much volume. */
    void smoothResidual() {
        relax(POLISHING_STEPS, 0);
    }

    private double tension(int axis) {
        return Math.min(1, (grid.getSpacing(axis) / grid.getMinSpacing() - 1) / 2);
    }

    /**
     * The shifts are a function of the Laplacian, applied to the stairs. Its Chebyshev series is summed by Clenshaw's
     * recurrence: with half of each coefficient, the sum is the last field less the last but two.
     */
    private void descendFreely() {
        double[][] series = {series(tension(0)), series(tension(1)), series(tension(2))};
        long[][] fields = {bends, lastMoves};
        long[] ofKind = new long[NetLaplacian.KINDS];
        for (int term = TERMS - 1; term >= 0; term--) {
            task.reportProgress(STAGE, 1 - (double) term / TERMS);
            weighStairs(series[0][term], series[1][term], series[2][term], ofKind);
            long[] field = fields[1 - term % 2];
            long[] other = fields[term % 2];
            if (term == 0) {
                System.arraycopy(other, 0, shifts.values, 0, other.length);
            }
            task.withoutProgress()
                    .forEachRange(
                            STAGE,
                            bends.length,
                            (start, end) -> net.applyChebyshevStep(field, other, ofKind, start, end));
        }
        task.withoutProgress().forEachRange(STAGE, bends.length, this::enterBoxes);
    }

    /** Half of each coefficient. A mode of the stairs with the eigenvalue e is the bend of a wave 1 / e as high. */
    private static double[] series(double tension) {
        int samples = 2 * TERMS;
        double[] halves = new double[TERMS];
        for (int i = 0; i < samples; i++) {
            double cosine = StrictMath.cos(Math.PI * (i + 0.5) / samples);
            double eigenvalue = 1 - cosine;
            double share = -StrictMath.expm1(-FREE_TIME * eigenvalue * (eigenvalue + FULL_TENSION * tension));
            double before = cosine;
            double chebyshev = 1;
            for (int term = 0; term < TERMS; term++) {
                halves[term] += share / eigenvalue * chebyshev / samples;
                double next = 2 * cosine * chebyshev - before;
                before = chebyshev;
                chebyshev = next;
            }
        }
        return halves;
    }

    private static void weighStairs(double x, double y, double z, long[] ofKind) {
        for (int kind = 0; kind < ofKind.length; kind++) {
            long stair = NetLaplacian.STAIRS[kind];
            ofKind[kind] = PackedVectors.of(
                    Math.round(x * PackedVectors.getX(stair)),
                    Math.round(y * PackedVectors.getY(stair)),
                    Math.round(z * PackedVectors.getZ(stair)));
        }
    }

    private void enterBoxes(int start, int end) {
        for (int node = start; node < end; node++) {
            shifts.moveNode(node, bends[node] - 2 * shifts.values[node]);
        }
    }

    private void relax(int steps, double fullTension) {
        double greatestTension = fullTension * Math.max(tension(0), Math.max(tension(1), tension(2)));
        for (int step = 0; step < steps; step++) {
            task.reportProgress(STAGE, (double) step / steps);
            double rate = MOMENTUM.getStepSize(step, GREATEST_EIGENVALUE + 2 * greatestTension);
            kept = PackedVectors.toFactor(MOMENTUM.getMomentum(step));
            for (int axis = 0; axis < 3; axis++) {
                stretching[axis] = PackedVectors.toFactor(rate * fullTension * tension(axis));
            }
            for (int kind = 0; kind < bending.length; kind++) {
                bending[kind] = PackedVectors.toFactor(rate * NetLaplacian.WEIGHTS[kind]);
            }
            task.withoutProgress().forEachRange(STAGE, bends.length, this::findBends);
            task.withoutProgress().forEachRange(STAGE, bends.length, this::descend);
        }
    }

    private void findBends(int start, int end) {
        net.computeLaplacians(shifts.values, bends, start, end);
    }

    private void descend(int start, int end) {
        for (int node = start; node < end; node++) {
            long excess = net.sumDifferences(bends, node);
            int weight = bending[net.getKind(node)];
            long bend = bends[node];
            long last = lastMoves[node];
            long x = PackedVectors.getX(last) * kept
                    + PackedVectors.getX(bend) * stretching[0]
                    - PackedVectors.getX(excess) * weight;
            long y = PackedVectors.getY(last) * kept
                    + PackedVectors.getY(bend) * stretching[1]
                    - PackedVectors.getY(excess) * weight;
            long z = PackedVectors.getZ(last) * kept
                    + PackedVectors.getZ(bend) * stretching[2]
                    - PackedVectors.getZ(excess) * weight;
            long from = shifts.values[node];
            shifts.moveNode(
                    node,
                    PackedVectors.of(
                            PackedVectors.roundProducts(x),
                            PackedVectors.roundProducts(y),
                            PackedVectors.roundProducts(z)));
            lastMoves[node] = shifts.values[node] - from;
        }
    }
}
