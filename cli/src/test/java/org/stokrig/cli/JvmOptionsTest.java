package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaMethod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The JVM ignores a compile command that matches nothing, so a renamed method would only make cold fits slow. */
class JvmOptionsTest {
    static Stream<String> patterns() throws IOException {
        return Files.readAllLines(Path.of("src/main/launch/jvm.options")).stream()
                .filter(line -> line.startsWith("-XX:CompileCommand=") && line.contains(","))
                .map(line -> line.split(",", -1)[1])
                .distinct();
    }

    @ParameterizedTest
    @MethodSource("patterns")
    void aPatternMatchesAMethod(String pattern) {
        assertThat(matchesAMethod(pattern)).as(pattern).isTrue();
    }

    @Test
    void aPartOfANameDoesNotMatchWithoutItsStar() {
        assertThat(matchesAMethod("*cli.Stokrig::mai*")).isTrue();
        assertThat(matchesAMethod("cli.Stokrig::main")).isFalse();
        assertThat(matchesAMethod("*cli.Stokrig::mai")).isFalse();
    }

    /** The raised thresholds would leave any other vector loop uncompiled, and slow, for seconds. */
    @Test
    void allVectorCodeIsCompiledEarly() throws IOException {
        List<String> early = Files.readAllLines(Path.of("src/main/launch/jvm.options")).stream()
                .filter(line -> line.startsWith("-XX:CompileCommand=CompileThresholdScaling,"))
                .map(line -> line.split(",", -1)[1])
                .toList();
        assertThat(methods()
                        .filter(method -> method.getMethodCallsFromSelf().stream()
                                .anyMatch(call ->
                                        call.getTargetOwner().getName().matches("jdk.incubator.vector.\\w*Vector"))))
                .isNotEmpty()
                .allMatch(method -> isEarly(method, early));
    }

    /** A method that only those call is compiled into them. */
    private static boolean isEarly(JavaCodeUnit method, List<String> patterns) {
        return patterns.stream().anyMatch(pattern -> matches(pattern, method))
                || (!method.getCallsOfSelf().isEmpty()
                        && method.getCallsOfSelf().stream().allMatch(call -> isEarly(call.getOrigin(), patterns)));
    }

    private static Stream<JavaMethod> methods() {
        return ArchitectureTest.CLASSES.stream().flatMap(type -> type.getMethods().stream());
    }

    private static boolean matchesAMethod(String pattern) {
        return methods().anyMatch(method -> matches(pattern, method));
    }

    private static boolean matches(String pattern, JavaCodeUnit method) {
        return (method.getOwner().getName() + "::" + method.getName())
                .matches(Pattern.quote(pattern).replace("*", "\\E[^:]*\\Q"));
    }
}
