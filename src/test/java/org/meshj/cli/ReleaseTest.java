package org.meshj.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.ImagePlus;
import ij.io.FileSaver;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshj.fiji.ExtractSurfaceMesh;
import org.meshj.fiji.ExtractVolumeMesh;
import org.meshj.testing.Members;

/**
 * What macros, programs and folders of users rely on. The lists and folders were written by the release itself, and
 * are never edited: a later release adds a folder of its own.
 */
class ReleaseTest {
    private static final Path RELEASE = Path.of("src/test/resources/release/0.1.0");

    /** They were public only for the Spark driver. */
    private static final Pattern UNDOCUMENTED_METHODS =
            Pattern.compile(" (master|workFolder|waitSeconds|prepare|statusOf)\\(");

    @TempDir
    private Path folder;

    /**
     * SciJava parameters are private fields, which japicmp's comparison of the Java API does not cover. The manual
     * documents the commands by their classes and keys, so the keys of a base class are expected in its commands.
     */
    @Test
    void commandsKeepTheirParameters() throws Exception {
        List<Class<?>> types = List.of();
        for (String line : lines("commands.txt")) {
            if (line.equals("org.meshj.fiji.OctreeCommand")) {
                types = List.of(ExtractSurfaceMesh.class, ExtractVolumeMesh.class);
            } else if (!line.startsWith(" ")) {
                types = List.of(Class.forName(line));
                assertThat(Modifier.isPublic(types.get(0).getModifiers()))
                        .as(line)
                        .isTrue();
            } else if (!UNDOCUMENTED_METHODS.matcher(line).find()) {
                // SciJava gives a key of text whatever it gave a key of another type, and an Object any image.
                String expected = line.replaceFirst("parameter (int|boolean) ", "parameter String ")
                        .replace("parameter ImagePlus image", "parameter Object image");
                types.forEach(type -> assertThat(listMembers(type)).contains(expected));
            }
        }
    }

    private static List<String> listMembers(Class<?> type) {
        return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .flatMap(level -> Members.declaredBy(level).stream())
                .toList();
    }

    @Test
    void theMenuKeepsItsLabels() throws IOException {
        assertThat(Files.readAllLines(Path.of("plugins.config"))).containsAll(lines("menu.txt"));
    }

    @Test
    void verbsKeepTheirKeysDefaultsAndChoices() throws IOException {
        for (String line : lines("keys.txt")) {
            // The changelog has this upgrade step: overlay=auto draws only on a gray stack that is on screen.
            List<String> words =
                    List.of(line.replace("overlay=false", "overlay=auto").split("[ =|]"));
            List<String> now = List.of(Help.formatHelp(words.subList(0, 1))
                    .lines()
                    .filter(help -> help.startsWith("  " + words.get(1) + "="))
                    .findFirst()
                    .orElse("")
                    .trim()
                    .split("[=|]"));

            assertThat(now).as(line).containsAll(words.subList(1, words.size()));
            assertThat(now.stream().skip(1).findFirst())
                    .as(line)
                    .isEqualTo(words.stream().skip(2).findFirst());
        }
        List.of("demo", "gui", "macro", "help")
                .forEach(verb -> assertThat(Help.formatHelp(List.of(verb))).contains(verb));
    }

    /** A line is a verb, a key, a table and its header. */
    @Test
    void tablesKeepTheirColumnsInOrder() throws IOException {
        Path image = twoBlocks(folder.resolve("blocks.tif"));
        Verb.SURFACE.run(List.of(image.toString(), "save=" + folder.resolve("blocks.ply")));
        for (String line : lines("columns.txt")) {
            String[] words = line.split(" ");
            Path tables = folder.resolve(words[0] + words[1]);
            if (!Files.exists(tables)) {
                Verb.parse(words[0])
                        .run(
                                words[0].equals("measure")
                                        ? List.of(folder + "/blocks.ply", "tables=" + tables)
                                        : List.of(image.toString(), words[1], "tables=" + tables));
            }
            String header =
                    Files.readAllLines(tables.resolve(words[2] + ".csv")).get(0);

            assertThat(header.split(",")).as(line).containsSubsequence(words[3].split(","));
        }
    }

    @Test
    void aStoppedBatchGoesOn() throws IOException {
        Path stacks = Files.createDirectory(folder.resolve("in"));
        twoBlocks(stacks.resolve("blocks.tif"));
        twoBlocks(stacks.resolve("next.tif"));
        Files.writeString(folder.resolve("blocks.ply"), "kept");
        Path stored = Files.createDirectories(folder.resolve(".meshj-batch/blocks.tif"));
        List<String> tables = List.of("summary.csv", "objects.csv", "quality.csv", "contacts.csv");
        for (String table : tables) {
            Files.copy(RELEASE.resolve("batch/blocks.tif/" + table), stored.resolve(table));
        }

        Verb.BATCH.run(
                List.of(stacks.toString(), "skip_existing", "save=" + folder + "/{image}.ply", "tables=" + folder));

        assertThat(folder.resolve("blocks.ply")).hasContent("kept");
        for (String table : tables) {
            ResultsTable before = ResultsTable.open(stored.resolve(table).toString());
            ResultsTable joined = ResultsTable.open(folder.resolve(table).toString());
            assertThat(joined.size()).isEqualTo(2 * before.size());
            for (String column : before.getHeadings()) {
                assertThat(joined.getStringValue(column, 0)).as(column).isEqualTo(before.getStringValue(column, 0));
            }
        }
    }

    private static Path twoBlocks(Path file) {
        ImagePlus image = IJ.createImage("blocks", "8-bit black", 10, 6, 6);
        for (int voxel = 0; voxel < 8 * 4 * 4; voxel++) {
            image.getStack().setVoxel(1 + voxel % 8, 1 + voxel / 8 % 4, 1 + voxel / 32, 1 + voxel % 8 / 4);
        }
        new FileSaver(image).saveAsTiff(file.toString());
        return file;
    }

    private static List<String> lines(String list) throws IOException {
        return Files.readAllLines(RELEASE.resolve(list));
    }
}
