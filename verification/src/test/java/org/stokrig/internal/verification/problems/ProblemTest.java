package org.stokrig.internal.verification.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stokrig.model.Observations;
import org.stokrig.theory.CovariateLaw;

class ProblemTest {
    @Test
    void meansAreThoseOfTheFormulas() {
        assertThat(Problem.named("dejong3").truth("2", 1, 2.5, 4)).isEqualTo(5.25);
        assertThat(Problem.named("griewank1").truth("3", 3 + Math.PI))
                .isCloseTo(2 + Math.PI * Math.PI / 4000, within(1e-14));
        double[] x = {1, 1, 1, 1 + 2 * Math.PI, 1, 1, 1, 1, 1, 1};
        assertThat(Problem.named("griewank10").truth("1", x)).isCloseTo(2 + Math.PI * Math.PI / 1000, within(1e-14));
        assertThat(Problem.named("queue").truth("10", 4)).isCloseTo(1 / 5.0 + 0.9, within(1e-14));
        assertThat(Problem.named("queue").truth("1", 6.2)).isEqualTo(2.5);
        assertThat(Problem.named("queue").truth("1", 7)).isEqualTo(2.5);
    }

    @ParameterizedTest
    @CsvSource({"dejong1, 4, 2", "griewank1, 7, 2", "queue, 1, 0.5", "queue, 1, 3", "queue, 10, 4.5"})
    void runsAverageToTheTruth(String name, String design, double x) {
        Problem problem = Problem.named(name);
        Observations runs = runs(problem, design, x);
        assertThat(runs.mean(0))
                .isCloseTo(problem.truth(design, x), within(4 * Math.sqrt(runs.variance(0) / runs.count(0))));
    }

    @Test
    void theNormalNoiseHasVarianceTwo() {
        Observations runs = runs(Problem.named("dejong1"), "1", 5);
        assertThat(runs.variance(0)).isCloseTo(2, within(4 * 2 * Math.sqrt(2.0 / runs.count(0))));
    }

    /** With hardly any arrivals nobody waits, and a run is the mean of 36 exponential services. */
    @Test
    void theQueueAveragesThirtySixCustomers() {
        Observations runs = runs(Problem.named("queue"), "10", 1e-6);
        double expected = 1 / (36.0 * 9 * 9);
        double relativeError = Math.sqrt((2 + 6.0 / 36) / runs.count(0));
        assertThat(runs.variance(0)).isCloseTo(expected, within(4 * expected * relativeError));
    }

    @Test
    void noTwoRunsShareTheirRandomNumbers() {
        Problem problem = Problem.named("dejong1");
        double[][] twice = {{1.5}, {1.5}};
        // Designs 1 and 2 have the same mean there.
        assertThat(Stream.of(
                                problem.replicate("1", twice, 3, 0),
                                problem.replicate("2", twice, 3, 0),
                                problem.replicate("1", twice, 3, 1))
                        .flatMap(Arrays::stream)
                        .flatMapToDouble(Arrays::stream))
                .hasSize(18)
                .doesNotHaveDuplicates();
    }

    @Test
    void lawsAreThePapers() {
        assertThat(Problem.named("griewank10").law(Sampling.TRUNCATED_NORMAL))
                .isEqualTo(CovariateLaw.truncatedNormal(2.5, 3, 1, 4).repeated(10));
        assertThat(Problem.named("dejong1").law(Sampling.NORMAL)).isEqualTo(CovariateLaw.normal(5.5, Math.sqrt(3)));
        assertThat(Problem.named("queue").law(Sampling.UNIFORM)).isEqualTo(CovariateLaw.uniform(0.5, 4.5));
    }

    private static Observations runs(Problem problem, String design, double x) {
        return Observations.builder("x")
                .add(x, problem.replicate(design, new double[][] {{x}}, 10_000, 1)[0])
                .build();
    }
}
