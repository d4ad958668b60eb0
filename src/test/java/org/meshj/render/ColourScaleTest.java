package org.meshj.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.color.ColorSpace;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ColourScaleTest {
    @Test
    void lightnessRisesEvenlyAndNoValueIsGray() {
        ColourScale scale = new ColourScale(2, 12);
        double mean = (lightness(scale.getColour(12)) - lightness(scale.getColour(2))) / 10;
        for (int value = 2; value < 12; value++) {
            assertThat(lightness(scale.getColour(value + 1)) - lightness(scale.getColour(value)))
                    .isBetween(0.65 * mean, 1.35 * mean);
        }
        assertThat(mean).isGreaterThan(6);
        assertThat(IntStream.rangeClosed(20, 120).mapToObj(tenths -> new Color(scale.getColour(tenths / 10.0))))
                .allMatch(
                        colour -> Color.RGBtoHSB(colour.getRed(), colour.getGreen(), colour.getBlue(), null)[1] > 0.3);
        assertThat(scale.getColour(Double.NaN)).isEqualTo(ColourScale.GRAY);
        assertThat(scale.getColour(Double.POSITIVE_INFINITY)).isEqualTo(scale.getColour(12));
    }

    @Test
    void bothSignsDivergeAlikeFromZero() {
        ColourScale scale = new ColourScale(-2, 5);
        assertThat(lightness(scale.getColour(0))).isGreaterThan(94);
        assertThat(lightness(scale.getColour(-2))).isCloseTo(lightness(scale.getColour(2)), within(2.0));
        assertThat(new Color(scale.getColour(-2))).matches(colour -> colour.getBlue() > colour.getRed() + 30);
        assertThat(new Color(scale.getColour(2))).matches(colour -> colour.getRed() > colour.getBlue() + 30);
    }

    /** CIE's L*, through Java's colour management, and so independent of Oklab. */
    private static double lightness(int rgb) {
        float[] xyz = new Color(rgb).getColorComponents(ColorSpace.getInstance(ColorSpace.CS_CIEXYZ), null);
        return 116 * Math.cbrt(xyz[1]) - 16;
    }
}
