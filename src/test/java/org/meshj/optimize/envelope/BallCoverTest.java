package org.meshj.optimize.envelope;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.meshj.geometry.Points;

class BallCoverTest {
    private static final int CENTRES = 12;
    private static final int STEPS = 30;

    @Property(tries = 100, seed = "1")
    void rejectsAnUncoveredPointAndAcceptsACoverWithMargin(@ForAll long seed) {
        Random random = new Random(seed);
        double[] corners = random.doubles(9, 0, 3).toArray();
        double[] centres = random.doubles(3 * CENTRES, 0, 3).toArray();
        double minRadius = 0;
        double[] point = new double[3];
        for (int i = 0; i <= STEPS; i++) {
            for (int j = 0; i + j <= STEPS; j++) {
                for (int axis = 0; axis < 3; axis++) {
                    point[axis] =
                            (i * corners[axis] + j * corners[3 + axis] + (STEPS - i - j) * corners[6 + axis]) / STEPS;
                }
                minRadius = Math.max(
                        minRadius,
                        IntStream.range(0, CENTRES)
                                .mapToDouble(centre -> Math.sqrt(Points.computeSquaredDistance(centres, centre, point)))
                                .min()
                                .orElseThrow());
            }
        }
        assertThat(isCovered(0.999 * minRadius, corners, centres)).isFalse();
        assertThat(isCovered(1.4 * minRadius, corners, centres)).isTrue();
    }

    private static boolean isCovered(double radius, double[] corners, double[] centres) {
        BallCover cover = new BallCover(radius);
        cover.setCentres(centres, CENTRES);
        return cover.coversTriangle(corners, 0, 1, 2, 3, 6);
    }
}
