package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stokrig.internal.storage.Json;

/** One real JMH run, and what follows from its files. No test depends on how fast the machine is. */
@Tag("slow")
class BenchCommandTest {
    @TempDir
    static Path folder;

    private static JsonNode results;

    @BeforeAll
    static void bench() {
        results = bench("first", "--json").succeeds().json();
    }

    @Test
    void jmhJsonIsInJmhsOwnFormat() {
        JsonNode entry = Json.read(folder.resolve("first/jmh.json")).get(0);
        assertThat(entry.path("benchmark").asText()).endsWith(".cholesky");
        assertThat(entry.path("mode").asText()).isEqualTo("avgt");
        assertThat(entry.at("/params/backend").asText()).isEqualTo("ejml");
        assertThat(entry.at("/params/m").asText()).isEqualTo("40");
        double seconds = results.at("/measurements/0/seconds").asDouble();
        assertThat(entry.at("/primaryMetric/score").asDouble()).isCloseTo(1e3 * seconds, withinPercentage(1e-9));
        assertThat(results.at("/measurements/0/gflops").asDouble())
                .isCloseTo(40 * 40 * 40 / 3e9 / seconds, withinPercentage(1e-9));
        assertThat(folder.resolve("first/report.html")).content().contains("any m: use ejml");
    }

    @Test
    void autoFollowsAProfileOfThisMachineAlone() throws IOException {
        Path own = edited("own", json -> ((ObjectNode) json.at("/recommendations/0")).put("backend", "jblas"));
        assertThat(fit(Map.of(), "--profile", own).err()).contains("backend: jblas (recommended by");
        assertThat(fit(Map.of("STOKRIG_PROFILE", own.toString())).err()).contains("backend: jblas");
        assertThat(fit(Map.of(), "--profile", own, "--backend", "openblas").err())
                .contains("backend: openblas");
        Path foreign = edited("jvm", json -> ((ObjectNode) json.path("machine")).put("jvm", "another"));
        assertThat(fit(Map.of(), "--profile", foreign).err()).contains("another CPU or JVM", "built-in choice");
    }

    @Test
    void aSlowdownExitsWithOne() throws IOException {
        Path faster = edited("faster", json -> {});
        JsonNode jmh = Json.read(faster.resolve("jmh.json"));
        ((ObjectNode) jmh.at("/0/primaryMetric")).putArray("rawData").addArray().add(1e-9);
        Json.write(jmh, faster.resolve("jmh.json"));
        Run run = bench("second", "--baseline", faster);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).contains("SLOWER");
    }

    @Test
    void aBaselineThatCannotBeComparedIsRefused() throws IOException {
        Path foreign = edited("cpu", json -> ((ObjectNode) json.path("machine")).put("cpu", "another"));
        bench("unused", "--baseline", foreign).isRefused("other hardware");
        bench("unused", "--baseline", folder.resolve("nowhere")).isRefused("nowhere");
        bench("first", "--baseline", folder.resolve("first")).isRefused("backends.json");
        Run.of("bench", "--sizes", 41, "--baseline", folder.resolve("first"), "--out", folder.resolve("unused"))
                .isRefused("nothing in common");
    }

    @Test
    void badOptionsAreRefused() {
        Path out = folder.resolve("unused");
        Run.of("bench", "--sizes", 1, "--out", out).isRefused("--sizes");
        Run.of("bench", "--sizes", 5_000_000, "--out", out).isRefused("needs", "MB");
        Run.of("bench", "--backends", "mkl", "--out", out).isRefused("mkl");
        Run.of("bench", "--only", "solve", "--out", out).isRefused("--only");
        Run.of("bench", "--quick", "--full", "--out", out).isRefused("--quick");
        Run.of("bench", "--response", "y", "--out", out).isRefused("--response", "--data");
    }

    private static Run bench(String out, Object... more) {
        Stream<Object> fixed = Stream.of(
                "bench",
                "--quick",
                "--only",
                "cholesky",
                "--sizes",
                40,
                "--backends",
                "ejml",
                "--out",
                folder.resolve(out));
        return Run.of(Stream.concat(fixed, Stream.of(more)).toArray());
    }

    private static Run fit(Map<String, String> environment, Object... more) throws IOException {
        Path data = Files.writeString(folder.resolve("runs.csv"), "x,y\n0,1\n0,2\n1,3\n1,5\n2,2\n2,3\n");
        Stream<Object> fixed = Stream.of("fit", data, "--response", "y", "--out", folder.resolve("model.json"));
        return Run.with("", environment, Stream.concat(fixed, Stream.of(more)).toArray())
                .succeeds();
    }

    private static Path edited(String name, Consumer<JsonNode> edit) throws IOException {
        Path copy = Files.createDirectory(folder.resolve(name));
        Files.copy(folder.resolve("first/jmh.json"), copy.resolve("jmh.json"));
        JsonNode json = results.deepCopy();
        edit.accept(json);
        Json.write(json, copy.resolve("backends.json"));
        return copy;
    }
}
