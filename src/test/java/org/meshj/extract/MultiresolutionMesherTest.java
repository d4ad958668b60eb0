package org.meshj.extract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshj.extract.adaptive.Metric;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.image.region.FacetVolumeFraction;
import org.meshj.measure.Table;
import org.meshj.mesh.Mesh;
import org.meshj.pipeline.Kind;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.SurfaceJob;
import org.meshj.pipeline.SurfaceMethod;
import org.meshj.testing.Slow;
import org.meshj.testing.Solids;
import org.meshj.testing.Stacks;
import org.meshj.testing.Surfaces;

class MultiresolutionMesherTest {
    private static final Volume TORUS = Stacks.of(Stacks.centred(44, 1, 1, 1), Stacks.torus(13, 6));

    @Slow
    @Property(tries = 40, seed = "1")
    void everyLevelOfNoiseHasTheTopologyOfMarchingCubes(@ForAll long seed) {
        Volume noise = Stacks.randomValues(seed, 6);
        Mesh reference = job(SurfaceMethod.MARCHING_CUBES).run(noise).mesh();
        MeshResult result = job(seed % 2 == 0 ? SurfaceMethod.ADAPTIVE : SurfaceMethod.SEMI_REGULAR)
                .levels(2)
                .error(0.3)
                .run(noise);
        Surfaces.assertClosed(result.mesh());
        for (int level = 0; level < 2; level++) {
            assertThat(Surfaces.euler(result.mesh(level))).isEqualTo(Surfaces.euler(reference));
            assertThat(Surfaces.crossingPairs(result.mesh(level))).isZero();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"ADAPTIVE", "SEMI_REGULAR"})
    void theFinestLevelIsCompactAndWithinTheError(SurfaceMethod method) {
        Volume cut = Stacks.of(
                Stacks.centred(18, 1, 1, 1), (x, y, z) -> Stacks.ball(8).at(x + 4, y, z));
        Mesh reference = job(SurfaceMethod.MARCHING_CUBES).run(cut).mesh();
        MeshResult result = job(method).error(0.25).run(cut);
        Surfaces.assertClosed(result.mesh());
        assertThat(result.mesh().cellCount()).isLessThan(reference.cellCount() / 2);
        assertThat(Surfaces.farthest(result.mesh(), reference, 3)).isLessThanOrEqualTo(0.25);
        assertThat(Surfaces.farthest(reference, result.mesh(), 1)).isLessThanOrEqualTo(0.25);
        assertThat(result.table("objects").number("border_area", 0)).isPositive();
    }

    /** Refining elsewhere, and dropping a vertex, each took away the only triangle near a point. */
    @Slow
    @ParameterizedTest
    @ValueSource(longs = {43, 294})
    void noPointOfARoughSurfaceIsLeftBehind(long seed) {
        Volume rough = Stacks.noisy(Stacks.of(Stacks.centred(20, 1, 1, 1), Stacks.ball(7)), 0.5, seed);
        Mesh reference = job(SurfaceMethod.MARCHING_CUBES).run(rough).mesh();
        Mesh adaptive = job(SurfaceMethod.ADAPTIVE).error(0.25).run(rough).mesh();
        assertThat(Surfaces.farthest(reference, adaptive, 1)).isLessThanOrEqualTo(0.25);
    }

    /** The ball is cut by the border, so it has a cap and a crease. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3})
    void adaptiveTrianglesHaveNoSmallAngle(double noise) {
        Volume cut = Stacks.of(
                Stacks.centred(20, 1, 1, 1), (x, y, z) -> Stacks.ball(8).at(x + 4, y, z));
        Mesh mesh = job(SurfaceMethod.ADAPTIVE)
                .error(0.25)
                .run(Stacks.noisy(cut, noise, 1))
                .mesh();
        for (int corner = 0; corner < mesh.cells().length; corner++) {
            double[] tip = Surfaces.point(mesh, mesh.cells()[corner]);
            double[] u = Surfaces.minus(Surfaces.point(mesh, mesh.vertex(corner / 3, (corner + 1) % 3)), tip);
            double[] v = Surfaces.minus(Surfaces.point(mesh, mesh.vertex(corner / 3, (corner + 2) % 3)), tip);
            assertThat(Math.toDegrees(Math.atan2(Surfaces.norm(Surfaces.cross(u, v)), Surfaces.dot(u, v))))
                    .isGreaterThan(24.99);
        }
    }

    @ParameterizedTest
    @CsvSource({"ADAPTIVE, 1", "ADAPTIVE, 4", "SEMI_REGULAR, 1", "SEMI_REGULAR, 4"})
    void aSmallBallKeepsTheVolumeOfItsVoxels(SurfaceMethod method, double height) {
        Volume ball = Stacks.of(Stacks.centred(16, 1, 1, height), Stacks.mask(Stacks.ball(4), 1));
        Mesh mesh = new SurfaceJob().method(method).kind(Kind.LABELS).run(ball).mesh();
        assertThat(Surfaces.volume(mesh, Surfaces.byLabel(mesh).get(1)))
                .isCloseTo(Arrays.stream(Stacks.values(ball)).sum() * height, withinPercentage(0.5));
    }

    /**
     * A thin object of three voxels, for which the diagonals of marching cubes decide much of the volume. The
     * expected volume is summed over the grid cells, independently of any mesh.
     */
    @ParameterizedTest
    @EnumSource(names = {"ADAPTIVE", "SEMI_REGULAR"})
    void aThinGrayObjectHasTheVolumeOfTheFacetedIsosurface(SurfaceMethod method) {
        Random random = new Random(59);
        double[] values = DoubleStream.generate(() -> -Math.exp(2 * random.nextGaussian()))
                .limit(5 * 5 * 4)
                .toArray();
        IntStream.of(31, 32, 37).forEach(voxel -> values[voxel] = 1);
        Stacks.Field field = (x, y, z) -> values[(int) (x + 5 * y + 25 * z)];
        Volume image = Stacks.of(new Grid(5, 5, 4), field);
        double expected = 0;
        FacetVolumeFraction measure = new FacetVolumeFraction();
        for (int cell = 0; cell < 4 * 4 * 3; cell++) {
            int[] labels = new int[8];
            double[] weights = new double[8];
            for (int corner = 0; corner < 8; corner++) {
                double value = field.at(cell % 4 + corner % 2, cell / 4 % 4 + corner / 2 % 2, cell / 16 + corner / 4);
                labels[corner] = value >= 0 ? 1 : 0;
                weights[corner] = Math.abs(value);
            }
            expected += measure.computeFraction(1, labels, weights);
        }
        assertThat(job(SurfaceMethod.MARCHING_CUBES).run(image).table("objects").number("volume", 0))
                .isGreaterThan(1.25 * expected);
        assertThat(job(method).run(image).table("objects").number("volume", 0))
                .isCloseTo(expected, withinPercentage(0.5));
    }

    /** Straddling once took shells on different caps for different labels, and let them overlap. */
    @Test
    void shellsOfOneLabelStayApart() {
        MeshResult result = new SurfaceJob()
                .method(SurfaceMethod.ADAPTIVE)
                .levels(3)
                .kind(Kind.LABELS)
                .run(Stacks.randomLabels(4, 8));
        assertThat(result.table("summary").text("status", 2)).doesNotContain("through itself");
    }

    /** The two shells are fitted apart at first, and then cross, since the wall is thinner than the error. */
    @Test
    void theShellsOfAThinWallStayApart() {
        Volume hollow = Stacks.of(
                Stacks.centred(22, 1, 1, 1),
                (x, y, z) -> 0.7 - Math.abs(Stacks.ball(8).at(x, y, z)));
        MeshResult result = job(SurfaceMethod.SEMI_REGULAR).error(2).levels(2).run(hollow);
        assertThat(result.table("objects").number("cavities", 0)).isOne();
        assertThat(Surfaces.crossingPairs(result.mesh(0))).isZero();
        assertThat(Surfaces.crossingPairs(result.mesh(1))).isZero();
    }

    @Test
    void aRoughObjectLeavesASmoothOneAsItIs() {
        Random random = new Random(1);
        Stacks.Field ball = (x, y, z) -> Stacks.ball(5).at(x + 24, y, z);
        Grid grid = new Grid(70, 20, 20).withOrigin(35, 9.3, 9.6);
        Mesh alone = job(SurfaceMethod.SEMI_REGULAR).run(Stacks.of(grid, ball)).mesh();
        Mesh beside = job(SurfaceMethod.SEMI_REGULAR)
                .run(Stacks.of(
                        grid,
                        (x, y, z) -> Stacks.ball(3).at(x - 28, y, z) > 0 ? random.nextGaussian() : ball.at(x, y, z)))
                .mesh();
        assertThat(IntStream.range(0, beside.vertexCount()).filter(vertex -> beside.coordinate(vertex, 0) < 0))
                .hasSize(alone.vertexCount());
    }

    @Test
    void theSemiRegularShareIsReported() {
        Table smooth = job(SurfaceMethod.SEMI_REGULAR)
                .uniform(true)
                .levels(2)
                .run(TORUS)
                .table("summary");
        assertThat(smooth.number("semi_regular_percent", 1)).isEqualTo(100);
        assertThat(smooth.text("status", 1)).isEqualTo("ok");
        Table rough =
                job(SurfaceMethod.SEMI_REGULAR).run(Stacks.randomValues(1, 8)).table("summary");
        assertThat(rough.number("pinned_percent", 0)).isBetween(25.0, 100 - rough.number("semi_regular_percent", 0));
        assertThat(rough.text("status", 0)).doesNotContain("marching cubes");
    }

    @Test
    void uniformLevelsQuadruple() {
        MeshResult result =
                job(SurfaceMethod.SEMI_REGULAR).uniform(true).levels(3).run(TORUS);
        assertThat(result.mesh(2).cellCount())
                .isEqualTo(4 * result.mesh(1).cellCount())
                .isEqualTo(16 * result.mesh(0).cellCount());
        assertThat(result.table("summary").rows()).isEqualTo(3);
    }

    @Test
    void adaptiveLevelsKeepTheirVertices() {
        MeshResult result = job(SurfaceMethod.ADAPTIVE).levels(3).error(0.1).run(TORUS);
        for (int level = 1; level < 3; level++) {
            assertThat(vertices(result.mesh(level)))
                    .containsAll(vertices(result.mesh(level - 1)))
                    .hasSizeGreaterThan(result.mesh(level - 1).vertexCount());
        }
        assertThat(result.table("summary").number("worst_aspect", 2)).isGreaterThanOrEqualTo(0.3);
    }

    @ParameterizedTest
    @EnumSource
    void aMetricRefinesBeyondALooseError(Metric metric) {
        assertThat(job(SurfaceMethod.ADAPTIVE)
                        .error(2)
                        .metric(metric, metric.getDefaultTolerance(0.2))
                        .run(TORUS)
                        .mesh()
                        .cellCount())
                .isGreaterThan(
                        job(SurfaceMethod.ADAPTIVE).error(2).run(TORUS).mesh().cellCount());
    }

    @Test
    void softConstraintsHoldOrAreReported() {
        assertThat(job(SurfaceMethod.ADAPTIVE)
                        .error(2)
                        .vertices(900, 0)
                        .run(TORUS)
                        .mesh()
                        .vertexCount())
                .isBetween(900, 1800);
        assertThat(job(SurfaceMethod.ADAPTIVE)
                        .error(0.02)
                        .vertices(0, 500)
                        .run(TORUS)
                        .mesh()
                        .vertexCount())
                .isBetween(300, 500);
        assertThat(Solids.edgeLengths(job(SurfaceMethod.ADAPTIVE)
                                .error(2)
                                .edges(0, 3)
                                .run(TORUS)
                                .mesh())
                        .getMax())
                .isLessThanOrEqualTo(3);
        assertThat(job(SurfaceMethod.ADAPTIVE)
                        .vertices(0, 5)
                        .run(TORUS)
                        .table("summary")
                        .text("status", 0))
                .contains("max_vertices=5 could not be met");
    }

    private static Set<String> vertices(Mesh mesh) {
        return IntStream.range(0, mesh.vertexCount())
                .mapToObj(vertex -> Arrays.toString(Surfaces.point(mesh, vertex)))
                .collect(Collectors.toSet());
    }

    private static SurfaceJob job(SurfaceMethod method) {
        return new SurfaceJob().method(method).iso(0).denoiser(null);
    }
}
