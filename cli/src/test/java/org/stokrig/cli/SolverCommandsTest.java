package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stokrig.internal.storage.Json;

/** Every command that reads a model, on each fast solver against the dense one. */
class SolverCommandsTest {
    @TempDir
    static Path folder;

    private static Path runs;
    private static Path more;
    private static Path points;

    @BeforeAll
    static void simulate() throws IOException {
        runs = Files.writeString(
                folder.resolve("runs.csv"),
                Run.of("simulate", "queue", "--m", 24, "--n", 6).succeeds().out());
        more = Files.writeString(
                folder.resolve("more.csv"),
                Run.of("simulate", "queue", "--m", 2, "--n", 6, "--seed", 1)
                        .succeeds()
                        .out());
        points = Files.writeString(folder.resolve("points.csv"), "x1\n1\n2.5\n4\n");
    }

    private static Run fit(String kernel, String fixed, String solver) {
        return Run.of(
                "fit",
                runs,
                "--design",
                "design",
                "--response",
                "y",
                "--kernel",
                kernel,
                "--fix",
                fixed,
                "--noise",
                "pooled",
                "--solver",
                solver,
                "--json",
                "--out",
                folder.resolve(solver + ".json"));
    }

    /** The tolerance is in percent. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "matern32 | tau2=1,phi=0.5 | auto | state-space | 1e-6",
                "polynomial:3 | tau2=0.01,offset=4 | low-rank | finite-rank | 1e-6",
                "sqexp | tau2=1,phi=0.3 | low-rank | low-rank | 1",
                "exp | tau2=1,phi=0.3 | vecchia:25 | vecchia | 1e-6"
            })
    void theCommandsAgreeWithDense(String kernel, String fixed, String asked, String used, double tolerance) {
        Run fitted = fit(kernel, fixed, asked).succeeds();
        assertThat(fitted.err()).contains("solver", used);
        assertThat(fitted.json().at("/designs/0/solver").asText()).isEqualTo(used);
        assertThat(fitted.json().at("/designs/0/approximationError").asDouble() > 0)
                .isEqualTo(used.equals("low-rank"));
        assertThat(fit(kernel, fixed, "dense").succeeds().err()).contains("solver: dense");
        double[] expected = answers(folder.resolve("dense.json"));
        double[] found = answers(folder.resolve(asked + ".json"));
        for (int i = 0; i < found.length; i++) {
            assertThat(found[i]).as("answer " + i).isCloseTo(expected[i], withinPercentage(tolerance));
        }
    }

    private static double[] answers(Path model) {
        Path updated = folder.resolve("updated.json");
        Run.of("update", model, more, "--out", updated).succeeds();
        JsonNode assessed = Run.of("assess", model, "--delta", 0.01, "--test-points", 200, "--json")
                .succeeds()
                .json();
        double imse = assessed.path("maxImse").asDouble();
        assertThat(imse).isPositive();
        assertThat(Run.of("allocate", model, "--budget", 800, "--test-points", 100, "--json")
                        .succeeds()
                        .json()
                        .at("/designs/0/replications")
                        .asInt())
                .isPositive();
        assertThat(Run.of(
                                "plan",
                                model,
                                "--target-imse",
                                imse / 2,
                                "--method",
                                "subsample",
                                "--test-points",
                                100,
                                "--json")
                        .succeeds()
                        .json()
                        .path("m")
                        .asInt())
                .isGreaterThan(24);
        return new double[] {
            imse,
            Run.of("predict", updated, points).succeeds().column("mean")[4],
            Run.of("select", model, points, "--delta", 0.01).succeeds().column("mean")[1],
            Run.of("suggest", model, "--points", 2).succeeds().column("x1")[0]
        };
    }

    @Test
    void aSolverThatIsUnknownOrDoesNotApplyIsRefused() {
        fit("sqexp", "tau2=1", "sparse").isRefused("unknown solver 'sparse'");
        fit("sqexp", "tau2=1", "state-space").isRefused("state-space", "not sqexp");
        Run.of("bench", "--data", runs, "--response", "y", "--solver", "low-rank")
                .isRefused("dense");
        Run.of("bench", "--solvers", "--only", "fit").isRefused("--solvers", "--only");
        Run.of("bench", "--solvers", "--sizes", 1).isRefused("--sizes");
    }

    @Test
    @Tag("slow")
    void benchStoresAndPrintsEachSolverBesideDense() {
        Path out = folder.resolve("bench");
        Run run = Run.of("bench", "--solvers", "--quick", "--sizes", 30, "--backends", "ejml", "--out", out)
                .succeeds();
        assertThat(run.out()).contains("state-space (matern52, d = 1) on ejml", "finite-rank", "low-rank", "vecchia");
        assertThat(Json.read(out.resolve("solvers.json"))
                        .at("/provenance/backend")
                        .asText())
                .isEqualTo("ejml");
        JsonNode row = Json.read(out.resolve("solvers.json")).at("/solvers/1/measurements/0");
        assertThat(row.path("rank").asInt()).isEqualTo(10);
        assertThat(row.path("allocatedBytes").asDouble()).isPositive();
        assertThat(row.path("speedup").asDouble() * row.path("seconds").asDouble())
                .isCloseTo(row.at("/dense/seconds").asDouble(), within(1e-12));
        assertThat(Json.read(out.resolve("jmh-solvers.json"))).hasSize(8);
    }
}
