package org.stokrig.internal.covariance;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.backends.Decay;
import org.stokrig.internal.backends.LaneMath;
import org.stokrig.linalg.Block;

/** A product of one Matérn correlation per covariate. In closed form, all the factors share one exponential. */
final class ProductCovariance extends Covariance {
    private final double smoothness;
    private final double tau2;
    private final double[] rates;
    private final BlockMath math;
    private final @Nullable Decay factor;
    private final Decay exponential;

    ProductCovariance(double smoothness, double tau2, double[] phi, BlockMath math) {
        this.smoothness = smoothness;
        this.tau2 = tau2;
        this.math = math;
        this.rates = new double[phi.length];
        Arrays.setAll(rates, j -> Math.sqrt(2 * smoothness) * phi[j]);
        this.factor = ClosedForms.correlation(smoothness);
        this.exponential = new Decay(Decay.Argument.VALUE, tau2, 0, 0);
    }

    @Override
    void fillPiece(double[][] a, double[][] b, Block block, double[] into, int at) {
        int size = block.size();
        if (factor == null) {
            MaternTable table = MaternTable.of(smoothness);
            for (int k = 0; k < size; k++) {
                double product = tau2;
                for (int j = 0; j < rates.length; j++) {
                    product *= table.correlation(argument(a, b, block, j, k));
                }
                into[at + k] = product;
            }
            return;
        }
        double[] polynomials = WORK.atLeast(size);
        math.factors(a, b, block, rates, factor, into, at, polynomials);
        math.decay(exponential, into, at, size);
        math.multiplyFinite(into, at, polynomials, size);
    }

    @Override
    public double variance(double[][] x, int index) {
        return tau2;
    }

    @Override
    public int shapeCount() {
        return rates.length;
    }

    @Override
    public void addSlopes(double[][] a, double[][] b, Block block, double[] weights, double[] sums, int at) {
        fillAndAddSlopes(a, b, block, MORE_WORK.atLeast(block.size()), weights, sums, at);
    }

    /** ∂k/∂log φⱼ = k · d log ρ(sⱼ)/d log sⱼ. */
    @Override
    public void fillAndAddSlopes(
            double[][] a, double[][] b, Block block, double[] covariances, double[] weights, double[] sums, int at) {
        fillPiece(a, b, block, covariances, 0);
        math.multiplyFinite(weights, 0, covariances, block.size());
        for (int j = 0; j < rates.length; j++) {
            sums[at + j] += factor != null
                    ? math.sumFactorSlopes(a[j], b[j], block, rates[j], factor, weights)
                    : sumTabulatedSlopes(a, b, block, j, weights);
        }
    }

    private double sumTabulatedSlopes(double[][] a, double[][] b, Block block, int covariate, double[] weights) {
        MaternTable table = MaternTable.of(smoothness);
        double sum = 0;
        for (int k = 0; k < block.size(); k++) {
            sum += weights[k] * table.logSlope(argument(a, b, block, covariate, k));
        }
        return sum;
    }

    private double argument(double[][] a, double[][] b, Block block, int covariate, int entry) {
        double gap =
                a[covariate][block.row() + entry % block.rows()] - b[covariate][block.column() + entry / block.rows()];
        return rates[covariate] * Math.abs(gap);
    }

    @Override
    public void fill(PointBatch batch, double[] triangle) {
        if (factor == null) {
            super.fill(batch, triangle);
            return;
        }
        int size = LaneMath.triangle(batch.order());
        double[] polynomials = WORK.atLeast(size);
        Arrays.fill(polynomials, 0, size, 1);
        Arrays.fill(triangle, 0, size, 0);
        for (int j = 0; j < rates.length; j++) {
            math.lanes().addFactor(batch.x(), batch.start(j), batch.order(), rates[j], factor, triangle, polynomials);
        }
        math.decay(exponential, triangle, 0, size);
        math.multiplyFinite(triangle, 0, polynomials, size);
    }

    @Override
    public void multiplySlopes(PointBatch batch, double[] triangle, double[] vector, double[] into, int at) {
        if (factor == null) {
            super.multiplySlopes(batch, triangle, vector, into, at);
            return;
        }
        for (int j = 0; j < rates.length; j++) {
            int start = batch.start(j);
            math.lanes()
                    .multiplyFactorSlopes(
                            batch.x(), start, batch.order(), rates[j], factor, triangle, vector, into, at + start);
        }
    }
}
