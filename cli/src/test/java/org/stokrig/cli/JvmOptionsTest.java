package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

    private static boolean matchesAMethod(String pattern) {
        Pattern regex = Pattern.compile(Pattern.quote(pattern).replace("*", "\\E[^:]*\\Q"));
        return ArchitectureTest.CLASSES.stream()
                .flatMap(type -> type.getMethods().stream())
                .map(method -> method.getOwner().getName() + "::" + method.getName())
                .anyMatch(regex.asMatchPredicate());
    }
}
