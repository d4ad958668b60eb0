package org.meshj.image.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshj.extract.marchingcubes.MarchingCubes;
import org.meshj.image.Grid;
import org.meshj.image.IsoVolume;
import org.meshj.image.LabelVolume;
import org.meshj.image.Volume;
import org.meshj.image.label.LabelStatistics;
import org.meshj.mesh.Mesh;
import org.meshj.task.Monitor;
import org.meshj.task.Task;
import org.meshj.testing.Stacks;
import org.meshj.testing.Surfaces;
import org.meshj.topology.TrilinearCell;

class RegionsTest {
    @Property(tries = 60, seed = "1")
    void everyVoxelCentreKeepsItsLabelWhateverTheThreads(@ForAll long seed) {
        Volume labels = Stacks.randomLabels(seed, 10);
        Regions regions = regions(labels, new Task(3, Monitor.SILENT));
        Regions serial = regions(labels, new Task(1, Monitor.SILENT));
        RegionProbe probe = new RegionProbe(regions);
        double[] centre = new double[3];
        int[] found = new int[regions.getVoxelCount()];
        for (int voxel = 0; voxel < found.length; voxel++) {
            regions.getCentre(voxel, centre);
            found[voxel] = probe.findLabel(centre);
        }
        assertThat(found)
                .isEqualTo(
                        IntStream.range(0, found.length).map(regions::getLabel).toArray());
        assertThat(weights(regions)).isEqualTo(weights(serial));
        assertThat(Arrays.stream(weights(regions)).min().orElseThrow()).isPositive();
    }

    @Property(tries = 30, seed = "2")
    void aCellsSharesAreThoseOfItsPoints(@ForAll long seed) {
        Random random = new Random(seed);
        int[] labels = random.ints(8, 0, 3).toArray();
        labels[7] = (labels[0] + 1) % 3;
        double[] weights = random.doubles(8, 0.2, 1).toArray();
        double[][] scores = new double[3][8];
        IntStream.range(0, 8).forEach(corner -> scores[labels[corner]][corner] = weights[corner]);
        int samples = 3000;
        int wins = 0;
        for (int i = 0; i < samples; i++) {
            double[] at = evenPoint(i);
            double[] values = Arrays.stream(scores)
                    .mapToDouble(score -> TrilinearCell.interpolate(score, at[0], at[1], at[2]))
                    .toArray();
            wins += values[labels[0]] == Arrays.stream(values).max().orElseThrow() ? 1 : 0;
        }
        assertThat(new TrilinearVolumeFraction().computeFraction(labels[0], labels, weights))
                .isCloseTo((double) wins / samples, within(0.04));
    }

    /** A ball in two halves, a speck inside one of them, and a second piece of one label that the border cuts. */
    @ParameterizedTest
    @CsvSource({"1, 1, 1", "0.5, 0.5, 2", "1, 1, 0.4"})
    void eachPieceEnclosesTheVolumeOfItsVoxels(double dx, double dy, double dz) {
        Volume labels = Stacks.of(Stacks.centred(14, dx, dy, dz), (x, y, z) -> {
            if (Stacks.ball(1.8).at(x - 2, y, z) > 0) {
                return 3;
            }
            return Stacks.ball(5).at(x, y, z) > 0
                    ? (x + 0.4 * z > -1 ? 1 : 2)
                    : Stacks.ball(4).at(x - 6, y - 6, z - 6) > 0 ? 1 : 0;
        });
        Regions regions = regions(labels, Stacks.task());
        double[] enclosed = enclosed(regions, point -> true);
        double[] wanted = regions.computeVolumes(Stacks.task());
        assertThat(wanted).hasSize(5);
        for (int piece = 1; piece < wanted.length; piece++) {
            assertThat(enclosed[piece]).isCloseTo(wanted[piece], withinPercentage(1.5));
        }
    }

    @Test
    void aThreadOnALargePieceHasItsOwnVolume() {
        Volume labels = Stacks.of(
                new Grid(40, 13, 13),
                (x, y, z) -> Stacks.ball(5.2).at(x - 6, y - 6, z - 6) > 0 || (x > 6 && y == 6 && z == 6) ? 1 : 0);
        double[] thread = enclosed(regions(labels, Stacks.task()), point -> point[0] > 19.5);
        assertThat(thread[1]).isCloseTo(20, withinPercentage(10));
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "0, 8", "2, 4"})
    void aLineOneVoxelThickIsTheBoxOfItsVoxels(int outerLabel, double anisotropy) {
        Volume labels = Stacks.of(
                new Grid(9, 5, 5).withSpacing(1, 1, anisotropy),
                (x, y, z) -> Math.abs(x - 4) <= 2 && y == 2 && z == 2 * anisotropy ? 1 : outerLabel);
        RegionProbe probe = new RegionProbe(regions(labels, Stacks.task()));
        for (int i = 0; i < 2000; i++) {
            double[] unit = evenPoint(i);
            double[] point = {2 + 4 * unit[0], 1 + 2 * unit[1], (1 + 2 * unit[2]) * anisotropy};
            assertThat(probe.findLabel(point)).isEqualTo(computeLineDistance(point, anisotropy) < 0.5 ? 1 : outerLabel);
            if (i > 0) {
                assertThat(probe.projectPoint(point, IntArrayList.of(outerLabel, 1), 0))
                        .isTrue();
                assertThat(computeLineDistance(point, anisotropy)).isCloseTo(0.5, within(1e-3));
            }
        }
    }

    /** Returns the Chebyshev distance, in voxels, from the line along x through the voxel (0, 2, 2). */
    private static double computeLineDistance(double[] point, double anisotropy) {
        return Math.max(Math.abs(point[1] - 2), Math.abs(point[2] / anisotropy - 2));
    }

    @Test
    void aGrayPieceHasTheVolumeUnderItsIsosurface() {
        IsoVolume solid = IsoVolume.ofFinite(
                Stacks.of(new Grid(9, 5, 7), (x, y, z) -> 4.25 - x + 0.5 * (y - 2) + 0.3 * (z - 3)), 0);
        Regions regions = Regions.of(solid, new LabelStatistics(solid.asLabel(), Stacks.task()), 9, Stacks.task());
        assertThat(regions.computeVolumes(Stacks.task())[0]).isCloseTo(4.25 * 4 * 6, within(1e-5));
    }

    /** Tunnels and ambiguous faces included, the two sides fill the cell. */
    @Property(tries = 300, seed = "3")
    void facetsDivideACell(@ForAll long seed) {
        Random random = new Random(seed);
        int[] labels = random.ints(8, 0, 2).toArray();
        labels[7] = 1 - labels[6];
        double[] weights = random.doubles(8).map(value -> Math.exp(4 * value)).toArray();
        VolumeFractionMeasure measure = new FacetVolumeFraction();
        assertThat(measure.computeFraction(0, labels, weights)).isBetween(0.0, 1.0);
        assertThat(measure.computeFraction(0, labels, weights) + measure.computeFraction(1, labels, weights))
                .isCloseTo(1, within(1e-9));
    }

    @Test
    void labelsWithDepthsHaveTheVolumeOfTheirLevelSet() {
        Grid grid = Stacks.centred(12, 0.5, 0.5, 0.5);
        Stacks.Field ball = Stacks.ball(4.1);
        LabelVolume labels = LabelVolume.of(Stacks.of(grid, (x, y, z) -> ball.at(x, y, z) < 0 ? 0 : x > 1 ? 1 : 2))
                .withDepths(Stacks.of(grid, (x, y, z) -> ball.at(x, y, z) < 0 ? 1 : 3));
        LabelStatistics survey = new LabelStatistics(labels, Stacks.task());
        Regions regions = Regions.of(labels, survey, 0, Stacks.task());
        double[] volumes = regions.computeVolumes(Stacks.task());
        assertThat(volumes[1] + volumes[2]).isGreaterThan(1.05 * survey.getVolume() / 0.125);
        Mesh facets = new MarchingCubes().extract(labels, Stacks.task()).getMesh();
        for (int piece = 1; piece <= 2; piece++) {
            double meshed = Surfaces.volume(
                    facets, Surfaces.byLabel(facets).get(regions.getComponents().getLabel(piece)));
            assertThat(0.125 * volumes[piece]).isCloseTo(meshed, withinPercentage(1.5));
        }
    }

    private static Regions regions(Volume volume, Task task) {
        LabelVolume labels = LabelVolume.of(volume);
        return Regions.of(labels, new LabelStatistics(labels, task), 100, task);
    }

    private static double[] weights(Regions regions) {
        return IntStream.range(0, regions.getVoxelCount())
                .mapToDouble(regions::getWeight)
                .toArray();
    }

    /** The volume of each piece within a part of the box, by counting points. */
    private static double[] enclosed(Regions regions, Predicate<double[]> part) {
        int samples = 150_000;
        RegionProbe probe = new RegionProbe(regions);
        double[] volumes = new double[regions.getComponents().getCount()];
        for (int i = 0; i < samples; i++) {
            double[] point = evenPoint(i);
            double share = 1.0 / samples;
            for (int axis = 0; axis < 3; axis++) {
                point[axis] = regions.getMin(axis) + point[axis] * (regions.getMax(axis) - regions.getMin(axis));
                share *= regions.getMax(axis) - regions.getMin(axis);
            }
            volumes[probe.findComponent(point, probe.findLabel(point))] += part.test(point) ? share : 0;
        }
        return volumes;
    }

    /** Multiples of three irrational steps fill the unit cube far more evenly than random points. */
    private static double[] evenPoint(int i) {
        return new double[] {i * 0.8191725133961645 % 1, i * 0.6710436067037893 % 1, i * 0.5497004779019703 % 1};
    }
}
