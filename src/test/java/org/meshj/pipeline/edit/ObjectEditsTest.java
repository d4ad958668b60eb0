package org.meshj.pipeline.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshj.geometry.Placement;
import org.meshj.image.Grid;
import org.meshj.image.LabelVolume;
import org.meshj.image.Volume;
import org.meshj.measure.Table;
import org.meshj.pipeline.Kind;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.RenderModels;
import org.meshj.pipeline.SurfaceJob;
import org.meshj.pipeline.VolumeJob;
import org.meshj.pipeline.VolumeMethod;
import org.meshj.segment.LabelOperations;
import org.meshj.task.InputException;
import org.meshj.testing.Stacks;

class ObjectEditsTest {
    private static final Grid GRID = new Grid(76, 17, 17);

    /** Balls of radius 6 along x. Those at 36 and 46 overlap, and form one object with a neck at 41. */
    private static final int[] CENTRES = {7, 21, 36, 46, 66};

    private static final Volume GRAY = Stacks.of(GRID, (x, y, z) -> IntStream.of(CENTRES)
            .mapToDouble(centre -> Stacks.ball(6.2).at(x - centre, y - 8, z - 8))
            .max()
            .orElseThrow());

    private static final Volume LABELS = Stacks.of(GRID, (x, y, z) -> IntStream.range(0, CENTRES.length)
            .filter(ball -> Stacks.ball(6.2).at(x - CENTRES[ball], y - 8, z - 8) > 0)
            .map(ball -> new int[] {1, 2, 3, 3, 4}[ball])
            .findFirst()
            .orElse(0));

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void editsChangeOnlyTheirObjects(boolean isGray) {
        Map<Integer, Double> before = measureVolumes(createJob(isGray).run(isGray ? GRAY : LABELS));
        MeshResult result = createJob(isGray)
                .edits(ObjectEdits.parse("merge:21,8,8+7,8,8;split:48,9,8+33,8,7"))
                .run(isGray ? GRAY : LABELS);
        Map<Integer, Double> after = measureVolumes(result);

        assertThat(result.table("summary").text("status", 0)).isEqualTo("ok");
        assertThat(after).containsOnlyKeys(1, 3, 4, 5);
        assertThat(after.get(1)).isCloseTo(before.get(1) + before.get(2), withinPercentage(0.1));
        assertThat(after.get(4)).isCloseTo(before.get(4), withinPercentage(0.1));
        // The voxels of the neck's plane go to one side.
        assertThat(after.get(3)).isCloseTo(before.get(3) / 2, withinPercentage(3));
        assertThat(after.get(5)).isCloseTo(before.get(3) / 2, withinPercentage(3));
        assertThat(result.table("objects").number("x", 1)).isGreaterThan(41);
    }

    @Test
    void deletionKeepsTheOtherIsosurfacesExactly() {
        Map<Integer, Double> before = measureVolumes(createJob(true).run(GRAY));
        MeshResult result = createJob(true)
                .edits(ObjectEdits.NONE.withDeletion(new double[] {7, 8, 8}, new double[] {46, 8, 8}))
                .run(GRAY);

        assertThat(measureVolumes(result).values()).containsExactlyInAnyOrder(before.get(2), before.get(4));
        assertThat(result.table("summary").text("keys", 0)).contains("edits=delete:7,8,8+46,8,8");
    }

    @Test
    void aConvexObjectIsSplitHalfwayBetweenThePositions() {
        int[] ids = applyEdits(LABELS, "split:63,8,8+68,8,8");

        IntStream.range(0, ids.length).filter(voxel -> ids[voxel] >= 4).forEach(voxel -> assertThat(ids[voxel])
                .isEqualTo(voxel % GRID.nx() <= 65 ? 4 : 5));
    }

    @Test
    void laterEditsSeeTheEarlierOnes() {
        assertThat(applyEdits(LABELS, "split:36,8,8+46,8,8;merge:36,8,8+46,8,8"))
                .isEqualTo(applyEdits(LABELS, ""));
        assertThat(applyEdits(LABELS, "merge:7,8,8+66,8,8;split:7,8,8+66,8,8;delete:66,8,8"))
                .isEqualTo(applyEdits(LABELS, "delete:66,8,8"));
    }

    @Test
    void positionsAreInTheCoordinatesOfTheMesh() {
        Volume calibrated = LABELS.withVoxelSize(0.5, 1, 2, "micron").withOrigin(10, 0, 0);
        Volume mirrored = calibrated.withGrid(calibrated.getGrid().withPlacement(Placement.createScaling(-1, 1, 1)));
        MeshResult result = createJob(false).run(mirrored);
        ObjectLocator locator = RenderModels.createLocator(result, mirrored.getGrid(), Stacks.task());

        assertThat(locator.findBodyCentres(2)).singleElement().satisfies(centre -> assertThat(centre[0])
                .isBetween(-6.0, -5.0));
        assertThat(locator.findObject(21, 8, 8)).hasValue(2);
        assertThat(locator.findObject(56, 8, 8)).isEmpty();
        assertThat(applyEdits(mirrored, "delete:-5.5,8,16")).isEqualTo(applyEdits(LABELS, "delete:21,8,8"));
    }

    @Test
    void volumeMethodsTakeEditsAndKeepFollowsThem() {
        MeshResult result = new VolumeJob()
                .kind(Kind.LABELS)
                .method(VolumeMethod.HEX)
                .smooth(false)
                .edits(ObjectEdits.parse("split:36,8,8+46,8,8"))
                .keep("x:42..")
                .run(LABELS);

        assertThat(measureVolumes(result)).containsOnlyKeys(4, 5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "delete:56,8,8 | lies at 56,8,8", "delete:-1e+9,8,8 | no object",
                        "delete:7,8,8;delete:7,8,8 | no object",
                "merge:7,8,8 | at least 2", "merge:36,8,8+46,8,8 | in one object", "split:7,8,8+21,8,8 | in 2 objects",
                "split:7,8,8+7.1,8,8 | in one voxel", "erase:7,8,8 | delete, merge, split", "7,8,8 | expected delete",
                "delete:7,8 | not 3 numbers", "delete:7,8,8+21,8,8+36,8,8+66,8,8 | leaves no object"
            })
    void invalidEditsNameTheirCause(String edits, String cause) {
        assertThatThrownBy(() -> applyEdits(LABELS, edits))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    private static SurfaceJob createJob(boolean isGray) {
        return isGray ? new SurfaceJob().iso(0).denoiser(null) : new SurfaceJob().kind(Kind.LABELS);
    }

    private static int[] applyEdits(Volume labels, String edits) {
        return LabelOperations.load(
                new EditedLabels(LabelVolume.of(labels), ObjectEdits.parse(edits), Stacks.task()).getLabels(),
                Stacks.task());
    }

    private static Map<Integer, Double> measureVolumes(MeshResult result) {
        Table objects = result.table("objects");
        return IntStream.range(0, objects.rows())
                .boxed()
                .collect(Collectors.toMap(
                        row -> (int) objects.number("label", row), row -> objects.number("volume", row)));
    }
}
