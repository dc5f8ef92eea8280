package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** next, and the study of it. */
class NextCommandTest {
    private static DecisionFiles files;

    @BeforeAll
    static void fit(@TempDir Path folder) throws IOException {
        files = DecisionFiles.in(folder);
    }

    private static Run next(Object... options) {
        return Run.of(
                Stream.concat(Stream.of("next", files.model(), "--runs", 40, "--delta", 0.01), Arrays.stream(options))
                        .toArray());
    }

    @Test
    void writesTheRunsAtPointsOfTheLaw() {
        Run run = next("--law", "load=uniform:0.2:0.8", "--law", "size=integer:0:1")
                .succeeds();
        assertThat(run.out().lines()).startsWith("design,load,size,replications,seed");
        assertThat(Arrays.stream(run.column("replications")).sum()).isEqualTo(40);
        assertThat(Arrays.stream(run.column("load"))).allMatch(load -> load >= 0.2 && load <= 0.8);
        assertThat(Arrays.stream(run.column("size"))).allMatch(size -> size == 0 || size == 1);
    }

    @Test
    void itsOwnOutputIsPendingAlsoAsASpreadsheetSavesIt() throws IOException {
        Run first = next().succeeds();
        Run second = next("--pending", files.write("pending.csv", first.out())).succeeds();
        assertThat(second.column("seed")).doesNotContain(first.column("seed"));
        String saved =
                "\uFEFF" + first.out().replace(',', ';').replace('.', ',').replace("\n", "\r\n");
        assertThat(next("--pending", files.write("saved.csv", saved)).succeeds().out())
                .isEqualTo(second.out());
    }

    @Test
    void aPendingTableMayBeEmptyOrHoldPointsAlone() throws IOException {
        assertThat(next("--pending", files.write("none.csv", "design,load,size,replications,seed\n"))
                        .succeeds()
                        .out())
                .isEqualTo(next().succeeds().out());
        assertThat(next("--pending", files.write("points.csv", "load,size\n0.5,0.5\n"))
                        .succeeds()
                        .out())
                .isEqualTo(next("--pending", files.write("both.csv", "design,load,size\nlow,0.5,0.5\nhigh,0.5,0.5\n"))
                        .succeeds()
                        .out());
    }

    @ParameterizedTest
    @CsvSource({"'middle,0.5,0.5,1', no such design", "'low,0.5,0.5,2.5', whole number", "'low,0.5,0.5,0', whole number"
    })
    void refusesAPendingRowThatMakesNoSense(String row, String cause) throws IOException {
        next("--pending", files.write("bad.csv", "design,load,size,replications\n" + row + "\n"))
                .isRefused(cause);
    }

    @Test
    void aStoredStudyIsStillReported(@TempDir Path out) throws IOException {
        Run.of("report", "src/test/resources/fixtures/1/loop-study", "--out", out)
                .succeeds();
        assertThat(Files.readString(out.resolve("report.md"))).contains("| branin | 1,000 | 0.957 ± 0.0042 |");
    }

    @Test
    void theStudyWritesItsFiguresAndAReportWithCharts(@TempDir Path out) throws IOException {
        JsonNode json = Run.of("study", "loop", "--quick", "--json", "--out", out)
                .succeeds()
                .json();
        assertThat(json.get("problems"))
                .hasSize(3)
                .allSatisfy(problem -> assertThat(
                                problem.at("/stages/1/next/right/value").doubleValue())
                        .isGreaterThan(1.0 / problem.get("designs").intValue()));
        assertThat(Files.readString(out.resolve("report.html"))).contains("Choosing runs", "newsvendor", "<svg");
        Run.of("study", "loop", "--sizes", 5, "--out", out).isRefused("--sizes");
    }
}
