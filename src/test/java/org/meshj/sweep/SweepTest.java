package org.meshj.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.meshj.testing.Jobs;
import org.meshj.testing.Slow;

class SweepTest {
    private static final int SEEDS = 24;

    @Slow
    @ParameterizedTest
    @MethodSource("methods")
    void awkwardImagesGiveSoundMeshesOrRefusals(String method) {
        List<Sweep.Outcome> plain = IntStream.range(0, SEEDS)
                .mapToObj(seed -> Sweep.runSeed(seed, method, false))
                .toList();
        assertThat(plain).filteredOn(Sweep.Outcome::isRefusal).hasSizeLessThan(SEEDS / 4);
        // Keys that crop or filter may leave nothing to mesh.
        assertThat(IntStream.range(0, SEEDS)
                        .mapToObj(seed -> seed % 4 == 3 ? Sweep.runSeed(seed, method, true) : plain.get(seed)))
                .filteredOn(Sweep.Outcome::isRefusal)
                .hasSizeLessThan(SEEDS / 3);
    }

    @Slow
    @ParameterizedTest
    @MethodSource("methods")
    void defectRateStaysWithinItsLimit(String method) {
        SweepStatistics statistics = Sweep.runSeeds(method, 0, 96);

        assertThat(statistics.listFailures()).as("%s", statistics).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0, 0, false", "50, 0, true", "0, 50, true"})
    void highDefectOrRefusalRateFailsTheSweep(int defectCount, int refusalCount, boolean expectsFailure) {
        SweepStatistics statistics = new SweepStatistics("delaunay");

        IntStream.range(0, 100)
                .forEach(run -> statistics.addOutcome(new Sweep.Outcome("", run < refusalCount, run < defectCount)));

        assertThat(statistics.listFailures()).hasSize(expectsFailure ? 1 : 0);
    }

    /** Each of these images has shown a fault. */
    @ParameterizedTest
    @CsvSource({
        "adaptive, 99",
        "adaptive, 111",
        "adaptive, 112",
        "windows, 121",
        "delaunay, 146",
        "hex, 7134",
        "marching_cubes, 375",
        "marching_cubes, 2958"
    })
    void hardImagesGiveSoundMeshes(String method, long seed) {
        assertThat(Sweep.runSeed(seed, method, false).isRefusal()).isFalse();
    }

    static List<String> methods() {
        return Jobs.METHODS;
    }
}
