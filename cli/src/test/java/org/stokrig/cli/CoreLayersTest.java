package org.stokrig.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.stokrig.cli.ArchitectureTest.CLASSES;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.stokrig.io.ModelFile;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backends;
import org.stokrig.model.Kriging;

/** The inside of core, as docs/architecture.md draws it. */
class CoreLayersTest {
    private static final List<String> LAYERS = List.of(
            "failure",
            "storage",
            "warning",
            "numeric",
            "backends",
            "covariance",
            "solver",
            "estimate",
            "noise",
            "link",
            "fitting",
            "sampling",
            "io");

    private static String[] packages(List<String> layers) {
        return layers.stream()
                .map(layer -> "org.stokrig.internal." + layer + "..")
                .toArray(String[]::new);
    }

    @Test
    void everyPackageIsALayer() throws IOException {
        try (Stream<Path> folders = Files.list(Path.of("../core/src/main/java/org/stokrig/internal"))) {
            assertThat(folders.map(folder -> folder.getFileName().toString()))
                    .containsExactlyInAnyOrderElementsOf(LAYERS);
        }
    }

    @Test
    void aLayerUsesOnlyThoseBeforeIt() {
        for (int i = 1; i < LAYERS.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.subList(0, i)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(LAYERS.subList(i, i + 1)))
                    .check(CLASSES);
        }
    }

    @Test
    void thereIsNoCycleWithinALayerEither() {
        slices().matching("org.stokrig.internal.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theFitUsesTheValuesOfTheApiButNoneOfItsEntryPoints() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(LAYERS.subList(0, LAYERS.indexOf("io"))))
                .should()
                .dependOnClassesThat(
                        JavaClass.Predicates.resideInAnyPackage("org.stokrig.decision", "org.stokrig.theory")
                                .or(JavaClass.Predicates.belongToAnyOf(Kriging.class, ModelFile.class, Backends.class)))
                .check(CLASSES);
    }

    @Test
    void onlyTheListOfSolversKnowsTheSolvers() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(LAYERS))
                .and()
                .resideOutsideOfPackage("org.stokrig.internal.solver.*")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..solver.dense", "..solver.statespace", "..solver.woodbury", "..solver.vecchia")
                .check(CLASSES);
    }

    @Test
    void onlyTheKernelsAskWhichFamilyTheyHave() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(LAYERS))
                .or()
                .resideInAnyPackage("org.stokrig.decision", "org.stokrig.cli..", "org.stokrig.internal.reports..")
                .and()
                .resideOutsideOfPackage("org.stokrig.internal.covariance")
                .should()
                .callMethod(KernelFamily.class, "isStationary")
                .orShould()
                .callMethod(KernelFamily.class, "smoothness")
                .orShould()
                .callMethod(KernelFamily.class, "degree")
                .check(CLASSES);
    }
}
