package org.stokrig.internal.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.internal.results.BackendResults.BaselineComparison;
import org.stokrig.internal.results.BackendResults.TimeRatio;
import org.stokrig.internal.storage.Json;
import org.stokrig.internal.storage.Provenance;
import org.stokrig.io.InputException;

class ResultFilesTest {
    private static final Path FIRST = Path.of("../cli/src/test/resources/fixtures/1");
    private static final Path CURRENT = Path.of("../reports");

    /** A file may lack these, so no reader can miss them. Any other key is required, alone or with its neighbours. */
    private static final Set<String> OPTIONAL =
            Set.of("provenance", "baseline", "peakGflops", "shareOfPeak", "interval");

    @TempDir
    private Path folder;

    static Stream<Arguments> files() {
        return Stream.of(
                Arguments.of(BackendResults.FORMAT, FIRST.resolve("results/backends.json")),
                Arguments.of(BackendResults.FORMAT, Path.of("src/test/resources/full-run-1.json")),
                Arguments.of(SolverResults.FORMAT, FIRST.resolve("results/solvers.json")),
                Arguments.of(VerificationResults.FORMAT, FIRST.resolve("results/verification.json")),
                Arguments.of(StudyResults.FORMAT, FIRST.resolve("study/study.json")),
                Arguments.of(StudySettings.FORMAT, FIRST.resolve("study/cells/settings.json")),
                Arguments.of(
                        SavedCell.FORMAT,
                        FIRST.resolve("study/cells/dejong1-397daf22-2198-35e2-a0b7-f4ba049e2dea-0.json")));
    }

    @ParameterizedTest
    @MethodSource("files")
    <T extends Record> void aFileOfTheFirstReleaseOpensWhole(ResultFormat<T> format, Path file) {
        format.write(format.read(file), folder.resolve("again.json"));
        assertThat(Json.read(folder.resolve("again.json"))).isEqualTo(Json.read(file));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gate"})
    void aBenchmarkOfVersionTwoOpensWhole(String run) {
        aFileOfTheFirstReleaseOpensWhole(
                BackendResults.FORMAT, FIRST.resolveSibling("2").resolve(run).resolve(BackendResults.FILE_NAME));
    }

    @ParameterizedTest
    @MethodSource("files")
    void aRenamedKeyIsRefused(ResultFormat<?> format, Path file) throws IOException {
        JsonNode document = Json.read(file);
        Map<String, ObjectNode> owners = new LinkedHashMap<>();
        findKeys(document, "", owners);
        assertThat(owners).hasSizeGreaterThan(3);
        for (Map.Entry<String, ObjectNode> entry : owners.entrySet()) {
            String key = entry.getKey().substring(entry.getKey().lastIndexOf('/') + 1);
            ObjectNode owner = entry.getValue();
            owner.set("renamed", owner.remove(key));
            Path renamed = Files.writeString(folder.resolve("renamed.json"), Json.text(document));
            assertThatThrownBy(() -> format.read(renamed), entry.getKey())
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(key.equals("format") ? "this is not a" : "field '" + key + "' is missing");
            owner.set(key, owner.remove("renamed"));
        }
    }

    /** The path of each required key, with the first object that has it. */
    private static void findKeys(JsonNode node, String path, Map<String, ObjectNode> owners) {
        if (node.isArray()) {
            node.forEach(element -> findKeys(element, path, owners));
        } else if (node instanceof ObjectNode object && !path.equals("/processorSeconds")) {
            object.properties().forEach(field -> {
                if (!OPTIONAL.contains(field.getKey())) {
                    owners.putIfAbsent(path + "/" + field.getKey(), object);
                }
                findKeys(field.getValue(), path + "/" + field.getKey(), owners);
            });
        }
    }

    @Test
    void theGateFailsOnASlowdownAndNeverTakesAMissingCountForNone() {
        ObjectNode json = (ObjectNode) Json.read(FIRST.resolve("results/backends.json"));
        assertThat(backends(json).failed()).isFalse();
        for (boolean slower : List.of(false, true)) {
            json.set(
                    "baseline",
                    RecordJson.write(new BaselineComparison(
                            0.15,
                            slower ? 1 : 0,
                            List.of(new TimeRatio("fit", "ejml", 32, 2, 2, slower, Optional.empty())),
                            Optional.empty(),
                            Optional.empty(),
                            Optional.empty(),
                            Optional.empty())));
            assertThat(backends(json).failed()).isEqualTo(slower);
        }
        ((ObjectNode) json.get("baseline")).remove("slower");
        assertThatThrownBy(() -> backends(json)).hasMessageEndingWith("field 'slower' is missing");
        json.remove("baseline");
        ((ObjectNode) json.at("/backends/0")).put("failedChecks", 1);
        assertThat(backends(json).failed()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "'', threads, a whole number",
        "'', command, text",
        "'', backends, a list",
        "/backends/0, accurate, true or false",
        "/measurements/0, seconds, a number"
    })
    void aNullIsRefusedWhereItMeansNothing(String owner, String key, String kind) {
        JsonNode json = Json.read(FIRST.resolve("results/backends.json"));
        ((ObjectNode) json.at(owner)).putNull(key);
        assertThatThrownBy(() -> backends(json))
                .isInstanceOf(InputException.class)
                .hasMessageEndingWith("field '" + key + "' must be " + kind);
    }

    @Test
    void aKeyOfALaterReleaseIsPassedOver() {
        ObjectNode json = (ObjectNode) Json.read(FIRST.resolve("results/backends.json"));
        BackendResults known = backends(json);
        assertThat(backends(json.put("later", 1))).isEqualTo(known);
    }

    private BackendResults backends(JsonNode json) {
        Json.write(json, folder.resolve(BackendResults.FILE_NAME));
        return BackendResults.FORMAT.read(folder.resolve(BackendResults.FILE_NAME));
    }

    @Test
    void theTablesOfAStudyComeBackByteForByte() {
        Path study = CURRENT.resolve("studies");
        StudyResults.read(study).write(folder);
        for (String table : List.of("study.csv", "slopes.csv", "adaptive.csv", "planning.csv", "comparison.csv")) {
            assertThat(folder.resolve(table)).hasSameBinaryContentAs(study.resolve(table));
        }
    }

    @Test
    void theProvenanceNamesTheSoftwareAndTheDate() {
        Instant before = Instant.now().minusSeconds(1);
        ObjectNode json = RecordJson.write(ResultProvenance.now(List.of("ejml", "simd")));
        assertThat(Instant.parse(json.remove("date").textValue())).isBetween(before, Instant.now());
        assertThat(json).isEqualTo(Provenance.current("ejml,simd").toJson());
    }
}
