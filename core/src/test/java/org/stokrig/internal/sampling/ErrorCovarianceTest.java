package org.stokrig.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Kriging;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Noise;
import org.stokrig.model.Observations;
import org.stokrig.model.Prediction;
import org.stokrig.theory.CovariateLaw;

class ErrorCovarianceTest {
    /** The constant's prior variance is 100 times the process's and not infinite, so at most 1% of an MSE is missed. */
    @Test
    void anObservationLowersTheVariancesAsUpdatingTheModelDoes() {
        CovariateLaw square = CovariateLaw.uniform(0, 1).repeated(2);
        Observations.Builder runs = Observations.builder("x", "y");
        Arrays.stream(square.sample(15, 1)).forEach(x -> runs.addSummary(x, x[0], 0.2, 4));
        KrigingModel model = Kriging.with(Kernel.stationary(KernelFamily.MATERN_32, Form.RADIAL, 2, 3, 1))
                .noise(Noise.SAMPLE)
                .fit(runs.build());
        double[][] sites = square.sample(20, 2);
        double[] before = mses(model, sites);
        double[] after = mses(
                model.update(Observations.builder("x", "y")
                        .addSummary(sites[3], 0, 0.2, 5)
                        .build()),
                sites);

        ErrorCovariance errors = new ErrorCovariance(FittedModel.of(model), sites, before);
        double[] ones = new double[sites.length];
        Arrays.fill(ones, 1);
        assertThat(errors.gain(3, 0.2 / 5, ones))
                .isCloseTo(Arrays.stream(before).sum() - Arrays.stream(after).sum(), withinPercentage(1));
        errors.observe(3, 0.2 / 5);
        for (int i = 0; i < sites.length; i++) {
            assertThat(errors.variance(i)).isCloseTo(after[i], withinPercentage(1));
        }
    }

    private static double[] mses(KrigingModel model, double[][] points) {
        return model.predict(points).stream().mapToDouble(Prediction::mse).toArray();
    }
}
