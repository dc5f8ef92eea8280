package org.stokrig.internal.covariance;

import java.util.Arrays;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.linalg.Block;

/** τ²·Π min(xⱼ, x′ⱼ). */
final class BrownianCovariance extends Covariance {
    private final double tau2;

    BrownianCovariance(double tau2) {
        this.tau2 = tau2;
    }

    @Override
    void fillPiece(double[][] a, double[][] b, Block block, double[] into, int at) {
        Arrays.fill(into, at, at + block.size(), tau2);
        for (int covariate = 0; covariate < a.length; covariate++) {
            for (int j = 0; j < block.columns(); j++) {
                double other = b[covariate][block.column() + j];
                for (int i = 0; i < block.rows(); i++) {
                    into[at + j * block.rows() + i] *= Math.min(a[covariate][block.row() + i], other);
                }
            }
        }
    }

    @Override
    public double variance(double[][] x, int index) {
        double product = tau2;
        for (double[] covariate : x) {
            product *= covariate[index];
        }
        return product;
    }

    @Override
    public int shapeCount() {
        return 0;
    }

    @Override
    public void addSlopes(double[][] a, double[][] b, Block block, double[] weights, double[] sums, int at) {
        // τ² is the only parameter.
    }

    @Override
    public void requireInDomain(double[][] x) {
        for (double[] covariate : x) {
            for (double value : covariate) {
                if (value < 0) {
                    throw new BadInputException("the brownian kernel needs covariates of at least 0, not " + value
                            + "; shift them, or use the exp kernel");
                }
            }
        }
    }
}
