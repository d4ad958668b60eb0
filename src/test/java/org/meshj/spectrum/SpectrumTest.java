package org.meshj.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.meshj.image.Grid;
import org.meshj.image.ValueRange;
import org.meshj.image.Volume;
import org.meshj.measure.Table;
import org.meshj.testing.Stacks;

class SpectrumTest {
    @Test
    void aTorusHasItsKnownFiguresAtEveryIsovalue() {
        Table table = spectrumOf(Stacks.of(
                        Stacks.centred(44, 0.5, 0.5, 1),
                        (x, y, z) -> 2 * Stacks.torus(12, 0).at(x, y, z)))
                .getTable();
        int[] rows = IntStream.range(0, table.rows())
                .filter(row -> Math.abs(table.number("iso", row) + 13) < 4)
                .toArray();
        assertThat(rows).hasSizeGreaterThan(20);
        for (int row : rows) {
            double tube = -table.number("iso", row) / 2;
            double area = 4 * Math.PI * Math.PI * 12 * tube;
            assertThat(table.number("area", row)).isCloseTo(area, withinPercentage(2));
            assertThat(table.number("gradient_integral", row)).isCloseTo(2 * area, withinPercentage(2));
            assertThat(table.number("volume", row)).isCloseTo(area * tube / 2, withinPercentage(1.5));
            assertThat(List.of(table.number("components", row), table.number("genus", row)))
                    .containsExactly(1.0, 1.0);
        }
    }

    @Test
    void twoStepsGiveTwoSuggestionsAndAHollowGivesACavity() {
        Spectrum spectrum = spectrumOf(Stacks.of(
                Stacks.centred(40, 1, 1, 1),
                (x, y, z) -> 50 * Math.tanh(Stacks.ball(17).at(x, y, z))
                        + 100 * Math.tanh(Stacks.ball(12).at(x, y, z))
                        - 150 * Math.tanh(Stacks.ball(4).at(x, y, z))));
        Table suggestions = spectrum.getSuggestedIsovalues();
        assertThat(suggestions.rows()).isEqualTo(2);
        assertThat(suggestions.number("iso", 0)).isBetween(30.0, 70.0);
        assertThat(suggestions.number("iso", 1)).isBetween(160.0, 240.0);
        assertThat(suggestions.number("cavities", 1)).isEqualTo(1);
        assertThat(spectrum.getPlottedArcs()).extracting(ContourArc::isCavity).containsExactly(false, true);
    }

    @Test
    void treeTableOfTwoConesHasTheirSaddlePersistenceAndVolume() {
        // Cones of slope 10 and heights 100 and 80, 12 apart, meet at the value 30.
        Table arcs = spectrumOf(Stacks.of(
                        new Grid(69, 45, 23).withSpacing(0.5, 0.5, 1),
                        (x, y, z) -> 10
                                * Math.max(
                                        Math.max(0, Stacks.ball(10).at(x - 11, y - 11, z - 11)),
                                        Stacks.ball(8).at(x - 23, y - 11, z - 11))))
                .getTreeTable();

        List<String> columns = List.of("arc", "node_low", "node_high", "iso_low", "iso_high", "persistence", "branch");
        double[][] expected = {{1, 0, 1, 0, 30, 100, 1}, {2, 1, 2, 30, 100, 100, 1}, {3, 1, 3, 30, 80, 50, 2}};
        assertThat(arcs.rows()).isEqualTo(expected.length);
        for (int row = 0; row < expected.length; row++) {
            for (int column = 0; column < columns.size(); column++) {
                assertThat(arcs.number(columns.get(column), row))
                        .as("%s of row %d", columns.get(column), row)
                        .isCloseTo(expected[row][column], within(100.0 / Spectrum.LEVELS));
            }
        }
        assertThat(arcs.number("volume", 1)).isCloseTo(4 * Math.PI / 3 * 343, withinPercentage(3));
        assertThat(arcs.number("volume", 2)).isCloseTo(4 * Math.PI / 3 * 125, withinPercentage(3));
        assertThat(arcs.number("x", 2)).isEqualTo(23);
    }

    private static Spectrum spectrumOf(Volume volume) {
        return new Spectrum(volume, ValueRange.of(volume, Stacks.task()), Stacks.task());
    }
}
