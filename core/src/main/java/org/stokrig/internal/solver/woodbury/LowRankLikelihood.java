package org.stokrig.internal.solver.woodbury;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.covariance.Features;
import org.stokrig.internal.covariance.KernelTypes;
import org.stokrig.internal.covariance.Shape;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.internal.numeric.Rows;
import org.stokrig.internal.numeric.Scratch;
import org.stokrig.internal.solver.Approximation;
import org.stokrig.internal.solver.Sample;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Block;
import org.stokrig.model.Trend;

/**
 * The likelihood of the kernel's projection on fixed pivots, which is smooth in the parameters.
 *
 * <p>Where the trace t of what is left exceeds an allowance T, the pivots no longer stand for the kernel, and (t −
 * T)²/2t is taken off. Far out that is the t/2 of Titsias's lower bound, so a search cannot gain from a poor
 * approximation. Within the allowance nothing is taken off, since the bound would bias the estimate towards smoothness.
 */
public final class LowRankLikelihood extends WoodburyLikelihood implements Approximation.HeldLikelihood {
    private static final Scratch SOLVED = new Scratch();
    private static final Scratch PIECE = new Scratch();

    private final int[] pivots;
    private final double allowance;

    /** The pivots and then all the points, so that a block can have rows from one and columns from the other. */
    private final double[][] joined;

    private @Nullable Covariance covariance;
    private boolean varianceHasShape;

    public LowRankLikelihood(Sample sample, Trend trend, int[] pivots, double allowance, Backend backend) {
        super(sample, trend, pivots.length, backend);
        this.pivots = pivots;
        this.allowance = allowance;
        this.joined = Coordinates.select(
                sample.x(),
                IntStream.concat(IntStream.of(pivots), IntStream.range(0, sample.size()))
                        .toArray());
    }

    @Override
    Features features(Kernel kernel, Covariance prepared) {
        covariance = prepared;
        varianceHasShape = KernelTypes.of(kernel).shape() == Shape.OFFSET;
        return new PivotFeatures(prepared, sample.x(), pivots, backend);
    }

    @Override
    public double value(Kernel kernel, double scale) {
        double value = super.value(kernel, scale);
        if (value == Double.NEGATIVE_INFINITY || !fallsShort()) {
            return value;
        }
        double trace = woodbury().trace();
        return value - (trace - allowance) * (1 - allowance / trace) / 2;
    }

    @Override
    double leastError(Kernel kernel) {
        return PivotFeatures.leastErrorAmong(sample.size());
    }

    @Override
    public boolean fallsShort() {
        return woodbury().trace() > allowance;
    }

    /**
     * With the penalty's slope κ/2 in t, and the pivots' factor L, the derivative in k(pivots, x) is L⁻ᵀ(wα + (κI −
     * M⁻¹)φ(x)/error).
     */
    @Override
    public double[] gradient() {
        Covariance prepared = Objects.requireNonNull(covariance, "value comes before gradient");
        Woodbury woodbury = woodbury();
        int rank = pivots.length;
        int shapes = prepared.shapeCount();
        double kappa = fallsShort() ? 1 - Math.pow(allowance / woodbury.trace(), 2) : 0;
        double[] weights = woodbury.featureWeights(regression.residuals());
        double[] alpha = woodbury.transposed(regression.residuals());
        double[] gradient = woodbury.tiles.sum(0, sample.size(), shapes + 2, (first, count, tile, sums) -> {
            woodbury.fill(sample.x(), first, count, tile);
            double[] work = new double[count];
            woodbury.features.leftOver(sample.x(), first, count, tile, work);
            double[] solved = SOLVED.atLeast(rank * count);
            System.arraycopy(tile, 0, solved, 0, rank * count);
            double[] variances = woodbury.variances(solved, count);
            woodbury.inner.solveUpper(solved, count);
            for (int i = 0; i < count; i++) {
                int point = first + i;
                double precision = 1 / woodbury.errors[point];
                sums[shapes + 1] += noiseSlope(point, alpha[point], variances[i])
                        + kappa * work[i] * precision * precision * scaledError(point) / 2;
                work[i] = precision;
                if (varianceHasShape) {
                    Block own = new Block(point, 1, point, 1);
                    prepared.addSlopes(sample.x(), own, new double[] {-kappa * precision / 2}, sums, 1);
                }
            }
            for (int j = 0; j < rank; j++) {
                for (int i = 0, k = j * count; i < count; i++, k++) {
                    tile[k] = weights[j] * alpha[first + i] + (kappa * tile[k] - solved[k]) * work[i];
                }
            }
            woodbury.features.mapTransposed(tile, count);
            addSlopes(prepared, new Block(rank + first, count, 0, rank), tile, sums);
        });
        addSlopes(prepared, new Block(0, rank, 0, rank), pivotSlopes(woodbury, weights, kappa), gradient);
        gradient[0] = regression.scaleSlope() - gradient[shapes + 1];
        return gradient;
    }

    /**
     * The average information, as if the kernel's derivatives lay in the span of the features. With u = L⁻¹(∂K/∂θ)L⁻ᵀw
     * at the pivots it is uᵀ(I − M⁻¹)u′/2, which needs no pass over the points. Most points speak of the noise alone.
     */
    @Override
    public Optional<DMatrixRMaj> information() {
        Covariance prepared = Objects.requireNonNull(covariance, "value comes before information");
        Woodbury woodbury = woodbury();
        int rank = pivots.length;
        int columns = prepared.shapeCount() + 1;
        double[] weights = woodbury.featureWeights(regression.residuals());
        double[] raw = weights.clone();
        woodbury.features.mapTransposed(raw, 1);
        double[] slopes = new double[rank * columns];
        for (int i = 0; i < rank; i++) {
            prepared.addSlopes(joined, new Block(0, rank, i, 1), raw.clone(), slopes, i * columns + 1);
        }
        woodbury.features.map(slopes, columns);
        Rows.copy(weights, 0, 1, slopes, 0, columns, rank, 1);
        double[] solved = slopes.clone();
        woodbury.inner.solveLower(solved, columns);
        DMatrixRMaj information = new DMatrixRMaj(columns + 1, columns + 1);
        for (int k = 0; k < slopes.length; k++) {
            for (int other = k - k % columns, q = 0; q < columns; q++) {
                information.add(k % columns, q, (slopes[k] * slopes[other + q] - solved[k] * solved[other + q]) / 2);
            }
        }
        double[] errors = Arrays.copyOf(regression.residuals(), sample.size());
        information.set(columns, columns, GramSchmidt.dot(errors, errors) / 2);
        return Optional.of(information);
    }

    /** The derivative in the pivots' own matrix: −L⁻ᵀ(wwᵀ + M⁻¹ − I + κ(M − I))L⁻¹/2. */
    private static double[] pivotSlopes(Woodbury woodbury, double[] weights, double kappa) {
        int rank = weights.length;
        double[] slopes = new double[rank * rank];
        woodbury.inner.inverse((block, inverse, at) -> {
            for (int j = block.column(); j < block.column() + block.columns(); j++) {
                for (int i = Math.max(j, block.row()); i < block.row() + block.rows(); i++) {
                    double entry = inverse[at + (j - block.column()) * block.rows() + i - block.row()];
                    double slope = (i == j ? 1 : 0) - entry - weights[i] * weights[j] - kappa * woodbury.gram(i, j);
                    slopes[i * rank + j] = slope / 2;
                    slopes[j * rank + i] = slope / 2;
                }
            }
        });
        woodbury.features.mapTransposed(slopes, rank);
        for (int i = 0; i < rank; i++) {
            for (int j = 0; j < i; j++) {
                double lower = slopes[i * rank + j];
                slopes[i * rank + j] = slopes[j * rank + i];
                slopes[j * rank + i] = lower;
            }
        }
        woodbury.features.mapTransposed(slopes, rank);
        return slopes;
    }

    private void addSlopes(Covariance prepared, Block block, double[] slopes, double[] gradient) {
        Covariance.inPieces(block, (piece, offset) -> {
            double[] part = PIECE.atLeast(piece.size());
            System.arraycopy(slopes, offset, part, 0, piece.size());
            prepared.addSlopes(joined, piece, part, gradient, 1);
        });
    }
}
