package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stokrig.internal.storage.Json;

class VerifyCommandTest {
    @TempDir
    private Path folder;

    @Test
    void theFileKeepsEachCheckWithItsIntervalAndSeries() {
        JsonNode json = Run.of(
                        "verify",
                        "--quick",
                        "--only",
                        "theorem2",
                        "--backends",
                        "ejml",
                        "--seed",
                        3,
                        "--json",
                        "--out",
                        folder)
                .succeeds()
                .json();
        assertThat(Json.read(folder.resolve("verification.json"))).isEqualTo(json);
        assertThat(json.get("checks")).isNotEmpty().allSatisfy(check -> {
            assertThat(check.get("id").asText()).startsWith("theorem2.");
            assertThat(check.get("backend").asText()).isEqualTo("ejml");
            assertThat(check.get("reason").asText()).isNotBlank();
        });
        assertThat(json.at("/provenance/backend").asText()).isEqualTo("ejml");
        JsonNode slope = json.get("checks").get(0);
        assertThat(slope.get("measured").asDouble())
                .isStrictlyBetween(
                        slope.at("/interval/0").asDouble(),
                        slope.at("/interval/1").asDouble());
        assertThat(slope.at("/series/0/x")).extracting(JsonNode::asInt).containsExactly(60, 120, 240);
        assertThat(slope.at("/series/0/y")).hasSize(3);
        assertThat(slope.at("/series/0/standardErrors")).hasSize(3);
    }

    @Test
    void theTableStartsWithTheLimitOnEachBackend() {
        Run run = Run.of("verify", "--quick", "--only", "theorem4", "--backends", "simd,openblas", "--out", folder);
        List<String> lines = run.succeeds().out().lines().toList();
        assertThat(lines.get(0)).matches("claim +expected +simd +openblas");
        assertThat(lines.get(1))
                .matches("mn\\*IMSE / \\(\\(d\\+1\\)sigma\\^2\\), d = 1 +1[.\\d]* \\+- [.\\d]+ +([.\\d]+) +\\1");
    }

    @Test
    void aCheckThatCannotFailIsListedOnceAndCountsForNoBackend() {
        Run run = Run.of("verify", "--quick", "--only", "theorem2", "--backends", "simd,openblas", "--out", folder);
        assertThat(run.succeeds().out()).contains("2 cannot fail").containsPattern("all +(\\d+ of \\d+) +\\1");
        assertThat(Json.read(folder.resolve("verification.json")).findValuesAsText("id"))
                .containsOnlyOnce("theorem2.bound.exp.d1");
    }

    @Test
    void anUnknownGroupIsRefusedBeforeAnythingIsWritten() {
        Run.of("verify", "--only", "theorem7", "--out", folder.resolve("results"))
                .isRefused("theorem7", "proposition1");
        assertThat(folder).isEmptyDirectory();
    }
}
