package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stokrig.io.ModelFile;
import org.stokrig.model.KrigingModel;

class UpdateCommandTest {
    private DecisionFiles files;
    private Path out;

    @BeforeEach
    void fit(@TempDir Path folder) throws IOException {
        files = DecisionFiles.in(folder);
        out = folder.resolve("updated.json");
    }

    private static KrigingModel low(Path file) {
        return ModelFile.read(file).models().get("low");
    }

    @Test
    void addsRunsInPlaceAndKeepsTheKernel() throws IOException {
        KrigingModel before = low(files.model());
        Run.of("update", files.model(), files.runs("more.csv", 6, 2), "--out", files.model())
                .succeeds();
        KrigingModel after = low(files.model());
        assertThat(after.observations().size()).isEqualTo(30);
        assertThat(after.kernel()).isEqualTo(before.kernel());
        assertThat(after.predict(0.5, 0.5).mse())
                .isLessThan(before.predict(0.5, 0.5).mse());
    }

    /** For brief work no backend is named. */
    @Test
    void onlyARefitWeighsOnTheChoiceOfBackend() throws IOException {
        Path more = files.runs("more.csv", 120, 2);
        assertThat(Run.of("update", files.model(), more, "--out", out)
                        .succeeds()
                        .err())
                .doesNotContain("backend:");
        assertThat(Run.of("update", files.model(), more, "--refit", "--out", out)
                        .succeeds()
                        .err())
                .contains("backend:");
    }

    @Test
    void otherColumnsStandForTheCovariatesInOrder() throws IOException {
        Path model = files.folder().resolve("plane.json");
        Path first = files.write("first.csv", "a,b,y\n0,0,1\n0,0,2\n1,0,3\n1,0,5\n0,1,2\n0,1,3\n");
        Run.of("fit", first, "--response", "y", "--out", model).succeeds();
        // A model that has been through Java must still take a table with no design column.
        ModelFile.write(ModelFile.read(model), model);
        Path renamed = files.write("renamed.csv", "q,p,y\n7,5,1\n7,5,2\n");
        Path swapped = files.write("swapped.csv", "b,a,y\n7,5,1\n7,5,2\n");
        for (Object[] table : new Object[][] {{renamed, "p,q"}, {swapped, "b,a"}}) {
            Run.of("update", model, table[0], "--covariates", table[1], "--out", out)
                    .succeeds();
            assertThat(ModelFile.read(out)
                            .models()
                            .get("default")
                            .observations()
                            .point(3))
                    .containsExactly(5, 7);
        }
        Run.of("update", model, renamed, "--covariates", "p", "--out", out).isRefused("--covariates", "[a, b]");
    }

    @Test
    void aRefitEqualsAFitToAllTheRuns() throws IOException {
        Path more = files.runs("more.csv", 6, 2);
        Path all = files.write(
                "all.csv",
                Files.readString(files.folder().resolve("runs.csv"))
                        + Files.readString(more).replaceFirst(".*\n", ""));
        JsonNode refitted = Run.of("update", files.model(), more, "--refit", "--out", out, "--json")
                .succeeds()
                .json();
        JsonNode fresh = Run.of(
                        "fit",
                        all,
                        "--design",
                        "plan",
                        "--response",
                        "cost",
                        "--kernel",
                        "sqexp",
                        "--out",
                        out,
                        "--json")
                .succeeds()
                .json();
        assertThat(refitted.get("designs")).isEqualTo(fresh.get("designs"));
    }

    @Test
    void optionsNameOtherColumns() throws IOException {
        Path summary = files.write("summary.csv", "which,size,load,avg,var,n\nlow,0.5,0.25,0.75,0.01,50\n");
        Run.of(
                        "update",
                        files.model(),
                        summary,
                        "--design",
                        "which",
                        "--response",
                        "avg",
                        "--variance",
                        "var",
                        "--count",
                        "n",
                        "--out",
                        out)
                .succeeds();
        assertThat(low(out).observations().point(24)).containsExactly(0.25, 0.5);
        assertThat(low(out).observations().count(24)).isEqualTo(50);
    }

    @Test
    void warnsOfRunsThatTheModelHoldsEvenOnARefit() {
        Path same = files.folder().resolve("runs.csv");
        Run.of("update", files.model(), same, "--out", out).isRefused("count twice", "--held");
        assertThat(Run.of("update", files.model(), same, "--out", out, "--held", "add")
                        .succeeds()
                        .err())
                .contains("count twice");
        assertThat(Run.of("update", files.model(), same, "--out", out, "--held", "add", "--refit")
                        .succeeds()
                        .err())
                .contains("count twice");
    }

    @Test
    void badInputLeavesTheModelAsItWas() throws IOException {
        Path model = files.model();
        String before = Files.readString(model);
        Path other = files.write("other.csv", "plan,load,size,cost\nlow,1,1,1\nmedium,1,1,1\n");
        Run.of("update", model, other, "--out", model).isRefused("'medium'");
        Run.of("update", model, files.write("short.csv", "plan,load,cost\nlow,1,1\n"), "--out", model)
                .isRefused("size");
        Run.of("update", model, other, "--out", other).isRefused("would replace");
        Run.of("update", model, other).isRefused("--out");
        assertThat(model).hasContent(before);
    }
}
