package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandTest {
    @TempDir
    private Path folder;

    @Test
    void verifyEndsWithAReportThatADamagedNeighbourDoesNotStop() throws IOException {
        Files.writeString(folder.resolve("backends.json"), "{");
        Run verify = Run.of("verify", "--quick", "--only", "reference", "--backends", "ejml", "--out", folder);
        assertThat(verify.succeeds().err()).contains("warning: not in the report", "backends.json");
        Path html = folder.resolve("report.html");
        String first = Files.readString(html);
        assertThat(first).contains("checks passed", "Not shown", "<svg");
        Files.delete(html);
        assertThat(Run.of("report", folder).succeeds().out()).matches("Verification: All \\d+ checks passed\\R");
        assertThat(html).hasContent(first);
    }

    @Test
    void theGoalDecidesWhichDesignWins() throws IOException {
        Path runs = Files.writeString(
                folder.resolve("runs.csv"),
                "plan,x,cost\n" + "low,0,1\nlow,0,2\nlow,1,2\nlow,1,3\nlow,2,1\nlow,2,3\n"
                        + "high,0,11\nhigh,0,12\nhigh,1,12\nhigh,1,13\nhigh,2,11\nhigh,2,13\n");
        Path model = folder.resolve("model.json");
        Run.of("fit", runs, "--design", "plan", "--response", "cost", "--out", model)
                .succeeds();
        Path out = folder.resolve("out");
        assertThat(Run.of("report", model, "--out", out).succeeds().out()).contains("Design low", "least cost on 100%");
        JsonNode json = Run.of("report", model, "--maximize", "--json", "--out", out)
                .succeeds()
                .json();
        assertThat(json.at("/answers/0").asText()).contains("Design high", "greatest cost on 100%");
        assertThat(Path.of(json.path("markdown").asText())).content().contains("Design high");
        Run.of("report", model, "--out", runs).isRefused("must be a folder");
        Run.of("report", runs, "--out", out).isRefused("runs.csv", "not valid JSON");
    }

    @Test
    void withNothingToShowNothingIsWritten() {
        Run.of("report", folder).isRefused("none of backends.json");
        Run.of("report", folder.resolve("nowhere"), "--out", folder.resolve("out"))
                .isRefused("nowhere", "no such");
        assertThat(folder).isEmptyDirectory();
    }
}
