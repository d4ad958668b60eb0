package org.meshj.segment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshj.image.Grid;
import org.meshj.image.LabelVolume;
import org.meshj.image.label.LabelRuns;
import org.meshj.testing.Stacks;

class LabelOperationsTest {
    private static final Grid TALL = Stacks.centred(30, 0.5, 0.5, 1.5);

    @Property(tries = 40, seed = "2")
    void aSplitKeepsEveryVoxelAndMixesNoLabels(@ForAll long seed) {
        LabelVolume labels = LabelVolume.of(Stacks.randomLabels(seed, 9));
        LabelVolume parts = LabelOperations.splitAtNecks(labels, Stacks.task());
        Map<Integer, Integer> origins = new HashMap<>();

        labels.forEachVoxelWith(
                parts, Stacks.task(), (label, part) -> assertThat(part).isPositive());
        parts.forEachVoxelWith(
                labels, Stacks.task(), (part, label) -> assertThat(origins.computeIfAbsent(part, first -> label))
                        .isEqualTo(label)
                        .isNotZero());
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 0", "0, 0, 1", "0.6, 0.64, 0.48"})
    void twoBallsAreCutInThePlaneWhereTheyMeet(double x, double y, double z) {
        Stacks.Field ball = Stacks.ball(6);
        List<LabelRuns.Label> parts = partsOf((a, b, c) -> Math.max(
                ball.at(a - 5.3 * x, b - 5.3 * y, c - 5.3 * z), ball.at(a + 5.3 * x, b + 5.3 * y, c + 5.3 * z)));

        assertThat(parts).hasSize(2);
        assertThat((double) parts.get(0).getVoxelCount()).isCloseTo(parts.get(1).getVoxelCount(), withinPercentage(6));
    }

    @Test
    void ringsRodsAndHollowBallsStayWhole() {
        assertThat(partsOf(Stacks.torus(10, 3))).hasSize(1);
        assertThat(partsOf((x, y, z) -> Stacks.torus(10, 3).at(x, 0.8 * y + 0.6 * z, 0.8 * z - 0.6 * y)))
                .hasSize(1);
        assertThat(partsOf((x, y, z) -> Stacks.ball(4).at((x + z) / 4, y, x - z)))
                .hasSize(1);
        assertThat(partsOf((x, y, z) ->
                        Math.min(Stacks.ball(11).at(x, y, z), -Stacks.ball(5).at(x - 2, y, z))))
                .hasSize(1);
    }

    private static List<LabelRuns.Label> partsOf(Stacks.Field solid) {
        LabelVolume mask = LabelVolume.of(Stacks.of(TALL, Stacks.mask(solid, 255)));
        return LabelRuns.of(LabelOperations.splitAtNecks(mask, Stacks.task()), Stacks.task());
    }
}
