package org.meshj.io.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshj.image.Grid;
import org.meshj.image.Volume;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.SaveOptions;
import org.meshj.pipeline.Source;
import org.meshj.pipeline.VolumeJob;
import org.meshj.pipeline.VolumeMethod;
import org.meshj.task.Cluster;
import org.meshj.task.Step;
import org.meshj.task.Task;
import org.meshj.testing.Slow;
import org.meshj.testing.Stacks;

/** Solves saved jobs with CalculiX, which must be on the path as ccx, and compares the reactions with closed forms. */
@Slow
class CalculixTest {
    /** Two layers of 4 x 3 x 3, one above the other. */
    private static final Volume LAYERS = Stacks.of(new Grid(4, 3, 6), (x, y, z) -> z < 3 ? 1 : 7);

    private static final double SERIES_STIFFNESS = 4 * 3 / (3 / 1000.0 + 3 / 4000.0);

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({"DELAUNAY, 1", "DELAUNAY, 2", "WINDOWS, 1", "HEX, 1"})
    void layersAreSpringsInSeriesAcrossThemAndInParallelAlongThem(VolumeMethod method, int order) throws Exception {
        MeshResult result = new VolumeJob().method(method).run(LAYERS);
        SaveOptions options =
                new SaveOptions(1, order).withModulus("1:1000,7:4000").withPoisson(0);

        assertThat(solveJob(result, options.withLoad("z:-0.01")))
                .isCloseTo(-0.06 * SERIES_STIFFNESS, withinPercentage(0.1));
        assertThat(solveJob(result, options.withLoad("x:0.02"))).isCloseTo(0.02 * 3 * 3 * 5000, withinPercentage(0.1));
        assertThat(solveJob(result, options.withLoad("y:-0.02")))
                .isCloseTo(-0.02 * 4 * 3 * 5000, withinPercentage(0.1));
    }

    @Test
    void aGradedBarHasTheComplianceOfItsSlices() throws Exception {
        Grid grid = new Grid(2, 2, 300);
        MeshResult result =
                new VolumeJob().method(VolumeMethod.HEX).smooth(false).labels(1).run(Stacks.of(grid, (x, y, z) -> 1));
        SaveOptions options = new SaveOptions(1e-3, 1)
                .withIntensity(Stacks.of(grid, (x, y, z) -> 500 + z))
                .withModulus(50, 2e4, 1.5)
                .withPoisson(0)
                .withLoad("z:0.01");

        double compliance = IntStream.range(0, 300)
                .mapToDouble(z -> 1e-3 / (4e-6 * (50 + 2e4 * Math.pow(500 + z, 1.5))))
                .sum();
        assertThat(solveJob(result, options)).isCloseTo(0.01 * 0.3 / compliance, withinPercentage(0.1));
    }

    /** The fixed side stiffens a length of the order of the width, which is a fortieth of the bar. */
    @Test
    void aSlenderBarIsUnderUniaxialStressAtTheDefaultPoissonRatio() throws Exception {
        MeshResult result =
                new VolumeJob().method(VolumeMethod.HEX).labels(1).run(Stacks.of(new Grid(3, 3, 120), (x, y, z) -> 1));

        assertThat(solveJob(result, SaveOptions.DEFAULT.withLoad("z:0.01"))).isBetween(0.09001, 0.09 * 1.005);
    }

    @ParameterizedTest
    @CsvSource({"1", "2"})
    void aMeshOnDiskIsSolvedWithoutItsUnsupportedComponents(int order) throws Exception {
        Cluster localCluster = new Cluster() {
            @Override
            public <T extends Serializable> List<T> map(String stage, int count, Step<T> step) {
                return Stacks.task().map(stage, count, step);
            }
        };
        // Beside the layers are a floating block and one that hangs from the displaced side.
        Volume stack =
                Stacks.of(new Grid(9, 3, 6), (x, y, z) -> x < 4 ? (z < 3 ? 1 : 7) : x > 5 && z != 0 && z != 3 ? 3 : 0);
        MeshResult result =
                new VolumeJob().method(VolumeMethod.WINDOWS).error(0).run(new Source(stack), new Task(1, localCluster));
        SaveOptions options = new SaveOptions(1, order)
                .withModulus("1:1000,7:4000,3:1")
                .withPoisson(0)
                .withLoad("z:-0.01");

        assertThat(result.isInMemory()).isFalse();
        assertThat(solveJob(result, options)).isCloseTo(-0.06 * SERIES_STIFFNESS, withinPercentage(0.1));
        assertThat(directory.resolve("job.inp")).content().doesNotContain("LABEL_3");
    }

    private double solveJob(MeshResult result, SaveOptions options) throws Exception {
        result.save(directory.resolve("job.inp"), options, Stacks.task());
        Path log = directory.resolve("job.log");
        Process solver = new ProcessBuilder("ccx", "job")
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        assertThat(solver.waitFor()).isZero();
        assertThat(log).content().doesNotContain("*ERROR", "*WARNING");
        String[] tokens = Files.readString(directory.resolve("job.dat")).trim().split("\\s+", -1);
        return Double.parseDouble(tokens[tokens.length - 1]);
    }
}
