package org.meshj.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.meshj.testing.Slow;

/** Compares the figures in docs/accuracy.md with those that {@link AccuracyTable} measures. */
class AccuracyTableTest {
    /** In percentage points. The documentation rounds to 0.1, and a different triangulation shifts a figure as much. */
    private static final double TOLERANCE = 0.25;

    /** Compares magnitudes, because the sign of a worst error flips when two opposite errors are nearly equal. */
    @Slow
    @ParameterizedTest
    @FieldSource("org.meshj.testing.Jobs#METHODS")
    void documentedBiasMatchesMeasuredBias(String method) throws IOException {
        String row = findInDocumentation("(?m)^\\| `" + method + "` \\|(.*)$");
        double[] documented = parseMagnitudes(row.replace("the reference", "0.0 / 0.0"));

        double[] measured = Arrays.stream(AccuracyTable.computeWorstErrors(method))
                .flatMapToDouble(Arrays::stream)
                .map(error -> 100 * Math.abs(error))
                .toArray();

        assertThat(measured).as("errors of %s in percent", method).containsExactly(documented, within(TOLERANCE));
    }

    @ParameterizedTest
    @CsvSource({"0, In cubic voxels it lacks", "1, in the anisotropic ones"})
    void documentedIsosurfaceDeficitMatchesMeasuredDeficit(int voxelShapeIndex, String prefix) throws IOException {
        double[] documented = parseMagnitudes(findInDocumentation(prefix + "([^%]*)%"));

        double[] measured = Arrays.stream(AccuracyTable.computeIsosurfaceErrors(voxelShapeIndex))
                .map(error -> -100 * error)
                .toArray();

        assertThat(measured).containsExactly(documented, within(TOLERANCE));
    }

    /** Returns the first capturing group of {@code regex}. */
    private static String findInDocumentation(String regex) throws IOException {
        Matcher matcher = Pattern.compile(regex).matcher(Files.readString(Path.of("docs/accuracy.md")));
        assertThat(matcher.find()).as("docs/accuracy.md matches %s", regex).isTrue();
        return matcher.group(1);
    }

    private static double[] parseMagnitudes(String text) {
        return Pattern.compile("\\d+\\.\\d+")
                .matcher(text)
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group()))
                .toArray();
    }
}
