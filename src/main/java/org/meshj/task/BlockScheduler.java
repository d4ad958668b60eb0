package org.meshj.task;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * The scheduler for local edits of a mesh: fixed blocks of space in eight colours, like the corners of a cube. The
 * blocks of one colour run at the same time, each on its items in order and within its {@linkplain Block territory}. An
 * edit that would reach farther is deferred to a round of blocks twice as wide, and at last to one block alone.
 *
 * <p>Nothing here depends on the thread count, so neither does the result.
 */
public final class BlockScheduler {
    /** A home packs three coordinates, each of so many bits, of which the highest is room for a carry. */
    static final int BITS = 10;

    static final int ON_ALL_AXES = 1 | 1 << BITS | 1 << (2 * BITS);
    static final int MAX_BUCKET = (1 << (3 * BITS)) - 1;

    private static final int HOMES_PER_AXIS = 1 << (BITS - 1);
    private static final int COLOURS = 8;

    /** What is done in the blocks of one colour. */
    public interface Work {
        /** Where an item lies now, or {@link #DELETED}. It is asked at the start of each round, from any thread. */
        int getBucket(int item);

        /** Before the blocks run: the place to hand out numbers. */
        default void begin(List<Block> blocks) {}

        /** Runs beside the other blocks. The index is that of the block in the list. */
        void run(int index, Block block);

        /** After all have run: the place to gather their results, in order. */
        default void end(List<Block> blocks) {}
    }

    /** The home of an item that needs no work any more. */
    public static final int DELETED = -1;

    private final double[] low = new double[3];
    private final int[] lastHomes = new int[3];
    private final double homesPerLength;

    /** The first level with one block for all. */
    private final int lastLevel;

    /**
     * @param box the least x, y and z, then the greatest; points beyond it belong to the blocks at its sides
     * @param width of the first round's blocks: at least twice the reach of a usual edit
     */
    public BlockScheduler(double[] box, double width) {
        double longest = Math.max(box[3] - box[0], Math.max(box[4] - box[1], box[5] - box[2]));
        homesPerLength = Math.min(2 / width, HOMES_PER_AXIS / longest);
        int all = 0;
        for (int axis = 0; axis < 3; axis++) {
            low[axis] = box[axis];
            lastHomes[axis] = Math.min(HOMES_PER_AXIS - 1, (int) ((box[axis + 3] - box[axis]) * homesPerLength));
            all |= lastHomes[axis];
        }
        // With fewer than three blocks along every axis, no colour has two.
        lastLevel = Math.max(0, Integer.SIZE - Integer.numberOfLeadingZeros(all) - 2);
    }

    /** The cube of half a block's width that holds a point. It is not negative. */
    public int getBucket(double[] points, int point) {
        int bucket = 0;
        for (int axis = 2; axis >= 0; axis--) {
            int along = (int) ((points[3 * point + axis] - low[axis]) * homesPerLength);
            bucket = bucket << BITS | Math.max(0, Math.min(lastHomes[axis], along));
        }
        return bucket;
    }

    /** Lists the homes from that of a box's low corner to that of its high one. */
    public static void listBuckets(int low, int high, IntArrayList buckets) {
        int x = (1 << BITS) - 1;
        int y = x << BITS;
        int z = y << BITS;
        buckets.clear();
        for (int plane = low & z; plane <= (high & z); plane += 1 << (2 * BITS)) {
            for (int row = low & y; row <= (high & y); row += 1 << BITS) {
                for (int along = low & x; along <= (high & x); along++) {
                    buckets.add(plane | row | along);
                }
            }
        }
    }

    /** Returns when every item has been worked on, or is gone. */
    public void run(String stage, IntArrayList items, Work work, Task task) {
        IntArrayList left = items;
        for (int level = 0; !left.isEmpty(); level++) {
            List<List<Block>> colours = deal(stage, left, level, work, task.withoutProgress());
            left = new IntArrayList();
            for (int colour = 0; colour < COLOURS; colour++) {
                task.reportProgress(stage, level == 0 ? (double) colour / COLOURS : 1);
                List<Block> blocks = colours.get(colour);
                if (!blocks.isEmpty()) {
                    work.begin(blocks);
                    task.withoutProgress().forEach(stage, blocks.size(), index -> work.run(index, blocks.get(index)));
                    work.end(blocks);
                }
                for (Block block : blocks) {
                    left.addAll(block.deferred);
                }
            }
        }
    }

    /** The blocks that have items, by colour. The fullest come first, so that the threads end together. */
    private List<List<Block>> deal(String stage, IntArrayList items, int level, Work work, Task task) {
        int[] buckets = new int[items.size()];
        task.forEachRange(stage, buckets.length, (start, end) -> {
            for (int i = start; i < end; i++) {
                buckets[i] = work.getBucket(items.getInt(i));
            }
        });
        List<List<Block>> colours = new ArrayList<>();
        for (int colour = 0; colour < COLOURS; colour++) {
            colours.add(new ArrayList<>());
        }
        boolean isLast = level >= lastLevel;
        Int2ObjectOpenHashMap<Block> blocks = new Int2ObjectOpenHashMap<>();
        for (int i = 0; i < buckets.length; i++) {
            if (buckets[i] != DELETED) {
                int corner = isLast ? 0 : getBlockOrigin(buckets[i], level);
                Block block = blocks.get(corner);
                if (block == null) {
                    block = new Block(corner, level, isLast);
                    blocks.put(corner, block);
                    colours.get(block.colour).add(block);
                }
                block.items.add(items.getInt(i));
            }
        }
        for (List<Block> ofColour : colours) {
            ofColour.sort((one, other) -> other.items.size() - one.items.size());
        }
        return colours;
    }

    /** The least home of the block that holds a home. */
    static int getBlockOrigin(int bucket, int level) {
        return bucket & ~(((2 << level) - 1) * ON_ALL_AXES);
    }
}
