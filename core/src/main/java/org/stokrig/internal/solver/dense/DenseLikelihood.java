package org.stokrig.internal.solver.dense;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.covariance.NoisyCovariance;
import org.stokrig.internal.numeric.Scratch;
import org.stokrig.internal.solver.Jitter;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.internal.solver.Regression;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.WhitenedSlopes;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Block;
import org.stokrig.linalg.Cholesky;
import org.stokrig.model.Trend;

/**
 * The likelihood from one Cholesky factor of the whole matrix, which is allocated once for a whole search.
 *
 * <p>With W = ααᵀ − A⁻¹, the derivative for any parameter is tr(W·∂A)/2. β adds no term, as it is at its optimum.
 */
public final class DenseLikelihood implements Likelihood {
    /** In units of m·ε·k(x, x), the size of the factorisation's rounding error. */
    private static final double STABILISER = 4;

    private static final Scratch WEIGHTS = new Scratch();

    private final Sample sample;
    private final BlockMath math;
    private final Cholesky factor;
    private final Regression regression;
    private final double[] additions;
    private final double[] diagonalWeights;
    private double[] slopesByRow = new double[0];
    private @Nullable Covariance covariance;
    private double noiseScale;

    public DenseLikelihood(Sample sample, Trend trend, Backend backend) {
        this.sample = sample;
        this.math = BlockMath.of(backend);
        this.regression = new Regression(trend, sample, 0);
        this.additions = new double[sample.size()];
        this.diagonalWeights = new double[sample.size()];
        this.factor = backend.newCholesky(sample.size());
    }

    @Override
    public double value(Kernel kernel, double scale) {
        Covariance prepared = Covariance.of(kernel, sample.dimension(), math);
        covariance = prepared;
        noiseScale = scale;
        return Jitter.stabilised(STABILISER * sample.size() * 0x1p-53, share -> {
            for (int i = 0; i < additions.length; i++) {
                additions[i] = scale * sample.errors()[i] + share * prepared.variance(sample.x(), i);
            }
            return Jitter.tryToFactor(factor, new NoisyCovariance(prepared, sample.x(), additions))
                    ? regression.solve(factor)
                    : Double.NaN;
        });
    }

    @Override
    public double[] gradient() {
        Covariance prepared = Objects.requireNonNull(covariance, "value comes before gradient");
        int shapes = prepared.shapeCount();
        if (slopesByRow.length != sample.size() * shapes) {
            slopesByRow = new double[sample.size() * shapes];
        }
        Arrays.fill(slopesByRow, 0);
        double[] alpha = regression.weights(factor);
        factor.inverse((block, inverse, at) -> Covariance.inPieces(block, (piece, offset) -> {
            double[] weights = WEIGHTS.atLeast(piece.size());
            math.outerProductLess(alpha, piece, inverse, at + offset, weights);
            keepLowerTriangle(piece, weights);
            prepared.addSlopes(sample.x(), piece, weights, slopesByRow, piece.row() * shapes);
        }));
        double[] gradient = new double[shapes + 2];
        for (int i = 0; i < sample.size(); i++) {
            for (int j = 0; j < shapes; j++) {
                gradient[1 + j] += slopesByRow[i * shapes + j];
            }
            gradient[shapes + 1] += diagonalWeights[i] * noiseScale * sample.errors()[i] / 2;
        }
        gradient[0] = regression.scaleSlope() - gradient[shapes + 1];
        return gradient;
    }

    @Override
    public Optional<DMatrixRMaj> information() {
        Covariance prepared = Objects.requireNonNull(covariance, "value comes before information");
        return Optional.of(new WhitenedSlopes(
                        prepared,
                        sample.withErrorsTimes(noiseScale),
                        regression,
                        regression.weights(factor),
                        factor::solveLower,
                        factor.threads())
                .information());
    }

    /** Makes a sum over the block a share of half the sum over the symmetric matrix. */
    private void keepLowerTriangle(Block block, double[] weights) {
        for (int column = Math.max(block.column(), block.row()); column < block.column() + block.columns(); column++) {
            int start = (column - block.column()) * block.rows();
            int above = Math.min(column - block.row(), block.rows());
            Arrays.fill(weights, start, start + above, 0);
            if (above < block.rows()) {
                diagonalWeights[column] = weights[start + above];
                weights[start + above] /= 2;
            }
        }
    }

    @Override
    public void close() {
        factor.close();
    }
}
