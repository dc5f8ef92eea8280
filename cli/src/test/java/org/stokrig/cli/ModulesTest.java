package org.stokrig.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClass;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the packages outside core may use of one another. */
class ModulesTest {
    private static final String INTERNAL = "org.stokrig.internal.";
    private static final String[] MODULES = {
        INTERNAL + "results..",
        INTERNAL + "verification..",
        INTERNAL + "benchmarks..",
        INTERNAL + "reports..",
        "org.stokrig.cli.."
    };

    /** A package, and those that it may use beside core. None uses one of a later line, so there is no cycle. */
    private static final List<String> USES = List.of(
            "results",
            "reports.chart",
            "reports.page reports.chart",
            "reports results reports.chart reports.page",
            "verification.harness results",
            "verification.backend results verification.harness",
            "verification.theorem results verification.harness",
            "verification.calibration results verification.harness",
            "verification results verification.harness verification.backend verification.theorem verification.calibration",
            "verification.problems",
            "verification.studies results verification.problems",
            "verification.loop results",
            "benchmarks results verification.harness verification.backend");

    @Test
    void aPackageUsesOnlyWhatItsLineNames() {
        for (String line : USES) {
            String[] allowed = packages(line).toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage(allowed[0])
                    .should()
                    .dependOnClassesThat(JavaClass.Predicates.resideInAnyPackage(MODULES)
                            .and(JavaClass.Predicates.resideOutsideOfPackages(allowed)))
                    .check(ArchitectureTest.CLASSES);
        }
    }

    @Test
    void everyPackageHasItsLine() {
        classes()
                .that()
                .resideInAnyPackage(MODULES)
                .and()
                .resideOutsideOfPackages("org.stokrig.cli..", "..jmh_generated")
                .should()
                .resideInAnyPackage(
                        USES.stream().flatMap(line -> packages(line).limit(1)).toArray(String[]::new))
                .check(ArchitectureTest.CLASSES);
    }

    /** The backend checks read reference values, and Subject hashes a model's settings. Neither is a result file. */
    @Test
    void noResultIsReadOrWrittenByItsKeysElsewhere() {
        noClasses()
                .that()
                .resideInAnyPackage(INTERNAL + "reports..", INTERNAL + "benchmarks..", INTERNAL + "verification..")
                .and()
                .resideOutsideOfPackage(INTERNAL + "verification.backend")
                .and()
                .doNotHaveSimpleName("Subject")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.fasterxml.jackson..", "de.siegmar.fastcsv..")
                .check(ArchitectureTest.CLASSES);
    }

    private static Stream<String> packages(String line) {
        return Stream.of(line.split(" ", -1)).map(name -> INTERNAL + name);
    }
}
