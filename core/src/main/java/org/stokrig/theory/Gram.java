package org.stokrig.theory;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.stokrig.internal.backends.ScalarBlockMath;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.failure.NumericalException;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Block;

/** Kernel matrices and their eigenvalues. */
final class Gram {
    /** An eigenvalue below this share of the largest is rounding error. */
    private static final double RESOLUTION = 0x1p-47;

    private Gram() {}

    /** The covariances among points that are given as {@link Coordinates}. */
    static DMatrixRMaj of(Kernel kernel, double[][] x) {
        int size = x[0].length;
        DMatrixRMaj matrix = new DMatrixRMaj(size, size);
        Covariance.of(kernel, x.length, ScalarBlockMath.INSTANCE)
                .fill(x, x, new Block(0, size, 0, size), matrix.data, 0);
        return matrix;
    }

    /** The eigenvalues of a positive semidefinite matrix, largest first, without those that rounding hides. */
    static double[] eigenvalues(DMatrixRMaj matrix) {
        double scale = Arrays.stream(matrix.data).map(Math::abs).max().orElseThrow();
        if (!Double.isFinite(scale)) {
            throw new NumericalException("the kernel overflows under this law; rescale the covariates");
        }
        // Entries far below the largest change nothing, but would slow the solver down as subnormal numbers.
        Arrays.setAll(
                matrix.data, i -> Math.abs(matrix.data[i]) > Eigenvalues.FLOOR * scale ? matrix.data[i] / scale : 0);
        // EJML seeks relative accuracy, and may never converge on eigenvalues near 0. So it is given none.
        for (int i = 0; i < matrix.numRows; i++) {
            matrix.add(i, i, 1);
        }
        EigenDecomposition_F64<DMatrixRMaj> solver = DecompositionFactory_DDRM.eig(matrix.numRows, false, true);
        if (!solver.decompose(matrix)) {
            throw new IllegalStateException("the eigenvalues of a kernel matrix did not converge");
        }
        double[] values = IntStream.range(0, matrix.numRows)
                .mapToDouble(i -> -scale * (solver.getEigenvalue(i).real - 1))
                .sorted()
                .map(value -> -value)
                .toArray();
        return Arrays.stream(values)
                .filter(value -> value > RESOLUTION * values[0])
                .toArray();
    }
}
