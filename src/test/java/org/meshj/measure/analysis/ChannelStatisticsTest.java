package org.meshj.measure.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.meshj.image.Grid;
import org.meshj.image.LabelVolume;
import org.meshj.image.Volume;
import org.meshj.measure.Table;
import org.meshj.testing.Stacks;

class ChannelStatisticsTest {
    /** The capacity of 60 values forces several passes, and exceeds no object, each of which has at most 60 voxels. */
    @Property(tries = 200, seed = "1")
    void matchesSortedValues(@ForAll long seed) {
        Random random = new Random(seed);
        Grid grid = new Grid(5, 4, 6);
        int valueCount = 2 + random.nextInt(30);
        int[][] ids = new int[6][20];
        float[][] planes = new float[6][20];
        for (int z = 0; z < 6; z++) {
            for (int i = 0; i < 20; i++) {
                ids[z][i] = 2 * (z % 2) + 1 + random.nextInt(2);
                planes[z][i] = random.nextInt(20) == 0 ? Float.NaN : random.nextInt(valueCount) - 7.5f;
            }
        }
        Table objects = new Table("objects").add("label", 1).add("label", 2).add("label", 4);
        ObjectRuns runs = ObjectRuns.ofLabels(
                LabelVolume.of(
                        "ids",
                        grid,
                        Arrays.stream(ids).flatMapToInt(Arrays::stream).toArray()),
                objects,
                Stacks.task());

        new ChannelStatistics(runs, 60).addColumns(objects, 2, Volume.of("values", grid, planes), Stacks.task());

        for (int row = 0; row < objects.rows(); row++) {
            double label = objects.number("label", row);
            double[] sorted = IntStream.range(0, 120)
                    .filter(i -> ids[i / 20][i % 20] == label)
                    .mapToDouble(i -> planes[i / 20][i % 20])
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            int count = sorted.length;
            double sum = Arrays.stream(sorted).sum();
            double squares = Arrays.stream(sorted).map(value -> value * value).sum();
            assertThat(objects.number("c2_sum", row)).isEqualTo(sum);
            assertThat(objects.number("c2_mean", row)).isEqualTo(sum / count);
            assertThat(objects.number("c2_min", row)).isEqualTo(sorted[0]);
            assertThat(objects.number("c2_max", row)).isEqualTo(sorted[count - 1]);
            assertThat(objects.number("c2_median", row)).isEqualTo((sorted[(count - 1) / 2] + sorted[count / 2]) / 2);
            assertThat(objects.number("c2_sd", row))
                    .isCloseTo(Math.sqrt((squares - sum * sum / count) / (count - 1)), within(1e-9));
        }
    }
}
