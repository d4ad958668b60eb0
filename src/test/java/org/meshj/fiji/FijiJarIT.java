package org.meshj.fiji;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import net.imagej.patcher.LegacyEnvironment;
import net.imglib2.RandomAccessibleInterval;
import org.codehaus.mojo.animal_sniffer.SignatureChecker;
import org.codehaus.mojo.animal_sniffer.logging.PrintWriterLogger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scijava.command.Command;

/** The jar that users install, under Fiji's headless layer, with none of the build's classes in sight. */
class FijiJarIT {
    private static final String VERSION = System.getProperty("meshj.version");
    private static final File JAR = new File("target/MeshJ_-" + VERSION + ".jar");

    private static final String MACRO =
            """
            run("Dividing Cell");
            run("Denoise for Meshing...", "channel=2 frame=2");
            level = 600;
            run("Extract Surface Mesh...", "iso=&level denoise=false results=objects");
            answer = getTitle() + ", " + bitDepth() + " bits, " + nResults + " nuclei";
            run("Touching Cells");
            run("Extract Surface Mesh...", "error=0.3 name=kept");
            answer += ", Results kept: " + nResults;
            run("Extract Surface Mesh...", "results=summary");
            answer += ", " + getResult("objects", 0) + " by " + getResultString("method", 0);
            run("Drop Mesh...", "mesh=cells");
            return answer + ", " + replace(call("org.meshj.fiji.Workspace.list"), "\\n", "+");
            """;

    @ParameterizedTest
    @ValueSource(ints = {7, 8})
    void macrosRunWithEitherImgLib2(int major) throws Exception {
        LegacyEnvironment fiji = new LegacyEnvironment(null, true);
        fiji.disableIJ1PluginDirs();
        fiji.addPluginClasspath(
                JAR,
                major == 7 ? jarOf(RandomAccessibleInterval.class) : new File("target/dependency/imglib2-8.jar"),
                jarOf(Command.class));
        ClassLoader own = Thread.currentThread().getContextClassLoader();
        try {
            Object answer = fiji.getClassLoader()
                    .loadClass("ij.IJ")
                    .getMethod("runMacro", String.class)
                    .invoke(null, MACRO);
            assertThat(answer)
                    .isEqualTo("dividing denoised, 32 bits, 2 nuclei, Results kept: 2, 24 by walls,"
                            + " dividing denoised+kept");
        } finally {
            Thread.currentThread().setContextClassLoader(own);
        }
    }

    @Test
    void theJarHoldsOnlyItsOwnPackagesAsJava8() throws IOException {
        try (ZipFile jar = new ZipFile(JAR)) {
            List<? extends ZipEntry> classes = jar.stream()
                    .filter(entry -> entry.getName().endsWith(".class"))
                    .toList();
            assertThat(classes)
                    .extracting(ZipEntry::getName)
                    .allMatch(name -> name.startsWith("org/meshj/"))
                    .anyMatch(name -> name.contains("/shaded/"));
            for (ZipEntry entry : classes) {
                assertThat(jar.getInputStream(entry).readNBytes(8)[7])
                        .as(entry.getName())
                        .isLessThanOrEqualTo((byte) 52);
            }
            assertThat(jar.getInputStream(jar.getEntry("META-INF/json/org.scijava.plugin.Plugin")))
                    .asString(StandardCharsets.UTF_8)
                    .contains("ExtractSurfaceMesh", "ScriptPreprocessor")
                    .doesNotContain("menuPath");
        }
    }

    /** Libraries can have old bytecode and still call what a later Java added. */
    @Test
    void allThatIsShippedCallsOnlyJava8() throws Exception {
        try (InputStream signature = Files.newInputStream(Path.of("target/dependency/java8.signature"))) {
            ByteArrayOutputStream complaints = new ByteArrayOutputStream();
            SignatureChecker checker = new SignatureChecker(
                    signature, Set.of("org.*", "ij.*", "net.*"), new PrintWriterLogger(new PrintStream(complaints)));
            checker.setSourcePath(List.of());
            checker.process(new File[] {JAR, jarOf(RandomAccessibleInterval.class), jarOf(Command.class)});
            assertThat(complaints.toString().lines().filter(line -> line.contains("Undefined reference")))
                    .isEmpty();
            checker.process(new File("target/test-classes/org/meshj/fiji/FijiJarIT.class"));
            assertThat(complaints.toString())
                    .as("this test itself is not Java 8")
                    .contains("java.util.Set.of");
        }
    }

    /** The editor turns the lines with #@ into variables. The command line's tests run the macros. */
    @Test
    void theTemplatesAreInTheJarAndTheScriptRuns(@TempDir Path folder) throws Exception {
        String script;
        try (ZipFile jar = new ZipFile(JAR)) {
            assertThat(jar.getInputStream(jar.getEntry("script_templates/MeshJ/mesh_folder.ijm")))
                    .hasBinaryContent(Files.readAllBytes(Path.of("macros/mesh_folder.ijm")));
            ZipEntry template = jar.getEntry("script_templates/MeshJ/Measure_Objects.groovy");
            script = new String(jar.getInputStream(template).readAllBytes(), StandardCharsets.UTF_8);
        }
        Path file = Files.writeString(
                folder.resolve("template.groovy"),
                script.replaceFirst("#@ File .* stack", "stack = new File(args[0])")
                        .replaceFirst("#@ File .* folder", "folder = new File(args[1])"));
        String path = String.join(
                File.pathSeparator,
                JAR.getPath(),
                jarOf(RandomAccessibleInterval.class).getPath(),
                "target/dependency/groovy.jar");
        String java = Path.of(System.getProperty("meshj.java", System.getProperty("java.home")), "bin", "java")
                .toString();
        Process groovy = new ProcessBuilder(
                        java,
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        path,
                        "groovy.ui.GroovyMain",
                        file.toString(),
                        "test-images/cells.tif",
                        folder.toString())
                .redirectErrorStream(true)
                .start();

        assertThat(groovy.getInputStream())
                .asString(StandardCharsets.UTF_8)
                .contains("Object 24: volume ", "Status: ok");
        assertThat(groovy.waitFor()).isZero();
        assertThat(folder.resolve("cells.ply")).isNotEmptyFile();
    }

    @Test
    void theJarIsSmallAndItsNoticeNamesWhatItBundles() throws IOException {
        assertThat(JAR.length()).isLessThan(8_000_000);
        String notice = Files.readString(Path.of("NOTICE"));
        try (ZipFile jar = new ZipFile(JAR)) {
            assertThat(jar.stream()
                            .map(ZipEntry::getName)
                            .filter(name -> name.matches("org/meshj/shaded/.*class"))
                            .map(name -> name.split("/", -1)[3])
                            .distinct())
                    .containsExactlyInAnyOrderElementsOf(Pattern.compile("org\\.meshj\\.shaded\\.(\\w+)")
                            .matcher(notice)
                            .results()
                            .map(found -> found.group(1))
                            .toList());
        }
    }

    @Test
    void theZipAddsWhatPlainImageJLacks() throws IOException {
        try (ZipFile zip = new ZipFile("target/MeshJ-" + VERSION + "-imagej.zip")) {
            assertThat(zip.stream().map(ZipEntry::getName).collect(Collectors.joining(" ")))
                    .contains("plugins/" + JAR.getName(), "plugins/jars/imglib2-7", "plugins/jars/scijava-common-");
        }
    }

    private static File jarOf(Class<?> type) throws Exception {
        return new File(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }
}
