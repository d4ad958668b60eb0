package org.meshj.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.meshj.mesh.Mesh;
import org.meshj.testing.Stacks;

class QualityMetricsTest {
    @Test
    void aRegularTetrahedronIsBestInEveryRatio() {
        Table quality = qualityOf(1, 1, 1, 1, -1, -1, -1, -1, 1, -1, 1, -1);
        double angle = Math.toDegrees(Math.acos(1.0 / 3));
        assertMinima(quality, angle, angle, 1, 1, 1, 1, 8.0 / 3);
    }

    @Test
    void theCornerOfACubeHasItsKnownFigures() {
        Table quality = qualityOf(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1);
        double root3 = Math.sqrt(3);
        assertMinima(
                quality,
                Math.toDegrees(Math.acos(1 / root3)),
                90,
                root3 - 1,
                Math.sqrt(2),
                12 * Math.cbrt(0.25) / 9,
                Math.sqrt(0.5),
                1.0 / 6);
    }

    private static Table qualityOf(double... points) {
        return QualityMetrics.of(new Mesh(4, points, new int[] {0, 1, 2, 3}, new int[] {1}), Stacks.task());
    }

    private static void assertMinima(Table quality, double... expected) {
        assertThat(IntStream.range(0, quality.rows())
                        .mapToDouble(row -> quality.number("minimum", row))
                        .toArray())
                .containsExactly(expected, within(1e-9));
    }
}
