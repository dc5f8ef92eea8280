package org.stokrig.internal.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.stokrig.internal.covariance.KernelSum;
import org.stokrig.kernel.Kernel;
import org.stokrig.model.LeaveOneOut;
import org.stokrig.model.Prediction;
import org.stokrig.model.Trend;

/**
 * The predictor and its mean squared error (MSE), as one solver computes them. Each solver has a matrix W with WᵀW =
 * A⁻¹, where A is the covariance matrix of the sample. Points are given as
 * {@link org.stokrig.internal.numeric.Coordinates}. Immutable.
 */
public abstract class Posterior {

    /** The prediction at one point, which an online decision waits for. */
    public abstract Prediction predictOne(double[][] x);

    public abstract List<Prediction> predict(double[][] x, int threads);

    /** The predicted means alone. */
    public abstract double[] means(double[][] x, int threads);

    public abstract double logLikelihood();

    public abstract double jitter();

    public abstract SolverState solver();

    public abstract Regression regression();

    /** A regression that has the trend and its error, and perhaps no residuals. */
    protected Regression trend() {
        return regression();
    }

    /** Wᵀb, as a new array in the order of the sample. */
    public abstract double[] transposed(double[] whitened);

    /** The diagonal of A⁻¹. */
    public abstract double[] inverseDiagonal();

    /** Whether {@link #inverseDiagonal} costs as much as the posterior did, or more. */
    public boolean isCostlyToInvert() {
        return true;
    }

    /** The number of features that stand for the kernel, or 0 if the solver has none. */
    public int rank() {
        return 0;
    }

    public double approximationError() {
        return 0;
    }

    /** Conditions on a sample that begins with this one, if the solver has a shorter way than starting again. */
    public Optional<Posterior> extendedTo(Sample larger, Trend trend) {
        return Optional.empty();
    }

    /** Empty for a solver that has no cheap way to it. */
    public Optional<Sensitivity> sensitivity() {
        return Optional.empty();
    }

    /** Frees a posterior that only its maker has seen. */
    public void discard() {}

    /** The predicted mean less its trend. {@code x} holds the sample's points. */
    public KernelSum kernelSum(Kernel kernel, double[][] x) {
        return new KernelSum(kernel, x, weights());
    }

    /** The predicted means at the sample's own points, which is each value less its share of the noise. */
    public final double[] fitted(Sample sample) {
        double[] alpha = weights();
        double[] fitted = new double[alpha.length];
        Arrays.setAll(fitted, i -> sample.values()[i] - (sample.errors()[i] + jitter()) * alpha[i]);
        return fitted;
    }

    /** α = A⁻¹(Y − Fβ). */
    public double[] weights() {
        return transposed(regression().residuals());
    }

    public final double[] beta(Trend trend) {
        return trend().beta(trend);
    }

    /** The number of the trend's terms that the points can tell apart. */
    public final int trendTerms() {
        return trend().terms();
    }

    public final LeaveOneOut leaveOneOut() {
        return CrossValidation.of(this);
    }
}
