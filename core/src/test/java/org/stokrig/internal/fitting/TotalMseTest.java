package org.stokrig.internal.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.stokrig.internal.estimate.ParameterError;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Interval;
import org.stokrig.model.Kriging;
import org.stokrig.model.Observations;

class TotalMseTest {
    @Test
    void aSharedErrorAddsToTheVariance() {
        assertThat(new ErrorLaw(null, 10, 4, 9, 16).interval(2)).isEqualTo(new Interval(10, 4, 25, 0, 20));
    }

    @Test
    void theGradientTermIsASumOfSquares() {
        ParameterError error = new ParameterError(1, new double[][] {{1, 2}, {0, -3}});
        assertThat(error.along(new double[] {2, 1})).isEqualTo(16 + 9);
        assertThat(error.isNone()).isFalse();
        assertThat(new ParameterError(1.1, new double[0][]).isNone()).isFalse();
        assertThat(ParameterError.NONE.isNone()).isTrue();
    }

    @Test
    void aModelsTotalMseHasTheInflationAndTheGradientTerm() {
        Random random = new Random(0);
        Observations.Builder runs = Observations.builder("x");
        for (int run = 0; run < 48; run++) {
            double x = run % 12 / 11.0;
            runs.add(x, Math.sin(6 * x) + 0.2 * random.nextGaussian());
        }
        FittedModel model = FittedModel.of(Kriging.with(KernelFamily.MATERN_52).fit(runs.build()));
        ModelState state = model.state();
        assertThat(model.link()).isEqualTo("mean");
        double[] slopes = Uncertainty.sensitivity(
                        state.posterior(model.backend()),
                        state.kernel(),
                        model.trend(),
                        state.sample(),
                        model.backend())
                .orElseThrow()
                .meanSlopes(new double[][] {{0.3}}, 0);
        double gradientTerm = state.parameterError().along(slopes);
        Interval there = model.interval(new double[] {0.3}, 0.95);
        assertThat(gradientTerm).isPositive();
        assertThat(there.totalMse() - state.parameterError().inflation() * there.mse())
                .isCloseTo(gradientTerm, withinPercentage(1e-6));
    }
}
