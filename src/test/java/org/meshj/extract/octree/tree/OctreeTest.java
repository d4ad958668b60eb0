package org.meshj.extract.octree.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.measure.Table;
import org.meshj.mesh.Mesh;
import org.meshj.pipeline.Kind;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.Source;
import org.meshj.pipeline.SurfaceJob;
import org.meshj.pipeline.SurfaceMethod;
import org.meshj.pipeline.VolumeJob;
import org.meshj.pipeline.VolumeMethod;
import org.meshj.spatial.TriangleSearch;
import org.meshj.task.Monitor;
import org.meshj.task.Task;
import org.meshj.testing.Jobs;
import org.meshj.testing.Slow;
import org.meshj.testing.Solids;
import org.meshj.testing.Stacks;
import org.meshj.testing.Surfaces;

class OctreeTest {
    @Property(tries = 250, seed = "1")
    void theSurfaceOfNoiseHasTheTopologyOfMarchingCubes(@ForAll long seed) {
        Volume noise = Stacks.randomValues(seed, 7);
        MeshResult result = surface(0).error(seed % 2 == 0 ? 0 : 5).run(noise);
        Mesh mesh = result.mesh();
        assertNoCrossings(mesh);
        Surfaces.assertClosed(mesh);
        assertThat(Surfaces.euler(mesh)).isEqualTo(Surfaces.euler(marchingCubes(noise, 0)));
    }

    @Slow
    @Property(tries = 60, seed = "2")
    void theSolidOfNoiseHasThatTopologyAndGoodCells(@ForAll long seed) {
        Volume noise = Stacks.randomValues(seed, 6);
        Mesh mesh = solid(0).error(seed % 2 == 0 ? 0 : 0.3).run(noise).mesh();
        assertGood(mesh, Surfaces.euler(marchingCubes(noise, 0)).get(1));
    }

    @Slow
    @Property(tries = 8, seed = "3")
    void coarseningSmoothFieldsKeepsTopologyAndError(@ForAll long seed) {
        Random random = new Random(seed);
        double[] waves = random.doubles(12, -0.5, 0.5).toArray();
        Volume field = Stacks.of(Stacks.centred(17, 1, 1, 1 + random.nextInt(4)), (x, y, z) -> IntStream.range(0, 3)
                .mapToDouble(i ->
                        Math.sin(waves[4 * i] * x + waves[4 * i + 1] * y + waves[4 * i + 2] * z + waves[4 * i + 3]))
                .sum());
        double error = 0.1 + random.nextDouble();
        Mesh finest = surface(0).error(0).close(false).run(field).mesh();
        Mesh coarse = surface(0).error(error).close(false).run(field).mesh();
        assertThat(Surfaces.farthest(coarse, finest, 2)).isLessThanOrEqualTo(error);
        assertThat(Surfaces.farthest(finest, coarse, 1)).isLessThanOrEqualTo(error);
        assertGood(
                solid(0).error(error).run(field).mesh(),
                Surfaces.euler(marchingCubes(field, 0)).get(1));
    }

    @Property(tries = 80, seed = "4")
    void everyLabelGetsAClosedSurface(@ForAll long seed) {
        Volume labels = Stacks.randomLabels(seed, 7);
        Mesh mesh = new SurfaceJob()
                .kind(Kind.LABELS)
                .method(SurfaceMethod.DUAL_CONTOURING)
                .run(labels)
                .mesh();
        Surfaces.assertClosed(mesh);
        assertThat(Surfaces.euler(mesh))
                .isEqualTo(Surfaces.euler(new SurfaceJob()
                        .kind(Kind.LABELS)
                        .method(SurfaceMethod.MARCHING_CUBES)
                        .run(labels)
                        .mesh()));
    }

    /** Its thin parts fold toward each other, where nothing but a guard keeps them apart. */
    @Test
    void binaryNoiseAtItsTiedIsovalueGivesAValidSolidAndSaysHowFarItStrays() {
        Random random = new Random(3);
        Volume noise = Stacks.of(new Grid(10, 10, 10), (x, y, z) -> random.nextBoolean() ? 1 : -1);
        MeshResult result = solid(0).error(0).run(noise);
        assertGood(result.mesh(), Surfaces.euler(marchingCubes(noise, 0)).get(1));
        assertThat(result.table("summary").text("status", 0))
                .contains("times as far from the finest contour as it should be, which is 0.25");
    }

    @Test
    void smallLabelsKeepTheirVolumes() {
        for (double height : new double[] {1, 3}) {
            Volume mask = Stacks.of(Stacks.centred(9, 1, 1, height), Stacks.mask(Stacks.ball(2.9), 7));
            double voxels = height * Arrays.stream(Stacks.values(mask)).sum() / 7;
            for (String method : List.of("dual_contouring", "octree")) {
                assertThat(Jobs.of(method).run(mask).table("objects").number("volume", 0))
                        .isCloseTo(voxels, withinPercentage(0.5));
            }
        }
    }

    @Test
    void aSmallGrayBallHasTheVolumeOfMarchingCubes() {
        for (double height : new double[] {1, 3}) {
            Volume ball = Stacks.of(Stacks.centred(12, 1, 1, height), Stacks.ball(3.3));
            Mesh facets = marchingCubes(ball, 0);
            double volume = Surfaces.volume(facets, Surfaces.byLabel(facets).get(1));
            for (MeshResult result :
                    List.of(surface(0).error(0.5).run(ball), solid(0).error(0.5).run(ball))) {
                assertThat(result.table("objects").number("volume", 0)).isCloseTo(volume, withinPercentage(0.5));
            }
        }
    }

    @Test
    void aTiltedBoxComesOutSharp() {
        Volume box = Stacks.of(Stacks.centred(32, 1, 1, 1), (x, y, z) -> {
            double u = 0.8 * x + 0.6 * y;
            double v = 0.8 * y - 0.6 * x;
            return -Math.max(
                    Math.abs(u) - 9, Math.max(Math.abs(0.96 * v + 0.28 * z) - 7, Math.abs(0.96 * z - 0.28 * v) - 5));
        });
        for (Table objects : List.of(
                surface(0).error(0.1).run(box).table("objects"),
                solid(0).error(0.1).run(box).table("objects"))) {
            assertThat(objects.number("volume", 0)).isCloseTo(18 * 14 * 10, withinPercentage(0.3));
            assertThat(objects.number("area", 0)).isCloseTo(2 * (18 * 14 + 18 * 10 + 14 * 10), withinPercentage(1));
        }
    }

    @Test
    void anIntervalThinnerThanAVoxelIsAShell() {
        MeshResult shell = solid(0).upper(0.4).run(Stacks.of(Stacks.centred(14, 1, 1, 1), Stacks.ball(5)));
        assertGood(shell.mesh(), 4);
        assertThat(Solids.volume(shell.mesh()))
                .isCloseTo(4 * Math.PI * (125 - Math.pow(4.6, 3)) / 3, withinPercentage(4));
        assertThat(shell.table("objects").number("cavities", 0)).isEqualTo(1);
        assertThat(shell.table("quality").number("worst_before", 0))
                .isLessThan(shell.table("quality").number("worst_after", 0));
    }

    @Test
    void eachSurfaceOfAnIntervalHasItsOwnTolerance() {
        Volume ball = Stacks.of(Stacks.centred(40, 1, 1, 1), Stacks.ball(18));
        int finest = surface(0).upper(8).error(0).run(ball).mesh().cellCount();
        int innerCoarse =
                surface(0).upper(8).error(0).upperError(1).run(ball).mesh().cellCount();
        int outerCoarse =
                surface(0).upper(8).error(1).upperError(0).run(ball).mesh().cellCount();
        assertThat(List.of(outerCoarse, innerCoarse, finest)).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void aRegionStaysFinest() {
        Volume ball = Stacks.of(Stacks.centred(40, 1, 1, 1), Stacks.ball(16));
        Function<Mesh, Long> inRegion = mesh -> IntStream.range(0, mesh.vertexCount())
                .filter(v -> mesh.points()[3 * v] > 5)
                .count();
        Mesh finest = surface(0).error(0).run(ball).mesh();
        Mesh refined =
                surface(0).error(1).refine(5, -20, -20, 20, 20, 20).run(ball).mesh();
        assertThat(inRegion.apply(refined)).isEqualTo(inRegion.apply(finest));
        assertThat(refined.cellCount()).isLessThan(finest.cellCount() * 2 / 3);
    }

    @Test
    void labelsAreMeshedAsTheirUnionWhichFillsTheirVoxels() {
        MeshResult result = new VolumeJob()
                .method(VolumeMethod.OCTREE)
                .run(Stacks.of(new Grid(9, 8, 7), (x, y, z) -> x < 4 ? 3 : 8));
        assertThat(Solids.volume(result.mesh())).isCloseTo(9 * 8 * 7, within(1e-9));
        assertThat(result.table("summary").text("status", 0)).contains("union of the 2 labels");
    }

    @Test
    void anotherToleranceReusesTheOctreeAndGivesTheSameMesh() {
        Volume torus = Stacks.of(Stacks.centred(30, 1, 1, 1), Stacks.torus(8.5, 3.5));
        List<String> log = new ArrayList<>();
        Task task = new Task(1, new Monitor() {
            @Override
            public void log(String message) {
                log.add(message);
            }
        });
        SurfaceJob job = surface(0.125);
        double[] first =
                job.error(0.3).run(new Source(torus, 1, ""), task).mesh().points();
        assertThat(log).isEmpty();
        job.error(0).run(new Source(torus, 1, ""), task);
        assertThat(job.error(0.3).run(new Source(torus, 1, ""), task).mesh().points())
                .isEqualTo(first);
        job.iso(0.5).run(new Source(torus, 1, ""), task);
        // error=0 leaves no room for the volume correction.
        assertThat(log)
                .hasSize(3)
                .filteredOn(line -> line.startsWith("Reusing"))
                .hasSize(2);
        assertThat(log.get(1)).contains("A large object's volume is off");
    }

    private static void assertGood(Mesh mesh, long euler) {
        Solids.assertValid(mesh);
        Mesh skin = Solids.skin(mesh, label -> true);
        Surfaces.assertClosed(skin);
        assertNoCrossings(skin);
        assertThat(Surfaces.euler(skin)).containsEntry(1, euler);
        assertThat(Solids.dihedrals(mesh).getMin()).isGreaterThanOrEqualTo(10);
    }

    private static void assertNoCrossings(Mesh surface) {
        TriangleSearch tree = new TriangleSearch(surface.points(), surface.cells(), Stacks.task());
        assertThat(tree.findSelfIntersectingTriangles(Stacks.task()).cardinality())
                .as("crossing triangles")
                .isZero();
    }

    private static SurfaceJob surface(double iso) {
        return new SurfaceJob().method(SurfaceMethod.DUAL_CONTOURING).iso(iso).denoiser(null);
    }

    private static VolumeJob solid(double iso) {
        return new VolumeJob().method(VolumeMethod.OCTREE).iso(iso).denoiser(null);
    }

    private static Mesh marchingCubes(Volume volume, double iso) {
        return new SurfaceJob().iso(iso).denoiser(null).run(volume).mesh();
    }
}
