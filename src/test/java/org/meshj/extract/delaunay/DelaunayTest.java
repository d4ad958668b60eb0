package org.meshj.extract.delaunay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.image.Volume;
import org.meshj.image.label.LabelStatistics;
import org.meshj.measure.Table;
import org.meshj.mesh.BoundarySurface;
import org.meshj.mesh.Mesh;
import org.meshj.pipeline.Kind;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.VolumeJob;
import org.meshj.task.InputException;
import org.meshj.testing.Slow;
import org.meshj.testing.Solids;
import org.meshj.testing.Stacks;
import org.meshj.testing.Surfaces;

class DelaunayTest {
    @Slow
    @Property(tries = 120, seed = "1")
    void randomLabelsAreAllMeshedWithGoodAngles(@ForAll long seed) {
        Volume labels = Stacks.randomLabels(seed, 7);
        double size = new double[] {0.4, 1, 3, 50}[Math.floorMod(seed, 4)];
        MeshResult result = new VolumeJob().kind(Kind.LABELS).size(size).run(labels);
        assertGood(result);
        assertThat(Arrays.stream(result.mesh().labels()).distinct().toArray())
                .containsExactlyInAnyOrder(Arrays.stream(Stacks.values(labels))
                        .mapToInt(value -> (int) value)
                        .filter(label -> label != 0)
                        .distinct()
                        .toArray());
        Surfaces.assertClosed(new BoundarySurface(result.mesh(), face -> false, Stacks.task()).getSurface());
    }

    @Property(tries = 60, seed = "2")
    void noiseIsMeshedWithGoodAngles(@ForAll long seed) {
        assertGood(new VolumeJob()
                .iso(0)
                .denoiser(null)
                .size(0.5 + Math.floorMod(seed, 3))
                .run(Stacks.randomValues(seed, 7)));
    }

    @Test
    void facetsOfAGrayTorusStraddleItsSurface() {
        Stacks.Field torus = Stacks.torus(10, 4);
        MeshResult result =
                new VolumeJob().iso(0).denoiser(null).size(1).run(Stacks.of(Stacks.centred(32, 0.5, 0.5, 1), torus));
        assertGood(result);
        Mesh skin = Solids.skin(result.mesh(), label -> true);
        Surfaces.assertClosed(skin);
        assertThat(Surfaces.euler(skin)).containsEntry(1, 0L);
        for (int vertex = 0; vertex < skin.vertexCount(); vertex++) {
            double[] point = Surfaces.point(skin, vertex);
            assertThat(torus.at(point[0], point[1], point[2])).isCloseTo(0, within(0.1));
        }
        assertThat(Solids.volume(result.mesh())).isCloseTo(2 * Math.PI * Math.PI * 10 * 16, withinPercentage(1));
    }

    @Test
    void aLabelledBallIsSmoothNotAStaircase() {
        Table objects = new VolumeJob()
                .size(1.5)
                .run(Stacks.of(Stacks.centred(30, 1, 1, 1), Stacks.mask(Stacks.ball(12), 5)))
                .table("objects");
        assertThat(objects.number("sphericity", 0)).isGreaterThan(0.985);
        assertThat(objects.number("volume", 0)).isCloseTo(4 * Math.PI * 12 * 12 * 12 / 3, withinPercentage(2));
    }

    @Test
    void blocksThatFillTheImageKeepTheirVolumesAndContact() {
        Grid grid = new Grid(12, 10, 8).withSpacing(0.5, 0.5, 1.5);
        MeshResult result = new VolumeJob().size(1).run(Stacks.of(grid, (x, y, z) -> z < 5 ? 1 : 2));
        assertGood(result);
        assertThat(Solids.volume(result.mesh())).isCloseTo(360, within(1e-9));
        assertThat(result.table("objects").number("volume", 0)).isCloseTo(180, within(1e-3));
        assertThat(result.table("contacts").rows()).isEqualTo(1);
        assertThat(result.table("contacts").number("area", 0)).isCloseTo(30, within(1e-3));
    }

    @Test
    void aVoxelAThreadASheetAndACavitySurviveACoarseSize() {
        Volume labels = Stacks.of(new Grid(30, 30, 30), (x, y, z) -> {
            boolean isBlock = Math.max(Math.abs(x - 8), Math.max(Math.abs(y - 8), Math.abs(z - 20))) < 6;
            boolean isThread = y == 8 && z == 20 && x > 8 && x < 28;
            if (isBlock || isThread) {
                return x == 8 && y == 8 && z == 20 ? 0 : 1;
            }
            return x == 3 && y == 3 && z == 3 ? 2 : z == 6 && Math.max(Math.abs(x - 15), Math.abs(y - 15)) < 9 ? 3 : 0;
        });
        MeshResult result = new VolumeJob().size(6).run(labels);
        assertGood(result);
        assertThat(Solids.topology(result.mesh(), 1)).containsExactly(1, 2);
        assertThat(Solids.topology(result.mesh(), 2)).containsExactly(1, 1);
        assertThat(Solids.topology(result.mesh(), 3)).containsExactly(1, 1);
        assertThat(IntStream.range(0, result.mesh().vertexCount())
                        .mapToDouble(v -> result.mesh().points()[3 * v])
                        .max()
                        .orElseThrow())
                .isGreaterThan(25);
    }

    @Test
    void sizesGradeTheCells() {
        Volume balls = Stacks.of(
                Stacks.centred(64, 1, 1, 1),
                (x, y, z) -> Stacks.ball(14).at(Math.abs(x) - 16, y, z) < 0 ? 0 : x < 0 ? 1 : 2);
        Mesh graded = new VolumeJob().size(3).labelSize(2, 1).run(balls).mesh();
        assertThat(Solids.edgeLengths(Solids.skin(graded, label -> label == 1)).getAverage())
                .isBetween(3.0, 4.5);
        assertThat(Solids.edgeLengths(Solids.skin(graded, label -> label == 2)).getAverage())
                .isBetween(1.0, 1.5);
        assertThat(Solids.edgeLengths(graded).getMax()).isGreaterThan(8);
        assertThat(Solids.edgeLengths(
                                new VolumeJob().size(3).cellSize(3).run(balls).mesh())
                        .getMax())
                .isLessThan(6);
    }

    @Test
    void aSizeThatCannotFitIsRefusedWithOneThatWould() {
        Volume ball = Stacks.of(Stacks.centred(30, 1, 1, 1), Stacks.mask(Stacks.ball(12), 5));
        assertThatThrownBy(() -> new VolumeJob().size(1e-4).run(ball))
                .isInstanceOf(InputException.class)
                .hasMessageMatching(".*cells, for size=1.0E-4.* needs about .* MB.*Give size=0\\.\\d+ or more.*");
    }

    @Test
    void aSizeThatMemoryForcesIsRepeatedByItsKeys() {
        LabelVolume ball = IsoVolume.ofFinite(Stacks.of(Stacks.centred(30, 1, 1, 1), Stacks.ball(12)), 0)
                .asLabel();
        LabelStatistics survey = new LabelStatistics(ball, Stacks.task());
        DelaunaySizes wanted = DelaunaySizes.chooseSizes(0, 0, Map.of(), survey);
        DelaunaySizes forced = wanted.coarsenTo(wanted.estimateCellCount(survey) / 2, survey);
        assertThat(wanted.fitToHeap(true, survey)).isSameAs(wanted);
        assertThat(forced.estimateCellCount(survey))
                .isBetween(wanted.estimateCellCount(survey) / 4, wanted.estimateCellCount(survey) / 2);
        assertThat(DelaunaySizes.chooseSizes(forced.getSurfaceSpacing(), forced.getCellSize(), Map.of(), survey)
                        .formatKeys())
                .isEqualTo(forced.formatKeys());
    }

    private static void assertGood(MeshResult result) {
        assertThat(result.table("summary").text("status", 0)).isEqualTo("ok");
        Solids.assertValid(result.mesh());
        DoubleSummaryStatistics angles = Solids.dihedrals(result.mesh());
        assertThat(angles.getMin())
                .isGreaterThanOrEqualTo(19)
                .isCloseTo(result.table("summary").number("worst_min_dihedral", 0), within(1e-6));
        assertThat(angles.getMax())
                .isLessThanOrEqualTo(150)
                .isCloseTo(result.table("summary").number("worst_max_dihedral", 0), within(1e-6));
    }
}
