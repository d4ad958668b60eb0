package org.meshj.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshj.image.Grid;
import org.meshj.image.ValueRange;
import org.meshj.image.Volume;
import org.meshj.image.statistics.NoiseEstimate;
import org.meshj.task.Monitor;
import org.meshj.task.Task;
import org.meshj.testing.Stacks;

class DenoiserTest {
    private static final Stacks.Field BALL =
            (x, y, z) -> 100 + 50 * Math.tanh(1.5 * Stacks.ball(12).at(x, y, z));

    @ParameterizedTest
    @CsvSource({"1, 1, 0.2", "3, 1, 0.3", "1, 200, 0.2"})
    void removesMostNoiseAtAnyScaleAndVoxelShape(double height, double gain, double mostLeft) {
        Volume clean = Stacks.of(Stacks.centred(40, 1, 1, height), (x, y, z) -> gain * BALL.at(x, y, z));
        Volume noisy = Stacks.noisy(clean, 20 * gain, 1);
        assertThat(NoiseEstimate.computeSigma(noisy.load(Stacks.task()), noisy.getGrid(), Stacks.task()))
                .isCloseTo(20 * gain, withinPercentage(10));
        assertThat(rms(denoise(Denoiser.AUTOMATIC, noisy, 2), Stacks.values(clean)))
                .isLessThan(mostLeft * 20 * gain);
    }

    @Test
    void leavesACleanImageAlmostUntouched() {
        Volume clean = Stacks.of(Stacks.centred(40, 1, 1, 2), BALL);
        assertThat(rms(denoise(Denoiser.AUTOMATIC, clean, 2), Stacks.values(clean)))
                .as("against a contrast of 100")
                .isLessThan(0.3);
    }

    /** A scalar conductance stops at an edge, and so leaves the noise on it. */
    @Test
    void smoothsAlongAnEdgeButNotAcrossIt() {
        Volume ramp = Stacks.of(new Grid(24, 40, 40), (x, y, z) -> 50 * Math.max(-2, Math.min(2, x - 12)));
        double[] truth = Stacks.values(ramp);
        double[] result = denoise(Denoiser.AUTOMATIC, Stacks.noisy(ramp, 10, 2), 2);
        for (int x = 10; x <= 14; x++) {
            int column = x;
            double[] errors = IntStream.range(0, 1600)
                    .mapToDouble(row -> result[24 * row + column] - truth[column])
                    .toArray();
            assertThat(Arrays.stream(errors).average().orElseThrow())
                    .as("blur at x=%d", x)
                    .isCloseTo(0, within(2.0));
            assertThat(rms(errors, new double[1600])).as("noise at x=%d", x).isLessThan(5);
        }
    }

    @Property(tries = 150, seed = "1")
    void keepsTheMeanAndIsStableForEverySetting(@ForAll long seed) {
        Random random = new Random(seed);
        Grid grid = Stacks.randomGrid(random, 9);
        Volume volume = Stacks.of(grid, (x, y, z) -> 100 * random.nextInt(3) + 10 * random.nextGaussian());
        Denoiser denoiser = Denoiser.AUTOMATIC
                .withSpatialSigma(grid.getMinSpacing() * (0.01 + 3 * random.nextDouble()))
                .withRangeSigma(Math.pow(10, random.nextBoolean() ? random.nextInt(4) : random.nextInt(600) - 300))
                .withIterations(random.nextInt(300));
        double[] before = Stacks.values(volume);
        double[] after = denoise(denoiser, volume, 1);
        assertThat(Arrays.stream(after).average().orElseThrow())
                .isCloseTo(Arrays.stream(before).average().orElseThrow(), within(1e-2));
        assertThat(rms(after, new double[after.length]))
                .isLessThanOrEqualTo(rms(before, new double[after.length]) + 1e-3);
        assertThat(denoise(denoiser, volume, 3)).isEqualTo(after);
    }

    @Property(tries = 40, seed = "3")
    void theResultDoesNotDependOnTheStrips(@ForAll long seed) {
        Random random = new Random(seed);
        Grid grid = new Grid(2 + random.nextInt(20), 30 + random.nextInt(270), 2 + random.nextInt(9))
                .withSpacing(1, 1, 0.5 + 3 * random.nextDouble());
        Volume volume = Stacks.of(grid, (x, y, z) -> 50 * Math.sin(x + y / 3 + z) + 10 * random.nextGaussian());
        Denoiser denoiser = Denoiser.AUTOMATIC.withIterations(1 + random.nextInt(14));
        double[] expected = denoise(denoiser, volume, 1);

        assertThat(denoise(denoiser, volume, 2 + random.nextInt(8))).isEqualTo(expected);
        assertThat(Arrays.stream(expected).sum())
                .isCloseTo(Arrays.stream(Stacks.values(volume)).sum(), within(1e-5 * expected.length));
    }

    /** A stored work directory resumes only if its image is denoised to the same bits as by release 0.2.0. */
    @Test
    void theResultIsThatOfTheRelease() {
        Random random = new Random(1);
        Volume volume = Stacks.of(
                new Grid(37, 150, 21).withSpacing(0.3, 0.3, 0.5),
                (x, y, z) -> (x + y / 3 + z) % 20 < 9 ? random.nextInt(40) : 100 + random.nextInt(60));

        assertThat(Arrays.hashCode(Arrays.stream(denoise(Denoiser.AUTOMATIC, volume, 2))
                        .map(value -> value + 0.0)
                        .toArray()))
                .isEqualTo(1363851477);
    }

    /** The closed form against the definition: (I + T²)⁻¹ in the tangent plane, and 1 / (1 + g⁴) across it. */
    @Property(tries = 200, seed = "2")
    void theTensorFollowsTheCurvatureDirections(@ForAll long seed) {
        Random random = new Random(seed);
        double[] h = random.doubles(6, -3, 3).toArray();
        DMatrixRMaj g = new DMatrixRMaj(random.doubles(3, -2, 2).toArray());
        double squared = CommonOps_DDRM.dot(g, g);
        DMatrixRMaj normal = CommonOps_DDRM.multTransB(1 / squared, g, g, null);
        DMatrixRMaj plane = CommonOps_DDRM.subtract(CommonOps_DDRM.identity(3), normal, null);
        DMatrixRMaj hessian = new DMatrixRMaj(3, 3, true, h[0], h[3], h[4], h[3], h[1], h[5], h[4], h[5], h[2]);
        DMatrixRMaj bend = CommonOps_DDRM.mult(plane, CommonOps_DDRM.mult(hessian, plane, null), null);
        DMatrixRMaj wanted = CommonOps_DDRM.identity(3);
        CommonOps_DDRM.multAdd(bend, bend, wanted);
        CommonOps_DDRM.addEquals(wanted, squared * squared, normal);
        CommonOps_DDRM.invert(wanted);
        DiffusionTensors.computeTensor(g.get(0), g.get(1), g.get(2), h);
        assertThat(h)
                .containsExactly(
                        IntStream.of(0, 4, 8, 1, 2, 5).mapToDouble(wanted::get).toArray(), within(1e-9));
    }

    @Test
    void holesStayAndDoNotSpread() {
        Volume holed =
                Stacks.noisy(Stacks.of(new Grid(12, 12, 6), (x, y, z) -> x == 3 && y == 3 ? Double.NaN : 50), 5, 3);
        assertThat(Arrays.stream(denoise(Denoiser.AUTOMATIC, holed, 2))
                        .filter(Double::isNaN)
                        .count())
                .isEqualTo(6);
    }

    private static double[] denoise(Denoiser denoiser, Volume volume, int threads) {
        Task task = new Task(threads, Monitor.SILENT);
        return Stacks.values(
                Volume.of("denoised", volume.getGrid(), denoiser.denoise(volume, ValueRange.of(volume, task), task)));
    }

    private static double rms(double[] a, double[] b) {
        return Math.sqrt(IntStream.range(0, a.length)
                .mapToDouble(i -> Math.pow(a[i] - b[i], 2))
                .average()
                .orElseThrow());
    }
}
