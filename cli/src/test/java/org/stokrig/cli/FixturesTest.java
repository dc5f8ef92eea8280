package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.internal.benchmarks.Profile;
import org.stokrig.internal.storage.Json;

/** Files of version 1 of each format, which every later stokrig must open. They are never made again. */
class FixturesTest {
    private static final Path FIRST = Path.of("src/test/resources/fixtures/1");
    private static final Path POINTS = FIRST.resolve("points.csv");

    /** 100·condition·ε, where no condition number among these models reaches 1e6 and no value 100. */
    private static final double ROUNDING = 100 * 1e6 * 0x1p-53 * 100;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"smooth", "sample", "polynomial", "brownian", "state-space", "finite-rank", "low-rank"})
    void aModelPredictsWhatItDid(String name) throws IOException {
        Run then = new Run(0, Files.readString(FIRST.resolve(name + ".csv")), "");
        Run now = Run.of("predict", FIRST.resolve(name + ".json"), POINTS).succeeds();
        for (String column : List.of("mean", "mse", "noise_variance")) {
            assertThat(now.column(column)).isNotEmpty().containsExactly(then.column(column), within(ROUNDING));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "assessment, assess, --delta=0.1",
        "plan, plan, --target-imse=0.02",
        "allocation, allocate, --budget=400"
    })
    void anAnswerKeepsItsFields(String name, String command, String option) {
        Run now = Run.of(command, FIRST.resolve("smooth.json"), option, "--test-points=100", "--json");
        assertThat(fields(now.succeeds().json()))
                .containsAll(fields(Json.read(FIRST.resolve(name + ".json"))).toList());
    }

    private static Stream<String> fields(JsonNode node) {
        return node.isArray()
                ? node.valueStream().flatMap(FixturesTest::fields)
                : node.propertyStream()
                        .flatMap(field -> Stream.concat(Stream.of(""), fields(field.getValue()))
                                .map(inner -> field.getKey() + "." + inner));
    }

    @Test
    void aProfileOpens() {
        Path results = FIRST.resolve("results");
        assertThat(Profile.read(results.resolve(Profile.FILE_NAME)).forOneCommand(100))
                .contains("ejml");
    }

    @Test
    void everyResultIsReported() {
        JsonNode report = Run.of("report", FIRST.resolve("results"), FIRST.resolve("study"), "--out", folder, "--json")
                .succeeds()
                .json();
        assertThat(report.get("problems")).isEmpty();
        assertThat(report.get("answers")).hasSize(4);
    }

    @Test
    void aStudyGoesOnFromItsCells() throws IOException {
        Path cells = Files.createDirectory(folder.resolve("cells"));
        try (Stream<Path> saved = Files.list(FIRST.resolve("study/cells"))) {
            for (Path file : saved.toList()) {
                Files.copy(file, cells.resolve(file.getFileName()));
            }
        }
        // The cells were computed on ejml, so the table would show it if any were computed again.
        Run.of("study", "dejong1", "--sampling=uniform", "--sizes=5,8", "--macros=2", "--backend=simd", "--out", folder)
                .succeeds();
        assertThat(folder.resolve("study.csv")).hasSameTextualContentAs(FIRST.resolve("study/study.csv"));
    }
}
