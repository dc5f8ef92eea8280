package org.stokrig.cli;

import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClass;
import org.junit.jupiter.api.Test;

class PackagesTest {
    @Test
    void eachPackageOfTheCommandUsesOnlyThoseBeforeIt() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("output")
                .definedBy("org.stokrig.cli.output")
                .layer("loop")
                .definedBy("org.stokrig.cli.loop")
                .layer("option")
                .definedBy("org.stokrig.cli.option")
                .layer("command")
                .definedBy("org.stokrig.cli.command")
                .layer("root")
                .definedBy("org.stokrig.cli")
                .whereLayer("output")
                .mayNotAccessAnyLayer()
                .whereLayer("loop")
                .mayOnlyAccessLayers("output")
                .whereLayer("option")
                .mayOnlyAccessLayers("output", "loop")
                .whereLayer("command")
                .mayOnlyAccessLayers("output", "loop", "option")
                .ensureAllClassesAreContainedInArchitecture()
                .check(ArchitectureTest.CLASSES.that(JavaClass.Predicates.resideInAPackage("org.stokrig.cli..")));
    }
}
