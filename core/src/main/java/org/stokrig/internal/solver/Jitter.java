package org.stokrig.internal.solver;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.stokrig.internal.failure.NumericalException;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Cholesky;
import org.stokrig.linalg.NotPositiveDefiniteException;
import org.stokrig.linalg.SymmetricMatrix;

/** Small additions to the diagonal of a covariance matrix that rounding has made singular. */
public final class Jitter {
    /** In units of the mean prior variance. A matrix that needs more is not merely rounded: it is not a covariance. */
    private static final double LARGEST = 1e-3;

    private static final int GROWTH = 4;
    private static final double LARGEST_STABILISER = 1e-4;
    private static final int STABILISER_GROWTH = 100;

    private Jitter() {}

    /**
     * The first result of {@code attempt} as its jitter grows from {@code least}.
     *
     * @param rounding the size of the solver's rounding error, as a share of the mean prior variance {@code prior}
     */
    public static <T> T least(
            Kernel kernel, double least, double rounding, double prior, DoubleFunction<Optional<T>> attempt) {
        double jitter = least;
        do {
            Optional<T> result = attempt.apply(jitter);
            if (result.isPresent()) {
                return result.get();
            }
            jitter = Math.max(GROWTH * jitter, rounding * prior);
        } while (jitter > 0 && jitter < LARGEST * prior);
        throw notPositiveDefinite(kernel);
    }

    /**
     * The first log-likelihood that is a number, as the share of the prior variance on the diagonal grows from
     * {@code leastShare}; or −∞. Adding that share throughout a search keeps the likelihood of noise-free data smooth,
     * where jitter that came and went would not.
     */
    public static double stabilised(double leastShare, DoubleUnaryOperator logLikelihood) {
        for (double share = leastShare; share < LARGEST_STABILISER; share *= STABILISER_GROWTH) {
            double value = logLikelihood.applyAsDouble(share);
            if (!Double.isNaN(value)) {
                return value;
            }
        }
        return Double.NEGATIVE_INFINITY;
    }

    public static boolean tryToFactor(Cholesky factor, SymmetricMatrix matrix) {
        try {
            factor.factor(matrix);
            return true;
        } catch (NotPositiveDefiniteException singular) {
            return false;
        }
    }

    public static double[] plus(double[] errors, double jitter) {
        double[] sums = new double[errors.length];
        Arrays.setAll(sums, i -> errors[i] + jitter);
        return sums;
    }

    public static NumericalException notPositiveDefinite(Kernel kernel) {
        return new NumericalException("the covariance matrix of " + kernel + " is not positive definite even with"
                + " jitter, as its entries overflow or vanish; rescale the covariates, or use a stationary kernel");
    }
}
