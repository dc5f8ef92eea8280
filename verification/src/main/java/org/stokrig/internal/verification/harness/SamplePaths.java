package org.stokrig.internal.verification.harness;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.stokrig.kernel.Kernel;

/** Draws from a Gaussian process, made without any of the backends under test. */
public final class SamplePaths {
    /** Lets a matrix of low rank be factored. It is far below every MSE that the checks meet. */
    private static final double JITTER = 1e-10;

    private SamplePaths() {}

    /** One row for each of the points and then the tests, and one column for each path. */
    public static DMatrixRMaj draw(
            Kernel kernel, double[][] points, double[][] tests, int paths, UniformRandomProvider random) {
        double[][] x =
                Stream.concat(Arrays.stream(points), Arrays.stream(tests)).toArray(double[][]::new);
        DMatrixRMaj lower = new DMatrixRMaj(x.length, x.length);
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j <= i; j++) {
                lower.set(i, j, kernel.covariance(x[i], x[j]));
                lower.set(j, i, lower.get(i, j));
            }
            lower.add(i, i, JITTER);
        }
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(lower)) {
            throw new IllegalStateException(kernel + " is not a covariance at these points");
        }
        return CommonOps_DDRM.mult(lower, matrix(x.length, paths, NoiseLaw.NORMAL.ofOneRun(random)), null);
    }

    public static DMatrixRMaj matrix(int rows, int columns, ContinuousSampler entries) {
        DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
        for (int i = 0; i < matrix.data.length; i++) {
            matrix.data[i] = entries.sample();
        }
        return matrix;
    }
}
