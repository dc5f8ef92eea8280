package org.stokrig.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final List<String> CORE = List.of("linalg", "kernel", "model", "theory", "decision", "io");
    private static final List<String> ORDER = Stream.concat(
                    CORE.stream(),
                    Stream.of(
                            "internal.results",
                            "internal.verification",
                            "internal.reports",
                            "internal.benchmarks",
                            "cli"))
            .toList();
    static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.stokrig");

    @Test
    void aPackageUsesOnlyThoseBeforeIt() {
        for (int i = 0; i < ORDER.size() - 1; i++) {
            String[] later = ORDER.subList(i + 1, ORDER.size()).stream()
                    .map(name -> "org.stokrig." + name + "..")
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage("org.stokrig." + ORDER.get(i) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(later)
                    .check(CLASSES);
        }
    }

    /** So that a library that is missing stops its own backend alone. */
    @ParameterizedTest
    @CsvSource({
        "jdk.incubator.vector.., ..backends.simd",
        "org.jblas.., ..backends.jblas",
        "org.bytedeco.., ..backends.openblas",
        "dev.ludovic.netlib.., ..backends.lapack",
        "org.openjdk.jmh.., org.stokrig.internal.benchmarks..",
        "picocli.., org.stokrig.cli.."
    })
    void aLibraryStaysInItsPackage(String library, String home) {
        noClasses()
                .that()
                .resideOutsideOfPackage(home)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(CLASSES);
    }

    @Test
    void thePublicApiShowsNoInternalOrForeignType() {
        List<JavaCodeUnit> api = CLASSES.stream()
                .filter(type -> isApi(type) && type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC)
                        || unit.getModifiers().contains(JavaModifier.PROTECTED))
                .toList();
        assertThat(api)
                .isNotEmpty()
                .allSatisfy(unit -> assertThat(unit.getAllInvolvedRawTypes())
                        .as(unit.getFullName())
                        .allMatch(type -> isApi(type)
                                || type.isPrimitive()
                                || type.getPackageName().startsWith("java.")));
    }

    static boolean isApi(JavaClass type) {
        return CORE.stream().anyMatch(name -> type.getPackageName().equals("org.stokrig." + name));
    }
}
