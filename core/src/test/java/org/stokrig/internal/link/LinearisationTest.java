package org.stokrig.internal.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;

class LinearisationTest {
    private static final Percentage ROUNDING = withinPercentage(1e-11);

    /** The mean is 1 + 2·exp(latent). */
    private static final LinkFunction LOG = new LogLink(1, 2);

    private static Linearisation withPower(double power) {
        return new Linearisation(LOG, false, power, new double[] {0});
    }

    private static Linearisation atTies(LinkFunction link) {
        return new Linearisation(link, true, 1, new double[] {0});
    }

    @Test
    void theMseGainsASkewTermAsTheNoiseGrowsWithTheMean() {
        assertThat(withPower(1).mse(0, 0.1)).isCloseTo(0.4, ROUNDING);
        assertThat(withPower(1.5).mse(0, 0.1)).isCloseTo(0.4 * 1.3, ROUNDING);
        assertThat(withPower(3).mse(0, 0.1)).isCloseTo(0.4 * 1.6, ROUNDING);
        assertThat(withPower(3).mse(0, 10)).as("held to six times").isCloseTo(40 * 6, ROUNDING);
    }

    @Test
    void aLimitIsNormalInTheLogarithmOrAtTiesInTheCubeRoot() {
        assertThat(withPower(1).limit(0, 1.5)).isCloseTo(1 + 2 * Math.exp(1.5), ROUNDING);
        assertThat(atTies(LOG).limit(0, 1.5)).isCloseTo(1 + 2 * Math.pow(1.5, 3), ROUNDING);
        assertThat(atTies(LOG).limit(0, -1.5)).isCloseTo(1 + 2 * Math.pow(0.5, 3), ROUNDING);
        assertThat(atTies(LOG).limit(0, -4)).isOne();
    }

    @Test
    void aLogitsIntervalReachesTheNearerBound() {
        Linearisation share = atTies(new LogitLink(0, 1));
        assertThat(share.limit(-2, -4)).isZero();
        assertThat(share.limit(2, 4)).isOne();
    }

    @Test
    void aFormulaShowsTheSignOfItsBound() {
        assertThat(LOG.formula()).isEqualTo("log(mean - 1)");
        assertThat(new LogLink(-1, 2).formula()).isEqualTo("log(mean + 1)");
        assertThat(new LogLink(1, -2).formula()).isEqualTo("log(1 - mean)");
    }

    @Test
    void aStoredLinkThatCannotBeIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Linearisation.fromJson(withPower(1).toJson(), 2))
                .withMessageContaining("each point");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Linearisation.fromJson(withPower(-1).toJson(), 1))
                .withMessageContaining("power");
        assertThatIllegalArgumentException().isThrownBy(() -> new LogLink(1, 0)).withMessageContaining("scale");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new LogitLink(1, 1))
                .withMessageContaining("bounds");
    }
}
