package org.meshj.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolverKeysTest {
    private static final String GRAY_STACK =
            "test-images/nuclei.tif segmentation=isosurface crop=5,5,4,20,20,10 method=hex smooth=false";

    @TempDir
    Path directory;

    @Test
    void aGrayStackIsItsOwnIntensityAndASavedMeshGivesTheSameMaterials() throws IOException {
        runVerb("volume " + GRAY_STACK + " modulus=0,10,2 poisson=0.2 save=OUT/direct.nas tables=OUT");
        runVerb("volume " + GRAY_STACK + " intensity=true save=OUT/mesh.vtu");
        runVerb("convert OUT/mesh.vtu modulus=0,10,2 poisson=0.2 save=OUT/converted.nas");

        assertThat(readMaterials("direct.nas")).hasSizeGreaterThan(10).isEqualTo(readMaterials("converted.nas"));
        assertThat(directory.resolve("summary.csv")).content().contains("modulus=0,10,2 poisson=0.2 gave");
    }

    @Test
    void labelIdsAreNotTakenAsIntensities() {
        assertThatThrownBy(() ->
                        runVerb("volume test-images/cells.tif crop=19,15,13,22,18,16 modulus=0,10,2 save=OUT/job.inp"))
                .hasMessageContaining("needs the intensity");
    }

    private List<String> readMaterials(String name) throws IOException {
        return Files.readAllLines(directory.resolve(name)).stream()
                .filter(line -> line.startsWith("MAT1"))
                .toList();
    }

    private void runVerb(String commandLine) {
        List<String> arguments = new ArrayList<>(List.of(commandLine.split(" ")));
        arguments.replaceAll(argument -> argument.replace("OUT", directory.toString()));
        Verb.parse(arguments.get(0)).run(arguments.subList(1, arguments.size()));
    }
}
