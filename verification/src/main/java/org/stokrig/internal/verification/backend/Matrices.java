package org.stokrig.internal.verification.backend;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.NormOps_DDRM;
import org.stokrig.internal.verification.harness.Tolerance;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Cholesky;
import org.stokrig.linalg.SymmetricMatrix;

/** Test matrices, and a backend's results as plain matrices. */
final class Matrices {
    static final int RESULT_COLUMNS = 5;

    private Matrices() {}

    /** A Matérn covariance matrix with unequal noise: full, and with a condition number of about 100 m. */
    static double[][] covariance(int order, UniformRandomProvider random) {
        double[][] x = new double[order][];
        Arrays.setAll(x, i -> random.doubles(2).toArray());
        double[][] a = new double[order][order];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                double s = 3 * Math.sqrt(Math.pow(x[i][0] - x[j][0], 2) + Math.pow(x[i][1] - x[j][1], 2));
                a[i][j] = (1 + s) * Math.exp(-s);
                a[j][i] = a[i][j];
            }
            a[i][i] += random.nextDouble(0.005, 0.02);
        }
        return a;
    }

    static Cholesky factor(Backend backend, double[][] a) {
        return factor(backend, a, a.length);
    }

    /** The factor of the leading rows and columns. */
    static Cholesky factor(Backend backend, double[][] a, int order) {
        Cholesky factor = backend.newCholesky(order);
        factor.factor(SymmetricMatrix.of(a));
        return factor;
    }

    static DMatrixRMaj lower(Cholesky factor) {
        DMatrixRMaj lower = new DMatrixRMaj(factor.order(), factor.order());
        for (int i = 0; i < factor.order(); i++) {
            for (int j = 0; j <= i; j++) {
                lower.set(i, j, factor.entry(i, j));
            }
        }
        return lower;
    }

    /** Entries are added up, so one that arrives twice, or never, spoils the result. */
    static DMatrixRMaj inverse(Cholesky factor) {
        DMatrixRMaj inverse = new DMatrixRMaj(factor.order(), factor.order());
        factor.inverse((block, values, at) -> {
            for (int k = 0; k < block.size(); k++) {
                int i = block.row() + k % block.rows();
                int j = block.column() + k / block.rows();
                if (i >= j) {
                    inverse.add(i, j, values[at + k]);
                    inverse.set(j, i, inverse.get(i, j));
                }
            }
        });
        return inverse;
    }

    /** Right-hand sides, which differ from one variant to the next. */
    static double[] sides(int length, int variant) {
        return IntStream.range(0, length)
                .mapToDouble(i -> Math.sin(1 + i * (variant + 1.0)))
                .toArray();
    }

    /** All that a factor gives: a solve, the inverse and its own entries. */
    static double[] results(Cholesky factor, int variant) {
        double[] b = sides(factor.order() * RESULT_COLUMNS, variant);
        factor.solve(b, RESULT_COLUMNS);
        return Stream.of(b, inverse(factor).data, lower(factor).data)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** The largest difference, over the largest expected value. */
    static double relativeGap(double[] found, double[] expected) {
        double largest = 0;
        double gap = 0;
        for (int i = 0; i < expected.length; i++) {
            largest = Math.max(largest, Math.abs(expected[i]));
            gap = Math.max(gap, Math.abs(found[i] - expected[i]));
        }
        return gap / largest;
    }

    /** For a {@link #covariance} matrix, whose eigenvalues lie between the least noise, 0.005, and the trace. */
    static Tolerance rounding(int order) {
        return Tolerance.rounding(1.02 * order / 0.005, 1);
    }

    /** The 1-norm, as in LAPACK's tests. Unlike EJML's own, it does not pass over a NaN. */
    static double norm(DMatrixRMaj matrix) {
        return Arrays.stream(matrix.data).anyMatch(Double::isNaN) ? Double.NaN : NormOps_DDRM.inducedP1(matrix);
    }
}
