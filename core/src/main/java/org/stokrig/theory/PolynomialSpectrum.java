package org.stokrig.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.stokrig.kernel.Kernel;

/**
 * The spectrum of (offset + xᵀx′)^D. The kernel is Σ c·x^α·x′^α over the monomials of degree up to D, so it has the
 * eigenvalues of the matrix of moments √(c·c′)·E[x^α·x^α′].
 */
final class PolynomialSpectrum {
    /** Enough for the moments of a normal law up to the order 40. */
    private static final int NODES = 128;

    private static final double DEVIATIONS = 14;
    private static final int MOST_TERMS = 1001;
    private static final double MOST_WORK = 2e9;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Term(int[] powers, double root) {
        double at(double[] point) {
            double value = root;
            for (int j = 0; j < powers.length; j++) {
                for (int k = 0; k < powers[j]; k++) {
                    value *= point[j];
                }
            }
            return value;
        }
    }

    private PolynomialSpectrum() {}

    /** The eigenvalues for τ² = 1. */
    static Eigenvalues of(int degree, double offset, CovariateLaw law) {
        double rank = 1;
        for (int k = 1; k <= degree; k++) {
            rank = rank * (law.dimension() + k) / k;
        }
        if (rank > MOST_TERMS || rank * rank * law.points().length > MOST_WORK) {
            return SampledSpectrum.of(Kernel.polynomial(degree, 1, offset), law).first(rank);
        }
        List<Term> terms = new ArrayList<>();
        addTerms(new int[law.dimension()], 0, degree, 1, offset, terms);
        return Eigenvalues.of(Gram.eigenvalues(
                law.isEmpirical() ? sampleMoments(terms, law.points()) : moments(terms, law.marginals(), degree)));
    }

    /** The multinomial theorem, one covariate at a time. The offset takes the degree that is left. */
    private static void addTerms(
            int[] powers, int covariate, int left, double coefficient, double offset, List<Term> terms) {
        if (covariate == powers.length) {
            terms.add(new Term(powers.clone(), Math.sqrt(coefficient * Math.pow(offset, left))));
            return;
        }
        double binomial = 1;
        for (int power = 0; power <= left; power++) {
            powers[covariate] = power;
            addTerms(powers, covariate + 1, left - power, coefficient * binomial, offset, terms);
            binomial = binomial * (left - power) / (power + 1);
        }
    }

    private static DMatrixRMaj moments(List<Term> terms, List<Marginal> marginals, int degree) {
        double[][] moments = marginals.stream()
                .map(law -> Quadrature.of(law, NODES, DEVIATIONS))
                .map(rule -> IntStream.rangeClosed(0, 2 * degree)
                        .mapToDouble(order -> rule.expectation(x -> Math.pow(x, order)))
                        .toArray())
                .toArray(double[][]::new);
        DMatrixRMaj matrix = new DMatrixRMaj(terms.size(), terms.size());
        Arrays.setAll(matrix.data, entry -> {
            Term row = terms.get(entry / terms.size());
            Term column = terms.get(entry % terms.size());
            double product = row.root() * column.root();
            for (int j = 0; j < moments.length; j++) {
                product *= moments[j][row.powers()[j] + column.powers()[j]];
            }
            return product;
        });
        return matrix;
    }

    private static DMatrixRMaj sampleMoments(List<Term> terms, double[][] points) {
        DMatrixRMaj matrix = new DMatrixRMaj(terms.size(), terms.size());
        for (double[] point : points) {
            DMatrixRMaj row = DMatrixRMaj.wrap(
                    1,
                    terms.size(),
                    terms.stream().mapToDouble(term -> term.at(point)).toArray());
            CommonOps_DDRM.multAddTransA(1.0 / points.length, row, row, matrix);
        }
        return matrix;
    }
}
