package org.meshj.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshj.image.Grid;
import org.meshj.image.ValueRange;
import org.meshj.image.Volume;
import org.meshj.image.statistics.LabelDetector;
import org.meshj.image.statistics.LabelDetector.Verdict;
import org.meshj.measure.Table;
import org.meshj.segment.FloatStack;
import org.meshj.testing.Stacks;

class AutomaticChoicesTest {
    private static final Grid GRID = new Grid(64, 64, 24);
    private static final Stacks.Field RING = (x, y, z) -> Stacks.torus(10, 4).at(x - 32, y - 32, z - 12);

    /** 1000 in the background and 1400 in the ring, with noise. */
    private static final double[] PHANTOM = Stacks.values(
            Stacks.noisy(Stacks.of(GRID, (x, y, z) -> 1000 + 400 / (1 + Math.exp(-2 * RING.at(x, y, z)))), 20, 1));

    @Test
    void theThresholdIgnoresHotPixelsAndPadding() {
        Stacks.Field hotPixel = (x, y, z) -> x == 5 && y == 7 && z == 3 ? 65535 : samplePhantom(x, y, z);
        Stacks.Field rotated = (x, y, z) -> Math.abs(x - 32) + Math.abs(y - 32) > 30 ? 0 : samplePhantom(x, y, z);
        Stacks.Field fieldOfView = (x, y, z) -> Math.hypot(x - 32, y - 32) > 28 ? -3024 : samplePhantom(x, y, z);
        Stacks.Field emptySlices = (x, y, z) -> z < 4 ? 0 : samplePhantom(x, y, z);
        double expected = summarise(AutomaticChoicesTest::samplePhantom).number("iso", 0);

        for (Stacks.Field stack : List.of(hotPixel, rotated, fieldOfView, emptySlices)) {
            assertThat(summarise(stack).number("iso", 0)).isCloseTo(expected, within(10.0));
        }
        assertThat(expected).isBetween(1150.0, 1220.0);
    }

    @ParameterizedTest
    @CsvSource({
        // Background, contrast, gain at the ends of x and y, gain in the last slice, and the camera's offset.
        "500, 200, 0.5, 1, 0",
        "20, 600, 1, 0.12, 100",
        "100, 400, 0.5, 0.4, 100",
        "900, -300, 0.6, 1, 0"
    })
    void aSolidUnderUnevenIlluminationHasItsVolume(
            double background, double contrast, double lateralGain, double axialGain, double offset) {
        Grid grid = new Grid(128, 128, 48);
        // Three sinusoidal tubes through the whole field of view.
        Stacks.Field tubes =
                (x, y, z) -> 7 - Math.hypot(z - 24 - 13 * Math.sin(x / 14), Math.floorMod((int) y, 42) - 21);
        Stacks.Field ideal = (x, y, z) -> background + contrast / (1 + Math.exp(-1.5 * tubes.at(x, y, z)));
        Stacks.Field shaded = (x, y, z) -> offset
                + ideal.at(x, y, z)
                        * (1 - (1 - lateralGain) * Math.pow(x / 64 - 1, 2))
                        * (1 - (1 - lateralGain) * Math.pow(y / 64 - 1, 2))
                        * Math.pow(axialGain, z / 47);
        SurfaceJob job = new SurfaceJob()
                .segmentation(Segmentation.ISOSURFACE)
                .invert(contrast < 0)
                .verify(false);
        Table actual = job.run(Stacks.noisy(Stacks.of(grid, shaded), 6, 1)).table("summary");
        Table expected = job.denoiser(null)
                .iso(background + contrast / 2)
                .run(Stacks.of(grid, ideal))
                .table("summary");

        assertThat(actual.number("volume", 0)).isCloseTo(expected.number("volume", 0), withinPercentage(3));
        assertThat(actual.number("objects", 0)).isEqualTo(3);
        assertThat(actual.text("notes", 0)).contains("illumination is uneven");
        assertThat(actual.text("keys", 0)).contains("segmentation=isosurface").doesNotContain("iso=");
    }

    @Test
    void nestedTissuesAreNoShading() {
        Stacks.Field nested = (x, y, z) -> samplePhantom(x, y, 0)
                + (Math.hypot(x - 32, y - 32) < 26 ? 400 : 0)
                + (Math.hypot(x - 32, y - 32) < 9 ? 400 : 0);

        assertThat(summarise(nested).number("iso", 0)).isFinite();
        assertThat(summarise(AutomaticChoicesTest::samplePhantom).text("status", 0))
                .doesNotContain("no edge");
    }

    @Test
    void aThresholdThatCutsThroughIrregularShadingIsReported() {
        assertThat(summarise((x, y, z) -> samplePhantom(x, y, z) + 8 * x + 300 * Math.sin(z / 2))
                        .text("status", 0))
                .contains("no edge");
    }

    @Test
    void aPrismOnAZeroBackgroundIsNoPaddedImage() {
        Stacks.Field cylinder = (x, y, z) -> Math.hypot(x - 32, y - 32) > 12 ? 0 : 1000 + samplePhantom(x, y, 0) / 4;

        assertThat(summarise(cylinder).number("iso", 0)).isBetween(400.0, 900.0);
    }

    @Test
    void aSolidAroundDarkObjectsNamesInvert() {
        Volume invertedMask = Stacks.of(GRID, (x, y, z) -> RING.at(x, y, z) > 0 ? 0 : 255);

        assertThat(summarise((x, y, z) -> 3000 - samplePhantom(x, y, z)).text("status", 0))
                .contains("invert=true");
        assertThat(summarise(AutomaticChoicesTest::samplePhantom).text("status", 0))
                .doesNotContain("invert");
        assertThat(getStatus(new SurfaceJob(), invertedMask)).contains("invert=true");
        assertThat(getStatus(new SurfaceJob().kind(Kind.LABELS), invertedMask)).doesNotContain("invert");
    }

    @Test
    void smoothedAndEnlargedStacksAreGray() {
        Volume dim = Stacks.of(GRID, (x, y, z) -> samplePhantom(x, y, z) / 8 - 110);
        FloatStack smoothed = new FloatStack(GRID, dim.load(Stacks.task()))
                .blur(axis -> 2, Stacks.task())
                .transform(Math::rint, Stacks.task());

        assertThat(classify(smoothed.asVolume())).isEqualTo(Verdict.GRAY);
        assertThat(classify((x, y, z) -> Math.rint(samplePhantom(16 + x / 2, 16 + y / 2, z) / 8)))
                .isEqualTo(Verdict.GRAY);
        assertThat(classify((x, y, z) -> Math.rint(samplePhantom(20 + x / 4, 20 + y / 4, 8 + z / 4) / 8)))
                .isEqualTo(Verdict.GRAY);
    }

    @Test
    void layersCellsInScanOrderAndPointsAreLabels() {
        assertThat(classify((x, y, z) -> Math.floor(z / 3))).isEqualTo(Verdict.LABELS);
        assertThat(classify((x, y, z) -> 1 + Math.floor(x / 8) + 8 * Math.floor(y / 8) + 64 * Math.floor(z / 8)))
                .isEqualTo(Verdict.LABELS);
        assertThat(classify((x, y, z) -> x % 5 + y % 5 + z % 5 == 0 ? 1 + x + 64 * y + 4096 * z : 0))
                .isEqualTo(Verdict.LABELS);
    }

    @Test
    void concentricLayersFitBothKindsAndTheStatusSaysSo() {
        Volume shells = Stacks.of(GRID, (x, y, z) -> Math.max(0, Math.ceil((30 - Math.hypot(x - 32, y - 32)) / 5)));

        assertThat(classify(shells)).isEqualTo(Verdict.PROBABLY_LABELS);
        assertThat(getStatus(new SurfaceJob(), shells)).contains("kind=gray");
    }

    private static double samplePhantom(double x, double y, double z) {
        return PHANTOM[((int) z * GRID.ny() + (int) y) * GRID.nx() + (int) x];
    }

    private static Table summarise(Stacks.Field stack) {
        return new SurfaceJob()
                .segmentation(Segmentation.ISOSURFACE)
                .denoiser(null)
                .verify(false)
                .run(Stacks.of(GRID, stack))
                .table("summary");
    }

    private static String getStatus(SurfaceJob job, Volume volume) {
        return job.verify(false).run(volume).table("summary").text("status", 0);
    }

    private static Verdict classify(Stacks.Field stack) {
        return classify(Stacks.of(GRID, stack));
    }

    private static Verdict classify(Volume volume) {
        return LabelDetector.classify(volume, ValueRange.of(volume, Stacks.task()), Stacks.task());
    }
}
