package org.meshj.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.measure.Table;
import org.meshj.testing.InstanceScores;
import org.meshj.testing.Stacks;

class MembraneSegmentationTest {
    private static final Grid GRID = new Grid(60, 60, 26).withSpacing(1, 1, 2);
    private static final double TISSUE_RADIUS = 21;

    /** A ball that three planes divide into eight cells. */
    private static final Volume CELLS = createVolume((x, y, z) ->
            Stacks.ball(TISSUE_RADIUS).at(x, y, z) < 0 ? 0 : 1 + (x > 0 ? 1 : 0) + (y > 0 ? 2 : 0) + (z > 0 ? 4 : 0));

    @Test
    void cellsShareTheirInterfacesAndTheExteriorIsBackground() {
        MeshResult result =
                new SurfaceJob().segmentation(Segmentation.MEMBRANES).run(createStain(0.5));

        assertThat(InstanceScores.computeF1(result, CELLS)).isEqualTo(1);
        assertThat(result.table("objects").sum("neighbours")).isGreaterThanOrEqualTo(8 * 3);
        assertThat(result.table("objects").sum("confidence")).isGreaterThan(8 * 0.9);
        assertThat(result.table("summary").text("status", 0)).isEqualTo("ok");
    }

    @Test
    void aTissueThatFillsTheImageHasNoExterior() {
        MeshResult result = createFastJob().crop("19,19,14,41,41,36").run(createStain(1));

        assertThat(result.table("objects").rows()).isEqualTo(8);
    }

    @Test
    void sensitivityAndSeedsRecoverAWeakMembrane() {
        Volume stain = createStain(0.03);
        Volume nuclei = Stacks.noisy(
                createVolume(Stacks.mask(
                        (x, y, z) -> Stacks.ball(4).at(Math.abs(x) - 8, Math.abs(y) - 8, Math.abs(z) - 8), 90)),
                5,
                2);

        assertThat(createFastJob().run(stain).table("objects").rows()).isEqualTo(4);
        assertThat(InstanceScores.computeF1(createFastJob().sensitivity(4).run(stain), CELLS))
                .isEqualTo(1);
        assertThat(InstanceScores.computeF1(createFastJob().seeds(nuclei).run(stain), CELLS))
                .isEqualTo(1);
    }

    @Test
    void cellsWithoutASeedJoinOneThatHasIt() {
        Volume markers = createVolume(Stacks.mask((x, y, z) -> Stacks.ball(3).at(Math.abs(x) - 8, y - 8, z - 8), 7));

        Table objects = createFastJob().seeds(markers).run(createStain(1)).table("objects");

        assertThat(objects.rows()).isEqualTo(2);
        assertThat(objects.sum("volume")).isCloseTo(4 * Math.PI / 3 * Math.pow(TISSUE_RADIUS, 3), withinPercentage(10));
    }

    @Test
    void seedsOfAnotherSizeAreRejected() {
        Volume small = Stacks.of(new Grid(4, 5, 6), (x, y, z) -> 1);

        assertThatThrownBy(() -> createFastJob().seeds(small).run(createStain(1)))
                .hasMessageContaining("4 x 5 x 6 voxels; expected 60 x 60 x 26");
    }

    private static SurfaceJob createFastJob() {
        return new SurfaceJob()
                .segmentation(Segmentation.MEMBRANES)
                .denoiser(null)
                .verify(false);
    }

    /** The membrane across z has {@code weakBrightness} times the brightness of the others. */
    private static Volume createStain(double weakBrightness) {
        Volume stain = createVolume((x, y, z) -> {
            double depth = Stacks.ball(TISSUE_RADIUS).at(x, y, z);
            double inner =
                    Math.max(Math.max(computeProfile(x), computeProfile(y)), weakBrightness * computeProfile(z / 1.5));
            return 10 + 100 * Math.max(computeProfile(depth), depth > 0 ? inner : 0);
        });
        return Stacks.noisy(stain, weakBrightness < 0.1 ? 0.3 : 8, 1);
    }

    private static double computeProfile(double distance) {
        return Math.exp(-distance * distance / 3);
    }

    private static Volume createVolume(Stacks.Field centred) {
        return Stacks.of(GRID, (x, y, z) -> centred.at(x - 29.6, y - 29.7, z - 25.2));
    }
}
