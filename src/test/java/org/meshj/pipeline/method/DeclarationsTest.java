package org.meshj.pipeline.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.meshj.fiji.ExtractSurfaceMesh;
import org.meshj.fiji.ExtractVolumeMesh;
import org.meshj.fiji.MeshCommand;
import org.meshj.fiji.keys.Key;
import org.meshj.image.LabelVolume;
import org.meshj.image.Volume;
import org.meshj.pipeline.SurfaceJob;
import org.meshj.pipeline.SurfaceMethod;
import org.meshj.pipeline.VolumeJob;
import org.meshj.pipeline.VolumeMethod;
import org.meshj.task.Monitor;
import org.meshj.task.Task;
import org.meshj.task.ValueParser;

class DeclarationsTest {
    private static final Volume CELLS =
            Volume.of("cells", ArrayImgs.bytes(new byte[] {1, 1, 2, 2, 1, 1, 2, 2}, 2, 2, 2));

    static Stream<Arguments> families() {
        return Stream.of(
                Arguments.of(SurfaceFamily.METHODS, new ExtractSurfaceMesh(), SurfaceMethod.values()),
                Arguments.of(VolumeFamily.METHODS, new ExtractVolumeMesh(), VolumeMethod.values()));
    }

    @ParameterizedTest
    @MethodSource("families")
    void theCommandAndTheJavaApiHaveWhatIsDeclared(MethodFamily family, MeshCommand command, Enum<?>[] methods) {
        family.getKeys().forEach(key -> assertThat(command.getKeys().getAll())
                .filteredOn(offered -> offered.getName().equals(key.getName()))
                .extracting(Key::getText)
                .containsExactly(key.getDefaultText()));
        assertThat(Stream.of(methods).map(method -> ValueParser.normalise(method.name())))
                .containsExactlyInAnyOrderElementsOf(
                        family.getMethodKey().getType().getChoices());
    }

    /** A failure prints the table to paste. */
    @ParameterizedTest
    @MethodSource("families")
    void theManualHasTheTableOfTheDeclarations(MethodFamily family) throws IOException {
        String table = family.getKeys().stream()
                .map(key -> "| `" + key.getName() + "` | " + values(key) + " | " + family.describeKey(key) + " |\n")
                .collect(Collectors.joining("", "| Key | Default first | Meaning |\n|---|---|---|\n", "\n"));

        assertThat(Files.readString(Path.of("docs/keys.md")).contains(table))
                .as("docs/keys.md has%n%s", table)
                .isTrue();
    }

    @ParameterizedTest
    @MethodSource("families")
    void aKeyIsEitherInTheSummaryOrSaidToHaveNoEffect(MethodFamily family) {
        Map<String, String> given = Map.ofEntries(
                Map.entry("size", "2"),
                Map.entry("error", "0.5"),
                Map.entry("close", "false"),
                Map.entry("upper_error", "0.7"),
                Map.entry("uniform", "true"),
                Map.entry("refine", "0,0,0,1,1,1"),
                Map.entry("levels", "2"),
                Map.entry("metric", "max_distance"),
                Map.entry("metric_tolerance", "0.3"),
                Map.entry("min_edge", "1"),
                Map.entry("max_edge", "3"),
                Map.entry("min_vertices", "9"),
                Map.entry("max_vertices", "90"),
                Map.entry("cell_size", "5"),
                Map.entry("label_sizes", "2:1.5"),
                Map.entry("smooth", "false"),
                Map.entry("window", "16"),
                Map.entry("edge_variance", "20"));
        List<String> choices = family.getMethodKey().getType().getChoices();
        for (String method : choices.subList(1, choices.size())) {
            MethodSettings settings = new MethodSettings();
            settings.setText(family.getMethodKey(), method);
            List<MethodKey<?>> keys = family.getKeys().stream()
                    .filter(key -> given.containsKey(key.getName()))
                    .toList();
            keys.forEach(key -> settings.setText(key, given.get(key.getName())));
            List<String> log = new ArrayList<>();

            List<String> listed = List.of(plan(family, settings, log).keys.split(" "));

            keys.forEach(key -> assertThat(listed.contains(key.getName() + "=" + given.get(key.getName())))
                    .as(method + " " + key.getName())
                    .isNotEqualTo(log.contains(key.getName() + " has no effect on method=" + method + ".")));
        }
    }

    @Test
    void anAutomaticValueIsSaidAndLeavesTheJobsSettingsAlone() {
        MethodSettings settings = new MethodSettings();
        settings.setText(VolumeFamily.METHODS.getMethodKey(), "octree");
        List<String> log = new ArrayList<>();

        assertThat(plan(VolumeFamily.METHODS, settings, log).keys)
                .isEqualTo("method=octree error=0.25 upper_error=0.25 uniform=false refine=none");
        assertThat(log).containsExactly("Chose error=0.25.");
        assertThat(settings.hasValue(MethodKeys.ERROR)).isFalse();
    }

    @Test
    void valuesFromJavaMeetTheRulesOfText() {
        assertThatThrownBy(() -> new SurfaceJob().error(Double.NaN)).hasMessageContaining("error=NaN");
        assertThatThrownBy(() -> new SurfaceJob().error(-1)).hasMessageContaining("error=-1");
        assertThatThrownBy(() -> new SurfaceJob().levels(11)).hasMessageContaining("1 to 10");
        assertThatThrownBy(() -> new SurfaceJob().refine(1, 2)).hasMessageContaining("x0,y0,z0");
        assertThatThrownBy(() -> new VolumeJob().labelSize(3, 0)).hasMessageContaining("label_sizes=3:0");
    }

    private static MeshingPlan plan(MethodFamily family, MethodSettings settings, List<String> log) {
        Task task = new Task(1, new Monitor() {
            @Override
            public void log(String line) {
                log.add(line);
            }
        });
        return family.createPlan(
                new MeshingRequest(settings, CELLS, true, () -> LabelVolume.of(CELLS), new double[0], task));
    }

    private static String values(MethodKey<?> key) {
        List<String> choices = key.getType().getChoices();
        return key.getDefaultText().isEmpty()
                ? "none"
                : "`" + (choices.isEmpty() ? key.getDefaultText() : String.join("`, `", choices)) + "`";
    }
}
