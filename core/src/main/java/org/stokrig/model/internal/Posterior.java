package org.stokrig.model.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.stokrig.model.LeaveOneOut;
import org.stokrig.model.Prediction;
import org.stokrig.model.Trend;

/**
 * Equations (2), (3) and (6), as one solver computes them. Each solver has a matrix W with WᵀW = A⁻¹, where A is the
 * covariance matrix of the sample. Points are given as {@link org.stokrig.kernel.internal.Coordinates}. Immutable.
 */
abstract class Posterior {
    /** In units of the mean prior variance. A matrix that needs more is not merely rounded: it is not a covariance. */
    static final double LARGEST_JITTER = 1e-3;

    static final int JITTER_GROWTH = 4;

    /** The prediction at one point, which an online decision waits for. */
    abstract Prediction predictOne(double[][] x);

    abstract List<Prediction> predict(double[][] x, int threads);

    /** The predicted means alone. */
    abstract double[] means(double[][] x, int threads);

    abstract double logLikelihood();

    abstract double jitter();

    abstract SolverState solver();

    abstract Regression regression();

    /** Wᵀb, as a new array in the order of the sample. */
    abstract double[] transposed(double[] whitened);

    /** The diagonal of A⁻¹. */
    abstract double[] inverseDiagonal();

    /** The number of features that stand for the kernel, or 0 if the solver has none. */
    int rank() {
        return 0;
    }

    double approximationError() {
        return 0;
    }

    /** Conditions on a sample that begins with this one, if the solver has a shorter way than starting again. */
    Optional<Posterior> extendedTo(Sample larger, Trend trend) {
        return Optional.empty();
    }

    /** Frees a posterior that only its maker has seen. */
    void discard() {}

    /** α = A⁻¹(Y − Fβ). */
    double[] weights() {
        return transposed(regression().residuals());
    }

    final double[] beta(Trend trend) {
        return regression().beta(trend);
    }

    /** The number of the trend's terms that the points can tell apart. */
    final int trendTerms() {
        return regression().terms();
    }

    final LeaveOneOut leaveOneOut() {
        return CrossValidation.of(this);
    }

    static IllegalArgumentException notPositiveDefinite(Object kernel) {
        return new IllegalArgumentException("the covariance matrix of " + kernel + " is not positive definite even with"
                + " jitter, as its entries overflow or vanish; rescale the covariates, or use a stationary kernel");
    }

    static double[] plus(double[] errors, double jitter) {
        double[] sums = new double[errors.length];
        Arrays.setAll(sums, i -> errors[i] + jitter);
        return sums;
    }
}
