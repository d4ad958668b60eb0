package org.meshj.mesh.tetrahedron;

import static org.meshj.mesh.tetrahedron.TetrahedronCorners.getCorner;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.meshj.task.Block;
import org.meshj.task.BlockScheduler;
import org.meshj.task.Task;

/**
 * Edits a {@link TetComplex} in {@link BlockScheduler}. Each block gets a part: a view of the same arrays, with numbers
 * of its own for new cells and vertices.
 *
 * <p>A part owns the vertices whose homes were in its territory when the run began, and the cells of four such
 * vertices. It may change only those, and of their neighbours read only vertex numbers and labels. So it may move a
 * vertex whose star it owns. {@link TetComplex#collectStar} and {@link EdgeRing} throw {@link OutOfBlockException}
 * before they enter another cell; any other walk calls {@link TetComplex#crossFace}. A vertex without a place, the apex
 * of a closed complex, belongs to all, and what {@link TetComplex#getIncidentCell} says of it means nothing afterwards.
 */
public final class ParallelBlockEditor {
    /** The work of one block. */
    public interface BlockWorker {
        /** Works on the block's items, beside other blocks. */
        void run(Task task);

        /** Passes its results on. Editors end one after another, in a fixed order. */
        default void mergeResults() {}
    }

    /** What the items are, and what is done with them. */
    public interface BlockOperation {
        /** Where an item lies, or {@link BlockScheduler#DELETED}. */
        int getBucket(int item);

        /** How many cells and vertices a block may need beyond those that it removes. */
        int getSpareCellCount(Block block);

        int getSpareVertexCount(Block block);

        /** Called before blocks run side by side, once the complex has grown for them. */
        default void ensureCapacity() {}

        /**
         * Called while nothing changes. If the items are cells, this is the place to set aside those that the part does
         * not own, since another block may be changing them later.
         */
        BlockWorker createWorker(TetComplex part, Block block);
    }

    private final TetComplex whole;
    private final BlockScheduler blocks;

    /** Gives each vertex its home, so it serves for as long as the complex is changed through it alone. */
    public ParallelBlockEditor(TetComplex whole, BlockScheduler blocks, Task task) {
        this(whole, blocks, 0, task);
    }

    /** The first so many vertices belong to all, like an apex. No cell that is an item may have one of them. */
    public ParallelBlockEditor(TetComplex whole, BlockScheduler blocks, int farVertices, Task task) {
        this.whole = whole;
        this.blocks = blocks;
        double[] points = whole.getPoints();
        int[] homes = new int[points.length / 3];
        task.withoutProgress().forEachRange("Dividing the mesh", whole.getVertexCount(), (start, end) -> {
            for (int vertex = start; vertex < end; vertex++) {
                homes[vertex] =
                        vertex < farVertices ? TetComplex.EVERYWHERE : TetComplex.computeBucket(blocks, points, vertex);
            }
        });
        whole.setBuckets(blocks, homes);
    }

    /** The home of one of a cell's vertices, or {@link BlockScheduler#DELETED} if the cell does not exist. */
    public int getCellBucket(int cell) {
        if (!whole.hasCell(cell)) {
            return BlockScheduler.DELETED;
        }
        int home = whole.getBucket(whole.getVertex(getCorner(cell, 0)));
        return home == TetComplex.EVERYWHERE ? whole.getBucket(whole.getVertex(getCorner(cell, 1))) : home;
    }

    /**
     * For {@link BlockOperation#createWorker}: the block's cells that still exist and that the part owns. It defers the
     * others.
     */
    public static IntArrayList getOwnedCells(TetComplex part, Block block) {
        IntArrayList own = new IntArrayList(block.items.size());
        for (int i = 0; i < block.items.size(); i++) {
            int cell = block.items.getInt(i);
            if (part.hasCell(cell) && part.ownsCell(cell)) {
                own.add(cell);
            } else if (part.hasCell(cell)) {
                block.defer(cell);
            }
        }
        return own;
    }

    public void run(String stage, IntArrayList items, BlockOperation edits, Task task) {
        blocks.run(stage, items, new Parts(stage, edits, task.withoutProgress()), task);
    }

    /** The parts of the colour that runs. A block that is alone edits the whole, which can grow. */
    private final class Parts implements BlockScheduler.Work {
        private final String stage;
        private final BlockOperation edits;
        private final Task task;
        private final List<TetComplex> parts = new ArrayList<>();
        private BlockWorker[] editors = new BlockWorker[0];

        Parts(String stage, BlockOperation edits, Task task) {
            this.stage = stage;
            this.edits = edits;
            this.task = task;
        }

        @Override
        public int getBucket(int item) {
            return edits.getBucket(item);
        }

        @Override
        public void begin(List<Block> running) {
            parts.clear();
            if (running.get(0).isExclusive()) {
                editors = new BlockWorker[] {edits.createWorker(whole, running.get(0))};
                return;
            }
            long cells = 0;
            long vertices = 0;
            for (Block block : running) {
                cells += edits.getSpareCellCount(block);
                vertices += edits.getSpareVertexCount(block);
            }
            whole.reserveIndices(cells, vertices);
            for (Block block : running) {
                parts.add(whole.createPart(block, edits.getSpareCellCount(block), edits.getSpareVertexCount(block)));
            }
            edits.ensureCapacity();
            editors = new BlockWorker[running.size()];
            task.forEach(stage, editors.length, i -> editors[i] = edits.createWorker(parts.get(i), running.get(i)));
        }

        @Override
        public void run(int index, Block block) {
            editors[index].run(task.withSingleThread());
        }

        @Override
        public void end(List<Block> running) {
            for (int i = parts.size() - 1; i >= 0; i--) {
                whole.mergePart(parts.get(i));
            }
            for (BlockWorker editor : editors) {
                editor.mergeResults();
            }
        }
    }
}
