package org.stokrig.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;

/** Each rate on both sides of its maximum. */
class RatesTest {
    private static final Percentage ROUNDING = withinPercentage(1e-10);

    @Test
    void finiteRank() {
        assertThat(Rates.finiteRank(100, 5, 4)).isCloseTo(1 / 500.0, ROUNDING);
        assertThat(Rates.finiteRank(100, 50, 3)).isCloseTo(1e-3, ROUNDING);
    }

    @Test
    void exponential() {
        assertThat(Rates.exponential(1e12, 2, 3, 2, 8)).isCloseTo(Math.pow(Math.log(2e12), 1.5) / 2e12, ROUNDING);
        assertThat(Rates.exponential(100, 10, 3, 2, 4)).isCloseTo(Math.pow(Math.log(1000), 10) / 1e4, ROUNDING);
    }

    @Test
    void polynomialHasTheExponentOfTheProof() {
        assertThat(Rates.polynomial(1e20, 3, 2, 2.5, 20)).isCloseTo(Math.pow(3e20, -5 / 7.0), ROUNDING);
        double second = Math.pow(10, 2 * 4 / 7.0) * Math.pow(Math.log(1000), 4) / Math.pow(100, 4 * 3 / (2 * 7.0));
        assertThat(Rates.polynomial(100, 10, 2, 2.5, 4)).isCloseTo(second, ROUNDING);
    }

    @Test
    void theRateForExpDoesNotFall() {
        assertThat(Rates.polynomial(1e9, 1, 1, 0.5, 4)).isGreaterThan(Rates.polynomial(1e3, 1, 1, 0.5, 4));
    }

    @Test
    void badArgumentsAreRefused() {
        Map.<String, Runnable>of(
                        "m must", () -> Rates.finiteRank(0, 1, 2),
                        "n must", () -> Rates.exponential(1, 0.5, 1, 1, 2),
                        "r must", () -> Rates.finiteRank(1, 1, 1),
                        "d must", () -> Rates.polynomial(1, 1, 0, 1, 2),
                        "kappa must", () -> Rates.exponential(1, 1, 1, 0, 2),
                        "nu must", () -> Rates.polynomial(1, 1, 1, -1, 2))
                .forEach((message, call) -> assertThatIllegalArgumentException()
                        .isThrownBy(call::run)
                        .withMessageContaining(message));
    }
}
