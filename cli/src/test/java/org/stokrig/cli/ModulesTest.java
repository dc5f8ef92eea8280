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
            "verification.harness",
            "verification.backend verification.harness",
            "verification.theorem verification.harness",
            "verification.problems",
            "verification verification.harness verification.backend verification.theorem",
            "verification.studies verification.problems verification");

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
                .resideInAPackage(INTERNAL + "verification..")
                .should()
                .resideInAnyPackage(
                        USES.stream().flatMap(line -> packages(line).limit(1)).toArray(String[]::new))
                .check(ArchitectureTest.CLASSES);
    }

    private static Stream<String> packages(String line) {
        return Stream.of(line.split(" ", -1)).map(name -> INTERNAL + name);
    }
}
