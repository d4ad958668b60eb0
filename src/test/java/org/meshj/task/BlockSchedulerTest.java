package org.meshj.task;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BlockSchedulerTest {
    private static final int POINTS = 600;

    /** Each item is an edit of two points, which does not commute with others at the same points. */
    private static final class PairEdits implements BlockScheduler.Work {
        final long[] values = new long[POINTS];
        final int[] visits = new int[POINTS];
        final double[] points;
        final int[] partners;
        final BlockScheduler blocks;
        int mostBlocks;

        PairEdits(long seed, int threads) {
            Random random = new Random(seed);
            points = random.doubles(3 * POINTS, -0.1, 1.1).toArray();
            partners = IntStream.range(0, POINTS)
                    .map(i -> i % 2 == 0 ? i + 1 : random.nextInt(POINTS))
                    .toArray();
            double width = Math.pow(10, -0.7 - 3 * random.nextDouble());
            for (int i = 0; i < points.length; i++) {
                points[i] = i / 3 % 2 == 0 ? points[i] : points[i - 3] + 0.49 * width * random.nextDouble(-1, 1);
            }
            blocks = new BlockScheduler(new double[] {0, 0, 0, 1, 1, random.nextDouble()}, width);
            blocks.run(
                    "test",
                    new IntArrayList(IntStream.range(0, POINTS).toArray()),
                    this,
                    new Task(threads, Monitor.SILENT));
        }

        @Override
        public int getBucket(int item) {
            return blocks.getBucket(points, item);
        }

        @Override
        public void begin(List<Block> running) {
            mostBlocks = Math.max(mostBlocks, running.size());
            for (int point = 0; point < POINTS; point++) {
                int home = getBucket(point);
                assertThat(running.stream()
                                .filter(block -> block.containsBucket(home))
                                .count())
                        .isLessThan(2);
            }
        }

        @Override
        public void run(int index, Block block) {
            assertThat(block.containsBucket(block.getCentreBucket())).isTrue();
            for (int item : block.items.toIntArray()) {
                assertThat(block.containsBucket(getBucket(item))).isTrue();
                if (block.containsBucket(getBucket(partners[item]))) {
                    values[partners[item]] = 31 * values[partners[item]] + values[item] + item;
                    visits[item]++;
                } else {
                    assertThat(item).as("an edit within half a block").isOdd();
                    block.defer(item);
                }
            }
        }
    }

    @Property(tries = 20, seed = "1")
    void everyEditRunsOnceInATerritoryOfItsOwnAndInTheSameOrderOnAnyThreads(@ForAll long seed) {
        PairEdits alone = new PairEdits(seed, 1);
        assertThat(alone.visits).containsOnly(1);
        assertThat(alone.mostBlocks).isGreaterThan(4);
        assertThat(new PairEdits(seed, 4).values).isEqualTo(alone.values);
    }
}
