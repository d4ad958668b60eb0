package org.meshj.extract.delaunay;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import org.meshj.task.Task;

/** Refines below δ until every piece of every label is in the mesh, whole and connected. */
final class ThinFeatureRefinement {
    /** Each round closes most of the gaps that are left; what outlasts these is below the least spacing. */
    private static final int MOST_ROUNDS = 6;

    /** Of the vertices. So few new ones hardly open new gaps, and the next round goes on with the old list. */
    private static final double FEW = 1e-3;

    /** The least spacing in a lost piece, as a share of that elsewhere. */
    private static final double RESCUE = 0.25;

    /** The surface points that one gap may ask for in one round. */
    private static final int MOST_POINTS = 12;

    private final RegionSampler sampler;
    private final BlockRefinement blocks;
    private final int expectedVertices;
    private final CellRefinement refinement;
    private final NonManifoldRefinement pinches;
    private final CellWalker walker;

    ThinFeatureRefinement(RegionSampler sampler, Task task) {
        this.sampler = sampler;
        blocks = new BlockRefinement(sampler, task);
        expectedVertices = 2 * sampler.cells.getVertexCount();
        refinement = new CellRefinement(sampler);
        pinches = new NonManifoldRefinement(sampler, refinement);
        walker = new CellWalker(sampler.cells, sampler.triangulation.getStartCell());
    }

    /** Ends the refinement: afterwards, not every cell has the label at its circumcentre. */
    void refineThinFeatures(CellRaster raster, Task task) {
        refineCells(task);
        sampler.sortCells(task);
        refinePinches(task);
        CoverageGaps gaps = new CoverageGaps(sampler, raster, task);
        boolean isStale = false;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            int points = fill(gaps.inThinParts, sampler.spacing.minSpacing, task)
                    + fill(gaps.inLostComponents, (round == 0 ? 1 : RESCUE) * sampler.spacing.minSpacing, task);
            if (points == 0 && (round > 0 || gaps.inLostComponents.isEmpty())) {
                break;
            }
            refineCells(task);
            refinePinches(task);
            isStale = points < FEW * sampler.cells.getVertexCount() && gaps.inLostComponents.isEmpty();
            gaps = isStale ? gaps : new CoverageGaps(sampler, raster, task);
        }
        gaps = isStale ? new CoverageGaps(sampler, raster, task) : gaps;
        for (int round = 0; round < MOST_ROUNDS && gaps.countLostComponents() > 0; round++) {
            gaps.claimCellsOfLostComponents();
            gaps = new CoverageGaps(sampler, raster, task);
        }
        gaps.absorbSpuriousComponents();
    }

    private void refineCells(Task task) {
        blocks.refineCells("Refining cells", expectedVertices, CellRefinement::new, task);
    }

    private void refinePinches(Task task) {
        pinches.refineFacets(task);
        refinement.requeuePoorCells();
        refineCells(task);
    }

    /** Returns how many points were inserted. */
    private int fill(DoubleArrayList gaps, double apart, Task task) {
        int inserted = 0;
        for (int i = 0; i < gaps.size(); i += 3) {
            task.pollCancellation(i << 6);
            double[] gap = new double[3];
            gaps.getElements(i, gap, 0, 3);
            for (int points = 0; points < MOST_POINTS && splitCellAt(gap, apart); points++) {
                inserted++;
            }
        }
        return inserted;
    }

    /** If the gap's cell has another label, the way to its circumcentre crosses the surface within its ball. */
    private boolean splitCellAt(double[] gap, double apart) {
        walker.startAt(sampler.triangulation.getStartCell());
        int cell = walker.walkTo(gap[0], gap[1], gap[2]);
        int label = sampler.probe.findLabel(gap);
        if (sampler.cells.getLabel(cell) == label) {
            return false;
        }
        double[] centre = new double[3];
        double[] point = new double[3];
        sampler.triangulation.computeCircumcenter(cell, centre);
        sampler.probe.findIntersection(gap, label, centre, point);
        sampler.fitSurfacePoint(point, apart);
        if (!sampler.proposePoint(point, cell, apart, apart)) {
            return false;
        }
        sampler.insertPoint(true);
        return true;
    }
}
