package org.meshj.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SimplePointsTest {
    private static final int BOTTOM_LAYER = 0777;

    @Test
    void aBumpOnAFloorAndTheTipOfAThreadAreSimple() {
        assertThat(SimplePoints.isSimple(BOTTOM_LAYER)).isTrue();
        assertThat(SimplePoints.isSimple(1 << 4)).isTrue();
    }

    @Test
    void aLoneVoxelALinkAPlugAndAnInnerVoxelAreNot() {
        assertThat(SimplePoints.isSimple(1)).isFalse();
        assertThat(SimplePoints.isSimple(1 << 4 | 1 << 22)).isFalse();
        assertThat(SimplePoints.isSimple(BOTTOM_LAYER << 9)).isFalse();
        assertThat(SimplePoints.isSimple((1 << 27) - 1)).isFalse();
    }
}
