package org.meshj.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TriangleIntersectionsTest {
    /** The second triangle hangs from above the first, and its tip is at x, y, z. */
    @ParameterizedTest
    @CsvSource({
        "1, 1, -1, true, true",
        "1, 1, 0, false, true",
        "2, 0, 0, true, true",
        "1, 1, 0.001, false, false",
        "3, 3, 0, false, false"
    })
    void aTipCrossesOrTouches(double x, double y, double z, boolean crosses, boolean meets) {
        double[] points = {0, 0, 0, 4, 0, 0, 0, 4, 0, x, y, z, 1, 0.5, 2, 1, 1.5, 2};
        assertThat(TriangleIntersections.intersectTransversally(points, 0, 1, 2, 3, 4, 5))
                .isEqualTo(crosses);
        assertThat(TriangleIntersections.intersectOrTouch(points, 0, 1, 2, 3, 4, 5))
                .isEqualTo(meets);
        assertThat(TriangleIntersections.intersectOrTouch(points, 3, 4, 5, 0, 1, 2))
                .isEqualTo(meets);
    }

    /** Far from the origin, rounding lifts the points of one plane to either side of it. */
    @Property(tries = 2000, seed = "1")
    void smallTrianglesInOneObliquePlaneDoNotCross(@ForAll long seed) {
        Random random = new Random(seed);
        double[] plane = {0, 0, 4, 0, 0, 4, 1, 1, 5, 2, 2, 5};
        double[] origin = random.doubles(3, 50, 100).toArray();
        double[] u = random.doubles(3, -1e-4, 1e-4).toArray();
        double[] v = random.doubles(3, -1e-4, 1e-4).toArray();
        double[] points = new double[18];
        for (int i = 0; i < points.length; i++) {
            points[i] = origin[i % 3] + (plane[i / 3 * 2] * u[i % 3] + plane[i / 3 * 2 + 1] * v[i % 3]);
        }
        assertThat(TriangleIntersections.intersectTransversally(points, 0, 1, 2, 3, 4, 5))
                .isFalse();
    }
}
