package org.meshj.optimize;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The parameters of one pass of the {@link TetMeshOptimizer} over the bad cells, and the schedule of all passes, from
 * cheap and conservative to expensive and aggressive. A pass costs nothing if no cell is below its threshold.
 */
final class OptimizerPass {
    /** In degrees: keeps rounding from taking an angle back below its bound. */
    static final double MARGIN_DEGREES = 0.05;

    /** Greedy operations repair most cells, and each pass enables some more. */
    private static final int GREEDY_PASS_COUNT = 3;

    /** In degrees. A target well above the threshold also improves a bad cell's neighbours, which frees it to move. */
    private static final double DEFAULT_TARGET_OFFSET = 4;

    /** In degrees. A different target often escapes the local optimum of the previous one. */
    private static final double[] VARIED_TARGET_OFFSETS = {2, 1, 3, 0.7, 6, 1.5, 0.5};

    /** In degrees. With a lower target, a cell below the minimum angle outweighs those that only miss the goal. */
    private static final double MIN_ANGLE_TARGET_OFFSET = 2.5;

    private static final double OFF_SURFACE_TARGET_OFFSET = 2;

    /** The surface may move farther as the cell matters more: initially, for the goal, for the minimum angle. */
    private static final double INITIAL_SURFACE_STEP = 0.15;

    private static final double GOAL_SURFACE_STEP = 0.25;
    private static final double MIN_ANGLE_SURFACE_STEP = 0.35;

    /** Transactions grow longer as fewer cells need them. The minimum angle restarts with the worst cells. */
    private static final int INITIAL_REPAIR_COUNT = 6;

    private static final int GOAL_REPAIR_COUNT = 12;
    private static final int MIN_ANGLE_REPAIR_COUNT = 10;
    private static final int MAX_REPAIR_COUNT = 16;

    /** Rises slowly, so that no vertex moves much farther than it must. Large values repeat from a new state. */
    private static final double[] SURFACE_OFFSETS = {0.05, 0.1, 0.2, 0.2, 0.3, 0.3, 0.5, 0.5, 0.5, 1, 1, 1, 2, 2, 2};

    /** From an offset of a whole edge on, only the tolerance would limit a vertex, so it grows by this per pass. */
    private static final double TOLERANCE_GROWTH = 1.6;

    /** In degrees. Cells below the threshold are repaired, and those below the target have a penalty. */
    final double thresholdAngle;

    final double targetAngle;

    /** The maximum number of repairs after a forced operation; 0 for greedy operations only. */
    final int maxRepairCount;

    /** Relative to the local edge length: how far one edit may move a surface, and a vertex may leave it. */
    final double maxSurfaceStep;

    final double maxSurfaceOffset;

    /** The multiple of the surface's tolerance up to which every change is allowed. */
    final double maxRelativeDistance;

    private OptimizerPass(
            double thresholdAngle,
            double targetOffset,
            int maxRepairCount,
            double maxSurfaceStep,
            double maxSurfaceOffset,
            double maxRelativeDistance) {
        this.thresholdAngle = thresholdAngle + MARGIN_DEGREES;
        targetAngle = this.thresholdAngle + targetOffset;
        this.maxRepairCount = maxRepairCount;
        this.maxSurfaceStep = maxSurfaceStep;
        this.maxSurfaceOffset = maxSurfaceOffset;
        this.maxRelativeDistance = maxRelativeDistance;
    }

    /** Passes for the goal, then for the minimum angle on the surface, then off it. The angles are in degrees. */
    static List<OptimizerPass> createSchedule(double goalAngle, double minAngle) {
        List<OptimizerPass> passes = new ArrayList<>(Collections.nCopies(
                GREEDY_PASS_COUNT, createOnSurfacePass(goalAngle, DEFAULT_TARGET_OFFSET, 0, INITIAL_SURFACE_STEP)));
        passes.add(createOnSurfacePass(goalAngle, DEFAULT_TARGET_OFFSET, INITIAL_REPAIR_COUNT, INITIAL_SURFACE_STEP));
        for (double targetOffset : VARIED_TARGET_OFFSETS) {
            passes.add(createOnSurfacePass(goalAngle, targetOffset, GOAL_REPAIR_COUNT, GOAL_SURFACE_STEP));
        }
        OptimizerPass minAnglePass =
                createOnSurfacePass(minAngle, MIN_ANGLE_TARGET_OFFSET, MIN_ANGLE_REPAIR_COUNT, MIN_ANGLE_SURFACE_STEP);
        Collections.addAll(passes, minAnglePass, minAnglePass);
        double maxRelativeDistance = 1;
        for (double maxSurfaceOffset : SURFACE_OFFSETS) {
            maxRelativeDistance = maxSurfaceOffset < 1 ? 1 : maxRelativeDistance * TOLERANCE_GROWTH;
            passes.add(new OptimizerPass(
                    minAngle,
                    OFF_SURFACE_TARGET_OFFSET,
                    MAX_REPAIR_COUNT,
                    MIN_ANGLE_SURFACE_STEP + maxSurfaceOffset,
                    maxSurfaceOffset,
                    maxRelativeDistance));
        }
        return passes;
    }

    /** For the cells that degrade when a surface is moved back into its envelope. */
    static OptimizerPass createRestoringPass(double minAngle) {
        return createOnSurfacePass(minAngle, DEFAULT_TARGET_OFFSET, MAX_REPAIR_COUNT, MIN_ANGLE_SURFACE_STEP);
    }

    private static OptimizerPass createOnSurfacePass(
            double thresholdAngle, double targetOffset, int maxRepairCount, double maxSurfaceStep) {
        return new OptimizerPass(thresholdAngle, targetOffset, maxRepairCount, maxSurfaceStep, 0, 1);
    }
}
