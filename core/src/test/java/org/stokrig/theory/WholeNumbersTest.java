package org.stokrig.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;

class WholeNumbersTest {
    @Test
    void everyWholeNumberIsAsLikelyTheEndsIncluded() {
        int draws = 8000;
        Map<Double, Long> counts = Arrays.stream(CovariateLaw.integer(-1, 2).sample(draws, 0))
                .collect(Collectors.groupingBy(x -> x[0], Collectors.counting()));
        assertThat(counts).containsOnlyKeys(-1.0, 0.0, 1.0, 2.0);
        double error = Math.sqrt(draws * 0.25 * 0.75);
        assertThat(counts.values()).allMatch(count -> Math.abs(count - draws / 4.0) < 4 * error);
    }

    @Test
    void anyLawCanBeRounded() {
        assertThat(CovariateLaw.uniform(0.5, 4.5).rounded(0))
                .isEqualTo(CovariateLaw.integer(1, 4))
                .hasToString("integer:1:4");
        CovariateLaw law =
                CovariateLaw.truncatedNormal(3, 2, 0.2, 5.9).repeated(2).rounded(1);
        assertThat(List.of(law.isInteger(0), law.isInteger(1))).containsExactly(false, true);
        assertThat(Arrays.stream(law.sample(500, 0)).map(x -> x[1])).containsOnly(1.0, 2.0, 3.0, 4.0, 5.0);
        assertThat(CovariateLaw.empirical(new double[][] {{1.4, 1.4}})
                        .rounded(0)
                        .atoms()[0])
                .containsExactly(1, 1.4);
        assertThatThrownBy(() -> CovariateLaw.uniform(0.2, 0.8).rounded(0)).hasMessageContaining("no whole number");
        assertThatThrownBy(() -> CovariateLaw.integer(3, 2)).hasMessageContaining("low end");
    }

    /**
     * Two values of probability p and q, with correlation r, have eigenvalues whose sum is 1 and product pq(1 − r²).
     */
    @Test
    void theSpectrumOfTwoValuesIsExact() {
        Kernel kernel = Kernel.stationary(KernelFamily.matern(0.5), Form.RADIAL, 1, 0.7);
        double r = Math.exp(-0.7);
        NormalDistribution normal = NormalDistribution.of(0, 1);
        Map.of(
                        CovariateLaw.integer(3, 4),
                        0.5,
                        CovariateLaw.truncatedNormal(0, 1, 0, 1).rounded(0),
                        normal.probability(0, 0.5) / normal.probability(0, 1))
                .forEach((law, p) -> {
                    Spectrum spectrum = Spectrum.of(kernel, law);
                    assertThat(spectrum.eigenvalue(1) + spectrum.eigenvalue(2)).isCloseTo(1, within(1e-12));
                    assertThat(spectrum.eigenvalue(1) * spectrum.eigenvalue(2))
                            .isCloseTo(p * (1 - p) * (1 - r * r), within(1e-12));
                    assertThat(spectrum.effectiveDimension(1e-9)).isCloseTo(2, within(1e-7));
                });
    }

    /** The trace is the mean of k(x, x): that of x for the Brownian kernel, and of x² for the linear one. */
    @ParameterizedTest
    @ValueSource(ints = {6, 5000})
    void theTraceIsThatOfTheWholeNumbers(int most) {
        CovariateLaw law = CovariateLaw.integer(1, most);
        double square = (most + 1) * (2.0 * most + 1) / 6;
        // A range too long to sum is integrated, which errs by about one part in its length.
        double share = most < 400 ? 1e-12 : 1.0 / most;
        assertThat(Spectrum.of(Kernel.brownian(1), law).trace()).isCloseTo((most + 1) / 2.0, within(share * most));
        assertThat(Spectrum.of(Kernel.polynomial(1, 1, 0), law).trace()).isCloseTo(square, within(share * square));
    }
}
