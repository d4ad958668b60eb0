package org.meshj.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshj.cli.Launch;

class ClusterIT {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"isosurface", "blobs"})
    void sparkGivesTheBytesOfTheLocalRun(String segmentation) throws Exception {
        String image = Launch.project("test-images/nuclei.tif");
        List<String> keys = List.of("denoise=false", "window=32", "segmentation=" + segmentation);
        Launch local = run(List.of("volume", image, "method=windows", "save=a/m.pvtu", "tables=a"), keys);
        Launch spark =
                run(List.of("cluster", image, "master=local[2]", "work=work", "save=b/m.pvtu", "tables=b"), keys);
        assertThat(List.of(local.status(), spark.status())).as(spark.output()).containsOnly(0);
        assertThat(spark.output().lines())
                .allMatch(line -> line.matches("(Chose|Found|This machine|Meshed|Saved|Warning:|The mesh) .*"));
        try (Stream<Path> files = Files.walk(folder.resolve("a"))) {
            assertThat(files.filter(file ->
                            Files.isRegularFile(file) && !file.toString().matches(".*(summary|objects).csv")))
                    .hasSizeGreaterThan(6)
                    .allSatisfy(file -> assertThat(folder.resolve("b")
                                    .resolve(folder.resolve("a").relativize(file)))
                            .hasSameBinaryContentAs(file));
        }
        assertThat(beforeShapes("b/objects.csv")).isEqualTo(beforeShapes("a/objects.csv"));
    }

    @Test
    void aMasterThatDoesNotAnswerGetsOneMessage() throws Exception {
        // Bound, but not listening.
        try (Socket unused = new Socket()) {
            unused.bind(new InetSocketAddress("127.0.0.1", 0));
            Launch launch = run(
                    List.of("cluster", Launch.project("test-images/cells.tif")),
                    List.of("work=work", "master=spark://127.0.0.1:" + unused.getLocalPort()));
            assertThat(launch.status()).isEqualTo(2);
            assertThat(launch.output()).startsWith("Cannot reach master=").hasLineCount(1);
        }
    }

    /** A mesh on disk has no shape columns. */
    private List<List<String>> beforeShapes(String table) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve(table));
        int columns = List.of(lines.get(0).split(",")).indexOf("feret");
        return lines.stream()
                .map(line -> List.of(line.split(",")).subList(0, columns))
                .toList();
    }

    private Launch run(List<String> words, List<String> keys) throws Exception {
        return Launch.in(
                folder, "", Stream.concat(words.stream(), keys.stream()).toArray());
    }
}
