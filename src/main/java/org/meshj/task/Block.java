package org.meshj.task;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * One of the {@link BlockScheduler}, with the items that lie in it. Its territory reaches half its width beyond it on
 * all sides, and does not meet that of any block that runs at the same time.
 */
public final class Block {
    /** In the order in which they were given. */
    public final IntArrayList items = new IntArrayList();

    final IntArrayList deferred = new IntArrayList();
    final int colour;

    private final int centre;
    private final int offset;
    private final int mask;
    private final int territory;
    private final boolean isAlone;
    private final boolean isNarrowest;

    /** The block at a home, among blocks that are {@code 2 << level} homes wide. */
    Block(int home, int level, boolean isAlone) {
        int half = 1 << level;
        int odd = home >> (level + 1) & BlockScheduler.ON_ALL_AXES;
        colour = (odd | odd >> (BlockScheduler.BITS - 1) | odd >> (2 * BlockScheduler.BITS - 2)) & 7;
        centre = BlockScheduler.getBlockOrigin(home, level) + half * BlockScheduler.ON_ALL_AXES;
        // Shifts the territories of this colour to multiples of their width, where a mask tells them apart.
        offset = half * BlockScheduler.ON_ALL_AXES + 2 * half * odd;
        mask = isAlone ? 0 : BlockScheduler.getBlockOrigin(BlockScheduler.MAX_BUCKET, level + 1);
        territory = (home + offset) & mask;
        this.isAlone = isAlone;
        isNarrowest = level == 0;
    }

    /** Whether a {@linkplain BlockScheduler#getBucket home} lies in the territory. */
    public boolean containsBucket(int home) {
        return ((home + offset) & mask) == territory;
    }

    /** A home in the middle of the block. */
    public int getCentreBucket() {
        return centre;
    }

    /** Whether no other block runs beside it. It then owns all of space, and cannot defer. */
    public boolean isExclusive() {
        return isAlone;
    }

    /** Whether it is of the first round, and so has items that no narrower block has deferred. */
    public boolean isFirstRound() {
        return isNarrowest;
    }

    /** Leaves an item, given or new, to the wider blocks of the next round. */
    public void defer(int item) {
        if (isAlone) {
            throw new IllegalStateException("No wider block follows");
        }
        deferred.add(item);
    }
}
