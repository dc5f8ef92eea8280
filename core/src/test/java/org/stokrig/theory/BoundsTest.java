package org.stokrig.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;

/** The bounds against the paper's formulas, written out term by term. */
class BoundsTest {
    private static final double LEAST = 0.5;
    private static final double GREATEST = 3;
    private static final double RHO = 1.3;
    private static final int Q = 2;
    private static final double NORM = 1.7;
    private static final double LAMBDA = 0.6;

    /** The eigenvalues are 6, 3 and 0.5. */
    private static final Spectrum FINITE = Spectrum.of(
            Kernel.polynomial(1, 2, 1.5),
            CovariateLaw.product(List.of(CovariateLaw.uniform(-3, 3), CovariateLaw.normal(0, 0.5))));

    /** The eigenvalues are 3·2⁻ˡ. */
    private static final Spectrum GEOMETRIC = Spectrum.of(
            Kernel.stationary(KernelFamily.SQUARED_EXPONENTIAL, Form.RADIAL, 3, 4), CovariateLaw.normal(0, 0.5));

    /** From where the sampling term is everything to where it is nothing, with either branch of b(m, ζ, r). */
    @ParameterizedTest
    @CsvSource({
        "1, 1e-6, 2",
        "100, 10, 2",
        "5, 1e-3, 6",
        "1e9, 1e-7, 2",
        "1e9, 1e-6, 8",
        "1e14, 1e-11, 5",
        "1e9, 1e-10, 9"
    })
    void eachBoundEqualsItsFormula(double m, double n, double r) {
        for (Spectrum spectrum : List.of(FINITE, GEOMETRIC)) {
            Bounds bounds =
                    Bounds.of(spectrum, LEAST, GREATEST).withMoments(r, RHO).withTrend(Q, NORM, LAMBDA);
            double a = GREATEST / (m * n);
            double gamma = spectrum.effectiveDimension(a);
            double tr = spectrum.trace();
            double c2 = NORM * NORM;
            double dagger = c2 / LAMBDA;
            double spread = Math.pow(RHO, 4) * GREATEST / (LEAST * LEAST);
            double process = Double.POSITIVE_INFINITY;
            double trend = process;
            double total = process;
            // Beyond 50 the bounds step over some ζ, but an infimum out there is flat.
            for (int zeta = 1; zeta <= 120; zeta++) {
                double tail = spectrum.tailTrace(zeta);
                double order = Math.max(r, Math.log(zeta));
                double b = Math.max(Math.sqrt(order), order / Math.pow(m, 0.5 - 1 / r));
                double base = RHO * RHO * b * gamma / Math.sqrt(m);
                process = Math.min(process, (3 * m * n / GREATEST * tr + 1) * tail + tr * Math.pow(300 * base, r));
                trend = Math.min(
                        trend, 8 * c2 * m * n * spread * tr * tail + c2 * tail + c2 * tr * Math.pow(200 * base, r));
                total = Math.min(
                        total,
                        (64 * dagger * Q * spread * tr * tr + 8 * dagger * Q * tr + 3 / GREATEST * tr + 1)
                                        * tail
                                        * m
                                        * n
                                + (8 * dagger * Q * tr * tr + tr) * Math.pow(300 * base, r));
            }
            double leading = 2 * a * gamma + 64 * dagger * Q * tr * a;
            assertThat(bounds.process(m, n)).isCloseTo(2 * a * gamma + process, withinPercentage(1e-8));
            assertThat(bounds.trend(m, n))
                    .isCloseTo(8 * Q * tr / LAMBDA * (8 * c2 * a + trend), withinPercentage(1e-8));
            assertThat(bounds.leadingTerms(m, n)).isCloseTo(leading, withinPercentage(1e-8));
            assertThat(bounds.total(m, n)).isCloseTo(leading + total, withinPercentage(1e-8));
        }
    }

    @Test
    void theDefaultsAreSineWavesAndNoTrend() {
        Bounds bounds = Bounds.of(GEOMETRIC, 2, 2);
        assertThat(bounds.process(50, 4))
                .isEqualTo(bounds.withMoments(2, Math.sqrt(2)).process(50, 4));
        assertThat(bounds.trend(50, 4)).isZero();
        assertThat(bounds.leadingTerms(50, 4)).isCloseTo(0.02 * GEOMETRIC.effectiveDimension(0.01), within(1e-15));
    }

    @Test
    void theLeadingTermTakesOverOnlyAtAVastSize() {
        Bounds bounds = Bounds.of(FINITE, 1, 1).withMoments(4, Math.sqrt(3));
        assertThat(bounds.process(1e6, 10)).isGreaterThan(FINITE.trace());
        assertThat(bounds.process(1e22, 10)).isCloseTo(bounds.leadingTerms(1e22, 10), withinPercentage(0.01));
    }

    @Test
    void badArgumentsAreRefused() {
        Bounds bounds = Bounds.of(FINITE, 1, 1);
        Map.<String, Runnable>of(
                        "the least noise variance must", () -> Bounds.of(FINITE, 0, 1),
                        "the greatest noise variance must", () -> Bounds.of(FINITE, 1, Double.POSITIVE_INFINITY),
                        "exceeds", () -> Bounds.of(FINITE, 2, 1),
                        "r must", () -> bounds.withMoments(1.9, 1),
                        "rho must", () -> bounds.withMoments(2, 0.9),
                        "number of regressors", () -> bounds.withTrend(0, 1, 1),
                        "largest norm", () -> bounds.withTrend(1, Double.NaN, 1),
                        "least eigenvalue", () -> bounds.withTrend(1, 1, 0),
                        "m must", () -> bounds.process(0.5, 1),
                        "n must", () -> bounds.total(1, 0))
                .forEach((message, call) -> assertThatIllegalArgumentException()
                        .isThrownBy(call::run)
                        .withMessageContaining(message));
    }
}
