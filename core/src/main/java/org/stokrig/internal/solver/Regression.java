package org.stokrig.internal.solver;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.internal.numeric.Monomials;
import org.stokrig.internal.numeric.Rows;
import org.stokrig.linalg.Cholesky;
import org.stokrig.model.Trend;

/**
 * Generalised least squares for the trend, through L⁻¹F = QR, which does not square F's condition number as FᵀA⁻¹F
 * would. Its arrays serve one factor after another.
 */
public final class Regression {
    private final Monomials regressors;
    private final int size;
    private final int rows;
    private final int terms;

    /** Taken off the values first when the trend has a constant, so that a large offset costs no digits. */
    private final double level;

    private final double[] sides;
    private final double[] whitened;
    private final double[][] orthonormal;

    /** R, column by column. */
    private final double[][] triangle;

    private final double[] coefficients;
    private final double[] residuals;
    private double[] weights = new double[0];
    private double misfit;

    /** A matrix W with WᵀW = A⁻¹, which stands where L⁻¹ would. It may have more rows than columns. */
    public interface Whitening {
        /** Replaces the interleaved columns B by WB, for which the array has room, and returns log det A. */
        double whiten(double[] b, int columns);
    }

    /** For a W that has {@code extraRows} more rows than the sample has points. */
    public Regression(Trend trend, Sample sample, int extraRows) {
        regressors = Monomials.of(trend, sample.x());
        size = sample.size();
        rows = size + extraRows;
        terms = regressors.size();
        level = terms == 0 ? 0 : Arrays.stream(sample.values()).average().orElseThrow();
        sides = new double[size * (terms + 1)];
        for (int i = 0; i < size; i++) {
            for (int term = 0; term < terms; term++) {
                sides[i * (terms + 1) + term] = regressors.value(term, sample.x(), i);
            }
            sides[i * (terms + 1) + terms] = sample.values()[i] - level;
        }
        whitened = new double[rows * (terms + 1)];
        orthonormal = new double[terms][rows];
        triangle = new double[terms][terms];
        coefficients = new double[terms];
        residuals = new double[rows];
    }

    /** Estimates β under the covariance matrix that {@code factor} holds, and returns the log-likelihood. */
    public double solve(Cholesky factor) {
        return solve((b, columns) -> {
            factor.solveLower(b, columns);
            return factor.logDeterminant();
        });
    }

    public double solve(Whitening whitening) {
        System.arraycopy(sides, 0, whitened, 0, sides.length);
        double logDeterminant = whitening.whiten(whitened, terms + 1);
        for (int term = 0; term < terms; term++) {
            Rows.copy(whitened, term, terms + 1, orthonormal[term], 0, 1, rows, 1);
            triangle[term][term] = GramSchmidt.orthogonalise(orthonormal[term], orthonormal, term, triangle[term]);
            GramSchmidt.divide(orthonormal[term], triangle[term][term]);
        }
        Rows.copy(whitened, terms, terms + 1, residuals, 0, 1, rows, 1);
        double length = project(residuals, coefficients);
        misfit = length * length;
        return -(misfit + logDeterminant + size * Math.log(2 * Math.PI)) / 2;
    }

    /**
     * Takes the trend out of a whitened vector, writes its coefficients to {@code into}, and returns the length that is
     * left.
     */
    public double project(double[] vector, double[] into) {
        double length = GramSchmidt.orthogonalise(vector, orthonormal, terms, into);
        for (int term = terms - 1; term >= 0; term--) {
            for (int later = term + 1; later < terms; later++) {
                into[term] -= triangle[later][term] * into[later];
            }
            into[term] /= triangle[term][term];
        }
        return length;
    }

    /** The trend with other coefficients, from {@link #project}, at a point. */
    public double trendAt(double[] others, double[][] x, int point) {
        return regressors.combine(others, x, point);
    }

    /** α = A⁻¹(Y − Fβ), for the factor last solved with. The next call overwrites the array. */
    public double[] weights(Cholesky factor) {
        if (weights.length != size) {
            weights = new double[size];
        }
        System.arraycopy(residuals, 0, weights, 0, size);
        factor.solveUpper(weights, 1);
        return weights;
    }

    /** W(Y − Fβ). The next solve overwrites the array. */
    public double[] residuals() {
        return residuals;
    }

    /** The derivative of the log-likelihood in the logarithm of a factor on A, which scales τ² and the errors alike. */
    public double scaleSlope() {
        return (misfit - size) / 2;
    }

    public int terms() {
        return terms;
    }

    /** One column of Q. */
    public double[] orthonormal(int term) {
        return orthonormal[term];
    }

    /** fᵀβ at a point. */
    public double trendAt(double[][] x, int point) {
        return level + regressors.combine(coefficients, x, point);
    }

    /**
     * The part of the MSE at a point that comes from estimating β: ‖R⁻ᵀf − QᵀWk‖², where k holds the point's
     * covariances with the sample.
     *
     * @param projection gives each entry of QᵀWk
     */
    public double trendMse(double[][] x, int point, IntToDoubleFunction projection) {
        double[] atPoint = new double[terms];
        Arrays.setAll(atPoint, term -> regressor(term, x, point));
        double[] standardised = standardised(atPoint);
        double sum = 0;
        for (int term = 0; term < terms; term++) {
            double gap = standardised[term] - projection.applyAsDouble(term);
            sum += gap * gap;
        }
        return sum;
    }

    /** One entry of f at a point. */
    public double regressor(int term, double[][] x, int point) {
        return regressors.value(term, x, point);
    }

    /**
     * Replaces a vector v over the trend's terms by R⁻ᵀv, whose squares add up to the variance of vᵀβ, and returns it.
     */
    public double[] standardised(double[] vector) {
        for (int term = 0; term < terms; term++) {
            for (int earlier = 0; earlier < term; earlier++) {
                vector[term] -= triangle[term][earlier] * vector[earlier];
            }
            vector[term] /= triangle[term][term];
        }
        return vector;
    }

    /** What predictions need of the last solve: for each term, its coefficient and its column of R. */
    public double[] estimate() {
        double[] estimate = new double[terms * (terms + 1)];
        for (int term = 0; term < terms; term++) {
            estimate[term * (terms + 1)] = coefficients[term];
            System.arraycopy(triangle[term], 0, estimate, term * (terms + 1) + 1, terms);
        }
        return estimate;
    }

    /** Takes the {@link #estimate} of an earlier solve for this sample, which gives no residuals. */
    public void restore(double[] estimate) {
        if (estimate.length != terms * (terms + 1)) {
            throw new BadInputException("the model's stored trend does not suit its points; fit the model again");
        }
        for (int term = 0; term < terms; term++) {
            coefficients[term] = estimate[term * (terms + 1)];
            System.arraycopy(estimate, term * (terms + 1) + 1, triangle[term], 0, terms);
        }
    }

    /** β for the trend's terms in the raw covariates. */
    double[] beta(Trend trend) {
        double[] beta =
                regressors.expand(coefficients, Monomials.terms(Monomials.degree(trend), regressors.centres().length));
        if (terms > 0) {
            beta[0] += level;
        }
        return beta;
    }
}
