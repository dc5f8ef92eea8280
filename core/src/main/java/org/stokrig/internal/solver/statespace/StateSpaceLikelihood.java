package org.stokrig.internal.solver.statespace;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.backends.ScalarBlockMath;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.numeric.Order;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.internal.solver.Regression;
import org.stokrig.internal.solver.Sample;
import org.stokrig.kernel.Kernel;
import org.stokrig.model.Trend;

/** The exact likelihood of a Markov process on a line, and its gradient, each in O(m). */
public final class StateSpaceLikelihood implements Likelihood {
    private final Sample sample;
    private final KalmanFilter filter;
    private final Regression regression;
    private final double[] means;
    private @Nullable Kernel last;
    private double noiseScale;

    public StateSpaceLikelihood(Sample unsorted, Trend trend) {
        sample = unsorted.select(Order.of(unsorted.x()));
        filter = new KalmanFilter(sample.x()[0]);
        regression = new Regression(trend, sample, 0);
        means = new double[3 * sample.size()];
    }

    @Override
    public double value(Kernel kernel, double scale) {
        Covariance.of(kernel, 1, ScalarBlockMath.INSTANCE).requireInDomain(sample.x());
        last = kernel;
        noiseScale = scale;
        // Added throughout, as jitter that came and went would make the likelihood of noise-free data jump.
        double stabiliser = KalmanFilter.LEAST_VARIANCE * filter.priorVariance(kernel);
        double value =
                filter.factor(kernel, sample.errors(), scale, stabiliser) ? regression.solve(filter) : Double.NaN;
        return Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value;
    }

    @Override
    public double[] gradient() {
        Kernel kernel = Objects.requireNonNull(last, "value comes before gradient");
        Transition process = new Transition(kernel);
        boolean stationary = process.isStationary();
        double[] innovations = regression.residuals();
        filter.replay(innovations, means);
        KalmanAdjoint adjoint = new KalmanAdjoint(filter);
        double rate = 0;
        double noise = 0;
        for (int i = sample.size() - 1; i >= 0; i--) {
            adjoint.retreat(innovations[i]);
            noise += (adjoint.weight * adjoint.weight - adjoint.precision) * noiseScale * sample.errors()[i] / 2;
            if (stationary && i > 0) {
                // φ scales every gap.
                rate += adjoint.gapSlope(process, means, 3 * (i - 1));
            }
        }
        double variance = regression.scaleSlope() - noise;
        return stationary ? new double[] {variance, rate, noise} : new double[] {variance, noise};
    }
}
