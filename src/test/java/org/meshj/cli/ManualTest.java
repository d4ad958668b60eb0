package org.meshj.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshj.measure.Table;

/** Runs the commands of the README and the walk-throughs, and holds them to what the pages say. */
class ManualTest {
    @TempDir
    private Path out;

    @Test
    void theReadmeStartsWithWhatTheDemoDoes() throws IOException {
        String start = Files.readString(Path.of("README.md")).split("With a JDK", 2)[0];
        assertThat(start).contains("nuclei.tif " + Demo.NUCLEI_KEYS + " snapshot=");
        run(start);
        assertThat(table("objects").rows()).isEqualTo(12);
    }

    @Test
    void theNucleiHaveTheSizeThatWasSimulated() throws IOException {
        run(walkThrough("Counting"));
        Table objects = table("nuclei/objects");
        assertThat(out.resolve("nuclei/summary.csv")).content().endsWith(",ok\n");
        assertThat(IntStream.range(0, objects.rows())).hasSize(11).allSatisfy(row -> {
            assertThat(objects.number("volume", row)).isCloseTo(4 * Math.PI / 3 * 5.2 * 3.9 * 3.8, withinPercentage(4));
            assertThat(objects.number("feret", row)).isBetween(10.3, 10.7);
        });
    }

    @Test
    void theCellsWithTheMarkerAreFound() throws IOException {
        run(walkThrough("Contacts"));
        Table objects = table("cells/objects");
        Table contacts = table("cells/contacts");
        assertThat(byFalling("intensity_mean", objects).limit(4).map(row -> objects.text("label", row)))
                .containsExactlyInAnyOrder("2", "8", "14", "20");
        assertThat(objects.number("neighbours", 1)).isEqualTo(5);
        int largest = byFalling("area", contacts)
                .filter(row -> contacts.number("label_a", row) == 2)
                .findFirst()
                .orElseThrow();
        assertThat(contacts.number("label_b", largest)).isEqualTo(22);
        assertThat(contacts.number("area", largest)).isCloseTo(89, within(1.0));
    }

    @Test
    void theJobFitsItsMeshAndIsSolvedWhereThereIsCalculix() throws Exception {
        String text = walkThrough("From labels");
        run(text);
        assertThat(out.resolve("tissue.inp"))
                .content()
                .contains("NAME=LABEL_18\n*ELASTIC\n10000.0,0.3\n", "ZMAX,3,3,0.08");
        assertThat(table("tissue/objects").sum("volume")).isCloseTo(9.5 * 9.5 * 8, withinPercentage(1e-6));
        assumeTrue(Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> new File(folder, "ccx").canExecute()));
        assertThat(solveTissue()).isCloseTo(3660, withinPercentage(2));
        run(text.replace("modulus=1000,18:10000", "modulus=1000 poisson=0"));
        assertThat(solveTissue()).isCloseTo(902.5, withinPercentage(0.01));
    }

    @Test
    void everyLinkLeadsSomewhereAndEveryCommandHasItsKeys() throws IOException {
        List<Path> pages = new ArrayList<>(List.of(Path.of("./README.md")));
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            docs.filter(page -> page.toString().endsWith(".md")).forEach(pages::add);
        }
        for (Path page : pages) {
            String text = Files.readString(page);
            assertThat(Files.readString(pages.get(0)) + "README.md")
                    .contains(page.getFileName().toString());
            for (String link : found("(?<=]\\(|src=\")[^):\"]+(?=[)\"])", text)) {
                String[] parts = link.split("#", -1);
                Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
                assertThat(target).as("%s in %s", link, page).exists();
                if (parts.length > 1) {
                    assertThat(anchorsOf(target)).as("%s in %s", link, page).contains(parts[1]);
                }
            }
            for (String line :
                    found("(?m)(?<=^    \\./meshj )(surface|volume|view|measure|convert|rasterize) [^#\n]*", text)) {
                List<String> words = List.of(line.replace("\"", "").trim().split(" +"));
                Verb.parse(words.get(0)).createCommand().getKeys().setCommandLine(words.subList(2, words.size()));
            }
        }
    }

    private static List<String> anchorsOf(Path page) throws IOException {
        return found("(?m)(?<=^#{1,3} ).*", Files.readString(page)).stream()
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private static String walkThrough(String start) throws IOException {
        return Arrays.stream(Files.readString(Path.of("docs/walkthroughs.md")).split("\n## "))
                .filter(section -> section.startsWith(start))
                .findFirst()
                .orElseThrow();
    }

    /** Each picture that the commands make is on the page. */
    private void run(String text) {
        for (String line : found("(?m)(?<=^    \\./meshj ).*", text)) {
            List<String> words = Arrays.stream(line.split(" "))
                    .map(word -> word.replaceFirst("(?<=^|=)out(?=/|$)", Matcher.quoteReplacement(out.toString())))
                    .toList();
            Verb.parse(words.get(0)).run(words.subList(1, words.size()));
        }
        assertThat(found("(?<=snapshot=out/)\\S+", text)).isNotEmpty().allSatisfy(picture -> {
            assertThat(out.resolve(picture)).isNotEmptyFile();
            assertThat(text).contains("pictures/" + picture);
        });
    }

    private double solveTissue() throws Exception {
        Process solver = new ProcessBuilder("ccx", "tissue")
                .directory(out.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(solver.waitFor()).isZero();
        List<String> words = found("\\S+", Files.readString(out.resolve("tissue.dat")));
        return Double.parseDouble(words.get(words.size() - 1));
    }

    /** Of numbers only. */
    private Table table(String name) throws IOException {
        List<String> lines = Files.readAllLines(out.resolve(name + ".csv"));
        String[] columns = lines.get(0).split(",", -1);
        Table table = new Table(name);
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            IntStream.range(0, cells.length).forEach(i -> table.add(columns[i], Double.parseDouble(cells[i])));
        }
        return table;
    }

    private static Stream<Integer> byFalling(String column, Table table) {
        return IntStream.range(0, table.rows())
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -table.number(column, row)));
    }

    private static List<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toList();
    }
}
