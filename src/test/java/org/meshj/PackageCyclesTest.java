package org.meshj;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.meshj.pipeline.MeshResult;
import org.meshj.pipeline.maps.MapOptions;

class PackageCyclesTest {
    /**
     * The released signatures {@code MeshResult.withMaps(MapOptions)} and {@code MapOptions.withTarget(MeshResult,
     * String)} refer to each other's packages, so the second is exempt.
     */
    @Test
    void packagesAreFreeOfCycles() {
        slices().matching("org.meshj.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(equivalentTo(MapOptions.class), equivalentTo(MeshResult.class))
                .check(new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .importPackages("org.meshj"));
    }
}
