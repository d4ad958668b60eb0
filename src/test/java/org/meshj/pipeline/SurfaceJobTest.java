package org.meshj.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.measure.Table;
import org.meshj.task.CancelledException;
import org.meshj.task.InputException;
import org.meshj.task.Monitor;
import org.meshj.task.Task;
import org.meshj.testing.Slow;
import org.meshj.testing.Stacks;

class SurfaceJobTest {
    private static final Volume BALL = Stacks.of(Stacks.centred(20, 0.5, 0.5, 1), Stacks.ball(7));

    @Test
    void objectsHaveTheirKnownFigures() {
        Stacks.Field both = (x, y, z) -> Math.max(
                Stacks.ball(5).at(x - 1, y + 2, z + 8), Stacks.torus(8, 3).at(x, y, z - 6));
        Table objects =
                gray(0).run(Stacks.of(Stacks.centred(30, 0.4, 0.4, 0.5), both)).table("objects");
        assertThat(column(objects, "genus")).containsExactly(0, 1);
        assertThat(objects.number("volume", 1)).isCloseTo(2 * Math.PI * Math.PI * 72, withinPercentage(1));
        assertThat(objects.number("area", 1)).isCloseTo(4 * Math.PI * Math.PI * 24, withinPercentage(1));
        assertThat(objects.number("sphericity", 0)).isBetween(0.998, 1.0);
        assertThat(Stream.of("x", "y", "z")
                        .mapToDouble(axis -> objects.number(axis, 0))
                        .toArray())
                .containsExactly(new double[] {1, -2, -8}, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(strings = {"MARCHING_CUBES", "WALLS"})
    void aCavityBelongsToItsObjectAndAnIslandInItDoesNot(SurfaceMethod method) {
        Volume onion = Stacks.of(Stacks.centred(30, 0.5, 0.5, 0.5), (x, y, z) -> {
            double radius = -Stacks.ball(0).at(x, y, z);
            return radius < 13 ? -Math.sin(Math.PI * (radius / 3)) : -1;
        });
        Table objects = gray(0.01).method(method).run(onion).table("objects");
        assertThat(column(objects, "cavities")).containsExactly(1, 1);
        assertThat(objects.number("volume", 0)).isCloseTo(4 * Math.PI / 3 * (1728 - 729), withinPercentage(2));
        assertThat(objects.number("volume", 1)).isCloseTo(4 * Math.PI / 3 * (216 - 27), withinPercentage(2));
    }

    /** Objects found from the mesh alone must be those that min_voxels finds in the image. */
    @Property(tries = 100, seed = "1")
    void droppedAndKeptObjectsAddUp(@ForAll long seed) {
        Random random = new Random(seed);
        Volume noise = Stacks.of(new Grid(9, 8, 7), (x, y, z) -> z == 0 ? 9 : random.nextGaussian());
        double iso = 2 * random.nextDouble() - 1;
        Table all = gray(iso).run(noise).table("objects");
        MeshResult large = gray(iso).minVoxels(8).run(noise);
        int dropped = all.rows() - large.table("objects").rows();
        assertThat(large.table("summary").text("status", 0)).isEqualTo("ok");
        assertThat(large.table("summary").text("notes", 0))
                .matches(dropped == 0 ? "" : "Dropped " + dropped + " object.*");
        assertThat(column(all, "pieces")).containsOnly(1);
        assertThat(Arrays.stream(column(all, "volume")).min().orElseThrow()).isPositive();
    }

    @Test
    void withoutCapsTheAreaIsTheOpenSurfacesAndTheVolumeStays() {
        MeshResult open = gray(0).close(false).run(Stacks.of(new Grid(5, 6, 9), (x, y, z) -> 2.5 - Math.abs(z - 4)));
        Table objects = open.table("objects");
        assertThat(Stream.of("area", "volume", "touches_border")
                        .mapToDouble(objects::sum)
                        .toArray())
                .containsExactly(new double[] {40, 100, 1}, within(1e-9));
        assertThat(open.mesh().cellCount()).isEqualTo(80);
        assertThat(open.mesh().vertexCount()).isEqualTo(60);
    }

    @Test
    void invertedAndHoledImagesGiveTheSameSolid() {
        double wanted = volume(gray(0).run(BALL));
        Volume dark = Stacks.of(
                BALL.getGrid(),
                (x, y, z) -> x > 8.5 ? Double.NaN : 100 - Stacks.ball(7).at(x, y, z));
        assertThat(volume(gray(100).invert(true).run(dark))).isCloseTo(wanted, withinPercentage(0.001));
    }

    @Test
    void theImagesThresholdChoosesTheIsovalueAndTheSide() {
        Source source = new Source(BALL, 1, "");
        SurfaceJob job = new SurfaceJob().denoiser(null);
        assertThat(job.run(new Source(source.getStack().withThreshold(2, 1e30)), Stacks.task())
                        .table("summary")
                        .text("keys", 0))
                .contains("iso=2 invert=false");
        assertThat(job.run(new Source(source.getStack().withThreshold(-1e30, 1)), Stacks.task())
                        .table("summary")
                        .text("keys", 0))
                .contains("iso=1 invert=true");
        assertThat(job.run(new Source(source.getStack().withThreshold(1, 2)), Stacks.task())
                        .table("summary")
                        .text("keys", 0))
                .contains("iso=1 upper=2");
    }

    @Test
    void labelsAreChosenDroppedAndCounted() {
        Volume slabs = Stacks.of(new Grid(12, 4, 4), (x, y, z) -> x + y + z == 0 ? 9 : Math.floor(x / 3));
        MeshResult all = new SurfaceJob().run(slabs);
        assertThat(all.table("summary").text("method", 0)).isEqualTo("walls");
        assertThat(column(all.table("objects"), "neighbours")).containsExactly(1, 2, 1, 0);
        assertThat(column(all.table("contacts"), "label_b")).containsExactly(1, 9, 2, 3);
        assertThat(column(
                        new SurfaceJob()
                                .labels("1, 3-9")
                                .minVoxels(2)
                                .run(slabs)
                                .table("objects"),
                        "label"))
                .containsExactly(1, 3);
        MeshResult tiled = new SurfaceJob().background(true).run(slabs);
        assertThat(volume(tiled)).isCloseTo(192, within(1e-9));
        assertThat(column(tiled.table("contacts"), "label_b")).containsExactly(1, 9, 2, 3);
    }

    @Test
    void minVoxelsDropsTheSpecksOfAMask() {
        Volume mask = Stacks.of(new Grid(12, 4, 4), (x, y, z) -> x < 5 || (x == 9 && y == 1 && z == 1) ? 255 : 0);
        assertThat(new SurfaceJob().minVoxels(2).run(mask).table("objects").number("pieces", 0))
                .isEqualTo(1);
    }

    @Test
    void qualityOfRightTrianglesIsKnown() {
        MeshResult flat =
                gray(0).close(false).run(Stacks.of(new Grid(4, 4, 4).withSpacing(3, 4, 1), (x, y, z) -> z - 1.5));
        Table quality = flat.table("quality");
        assertThat(column(quality, "mean"))
                .containsExactly(new double[] {Math.toDegrees(Math.atan(0.75)), 90, 0.6, 0.8}, within(1e-9));
        assertThat(quality.number("bin_12", 0)).isEqualTo(18);
    }

    @Test
    void badSettingsNameTheirCause() {
        assertRefused(gray(50), BALL, "Nothing in \"test.tif\" reaches iso=50");
        assertRefused(gray(-50), BALL, "Everything in");
        assertRefused(gray(0).minVoxels(1_000_000), BALL, "Lower min_voxels");
        assertRefused(gray(0).kind(Kind.LABELS), BALL, "iso is for gray images");
        assertRefused(new SurfaceJob().kind(Kind.LABELS), BALL, "no label image");
        assertRefused(new SurfaceJob(), Stacks.of(new Grid(3, 3, 3), (x, y, z) -> 0), "all its values are 0");
        assertRefused(new SurfaceJob(), Stacks.of(new Grid(3, 3, 3), (x, y, z) -> Double.NaN), "no numbers");
        assertRefused(new SurfaceJob().labels("4"), Stacks.of(new Grid(3, 3, 3), (x, y, z) -> x), "none of labels=4");
        assertRefused(new SurfaceJob().close(false), Stacks.of(new Grid(3, 3, 3), (x, y, z) -> 1), "close=true");
        assertThatThrownBy(() -> new SurfaceJob().labels("9-5")).hasMessageContaining("rising range");
    }

    /** Cancelling at the n-th question stops the run, for a spread of n over all its stages. */
    @Slow
    @ParameterizedTest
    @ValueSource(strings = {"MARCHING_CUBES", "WALLS"})
    void cancellingStopsEveryStage(SurfaceMethod method) {
        Source source = new Source(Stacks.noisy(BALL, 1, 1), 1, "");
        SurfaceJob job = new SurfaceJob().method(method).error(0.5).minVoxels(3);
        AtomicInteger questions = new AtomicInteger();
        IntFunction<Task> cancelledAt = limit -> new Task(1, new Monitor() {
            @Override
            public boolean isCancelled() {
                return questions.incrementAndGet() >= limit;
            }
        });
        job.run(source, cancelledAt.apply(Integer.MAX_VALUE));
        for (int limit = questions.get(); limit > 0; limit -= 37) {
            Task task = cancelledAt.apply(limit);
            questions.set(0);
            assertThatThrownBy(() -> job.run(source, task)).isInstanceOf(CancelledException.class);
            assertThat(questions).hasValue(limit);
        }
    }

    private static SurfaceJob gray(double iso) {
        return new SurfaceJob().iso(iso).denoiser(null);
    }

    private static double volume(MeshResult result) {
        return result.table("summary").number("volume", 0);
    }

    private static double[] column(Table table, String name) {
        return IntStream.range(0, table.rows())
                .mapToDouble(row -> table.number(name, row))
                .toArray();
    }

    private static void assertRefused(SurfaceJob job, Volume volume, String cause) {
        assertThatThrownBy(() -> job.run(volume))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
