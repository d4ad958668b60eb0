package org.meshj.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.measure.Table;
import org.meshj.pipeline.input.InputStack;
import org.meshj.samples.SimulatedEmbryo;
import org.meshj.task.InputException;
import org.meshj.task.Monitor;
import org.meshj.task.Task;
import org.meshj.testing.InstanceScores;
import org.meshj.testing.Slow;
import org.meshj.testing.Stacks;

class BlobSegmentationTest {
    private static final Grid GRID = new Grid(72, 48, 24);
    private static final double PITCH = 24;

    @Test
    void findsTheNucleiOfAnEmbryoWithoutAnyKey() {
        SimulatedEmbryo embryo = new SimulatedEmbryo(36, 2);

        MeshResult result = new SurfaceJob().run(embryo.raw);

        assertThat(InstanceScores.computeF1(result, embryo.labels)).isGreaterThan(0.9);
        assertThat(getSummary(result, "segmentation")).isEqualTo("blobs");
        assertThat(getSummary(result, "status")).isEqualTo("ok");
        assertThat(getColumn(result, "confidence")).allMatch(confidence -> confidence > 0 && confidence <= 1);
    }

    @Test
    void theRecordedDiameterRepeatsTheRunOnAnotherThreadCount() {
        Source source = new Source(new SimulatedEmbryo(5, 3).raw, 1, "");
        MeshResult first = createFastJob().run(source, new Task(3, Monitor.SILENT));
        double diameter = Double.parseDouble(getSummary(first, "keys").replaceAll(".*diameter=(\\S+).*", "$1"));

        MeshResult second = createFastJob()
                .segmentation(Segmentation.BLOBS)
                .diameter(diameter)
                .run(source, new Task(1, Monitor.SILENT));

        assertThat(first.table("objects").rows()).isEqualTo(5);
        assertThat(second.mesh().points()).isEqualTo(first.mesh().points());
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, 7})
    void ballsHaveTheirVolumeUnderVignettingAndAttenuation(double radius) {
        Volume image = Stacks.noisy(
                Stacks.of(
                        GRID,
                        (x, y, z) -> (300 + 200 * sampleBalls(radius, x, y, z))
                                * (1 - Math.pow(x / 36 - 1, 2) / 4)
                                * Math.exp(-z / 100)),
                4,
                1);

        assertThat(getColumn(createFastJob().run(image), "volume")).hasSize(6).allSatisfy(volume -> assertThat(volume)
                .isCloseTo(4 * Math.PI / 3 * Math.pow(radius, 3), withinPercentage(10)));
    }

    @Test
    void objectsOfASixthOfTheTypicalDiameterAreFound() {
        Stacks.Field balls = (x, y, z) -> Stream.of(
                        new double[] {24, 20}, new double[] {64, 14}, new double[] {88, 5}, new double[] {102, 3.3})
                .mapToDouble(ball -> toOccupancy(Stacks.ball(ball[1]).at(x - ball[0], y - 30.3, z - 23.6)))
                .sum();
        Volume image = Stacks.noisy(Stacks.of(new Grid(112, 64, 48), (x, y, z) -> 20 + 80 * balls.at(x, y, z)), 5, 1);

        assertThat(getColumn(
                        createFastJob()
                                .segmentation(Segmentation.BLOBS)
                                .diameter(40)
                                .run(image),
                        "volume"))
                .hasSize(4);
    }

    @Test
    void aBentRodIsOneObject() {
        Stacks.Field arc = (x, y, z) -> Math.min(Stacks.torus(18, 4).at(x - 36, y - 6, z - 12), y - 14);
        Volume image = Stacks.noisy(Stacks.of(GRID, (x, y, z) -> 20 + 80 * toOccupancy(arc.at(x, y, z))), 5, 1);

        assertThat(createFastJob()
                        .segmentation(Segmentation.BLOBS)
                        .diameter(12)
                        .run(image)
                        .table("objects")
                        .rows())
                .isEqualTo(1);
    }

    @Test
    void aSingleNucleusKeepsItsNucleolus() {
        Stacks.Field light = (x, y, z) -> toOccupancy(Stacks.ball(7).at(x - 30, y - 22, z - 12))
                - toOccupancy(Stacks.ball(2.5).at(x - 32, y - 22, z - 12));
        Volume image = Stacks.noisy(Stacks.of(GRID, (x, y, z) -> 20 + 80 * light.at(x, y, z)), 8, 1);

        MeshResult result = createFastJob().run(image);

        assertThat(getColumn(result, "cavities")).containsExactly(0.0);
        assertThat(getColumn(result, "volume").get(0)).isCloseTo(4 * Math.PI / 3 * 343, withinPercentage(12));
    }

    @Test
    void sensitivityAdmitsFaintObjects() {
        Volume image = Stacks.noisy(
                Stacks.of(GRID, (x, y, z) -> 50 + (x > 48 && y > 24 ? 6 : 400) * sampleBalls(6, x, y, z)), 0.5, 1);

        assertThat(getColumn(createFastJob().run(image), "volume")).hasSize(5);
        assertThat(getColumn(createFastJob().sensitivity(4).run(image), "volume"))
                .hasSize(6);
    }

    @Test
    void aWrongDiameterIsReportedWithTheRightOne() {
        assertThat(getSummary(
                        createFastJob()
                                .segmentation(Segmentation.BLOBS)
                                .diameter(6)
                                .run(createBalls(1)),
                        "status"))
                .containsPattern("Try diameter=1[34]");
    }

    @Test
    void darkObjectsNeedInvertAndTheStatusSaysSo() {
        assertThat(getSummary(createFastJob().run(createBalls(-1)), "status")).contains("invert=true");
        assertThat(getColumn(createFastJob().invert(true).run(createBalls(-1)), "volume"))
                .hasSize(6);
    }

    @Test
    void droppedObjectsAreANoteAndNoWarning() {
        Volume image = Stacks.noisy(Stacks.of(GRID, (x, y, z) -> 100 * sampleBalls(x < 24 ? 4 : 7, x, y, z)), 3, 1);

        MeshResult result = new SurfaceJob().denoiser(null).minVoxels(500).run(image);

        assertThat(getSummary(result, "status")).isEqualTo("ok");
        assertThat(getSummary(result, "notes")).isEqualTo("Dropped 2 objects smaller than min_voxels=500.");
    }

    @Test
    void theOctreeHasARowForEachBlob() {
        MeshResult result = new VolumeJob()
                .method(VolumeMethod.OCTREE)
                .denoiser(null)
                .verify(false)
                .run(createBalls(1));

        assertThat(getColumn(result, "volume")).hasSize(6).allSatisfy(volume -> assertThat(volume)
                .isCloseTo(4 * Math.PI / 3 * 343, withinPercentage(6)));
    }

    @Test
    void aContinuousSolidKeepsOneIsosurface() {
        Stacks.Field beadedRing = (x, y, z) ->
                Stacks.torus(20, 2.2 + 0.5 * Math.sin(x / 2)).at(x - 36, y - 24, z - 12 - 6 * Math.sin((x - 36) / 7));
        Stacks.Field foam = (x, y, z) -> 4
                * (Math.sin(x / 4) * Math.cos(y / 4)
                        + Math.sin(y / 4) * Math.cos(z / 4)
                        + Math.sin(z / 4) * Math.cos(x / 4)
                        - 0.5);
        Stacks.Field specimen = (x, y, z) -> Stacks.ball(18).at(x - 36, y - 24, 2 * (z - 12));

        for (Stacks.Field solid : List.of(beadedRing, foam, specimen)) {
            Volume image = Stacks.noisy(Stacks.of(GRID, (x, y, z) -> 20 + 80 * toOccupancy(solid.at(x, y, z))), 3, 1);
            assertThat(getSummary(createFastJob().run(image), "segmentation"))
                    .as("solid %d", List.of(beadedRing, foam, specimen).indexOf(solid))
                    .isEqualTo("isosurface");
        }
    }

    @Test
    void aSeriesIsDecidedOnceForAllFrames() {
        Volume oneLargeBall = Stacks.noisy(
                Stacks.of(GRID, (x, y, z) -> 100 * toOccupancy(Stacks.ball(10).at(x - 36, y - 24, z - 12))), 3, 1);
        SurfaceJob job = createFastJob();
        assertThat(getSummary(job.run(oneLargeBall), "segmentation")).isEqualTo("isosurface");

        job.chooseForSeries(
                List.of(new InputStack(oneLargeBall, 1, ""), new InputStack(createBalls(1), 2, "")), Stacks.task());

        assertThat(getSummary(job.run(oneLargeBall), "segmentation")).isEqualTo("blobs");
    }

    @ParameterizedTest
    @EnumSource(Segmentation.class)
    void pureNoiseHasNoObjects(Segmentation segmentation) {
        Volume noise = Stacks.noisy(Stacks.of(GRID, (x, y, z) -> 100), 10, segmentation.ordinal());

        assertThatThrownBy(() -> createFastJob().segmentation(segmentation).run(noise))
                .hasMessageContaining("no objects");
    }

    @Test
    void conflictingKeysAreRejected() {
        assertThatThrownBy(() ->
                        new SurfaceJob().iso(5).segmentation(Segmentation.BLOBS).run(createBalls(1)))
                .hasMessageStartingWith("iso=5 does not go with segmentation=blobs");
        assertThatThrownBy(() -> new SurfaceJob().sensitivity(0)).hasMessageContaining("sensitivity=0");
    }

    @Test
    void aDiameterInTheWrongUnitIsRejected() {
        assertThatThrownBy(() -> createFastJob().diameter(7000).run(createBalls(1)))
                .hasMessageContaining("72 pixel wide");
    }

    /** Stacks of a few voxels, with ties, in voxels of any proportions. */
    @Slow
    @Property(tries = 150, seed = "1")
    void anyTinyStackGivesObjectsOrOneMessage(@ForAll long seed, @ForAll Segmentation segmentation) {
        Random random = new Random(seed);
        double scale = Math.pow(10, random.nextInt(-8, 9));
        Volume volume = Stacks.randomValues(seed, 12)
                .withVoxelSize(
                        scale, scale * random.nextDouble(0.3, 3), scale * Math.pow(10, random.nextDouble(-2, 2)), "m");
        try {
            MeshResult result = createFastJob()
                    .kind(Kind.GRAY)
                    .invert(random.nextBoolean())
                    .segmentation(segmentation)
                    .run(volume);
            assertThat(getColumn(result, "volume")).isNotEmpty().allMatch(objectVolume -> objectVolume > 0);
        } catch (InputException rejection) {
            assertThat(rejection).hasMessageContaining("no objects");
        }
    }

    private static SurfaceJob createFastJob() {
        return new SurfaceJob().denoiser(null).verify(false);
    }

    private static Volume createBalls(int polarity) {
        return Stacks.noisy(Stacks.of(GRID, (x, y, z) -> 200 + polarity * 100 * sampleBalls(7, x, y, z)), 5, 1);
    }

    private static double sampleBalls(double radius, double x, double y, double z) {
        return toOccupancy(Stacks.ball(radius).at(x % PITCH - 11.7, y % PITCH - 11.4, z - 11.6));
    }

    /** The value of a blurred edge at a signed distance. */
    private static double toOccupancy(double depth) {
        return 1 / (1 + Math.exp(-depth / 0.25));
    }

    private static String getSummary(MeshResult result, String column) {
        return result.table("summary").text(column, 0);
    }

    private static List<Double> getColumn(MeshResult result, String column) {
        Table objects = result.table("objects");
        return IntStream.range(0, objects.rows())
                .mapToObj(row -> objects.number(column, row))
                .toList();
    }
}
