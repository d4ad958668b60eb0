package org.meshj.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshj.testing.Slow;

class RepeatabilityIT {
    @TempDir
    private Path folder;

    @Slow
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "surface; nuclei.tif; min_voxels=3",
                "surface; embryo.tif; segmentation=auto",
                "surface; cells.tif; labels=1-3 error=0.2",
                "surface; nuclei.tif; method=dual_contouring crop=0,0,0,24,24,99",
                "surface; nuclei.tif; method=semi_regular crop=0,0,0,24,24,99",
                "surface; nuclei.tif; method=adaptive crop=0,0,0,24,24,99",
                "volume; nuclei.tif; method=windows",
                "volume; cells.tif; labels=1-3 label_sizes=3:0.5",
                "volume; cells.tif; labels=1-3 method=hex",
                "volume; nuclei.tif; method=octree crop=0,0,0,24,24,99"
            })
    void neitherThreadsNorLocaleChangeAByte(String verb, String sample, String keys) throws Exception {
        run("", verb, sample, keys + " threads=1 save=a/m.obj tables=a");
        run("-Duser.language=tr -Duser.country=TR", verb, sample, keys + " threads=5 save=b/m.obj tables=b");

        for (String file : List.of("m.obj", "objects.csv", "quality.csv", "checks.csv")) {
            assertThat(folder.resolve("b/" + file)).hasSameBinaryContentAs(folder.resolve("a/" + file));
        }
    }

    private void run(String javaOptions, String verb, String sample, String keys) throws Exception {
        Stream<String> operands = Stream.of(verb, Launch.project("test-images/" + sample));
        Launch launch = Launch.in(
                folder,
                javaOptions,
                Stream.concat(operands, Stream.of(keys.split(" "))).toArray());
        assertThat(launch.status()).as(launch.output()).isZero();
    }
}
