package org.stokrig.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stokrig.Refusals.refused;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CovariateLawTest {
    private static final int DRAWS = 20_000;

    /** By the Dvoretzky–Kiefer–Wolfowitz inequality, a right sampler strays further once in 1e9 samples. */
    private static final double CDF_TOLERANCE = Math.sqrt(Math.log(2e9) / (2 * DRAWS));

    static Stream<Arguments> lawsAndDistributionFunctions() {
        NormalDistribution normal = NormalDistribution.of(1, 2);
        return Stream.of(
                row(CovariateLaw.uniform(-1, 3), x -> (x + 1) / 4),
                row(CovariateLaw.normal(1, 2), normal::cumulativeProbability),
                row(CovariateLaw.truncatedNormal(1, 2, 0, 6), x -> normal.probability(0, x) / normal.probability(0, 6)),
                row(
                        CovariateLaw.truncatedNormal(1, 2, 14, 20),
                        x -> normal.probability(14, x) / normal.probability(14, 20)));
    }

    private static Arguments row(CovariateLaw law, DoubleUnaryOperator cdf) {
        return Arguments.of(law, cdf);
    }

    @ParameterizedTest
    @MethodSource("lawsAndDistributionFunctions")
    void aSampleFollowsItsLaw(CovariateLaw law, DoubleUnaryOperator cdf) {
        double[] sorted = Arrays.stream(law.sample(DRAWS, 1))
                .mapToDouble(point -> point[0])
                .sorted()
                .toArray();
        double distance = IntStream.range(0, DRAWS)
                .mapToDouble(i -> Math.abs(cdf.applyAsDouble(sorted[i]) - (i + 0.5) / DRAWS))
                .max()
                .orElseThrow();
        assertThat(distance).isLessThan(CDF_TOLERANCE);
    }

    @Test
    void aProductKeepsTheOrderOfItsCovariates() {
        CovariateLaw law = CovariateLaw.product(List.of(
                CovariateLaw.uniform(7, 7).repeated(2),
                CovariateLaw.normal(1, 2),
                CovariateLaw.truncatedNormal(0, 1, -1, 2)));
        assertThat(law.dimension()).isEqualTo(4);
        assertThat(law.lower()).containsExactly(7, 7, -7, -1);
        assertThat(law.upper()).containsExactly(7, 7, 9, 2);
        assertThat(law.sample(1, 0)[0]).startsWith(7, 7);
        assertThat(law)
                .hasToString("uniform:7.0:7.0 x uniform:7.0:7.0 x normal:1.0:2.0 x truncated-normal:0.0:1.0:-1.0:2.0");
    }

    @Test
    void theSeedFixesTheSample() {
        CovariateLaw law = CovariateLaw.normal(0, 1).repeated(2);
        assertThat(Arrays.copyOf(law.sample(9, 5), 4)).isDeepEqualTo(law.sample(4, 5));
        assertThat(law.sample(1, 6)[0]).isNotEqualTo(law.sample(1, 5)[0]).doesNotHaveDuplicates();
        assertThat(law.sample(0, 5)).isEmpty();
    }

    @Test
    void anEmpiricalLawDrawsCopiesOfItsOwnPoints() {
        double[][] points = {{1, 9}, {4, 2}};
        CovariateLaw law = CovariateLaw.empirical(points);
        points[0][0] = 100;
        law.sample(1, 0)[0][0] = 100;
        assertThat(Arrays.stream(law.sample(60, 0)).map(Arrays::toString).distinct())
                .containsExactlyInAnyOrder("[1.0, 9.0]", "[4.0, 2.0]");
        assertThat(law.dimension()).isEqualTo(2);
        assertThat(law.lower()).containsExactly(1, 2);
        assertThat(law.upper()).containsExactly(4, 9);
        assertThat(law).hasToString("a sample of 2 points");
    }

    @Test
    void lawsAreValues() {
        assertThat(CovariateLaw.uniform(0, 1))
                .isEqualTo(CovariateLaw.uniform(0, 1).repeated(1))
                .hasSameHashCodeAs(CovariateLaw.uniform(0, 1))
                .isNotEqualTo(CovariateLaw.normal(0, 1));
        assertThat(CovariateLaw.empirical(new double[][] {{1}}))
                .isNotEqualTo(CovariateLaw.empirical(new double[][] {{2}}));
    }

    @Test
    void badLawsAreRefusedWithTheirCause() {
        refused(() -> CovariateLaw.uniform(2, 1), "lies above");
        refused(() -> CovariateLaw.uniform(Double.NaN, 1), "low end");
        refused(() -> CovariateLaw.uniform(0, Double.POSITIVE_INFINITY), "high end");
        refused(() -> CovariateLaw.normal(0, 0), "must be positive");
        refused(() -> CovariateLaw.normal(Double.NaN, 1), "mean");
        refused(() -> CovariateLaw.normal(0, Double.NaN), "standard deviation");
        refused(() -> CovariateLaw.truncatedNormal(0, 1, 2, 1), "lies above");
        refused(() -> CovariateLaw.truncatedNormal(0, 1, 50, 60), "almost no mass");
        refused(() -> CovariateLaw.uniform(0, 1).repeated(0), "at least one covariate");
        refused(() -> CovariateLaw.uniform(0, 1).sample(-1, 0), "-1 points");
        refused(() -> CovariateLaw.empirical(new double[0][]), "at least one point");
        refused(() -> CovariateLaw.empirical(new double[1][0]), "at least one point");
        refused(() -> CovariateLaw.empirical(new double[][] {{1, 2}, {3}}), "2 covariates");
        refused(() -> CovariateLaw.empirical(new double[][] {{1}}).repeated(2), "cannot be combined");
    }
}
