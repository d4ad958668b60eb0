package org.meshj.extract.windows;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.meshj.extract.windows.store.WindowLayout;
import org.meshj.mesh.tetrahedron.EdgeRing;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.optimize.OdtSmoothing;
import org.meshj.task.Task;

/** The schedule within one window: coarsen, give the volumes back, and mend the slivers. */
final class WindowSchedule {
    /** In degrees: cells below this are worked on at the end. */
    private static final double SLIVER = 16;

    /** Mending a sliver can make a milder one next to it, which the next round takes. */
    private static final int SLIVER_ROUNDS = 3;

    /** Rounds for the few slivers that are left; what resists so many resists all. */
    private static final int STUBBORN_ROUNDS = 6;

    /** A round that leaves this share of the slivers' vertices is the last, unless they are too few to cost much. */
    private static final double STALLED = 0.7;

    private static final int FEW = 12;

    /** Each pays about half of what is left. */
    private static final int REPAYMENTS = 3;

    /** As a layer, in shortest voxel sides: is paid before the last relaxation, which mends what that does to cells. */
    private static final double LARGE_DEBT = 0.03;

    /** As such a layer, it is 0.3 % of a ball of radius 2. */
    private static final double NEGLIGIBLE_DEBT = 0.002;

    private final WindowMesh window;
    private final QuadricEdgeCollapse contraction;
    private final OdtSmoothing relaxation;
    private final LocalVolumeCorrection repayment;
    private final boolean keepsPlanes;

    WindowSchedule(WindowMesh window, WindowLayout layout, WindowOptions options) {
        this.window = window;
        VoxelFaceErrorBound bound =
                new VoxelFaceErrorBound(window.cells, layout, options.error / layout.grid.getMinSpacing());
        ExtentConstraint extent = new ExtentConstraint(window.cells, layout);
        InterfaceChange change = new InterfaceChange(window, bound, extent);
        CellShapeConstraint shapes =
                new CellShapeConstraint(window.cells, options.edgeVariance / 100, layout.getMaxEdgeLength());
        contraction = new QuadricEdgeCollapse(window, layout, change, shapes);
        relaxation = new OdtSmoothing(window.cells, layout, change, window.lockedVertices);
        repayment = new LocalVolumeCorrection(window, layout, change, shapes, extent);
        keepsPlanes = bound.requiresCoplanarity();
    }

    /**
     * Passes through bad cells on the way, which leaves fewer cells than keeping clear of them.
     *
     * @return false if the window must be done anew and {@linkplain #runWithAngleConstraint carefully}, because it had
     *     no cell under the promised angle, and now has one
     */
    boolean runUnconstrained(Task task) {
        if (keepsPlanes) {
            // A sliver between vertices that cannot leave their planes can seldom be mended.
            runWithAngleConstraint(task);
            return true;
        }
        boolean wasSound = window.findSliverVertices(DihedralAngleConstraint.GUARANTEED_ANGLE)
                .isEmpty();
        coarsen(task);
        finish(DihedralAngleConstraint.GOAL_ANGLE, task);
        // Where the start has such cells, as in very tall voxels, care would only keep them from being contracted away.
        return !wasSound
                || window.findSliverVertices(DihedralAngleConstraint.GUARANTEED_ANGLE)
                        .isEmpty();
    }

    /** Makes no cell under the promised angle, except in the place of one. */
    void runWithAngleConstraint(Task task) {
        keepTo(DihedralAngleConstraint.GUARANTEED_ANGLE);
        coarsen(task);
        finish(DihedralAngleConstraint.GUARANTEED_ANGLE, task);
    }

    private void coarsen(Task task) {
        WindowDecimation sweeps = new WindowDecimation(window, contraction);
        sweeps.run(task);
        // The relaxed cells let edges go that the shape filter had refused.
        relaxation.smoothVertices(window.activeVertices, task);
        sweeps.run(task);
    }

    private void finish(double floor, Task task) {
        keepTo(floor);
        repayment.run(LARGE_DEBT, 1, task);
        relaxation.smoothVertices(window.activeVertices, task);
        for (int round = 0; round < SLIVER_ROUNDS; round++) {
            relaxation.removeSlivers(window.activeVertices, SLIVER, task);
        }
        mendStubbornSlivers(task);
        repayment.run(NEGLIGIBLE_DEBT, REPAYMENTS, task);
    }

    private void mendStubbornSlivers(Task task) {
        BitSet stubborn = window.findUnlockedSliverVertices(DihedralAngleConstraint.GOAL_ANGLE);
        for (int round = 0, before = Integer.MAX_VALUE;
                round < STUBBORN_ROUNDS && !stubborn.isEmpty() && stubborn.cardinality() <= STALLED * before + FEW;
                round++) {
            before = stubborn.cardinality();
            contractSlivers(task);
            // Their neighbours, and the background most of all, must make room.
            BitSet around = window.dilateVertices(stubborn);
            relaxation.smoothVertices(around, task);
            relaxation.removeSlivers(around, SLIVER, task);
            stubborn = window.findUnlockedSliverVertices(DihedralAngleConstraint.GOAL_ANGLE);
        }
    }

    private void keepTo(double floor) {
        contraction.setMinDihedralAngle(floor);
        relaxation.setMinDihedralAngle(floor);
    }

    /** The sweeps try only the cheapest edges of a vertex; a sliver is worth trying all of its own. */
    private void contractSlivers(Task task) {
        TetComplex cells = window.cells;
        DihedralAngleConstraint goal = new DihedralAngleConstraint(cells, DihedralAngleConstraint.GOAL_ANGLE);
        IntArrayList star = new IntArrayList();
        for (int cell = 0; cell < cells.getCellLimit(); cell++) {
            task.pollCancellation(cell);
            for (int edge = 0;
                    edge < EdgeRing.EDGES
                            && cells.isInside(cell)
                            && goal.isViolatedBy(cell)
                            && !window.hasAnyVertex(cell, window.lockedVertices);
                    edge++) {
                cells.collectStar(cells.getVertex(EdgeRing.getEndCorner(cell, edge, 0)), star);
                contraction.collapseEdge(star, EdgeRing.getEndCorner(cell, edge, 1));
            }
        }
    }
}
