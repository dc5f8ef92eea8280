package org.stokrig.internal.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.linalg.Backends;
import org.stokrig.model.Solver;

class SolverSuiteTest {
    private static final List<Integer> SIZES = List.of(10, 100, 10_000);

    @Test
    void theCrossoverIsWhereTheSpeedUpPassesOneForGood() {
        assertThat(SolverSuite.crossover(SIZES, List.of(0.1, 0.5, 2.0))).hasValue(1000);
        assertThat(SolverSuite.crossover(SIZES, List.of(3.0, 0.5, 2.0))).hasValue(1000);
        assertThat(SolverSuite.crossover(SIZES, List.of(3.0, 4.0, 5.0))).hasValue(10);
        assertThat(SolverSuite.crossover(SIZES, List.of(3.0, 4.0, 0.9))).isEmpty();
        assertThat(SolverSuite.crossover(List.of(), List.of())).isEmpty();
    }

    @Test
    void eachSideOfAComparisonRunsTheSolverThatItNames() {
        for (SolverProblem problem : SolverProblem.ALL) {
            for (Solver solver : List.of(problem.solver(), Solver.DENSE)) {
                assertThat(FittedModel.of(problem.state(30, solver), Backends.named("ejml"))
                                .solver())
                        .isEqualTo(solver);
            }
        }
        assertThat(Workload.synthetic(30, 1).settings().solver()).isEqualTo(Solver.DENSE.toString());
    }
}
