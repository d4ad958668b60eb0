package org.meshj.pipeline.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.meshj.image.Grid;
import org.meshj.measure.Table;
import org.meshj.pipeline.Kind;
import org.meshj.pipeline.SurfaceJob;
import org.meshj.testing.Stacks;

/** A frame lists its balls as label, x, y and radius. */
class TrackerTest {
    private static final Grid GRID = new Grid(80, 40, 14);

    @Test
    void changingIdsAreLinkedAndSpeedsUseTheFrameInterval() {
        List<Table> tables = track(
                new Tracker().frameInterval(2),
                new double[][] {{1, 10, 10, 4}, {2, 30, 10, 4}},
                new double[][] {{2, 13, 14, 4}, {1, 30, 12, 4}},
                new double[][] {{1, 16, 18, 4}, {2, 30, 14, 4}});

        assertThat(getColumn(tables.get(0), "track")).containsExactly(1, 2, 2, 1, 1, 2);
        assertThat(getColumn(tables.get(0), "time")).containsExactly(0, 0, 2, 2, 4, 4);
        assertThat(tables.get(0).number("speed", 0)).isNaN();
        assertThat(getColumn(tables.get(1), "mean_speed")).containsExactly(new double[] {2.5, 1}, within(0.02));
        assertThat(getColumn(tables.get(1), "path_length")).containsExactly(new double[] {10, 4}, within(0.05));
    }

    @Test
    void theAssignmentIsGlobal() {
        // Each ball moves most of the way to where its neighbour was, so the nearest pairs are wrong.
        Table objects = track(
                        new Tracker().maxDisplacement(9),
                        new double[][] {{1, 10, 20, 3}, {2, 22, 20, 3}, {3, 34, 20, 3}},
                        new double[][] {{4, 17, 20, 3}, {5, 29, 20, 3}, {6, 41, 20, 3}})
                .get(0);

        assertThat(getColumn(objects, "track")).containsExactly(1, 2, 3, 1, 2, 3);
    }

    @Test
    void aDivisionStartsTwoTracksAndAnAppearanceOne() {
        Table tracks = track(
                        new Tracker().maxDisplacement(15),
                        new double[][] {{1, 20, 20, 5}, {2, 55, 20, 4}},
                        new double[][] {{3, 14, 20, 4}, {4, 26, 20, 4}, {5, 55, 20, 4}, {6, 65, 20, 4}})
                .get(1);

        assertThat(getColumn(tracks, "parent_track")).containsExactly(0, 0, 1, 1, 0);
        assertThat(getColumn(tracks, "last_frame")).containsExactly(1, 2, 2, 2, 2);
    }

    @Test
    void labelsThatKeepTheirIdsAreTheTracksAcrossJumpsAndGaps() {
        Table objects = track(
                        new Tracker().maxDisplacement(6),
                        new double[][] {{7, 10, 10, 4}, {9, 30, 10, 4}, {12, 10, 30, 4}},
                        new double[][] {{7, 11, 10, 4}, {9, 70, 30, 4}},
                        new double[][] {{7, 12, 10, 4}, {9, 70, 28, 4}, {12, 14, 30, 4}})
                .get(0);

        assertThat(getColumn(objects, "track")).isEqualTo(getColumn(objects, "label"));
        assertThat(objects.number("speed", 7)).isCloseTo(2, within(0.02));
    }

    @Test
    void overlapOverridesIdsThatSwapInScanOrder() {
        double[][] first = {{1, 10, 10, 4}, {2, 25, 10, 4}, {3, 40, 10, 4}, {4, 55, 20, 4}, {5, 70, 21, 4}};
        double[][] second = {{1, 10, 10, 4}, {2, 25, 10, 4}, {3, 40, 10, 4}, {5, 55, 21, 4}, {4, 70, 20, 4}};

        assertThat(getColumn(track(new Tracker(), first, second).get(0), "track"))
                .containsExactly(1, 2, 3, 4, 5, 1, 2, 3, 5, 4);
    }

    private static List<Table> track(Tracker tracker, double[][]... frames) {
        for (int frame = 0; frame < frames.length; frame++) {
            double[][] balls = frames[frame];
            Stacks.Field labels = (x, y, z) -> Arrays.stream(balls)
                    .filter(ball -> Stacks.ball(ball[3]).at(x - ball[1], y - ball[2], z - 6.5) > 0)
                    .mapToDouble(ball -> ball[0])
                    .sum();
            tracker.addFrame(
                    frame + 1, new SurfaceJob().kind(Kind.LABELS).verify(false).run(Stacks.of(GRID, labels)));
        }
        return tracker.computeTables();
    }

    private static double[] getColumn(Table table, String column) {
        return IntStream.range(0, table.rows())
                .mapToDouble(row -> table.number(column, row))
                .toArray();
    }
}
