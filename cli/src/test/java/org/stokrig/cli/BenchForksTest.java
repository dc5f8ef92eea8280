package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.stokrig.internal.storage.Json;

/** The benchmark as a process among others: its forks, a second run, and the user's own collector. */
@Tag("slow")
@DisabledOnOs(OS.WINDOWS)
class BenchForksTest {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    @TempDir
    private Path folder;

    @Test
    void aRunKeepsOthersOutAndItsForkEndsWhenItIsKilled() throws Exception {
        Process bench =
                bench("--only", "predict", "--sizes", "3000", "--forks", "100").start();
        Optional<ProcessHandle> fork = Optional.empty();
        try {
            while (fork.isEmpty() && !bench.waitFor(50, TimeUnit.MILLISECONDS)) {
                fork = bench.children()
                        .filter(child -> child.info().commandLine().orElse("").contains("stokrig.bench.parent"))
                        .findFirst();
            }
            assertThat(fork).isPresent();
            assertThat(bench("--sizes", "20").start().waitFor()).isEqualTo(2);
            assertThat(folder.resolve("log")).content().contains("another stokrig bench");
            bench.destroyForcibly();
            assertThat(fork.get().onExit()).succeedsWithin(Duration.ofMinutes(1));
        } finally {
            bench.destroyForcibly();
            fork.ifPresent(ProcessHandle::destroyForcibly);
        }
    }

    @Test
    void aForkThatDiesCostsItsCellAndExitsWithThree() throws Exception {
        Process bench =
                bench("--only", "cholesky", "--sizes", "20,30", "--forks", "1").start();
        boolean killed = false;
        while (!killed && !bench.waitFor(10, TimeUnit.MILLISECONDS)) {
            killed = bench.children()
                    .filter(child -> child.info().commandLine().orElse("").contains("stokrig.bench.parent"))
                    .anyMatch(ProcessHandle::destroyForcibly);
        }
        assertThat(bench.waitFor()).isEqualTo(3);
        JsonNode results = Json.read(folder.resolve("stokrig-results/backends.json"));
        assertThat(results.at("/failures/0/cell").asText()).contains("m = 20");
        assertThat(results.at("/measurements/0/m").asInt()).isEqualTo(30);
        assertThat(folder.resolve("stokrig-results/junit.xml")).content().contains("errors=\"1\"");
    }

    @Test
    void theLauncherGivesWayToTheUsersCollector() throws Exception {
        String script = "options=jvm.options; . ./launch.sh; exec_java $JAVA_OPTS -XX:+PrintCommandLineFlags -version";
        ProcessBuilder launcher = new ProcessBuilder("sh", "-c", script)
                .directory(new File("src/main/launch"))
                .redirectErrorStream(true);
        launcher.environment().put("JAVA_OPTS", "-XX:+UseG1GC");
        String flags = new String(launcher.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(flags).contains("-XX:+UseG1GC", "MaxRAMPercentage").doesNotContain("SerialGC", "-XX:NewSize");
    }

    private ProcessBuilder bench(String... options) {
        List<String> command = new ArrayList<>(List.of(JAVA, "-Djava.io.tmpdir=" + folder, Stokrig.class.getName()));
        Collections.addAll(command, "bench", "--backends", "ejml");
        Collections.addAll(command, options);
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()));
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        return builder;
    }
}
