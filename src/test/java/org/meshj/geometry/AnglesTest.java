package org.meshj.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class AnglesTest {
    @Test
    void agreesWithTheLibraryAllAround() {
        for (double degrees = 0; degrees <= 180; degrees += 0.0625) {
            double radians = Math.toRadians(degrees);
            assertThat(Angles.computeDegrees(3 * Math.sin(radians), 3 * Math.cos(radians)))
                    .isCloseTo(degrees, within(1e-12));
        }
    }
}
