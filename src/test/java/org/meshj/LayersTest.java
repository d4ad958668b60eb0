package org.meshj;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.meshj.task.Task;

class LayersTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.meshj");

    /** From the top down. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("cluster"),
            List.of("cli"),
            List.of("fiji"),
            List.of("pipeline"),
            List.of("filter", "segment", "spectrum", "track", "extract", "io", "render"),
            List.of("verify"),
            List.of("optimize", "measure"),
            List.of("image", "mesh"),
            List.of("spatial"),
            List.of("topology"),
            List.of("geometry", "task"));

    @Test
    void importsPointOnlyDown() {
        List<String> above = new ArrayList<>();
        for (List<String> layer : LAYERS) {
            for (String name : layer) {
                List<String> forbidden = new ArrayList<>(above);
                layer.stream().filter(other -> !other.equals(name)).forEach(forbidden::add);
                noClasses()
                        .that()
                        .resideInAPackage("org.meshj." + name + "..")
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(patterns(forbidden))
                        .allowEmptyShould(true)
                        .check(PRODUCT);
            }
            above.addAll(layer);
        }
        noClasses().should().resideOutsideOfPackages(patterns(above)).check(PRODUCT);
    }

    @Test
    void noMesherImportsAnother() {
        slices().matching("org.meshj.extract.(*)..")
                .should()
                .notDependOnEachOther()
                .check(PRODUCT);
    }

    @Test
    void onlyTheTopKnowsImageJAndSciJava() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.meshj.fiji..", "org.meshj.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("ij..", "org.scijava..", "java.awt..")
                .check(PRODUCT);
    }

    @Test
    void meshersReturnTheirNotes() {
        noClasses()
                .that()
                .resideInAPackage("org.meshj.extract..")
                .should()
                .callMethod(Task.class, "warn", String.class)
                .check(PRODUCT);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(PRODUCT.stream()
                        .filter(type ->
                                type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                        .map(type -> type.getSimpleName()))
                .doesNotHaveDuplicates();
    }

    private static String[] patterns(List<String> names) {
        return names.stream().map(name -> "org.meshj." + name + "..").toArray(String[]::new);
    }
}
