package org.meshj.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshj.testing.Slow;

class CommandLineIT {
    private static final String NUCLEI = Launch.project("test-images/nuclei.tif");

    @TempDir
    private Path folder;

    @Test
    void theDemoNamesTheFilesThatItWrites() throws Exception {
        Launch demo = run("demo");
        assertThat(demo.status()).isZero();
        List<String> saved = demo.output()
                .lines()
                .filter(line -> line.startsWith("Saved "))
                .map(line -> line.substring(6))
                .toList();
        assertThat(saved).hasSizeGreaterThan(8).allSatisfy(file -> assertThat(folder.resolve(file))
                .isNotEmptyFile());
        assertThat(Files.readAllLines(folder.resolve("meshj-demo/nuclei/objects.csv")))
                .hasSize(1 + 12);
        assertThat(Files.readAllLines(folder.resolve("meshj-demo/cells/objects.csv")))
                .hasSize(1 + 24);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    @EnabledIfSystemProperty(named = "java.vm.info", matches = ".*sharing.*")
    void theLauncherStartsFromAnArchiveOfItsClasses() throws Exception {
        assertThat(Launch.in(folder, "-Xlog:class+load", "help").output())
                .contains("org.meshj.cli.Main source: shared objects file");
    }

    @Test
    void helpListsTheDeclaredKeys() throws Exception {
        assertThat(run("help", "surface").output())
                .contains("method=auto|marching_cubes|walls|dual_contouring|", "min_voxels=0");
    }

    @Slow
    @Test
    void aKilledRunResumesAndEndsWithTheSameBytes() throws Exception {
        List<String> words = List.of(
                "volume",
                Launch.project("test-images/cells.tif"),
                "method=windows",
                "window=32",
                "labels=1-3",
                "work=work",
                "save=a.vtu");
        Process killed = Launch.start(folder, "", words.toArray());
        while (!Files.exists(folder.resolve("work/phase1-0.bin")) && killed.isAlive()) {
            Thread.sleep(2);
        }
        killed.destroyForcibly().waitFor();
        assertThat(folder.resolve("a.vtu")).doesNotExist();
        assertThat(run(words.toArray()).output()).contains("Resuming");
        run("volume", words.get(1), "method=windows", "window=32", "labels=1-3", "threads=1", "save=b.vtu");
        assertThat(folder.resolve("a.vtu")).hasSameBinaryContentAs(folder.resolve("b.vtu"));
    }

    @Slow
    @Test
    void aStackLargerThanTheHeapIsMeshedByWindows() throws Exception {
        ImagePlus large = IJ.createImage("", "16-bit black", 512, 512, 160);
        for (int corner : new int[] {5, 150}) {
            large.getStack().setVoxel(3 * corner, 3 * corner, corner, corner);
        }
        new FileSaver(large).saveAsTiffStack(folder.resolve("large.tif").toString());
        Launch launch = Launch.in(folder, "-Xmx64m", "volume", "large.tif", "window=48");
        assertThat(launch.output()).contains("Warning: Chose method=windows for lack of memory", "2 objects");
    }

    @Test
    void aSavedMeshLooksAsItDidAndADamagedOneIsRefused() throws Exception {
        run("surface", Launch.project("test-images/cells.tif"), "labels=1-4", "save=m.vtu", "snapshot=a.png");
        run("view", "m.vtu", "snapshot=b.png");
        assertThat(folder.resolve("b.png")).hasSameBinaryContentAs(folder.resolve("a.png"));
        Files.write(folder.resolve("cut.vtu"), Arrays.copyOf(Files.readAllBytes(folder.resolve("m.vtu")), 5000));
        assertThat(Launch.in(folder, "", "view", "cut.vtu", "snapshot=c.png")).satisfies(launch -> {
            assertThat(launch.status()).isEqualTo(2);
            assertThat(launch.output()).contains("damaged");
        });
    }

    @Test
    void aFolderOfSlicesIsReadInNaturalOrder() throws Exception {
        ImageStack stack = IJ.openImage(NUCLEI).getStack();
        Path slices = Files.createDirectory(folder.resolve("slices"));
        Files.writeString(slices.resolve("notes.txt"), "stray");
        for (int n = 1; n <= stack.size(); n++) {
            new FileSaver(new ImagePlus("", stack.getProcessor(n)))
                    .saveAsTiff(slices.resolve("z" + n + ".tif").toString());
        }
        run("surface", slices, "voxel=0.5,0.5,1.25", "unit=micron", "save=a.stl");
        run("surface", NUCLEI, "save=b.stl");
        assertThat(folder.resolve("a.stl")).hasSameBinaryContentAs(folder.resolve("b.stl"));
    }

    @ParameterizedTest
    @CsvSource({"0, damaged", "5, damaged", "300, cut short", "150000, cut short"})
    void aCutFileIsRefused(int length, String cause) throws Exception {
        Files.write(folder.resolve("cut.tif"), Arrays.copyOf(Files.readAllBytes(Path.of(NUCLEI)), length));
        assertRefused("", cause, "surface", "cut.tif");
    }

    @Test
    void badInputEndsWithOneMessageAndStatusTwo() throws Exception {
        new FileSaver(IJ.createImage("", "8-bit ramp", 9, 9, 1))
                .saveAsTiff(folder.resolve("flat.tif").toString());
        ImagePlus large = IJ.createImage("", "8-bit noise", 300, 300, 100);
        large.getCalibration().setUnit("micron");
        new FileSaver(large).saveAsTiffStack(folder.resolve("large.tif").toString());
        assertRefused("", "no file or folder", "surface", "missing.tif");
        assertRefused("", "single slice", "surface", "flat.tif");
        assertRefused("", "Lower iso", "surface", NUCLEI, "iso=300");
        assertRefused("", "no verb", "frobnicate");
        assertRefused("", "is not a folder", "surface", NUCLEI, "tables=flat.tif");
        assertRefused("-Xmx64m", "needs about 61 MB", "surface", "large.tif", "iso=127.5", "threads=2");
        assertRefused("-Xmx64m", "Give iso or crop", "surface", "large.tif");
        assertRefused("-Xmx64m", "triangles, needs about", "surface", "large.tif", "iso=127.5", "denoise=false");
        assertRefused("-Xmx32m", "Lower window", "volume", "large.tif", "iso=127.5", "denoise=false", "method=windows");
    }

    @Test
    void theExampleMacroRunsOnOneImage() throws Exception {
        Launch macro = run("macro", Launch.project("macros/mesh_one_image.ijm"), folder);
        assertThat(macro.status()).as(macro.output()).isZero();
        assertThat(macro.output()).contains("12 objects");
        assertThat(folder.resolve("nuclei.ply")).isNotEmptyFile();
    }

    @Test
    void theBatchMacroGoesOnAfterABadFileAndReportsIt() throws Exception {
        Files.copy(Path.of(NUCLEI), folder.resolve("a '[1]' b.tif"));
        Files.copy(Path.of(NUCLEI), folder.resolve("c.tif"));
        Files.writeString(folder.resolve("b.tif"), "not an image");
        new FileSaver(IJ.createImage("", "8-bit black", 9, 9, 3))
                .saveAsTiffStack(folder.resolve("bb.tif").toString());
        Launch batch = run("macro", Launch.project("macros/mesh_folder.ijm"), folder);
        assertThat(batch.status()).as(batch.output()).isEqualTo(2);
        assertThat(batch.output()).contains("Failed: b.tif", "Failed: bb.tif");
        assertThat(folder.resolve("meshes").toFile().list())
                .containsExactlyInAnyOrder("a '[1]' b.ply", "a '[1]' b", "c.ply", "c");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "exit; | 0",
                "exit('failed'); | 2",
                "nonsense(; | 2",
                "run('Extract Surface Mesh...'); | 2",
                "run('Noisy Nuclei'); run('Extract Surface Mesh...', 'iso=999'); | 2",
            })
    void aMacrosEndSetsTheStatus(String line, int status) throws Exception {
        Files.writeString(folder.resolve("m.ijm"), "print('started');\n" + line + "\nprint('went' + ' on');\n");
        Launch macro = run("macro", "m.ijm");
        assertThat(macro.status()).isEqualTo(status);
        assertThat(macro.output()).contains("started").doesNotContain("went on", "\tat ");
    }

    private Launch run(Object... words) throws Exception {
        return Launch.in(folder, "", words);
    }

    private void assertRefused(String javaOptions, String cause, String... words) throws Exception {
        Path earlier = Files.writeString(folder.resolve("earlier.vtu"), "earlier");
        Launch launch = Launch.in(
                folder,
                javaOptions,
                Stream.concat(Stream.of(words), Stream.of("save=earlier.vtu")).toArray());
        assertThat(launch.status()).as(launch.output()).isEqualTo(2);
        assertThat(launch.output().lines().filter(line -> !line.startsWith("Chose ")))
                .singleElement()
                .asString()
                .contains(cause);
        assertThat(earlier).hasContent("earlier");
    }
}
