package org.stokrig.internal.solver.vecchia;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Regression;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.Sensitivity;
import org.stokrig.internal.solver.dense.DensePosterior;
import org.stokrig.model.Trend;

/**
 * A mean moves as the kriging of its neighbours' residuals does, and with β as far as that kriging misses the trend.
 */
record VecchiaSensitivity(LocalKriging.Field field, int neighbours, Regression regression, Scores scores)
        implements Sensitivity {
    @Override
    public DMatrixRMaj information() {
        return scores.information();
    }

    @Override
    public double[] meanSlopes(double[][] x, int point) {
        Sample near;
        double[] gaps;
        try (LocalKriging local = new LocalKriging(field, neighbours)) {
            near = local.near(x, point);
            gaps = regression.standardised(local.predict(x, point, regression).trendGaps());
        }
        double[] residuals = new double[near.size()];
        Arrays.setAll(residuals, i -> near.values()[i] - regression.trendAt(near.x(), i));
        Posterior dense = DensePosterior.of(
                field.kernel(),
                Trend.NONE,
                new Sample(near.x(), residuals, near.errors()),
                field.jitter(),
                field.backend());
        double[] slopes = dense.sensitivity().orElseThrow().meanSlopes(x, point);
        dense.discard();
        for (int p = 1; p < slopes.length; p++) {
            slopes[p] += GramSchmidt.dot(gaps, regression.standardised(scores.trendSlopes(p - 1)));
        }
        slopes[0] = -slopes[slopes.length - 1];
        return slopes;
    }
}
