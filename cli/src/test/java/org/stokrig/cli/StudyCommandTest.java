package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyCommandTest {
    private static final String SMALL = "queue --kernels exp --sampling uniform --sizes 6 --n 5 --quick";

    @TempDir
    private Path folder;

    private Run study(String arguments) {
        return Run.of(
                Stream.concat(Stream.of(("study --backend ejml " + arguments).split(" ")), Stream.of("--out", folder))
                        .toArray());
    }

    @Test
    void aFolderTakesOtherSettingsOnlyWhenAskedTo() throws IOException {
        assertThat(study(SMALL).succeeds().out()).contains("max_imse");
        Path table = folder.resolve("study.csv");
        String first = Files.readString(table);
        assertThat(first).startsWith("problem,kernel,sampling,m,n,").contains("\nqueue,exp,uniform,6,5,static,paper,");

        study(SMALL + " --noise smooth").isRefused("other settings", SMALL, "--add");
        study(SMALL + " --seed 1 --add").isRefused("other settings", "one seed");
        assertThat(study(SMALL + " --threads 1").succeeds().err()).contains("0 left");
        assertThat(table).hasContent(first);

        JsonNode rows =
                study(SMALL + " --noise smooth --add --json").succeeds().json().path("rows");
        assertThat(rows.findValuesAsText("noise")).containsExactly("paper", "smooth");
        assertThat(rows.findValues("max_imse")).doesNotHaveDuplicates().isEqualTo(rows.findValues("model_max_imse"));
    }

    @Test
    void aFolderKeepsTheProtocolThatItBeganWith() throws IOException {
        assertThat(study(SMALL + " --protocol best --json")
                        .succeeds()
                        .json()
                        .path("commands")
                        .get(0)
                        .asText())
                .endsWith(" --protocol best");
        study(SMALL + " --protocol authors --add").isRefused("protocol best", "one protocol");
        JsonNode added = study(SMALL + " --macros 3 --add --json").succeeds().json();
        assertThat(added.path("protocol").asText()).isEqualTo("best");

        Path other = folder.resolve("other");
        JsonNode fresh = Run.of((Object[]) ("study --json --backend ejml " + SMALL + " --out " + other).split(" "))
                .succeeds()
                .json();
        assertThat(fresh.path("protocol").asText()).isEqualTo("authors");
        try (Stream<Path> cells = Files.list(other.resolve("cells"))) {
            Files.copy(
                    cells.filter(file -> file.toString().endsWith("-0.json"))
                            .findFirst()
                            .orElseThrow(),
                    folder.resolve("cells/stray-0.json"));
        }
        study(SMALL).isRefused("stray-0.json", "another protocol");
    }

    /** Among 120 normal draws of ten covariates some are negative, where the Brownian kernel is no covariance. */
    @Test
    void aFitThatFailsIsCountedAndShown() {
        Run run = study("griewank10 --kernels brownian --sampling normal --sizes 120 --quick --json")
                .succeeds();
        JsonNode row = run.json().path("rows").get(0);
        assertThat(row.path("failed").intValue()).isEqualTo(2);
        assertThat(row.path("macros").intValue()).isZero();
        assertThat(row.path("max_imse").isNull()).isTrue();
        assertThat(run.err()).contains("2 macro replications failed for griewank10, brownian", "at least 0");
    }

    @Test
    void resultsThatCannotBeContinuedAreLeftAlone() throws IOException {
        Path table = Files.writeString(folder.resolve("study.csv"), "kept");
        study(SMALL).isRefused("without its saved cells");
        assertThat(table).hasContent("kept");
        Files.delete(table);
        Files.writeString(Files.createDirectory(folder.resolve("cells")).resolve("queue-0.json"), "{");
        study(SMALL).isRefused("queue-0.json", "damaged");
    }

    @ParameterizedTest
    @CsvSource({
        "dejong2, unknown study",
        "queue --sampling normal, no normal sampling",
        "queue --kernels gauss, unknown kernel",
        "queue --noise loud, unknown noise",
        "queue --protocol worst, unknown protocol",
        "planning-pilots --sizes 10, --sizes",
        "queue --sizes 1, --sizes",
        "queue --sizes 5000000, MB",
        "queue --n 1, --n",
        "queue --macros 0, --macros",
        "queue --test-points 0, --test-points",
        "queue --spark local, no Spark",
        "planning --sizes 10, --sizes"
    })
    void badInputIsRefusedBeforeAnythingIsWritten(String arguments, String cause) {
        study(arguments).isRefused(cause);
        assertThat(folder).isEmptyDirectory();
    }
}
