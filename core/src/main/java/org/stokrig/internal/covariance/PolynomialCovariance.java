package org.stokrig.internal.covariance;

import java.util.Arrays;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Block;

/** τ²·(offset + xᵀx′)^D. */
final class PolynomialCovariance extends Covariance {
    private final double tau2;
    private final double offset;
    private final int degree;

    PolynomialCovariance(Kernel kernel) {
        this.tau2 = kernel.tau2();
        this.offset = kernel.offset();
        this.degree = kernel.family().degree();
    }

    @Override
    void fillPiece(double[][] a, double[][] b, Block block, double[] into, int at) {
        bases(a, b, block, into, at);
        for (int k = at; k < at + block.size(); k++) {
            into[k] = tau2 * power(into[k], degree);
        }
    }

    @Override
    public double variance(double[][] x, int index) {
        double base = offset;
        for (double[] covariate : x) {
            base += covariate[index] * covariate[index];
        }
        return tau2 * power(base, degree);
    }

    @Override
    public int shapeCount() {
        return 1;
    }

    @Override
    public void addSlopes(double[][] a, double[][] b, Block block, double[] weights, double[] sums, int at) {
        double[] bases = WORK.atLeast(block.size());
        bases(a, b, block, bases, 0);
        double sum = 0;
        for (int k = 0; k < block.size(); k++) {
            sum += weights[k] * power(bases[k], degree - 1);
        }
        sums[at] += tau2 * degree * offset * sum;
    }

    private void bases(double[][] a, double[][] b, Block block, double[] into, int at) {
        Arrays.fill(into, at, at + block.size(), offset);
        for (int covariate = 0; covariate < a.length; covariate++) {
            double[] own = a[covariate];
            for (int j = 0; j < block.columns(); j++) {
                double other = b[covariate][block.column() + j];
                int start = at + j * block.rows();
                for (int i = 0; i < block.rows(); i++) {
                    into[start + i] += own[block.row() + i] * other;
                }
            }
        }
    }

    private static double power(double base, int exponent) {
        double result = 1;
        for (int i = 0; i < exponent; i++) {
            result *= base;
        }
        return result;
    }
}
