package org.meshj.extract.delaunay;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.Function;
import org.meshj.geometry.Points;
import org.meshj.mesh.tetrahedron.OutOfBlockException;
import org.meshj.mesh.tetrahedron.ParallelBlockEditor;
import org.meshj.mesh.tetrahedron.TetComplex;
import org.meshj.task.Block;
import org.meshj.task.BlockScheduler;
import org.meshj.task.Task;

/**
 * Refines a sampler's fresh cells in {@link BlockScheduler}, round by round. The narrowest blocks go on with the cells
 * that they make. Wider ones, of which fewer run side by side, leave their small new cells to the next round.
 */
final class BlockRefinement {
    /** The rules of one block, on its own sampler. */
    interface Rules {
        /** Looks at a fresh cell, and may insert a point. */
        void examineCell(int cell);

        /** Asked when no cell is fresh: one that was put off, or {@link TetComplex#NONE}. */
        default int pollDeferredCell() {
            return TetComplex.NONE;
        }

        default void refineDeferredCell(int cell) {}
    }

    /** In δ: how far a narrowest block's territory reaches beyond it. The cavity of a point seldom passes 4 δ. */
    static final double BLOCK_HALO_WIDTH = 6;

    /** In δ: a cell with shorter edges, and its neighbours, usually fit into a narrowest block. */
    private static final double SMALL = 4;

    /** Numbers that a block keeps for one step. Most need a tenth of that. */
    private static final int CELLS_PER_STEP = 256;

    /** What a vertex adds to a Delaunay triangulation, a little rounded up. */
    private static final int CELLS_PER_VERTEX = 7;

    private static final int LEAST_VERTICES = 64;

    private final RegionSampler sampler;
    private final ParallelBlockEditor editing;
    private final double squaredSmall;

    BlockRefinement(RegionSampler sampler, Task task) {
        this.sampler = sampler;
        double delta = sampler.spacing.maxSpacing;
        squaredSmall = SMALL * SMALL * delta * delta;
        editing = new ParallelBlockEditor(
                sampler.cells,
                new BlockScheduler(sampler.regions.getBox(), 2 * BLOCK_HALO_WIDTH * delta),
                DelaunayTriangulation.FAR_VERTICES,
                task);
    }

    /** Returns when no cell is fresh. The expected number of vertices only paces the progress bar. */
    void refineCells(String stage, int expectedVertices, Function<RegionSampler, Rules> rules, Task task) {
        sampler.triangulation.discardProposal();
        IntArrayList items = sampler.takePendingCells();
        while (!items.isEmpty()) {
            task.reportProgress(stage, Math.min(1, (double) sampler.cells.getVertexCount() / expectedVertices));
            Round round = new Round(rules);
            editing.run(stage, items, round, task.withoutProgress());
            items = round.deferredCells;
        }
        sampler.triangulation.updateStartCell();
    }

    private final class Round implements ParallelBlockEditor.BlockOperation {
        final IntArrayList deferredCells = new IntArrayList();

        private final Function<RegionSampler, Rules> rules;

        Round(Function<RegionSampler, Rules> rules) {
            this.rules = rules;
        }

        @Override
        public int getBucket(int cell) {
            return sampler.isPending(cell) && sampler.cells.isInside(cell)
                    ? editing.getCellBucket(cell)
                    : BlockScheduler.DELETED;
        }

        @Override
        public int getSpareCellCount(Block block) {
            return CELLS_PER_VERTEX * getSpareVertexCount(block) + CELLS_PER_STEP;
        }

        /** With these the cells can about treble, so that rounds are few and few numbers lie idle. */
        @Override
        public int getSpareVertexCount(Block block) {
            return block.items.size() / 3 + LEAST_VERTICES;
        }

        @Override
        public void ensureCapacity() {
            sampler.ensureCapacity();
        }

        @Override
        public ParallelBlockEditor.BlockWorker createWorker(TetComplex part, Block block) {
            RegionSampler own = sampler.createPartSampler(part);
            return new Refiner(own, rules.apply(own), block, deferredCells);
        }
    }

    private final class Refiner implements ParallelBlockEditor.BlockWorker {
        private final RegionSampler own;
        private final Rules rules;
        private final Block block;
        private final IntArrayList given;
        private final IntArrayList left = new IntArrayList();
        private final IntArrayList passedOn;

        Refiner(RegionSampler own, Rules rules, Block block, IntArrayList passedOn) {
            this.own = own;
            this.rules = rules;
            this.block = block;
            this.passedOn = passedOn;
            given = ParallelBlockEditor.getOwnedCells(own.cells, block);
        }

        @Override
        public void run(Task task) {
            for (int i = given.size() - 1; i >= 0; i--) {
                if (own.takeIfPending(given.getInt(i))) {
                    work(given.getInt(i), false);
                    followUp(task);
                }
            }
            for (int cell = rules.pollDeferredCell(); cell != TetComplex.NONE; cell = rules.pollDeferredCell()) {
                work(cell, true);
                followUp(task);
            }
            own.triangulation.discardProposal();
        }

        @Override
        public void mergeResults() {
            passedOn.addAll(left);
        }

        private void followUp(Task task) {
            for (int cell = own.pollPendingCell(); cell != TetComplex.NONE; cell = own.pollPendingCell()) {
                task.pollCancellation(cell << 4);
                if (!block.isFirstRound() && isSmall(cell)) {
                    passOn(cell);
                } else {
                    work(cell, false);
                }
            }
        }

        private void work(int cell, boolean wasPutOff) {
            try {
                if (!own.cells.hasCapacity(CELLS_PER_STEP)) {
                    passOn(cell);
                } else if (wasPutOff) {
                    rules.refineDeferredCell(cell);
                } else {
                    rules.examineCell(cell);
                }
            } catch (OutOfBlockException beyond) {
                own.keepPending(cell);
                block.defer(cell);
            }
        }

        private void passOn(int cell) {
            own.keepPending(cell);
            left.add(cell);
        }

        private boolean isSmall(int cell) {
            TetComplex cells = own.cells;
            int first = getCorner(cell, 0);
            for (int corner = first + 1; corner <= getCorner(cell, 3); corner++) {
                if (Points.computeSquaredDistance(cells.getPoints(), cells.getVertex(first), cells.getVertex(corner))
                        > squaredSmall) {
                    return false;
                }
            }
            return true;
        }
    }
}
