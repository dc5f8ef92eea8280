package org.stokrig.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Kriging;
import org.stokrig.model.Noise;
import org.stokrig.model.Observations;
import org.stokrig.model.Trend;

/** With φ = 0 the process is one number of variance 1, and the formula has a closed form. */
class SpectralImseTest {
    private static final Kriging LEVEL = Kriging.with(Kernel.stationary(KernelFamily.EXPONENTIAL, Form.RADIAL, 1, 0))
            .noise(Noise.SAMPLE);

    private static SpectralImse theory(Kriging kriging, Observations runs, double[][] points) {
        return new SpectralImse(FittedModel.of(kriging.fit(runs)), Lines.UNIT, points);
    }

    /** The root of m = error/a + 1/(1 + a), put into a/(1 + a). */
    private static double withoutTrend(double m, double error) {
        double half = (m - error - 1) / 2;
        double a = (Math.sqrt(half * half + m * error) - half) / m;
        return a / (1 + a);
    }

    /** The trend counts in full: m = error/a + 1. The root is found to 1e-9. */
    @ParameterizedTest
    @CsvSource({"0.001, 1", "8, 1", "8, 3", "4000, 2"})
    void aConstantTrendLeavesTheErrorOverOneFewerPoints(double variance, double growth) {
        SpectralImse theory = theory(LEVEL, Lines.exact(Lines.grid(5), x -> 0, x -> variance, 4), Lines.grid(3));
        assertThat(theory.at(growth)).isCloseTo(variance / 4 / (5 * growth - 1), withinPercentage(1e-6));
    }

    /** Every other point is noisy, so only sorting puts equal variances into one level. */
    @Test
    void eachLevelOfTheNoiseCountsOverItsOwnRegion() {
        Observations runs = Lines.exact(Lines.grid(32), x -> 0, x -> Math.round(31 * x) % 2 == 0 ? 3 : 300, 3);
        assertThat(theory(LEVEL.trend(Trend.NONE), runs, Lines.grid(32)).present())
                .isCloseTo((withoutTrend(32, 1) + withoutTrend(32, 100)) / 2, withinPercentage(1e-6));
    }

    /** The pooled variance is 4 at each of 3 points. Only the second's lies further off than normal runs would. */
    @Test
    void theErrorOfTheNoiseIsItsScatterButNoLessThanNormalTheory() {
        Observations runs = Observations.builder("x")
                .addSummary(new double[] {0}, 0, 3, 9)
                .addSummary(new double[] {0.5}, 0, 12, 2)
                .add(1, 0)
                .build();
        double gap = (12 - 4) / 12.0;
        assertThat(theory(LEVEL.noise(Noise.POOLED), runs, Lines.grid(3)).noiseError())
                .isCloseTo(Math.sqrt(2 / 9.0 / 8 + gap * gap + 2 / 9.0), within(1e-15));
    }

    /** The theory's IMSE is 5/4 of the present one, so luck can only have been good. The noise is known to √(2/15). */
    @Test
    void theIntervalAllowsForTheNoiseAndForLuck() {
        DesignSet designs = Lines.fit(LEVEL, Lines.exact(Lines.grid(5), x -> 0, x -> 8, 4));
        double[][] points = Lines.grid(3);
        Forecast now = Forecast.of(designs.inOrder(), points);
        SpectralCurve curve = new SpectralCurve(designs, Lines.UNIT, Target.maxImse(1), now, points);
        double ofNoise = 1.959963984540054 * Math.sqrt(2 / 15.0 * 0.75);
        assertThat(curve.at(4, 0)).isCloseTo(2 / 5.0 * 4 / 19, withinPercentage(1e-6));
        assertThat(Math.log(curve.at(4, 0) / curve.at(4, -1))).isCloseTo(ofNoise, within(1e-8));
        assertThat(Math.log(curve.at(4, 1) / curve.at(4, 0))).isCloseTo(ofNoise + 0.75 * Math.log(1.25), within(1e-8));
    }
}
