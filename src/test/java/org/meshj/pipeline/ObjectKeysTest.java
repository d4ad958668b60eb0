package org.meshj.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.measure.Table;
import org.meshj.pipeline.solid.SlicePreview;
import org.meshj.pipeline.solid.StackDefaults;
import org.meshj.testing.Jobs;
import org.meshj.testing.Stacks;

class ObjectKeysTest {
    private static final Grid GRID = new Grid(72, 32, 18).withSpacing(0.5, 0.5, 1);

    /** The x of its centre, its radius and its contrast. The first two touch. */
    private static final double[][] BALLS = {{7, 4, 100}, {14.7, 4, 30}, {28, 3, 20}};

    private static final Volume LABELS = Stacks.of(GRID, (x, y, z) -> IntStream.range(0, 3)
            .filter(ball -> depthIn(ball, x, y, z) > 0)
            .map(ball -> ball < 2 ? 5 : 9)
            .findFirst()
            .orElse(0));

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void eachObjectGetsItsOwnLevelAboveTheHaze(int sign) {
        Volume image = Stacks.noisy(Stacks.of(GRID, (x, y, z) -> sign * (50 + x + light(x, y, z))), 2, 1);

        MeshResult result =
                new SurfaceJob().localIso().invert(sign < 0).split(true).run(image);

        Table objects = result.table("objects");
        assertThat(objects.rows()).isEqualTo(3);
        for (double[] ball : BALLS) {
            int row = IntStream.range(0, 3)
                    .filter(one -> Math.abs(objects.number("x", one) - ball[0]) < 0.5)
                    .findFirst()
                    .orElseThrow();
            assertThat(objects.number("volume", row))
                    .isCloseTo(4 * Math.PI / 3 * Math.pow(ball[1], 3), withinPercentage(12));
            assertThat((sign * objects.number("iso", row) - 50 - ball[0]) / ball[2])
                    .isBetween(0.3, 0.6);
        }
        assertThat(result.table("summary").text("keys", 0)).containsPattern("segmentation=blobs diameter=[5-9]");
    }

    @Test
    void pureNoiseHasNoObjects() {
        Volume noise = Stacks.noisy(Stacks.of(GRID, (x, y, z) -> x), 5, 2);

        assertThatThrownBy(() -> new SurfaceJob().localIso().run(noise)).hasMessageContaining("no objects");
        assertThatThrownBy(() -> new SurfaceJob().localIso().diameter(7).run(noise))
                .hasMessageContaining("no objects");
    }

    @Test
    void aSplitKeepsIdsWherePiecesAreNumberedAnew() {
        MeshResult split = new SurfaceJob().split(true).run(LABELS);
        Table pieces = new SurfaceJob().objects(ObjectKind.PIECES).run(LABELS).table("objects");

        assertThat(column(split.table("objects"), "label")).containsExactly("5", "9", "10");
        assertThat(column(split.table("objects"), "source_label")).containsExactly("5", "9", "5");
        assertThat(column(split.table("objects"), "neighbours")).containsExactly("1", "0", "1");
        assertThat(column(pieces, "label")).containsExactly("1", "2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"marching_cubes", "walls", "adaptive", "delaunay", "windows", "octree", "hex"})
    void keepLeavesNoTraceOfTheOthers(String method) {
        Volume gray = Stacks.of(GRID, (x, y, z) -> Math.max(depthIn(0, x, y, z), depthIn(2, x, y, z)));

        MeshResult result = Jobs.of(method)
                .iso(0)
                .denoiser(null)
                .keep("volume:..150, touches_border:0")
                .run(gray);

        assertThat(result.table("objects").rows()).isEqualTo(1);
        assertThat(IntStream.range(0, result.mesh().vertexCount())
                        .mapToDouble(v -> result.mesh().coordinate(v, 0)))
                .allMatch(x -> x > 24);
        assertThat(result.table("summary").text("status", 0)).isEqualTo("ok");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "volume:9000..; runs from",
                "size:1; no numeric column",
                "volume:3..1; empty range",
                "volume; no column with a range",
                "volume:1,5..2; no column with a range",
                "volume:a..; not a number"
            })
    void aBadFilterNamesItsCause(String ranges, String cause) {
        assertThatThrownBy(() -> new SurfaceJob().keep(ranges).run(LABELS)).hasMessageContaining(cause);
    }

    @Test
    void aCropKeepsCoordinatesAndMarksWhatItCuts() {
        Table whole = new SurfaceJob().labels("9").run(LABELS).table("objects");

        Table part = new SurfaceJob().crop("40,99,99,16,1,2").run(LABELS).table("objects");

        assertThat(column(part, "touches_border")).containsExactly("1", "0");
        assertThat(part.number("x", 1)).isCloseTo(whole.number("x", 0), within(1e-9));
        assertThatThrownBy(() -> new SurfaceJob().crop("50,0,0,60,9,9").run(LABELS))
                .hasMessageContaining("along x");
        assertThatThrownBy(() -> new SurfaceJob().crop("selection").run(LABELS)).hasMessageContaining("Draw one");
    }

    @ParameterizedTest
    @ValueSource(strings = {"marching_cubes", "walls", "windows"})
    void aSelectionCutsInItsRealShape(String method) {
        Volume gray = Stacks.of(GRID, (x, y, z) -> Math.max(depthIn(0, x, y, z), depthIn(2, x, y, z)));
        // A diagonal through the first ball's centre.
        Source source = new Source(gray, 1, "").withOutline(pixel -> pixel % GRID.nx() + pixel / GRID.nx() > 30);

        Table objects = Jobs.of(method)
                .iso(0)
                .denoiser(null)
                .crop("selection")
                .run(source, Stacks.task())
                .table("objects");

        int cut = objects.number("x", 0) < 15 ? 0 : 1;
        assertThat(objects.number("volume", cut)).isCloseTo(2 * Math.PI / 3 * 64, withinPercentage(12));
        assertThat(objects.number("touches_border", cut)).isEqualTo(1);
        assertThat(objects.number("touches_border", 1 - cut)).isZero();
    }

    @Test
    void thePreviewOfASliceHasTheObjectsOfTheRun() {
        Source source = new Source(Stacks.noisy(Stacks.of(GRID, (x, y, z) -> 50 + light(x, y, z)), 2, 3), 1, "");
        SlicePreview preview = new SurfaceJob()
                .localIso()
                .split(true)
                .crop("1,1,1,34,15,16")
                .createPreview(
                        source.getStack(), new StackDefaults(source.getStack(), Stacks.task()), 8, Stacks.task());

        for (int[] labels : List.of(preview.computeApproximate(Stacks.task()), preview.computeExact(Stacks.task()))) {
            assertThat(Stream.of(BALLS).map(ball -> labels[16 * GRID.nx() + (int) (2 * ball[0])]))
                    .doesNotHaveDuplicates()
                    .doesNotContain(0);
            assertThat(IntStream.of(labels).filter(label -> label != 0).count() / 4.0)
                    .isCloseTo(Math.PI * (16 + 16 + 9), withinPercentage(12));
        }
    }

    private static double depthIn(int ball, double x, double y, double z) {
        return Stacks.ball(BALLS[ball][1]).at(x - BALLS[ball][0], y - 8.1, z - 8.3);
    }

    private static double light(double x, double y, double z) {
        return IntStream.range(0, 3)
                .mapToDouble(ball -> BALLS[ball][2] / (1 + Math.exp(-depthIn(ball, x, y, z) / 0.2)))
                .sum();
    }

    private static List<String> column(Table table, String name) {
        return IntStream.range(0, table.rows())
                .mapToObj(row -> table.text(name, row))
                .toList();
    }
}
