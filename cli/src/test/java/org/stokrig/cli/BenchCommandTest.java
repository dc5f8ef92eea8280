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
        results = bench("first", "--json", "--forks", 2, "--prof", "gc")
                .succeeds()
                .json();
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
        assertThat(folder.resolve("first/report.html")).content().contains("Use ejml for long work");
        assertThat(results.at("/measurements/0/forkSeconds")).hasSize(2);
        assertThat(results.at("/measurements/0/allocatedBytes").isNumber()).isTrue();
        assertThat(results.at("/backends/0/threads").asInt()).isPositive();
    }

    @Test
    void aPartialRunIsNotFollowed() throws IOException {
        assertThat(fit(Map.of(), "--profile", folder.resolve("first")).err())
                .contains("partial run", "built-in choice");
    }

    @Test
    void autoFollowsAProfileOfThisMachineAlone() throws IOException {
        Consumer<JsonNode> costs = json -> {
            ObjectNode cost = ((ObjectNode) json).putArray("costs").addObject();
            cost.put("backend", "jblas").put("searchSeconds", 1).put("gflops", 1);
            cost.putArray("starts").addObject().put("m", 60).put("seconds", 1);
        };
        Path own = edited("own", costs);
        assertThat(fit(Map.of(), "--profile", own).err()).contains("backend: jblas (recommended by");
        assertThat(fit(Map.of("STOKRIG_PROFILE", own.toString())).err()).contains("backend: jblas");
        assertThat(fit(Map.of(), "--profile", own, "--backend", "openblas").err())
                .contains("backend: openblas");
        Path foreign = edited("jvm", costs.andThen(json -> ((ObjectNode) json.path("machine")).put("jvm", "another")));
        assertThat(fit(Map.of(), "--profile", foreign).err()).contains("another CPU or JVM", "built-in choice");
    }

    @Test
    void aSlowdownExitsWithOne() throws IOException {
        Path faster = edited("faster", json -> {});
        JsonNode jmh = Json.read(faster.resolve("jmh.json"));
        ((ObjectNode) jmh.at("/0/primaryMetric")).putArray("rawData").addArray().add(1e-9);
        Json.write(jmh, faster.resolve("jmh.json"));
        Run run = bench("second", "--baseline", faster, "--forks", 2);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out())
                .contains("SLOWER")
                .endsWith("Slower than the baseline in 1 of 1 cell." + System.lineSeparator());
        assertThat(folder.resolve("second/junit.xml")).content().contains("failures=\"1\"", "<failure message=");
    }

    @Test
    void theFirstReleasesFilesServeAsAProfileAndABaseline() throws IOException {
        Path old = Files.createDirectory(folder.resolve("old"));
        Path kept = Path.of("src/test/resources/fixtures/1/results");
        Files.copy(kept.resolve("jmh.json"), old.resolve("jmh.json"));
        ObjectNode json = (ObjectNode) Json.read(kept.resolve("backends.json"));
        json.set("machine", results.get("machine"));
        Json.write(json, old.resolve("backends.json"));
        assertThat(fit(Map.of(), "--profile", old).err()).contains("backend: ejml (recommended by", "earlier release");
        JsonNode gate = bench(
                        "third",
                        "--baseline",
                        old,
                        "--sizes",
                        32,
                        "--threads",
                        2,
                        "--forks",
                        1,
                        "--threshold",
                        1e6,
                        "--json")
                .succeeds()
                .json()
                .get("baseline");
        assertThat(gate.get("comparisons")).hasSize(1);
        assertThat(gate.at("/onlyHere/0").asText()).contains("m = 40");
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
        Run.of("bench", "--forks", 0, "--out", out).isRefused("--forks");
        Run.of("bench", "--prof", "nothing", "--out", out).isRefused("--prof nothing");
        Run.of("bench", "--against", "no-such-thing", "--out", out).isRefused("neither a folder nor a commit");
        Run.of("bench", "--against", folder.resolve("first"), "--out", out).isRefused("use --baseline");
        Run.of("bench", "--against", ".", "--baseline", ".", "--out", out).isRefused("choose one");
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
