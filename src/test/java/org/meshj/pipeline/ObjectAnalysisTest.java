package org.meshj.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.measure.Table;
import org.meshj.testing.Stacks;

class ObjectAnalysisTest {
    private static final Grid GRID = new Grid(64, 28, 14).withSpacing(1, 1, 2).withUnit("micron");

    /** Each row has a ball's label, centre x and radius. The centres have y = 13.2 and z = 13.1. */
    private static final double[][] NUCLEI = {{4, 13, 10}, {9, 38, 10}, {12, 58, 4}};

    private static final double[][] SPOTS = {{1, 9, 2.5}, {2, 17, 2.5}, {3, 28.7, 2.5}, {4, 51, 2.2}};

    @ParameterizedTest
    @EnumSource(
            value = SurfaceMethod.class,
            names = {"MARCHING_CUBES", "WALLS", "DUAL_CONTOURING"})
    void labelsAreMeasuredOnTheirOwnVoxels(SurfaceMethod method) {
        Volume labels = drawBalls(GRID, NUCLEI);
        Source source = new Source(labels).withIntensityChannels(labels, Stacks.of(GRID, (x, y, z) -> 1));

        Table objects = new SurfaceJob()
                .method(method)
                .crop("5,0,0,63,27,26")
                .run(source, Stacks.task())
                .table("objects");

        assertThat(getColumn(objects, "c1_min")).containsExactly(4, 9, 12);
        assertThat(getColumn(objects, "c1_max")).containsExactly(4, 9, 12);
        double[] values = Stacks.values(labels);
        assertThat(objects.number("c2_sum", 0)).isEqualTo((double) IntStream.range(0, values.length)
                .filter(i -> values[i] == 4 && i % 64 >= 5)
                .count());
    }

    @Test
    void meshedBackgroundHasItsOwnStatistics() {
        Volume labels = drawBalls(GRID, NUCLEI);
        Table objects = new SurfaceJob()
                .background(true)
                .run(new Source(labels).withIntensityChannels(labels), Stacks.task())
                .table("objects");
        assertThat(getColumn(objects, "c1_max")).containsExactly(0, 4, 9, 12);
    }

    @Test
    void grayStackHasItsOwnColumnsUpToTheCropBorder() {
        Volume ramp = Stacks.of(GRID, (x, y, z) -> x);
        Table objects = new SurfaceJob()
                .iso(20.5)
                .denoiser(null)
                .crop("0,0,0,30,9,8")
                .run(ramp)
                .table("objects");
        assertThat(objects.number("c1_median", 0)).isEqualTo(25.5);
        assertThat(objects.number("c1_sum", 0)).isEqualTo(25.5 * 10 * 10 * 5);
    }

    @Test
    void channelOnAnotherGridIsMeasuredInsideTheSurface() {
        Volume fine = Stacks.of(new Grid(128, 56, 56).withSpacing(0.5, 0.5, 0.5).withUnit("micron"), (x, y, z) -> x);
        Table objects = new SurfaceJob()
                .run(new Source(drawBalls(GRID, NUCLEI)).withIntensityChannels(fine), Stacks.task())
                .table("objects");
        assertThat(getColumn(objects, "c1_mean")).containsExactly(new double[] {13, 38, 58}, within(0.1));
    }

    @Test
    void spotsGetTheirNucleiInAnotherUnit() {
        Volume nuclei = drawBalls(GRID, NUCLEI).withVoxelSize(1000, 1000, 2000, "nm");
        Source spots = new Source(drawBalls(GRID, SPOTS)).withParents(new SurfaceJob().run(nuclei), "nuclei");

        MeshResult result = new SurfaceJob().run(spots, Stacks.task());

        Table objects = result.table("objects");
        assertThat(getColumn(objects, "parent")).containsExactly(4, 4, 9, 0);
        assertThat(getColumn(objects, "overlap_fraction")).containsExactly(new double[] {1, 1, 0.65, 0}, within(0.1));
        assertThat(objects.number("parent_distance", 0)).isCloseTo(-6, within(0.5));
        assertThat(objects.number("parent_distance", 2)).isCloseTo(-0.7, within(0.5));
        assertThat(objects.number("parent_distance", 3)).isNaN();
        Table parents = result.table("parents");
        assertThat(getColumn(parents, "label")).containsExactly(4, 9, 12);
        assertThat(getColumn(parents, "child_count")).containsExactly(2, 1, 0);
        assertThat(parents.number("child_volume", 0))
                .isEqualTo(objects.number("volume", 0) + objects.number("volume", 1));
        assertThat(result.table("summary").text("keys", 0)).contains("parents=nuclei");
    }

    @Test
    void keepSelectsByParentAndCountsOnlyKeptObjects() {
        Source spots =
                new Source(drawBalls(GRID, SPOTS)).withParents(new SurfaceJob().run(drawBalls(GRID, NUCLEI)), "a");
        MeshResult result = new VolumeJob()
                .method(VolumeMethod.HEX)
                .keep("overlap_fraction:0.9..")
                .run(spots, Stacks.task());
        assertThat(getColumn(result.table("objects"), "label")).containsExactly(1, 2);
        assertThat(getColumn(result.table("parents"), "child_count")).containsExactly(2, 0, 0);
    }

    @Test
    void rejectsParentsOutsideTheStack() {
        MeshResult distant = new SurfaceJob().run(drawBalls(GRID, NUCLEI).withOrigin(-500, 0, 0));
        assertThatThrownBy(() -> new Source(drawBalls(GRID, SPOTS)).withParents(distant, "a"))
                .hasMessageContaining("do not overlap");
    }

    private static Volume drawBalls(Grid grid, double[][] balls) {
        return Stacks.of(grid, (x, y, z) -> {
            for (double[] ball : balls) {
                if (Math.hypot(x - ball[1], Math.hypot(y - 13.2, z - 13.1)) < ball[2]) {
                    return ball[0];
                }
            }
            return 0;
        });
    }

    private static double[] getColumn(Table table, String column) {
        return IntStream.range(0, table.rows())
                .mapToDouble(row -> table.number(column, row))
                .toArray();
    }
}
