package org.stokrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stokrig.internal.verification.problems.Problem;

class SimulateCommandTest {
    @ParameterizedTest
    @CsvSource({"dejong1, 1", "dejong3, 3", "griewank1, 1", "griewank10, 10", "queue, 1"})
    void writesEveryRunOfEveryDesign(String name, int dimension) {
        Run run = Run.of("simulate", name, "--m", 3, "--n", 2).succeeds();
        Problem problem = Problem.named(name);
        assertThat(run.out().lines().findFirst().orElseThrow())
                .startsWith("design,x1,")
                .endsWith("x" + dimension + ",y");
        assertThat(run.column("y")).hasSize(60).doesNotHaveDuplicates();
        assertThat(Arrays.stream(run.column("design")).distinct()).hasSize(10);
        assertThat(Arrays.stream(run.column("x1")).distinct())
                .hasSize(3)
                .allMatch(x -> x > problem.low() && x < problem.high());
    }

    @Test
    void theSeedAloneDecidesTheRuns() {
        String runs =
                Run.of("simulate", "queue", "--m", 4, "--threads", 1).succeeds().out();
        assertThat(Run.of("simulate", "queue", "--m", 4, "--threads", 3).out()).isEqualTo(runs);
        assertThat(Run.of("simulate", "queue", "--m", 4, "--seed", 1).succeeds().out())
                .isNotEqualTo(runs);
        assertThat(Run.of("simulate", "queue", "--m", 4, "--sampling", "truncated-normal")
                        .succeeds()
                        .out())
                .isNotEqualTo(runs);
    }

    @Test
    void suggestedPointsComeBackAsRunsThatLowerTheError(@TempDir Path folder) {
        Path runs = folder.resolve("runs.csv");
        Path model = folder.resolve("model.json");
        Run.of("simulate", "griewank1", "--m", 12, "--out", runs).succeeds();
        Run.of("fit", runs, "--design", "design", "--response", "y", "--out", model)
                .succeeds();
        double before = maxImse(model);
        String next = Run.of("suggest", model, "--points", 6).succeeds().out();
        Run.with(next, Map.of(), "simulate", "griewank1", "--at", "-", "--seed", 1, "--out", runs)
                .succeeds();
        Run.of("update", model, runs, "--out", model).succeeds();
        assertThat(maxImse(model)).isLessThan(before);
    }

    private static double maxImse(Path model) {
        return Run.of("assess", model, "--delta", 0.1, "--law", "uniform:1:10", "--json")
                .succeeds()
                .json()
                .get("maxImse")
                .doubleValue();
    }

    @Test
    void refusesBadInput() {
        Run.of("simulate", "rosenbrock", "--m", 3).isRefused("rosenbrock", "queue");
        Run.of("simulate", "queue").isRefused("--m");
        Run.of("simulate", "queue", "--m", 0).isRefused("--m");
        Run.of("simulate", "queue", "--m", 3, "--n", -1).isRefused("--n");
        Run.of("simulate", "queue", "--m", 3, "--at", "-").isRefused("--at");
        Run.of("simulate", "queue", "--m", 3, "--sampling", "normal").isRefused("no normal sampling");
        Run.of("simulate", "queue", "--m", 3, "--sampling", "sobol").isRefused("sobol");
        Run.with("x1\n-1\n", Map.of(), "simulate", "queue", "--at", "-").isRefused("arrival rate");
        Run.with("x1\n1\n", Map.of(), "simulate", "dejong3", "--at", "-").isRefused("x2");
    }
}
