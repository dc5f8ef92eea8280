package org.stokrig.internal.solver.woodbury;

import java.util.Arrays;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.backends.RankUpdate;
import org.stokrig.internal.covariance.Features;
import org.stokrig.internal.numeric.Rows;
import org.stokrig.internal.solver.CrossValidation;
import org.stokrig.internal.solver.Jitter;
import org.stokrig.internal.solver.Memory;
import org.stokrig.internal.solver.MemoryNeed;
import org.stokrig.internal.solver.Regression;
import org.stokrig.internal.solver.SolverTask;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Block;
import org.stokrig.linalg.Cholesky;

/**
 * Solves with A = ΦΦᵀ + Σ through the r × r matrix M = I + ΦᵀΣ⁻¹Φ, as the proof of Theorem 4 does. It takes O(m·r²)
 * time and O(m + r²) memory.
 *
 * <p>With w = M⁻¹ΦᵀΣ⁻¹b, the whitened b is the m + r values Σ^(−½)(b − Φw) and w. Their squares add up to bᵀA⁻¹b, where
 * the usual form of the identity would take it as the difference of two large numbers.
 */
public final class Woodbury implements Regression.Whitening, AutoCloseable {

    /** A pivot of M with less than this share of its diagonal entry is mostly rounding error. */
    private static final double LEAST_PIVOT = 0x1p-46;

    /** Some 20 numbers for a point, and three copies of its covariates. */
    private static final int BYTES_PER_POINT = 160;

    private static final int BYTES_PER_COVARIATE = 24;

    /** Over r²: M and the matrix of its gradient, or the candidates of a round of pivoting; but not the two factors. */
    private static final int BYTES_PER_ENTRY = 36;

    private static final int PANEL_POINTS = 1536;

    /** With fewer features, a panel is done before a helper thread wakes. */
    private static final int PARALLEL_RANK = 48;

    final Features features;
    final double[] errors;
    final Cholesky inner;
    final Tiles tiles;
    final BlockMath math;
    private final double[][] x;
    private final Backend backend;
    private final int rank;

    /** The lower triangle of [Φ B]ᵀΣ⁻¹[Φ B], in rows of {@link #order}. */
    private double[] gram = new double[0];

    private int order;
    private double trace;

    /** Takes the features over, and closes them with itself. Nothing is factored before {@link #whiten}. */
    Woodbury(Features features, double[][] x, double[] errors, Backend backend) {
        this.features = features;
        this.x = x;
        this.errors = errors;
        this.backend = backend;
        this.rank = features.rank();
        this.math = BlockMath.of(backend);
        this.inner = backend.newCholesky(rank);
        this.tiles = new Tiles(rank, inner.preferredColumns(), backend.threads());
    }

    /** The bytes of a fit at this rank, beyond those of the points, over r². */
    static double bytesPerEntry(Backend backend) {
        return Memory.HEADROOM * BYTES_PER_ENTRY + 2 * Memory.needed(1, backend);
    }

    /** The bytes of a fit at this rank. */
    static double bytes(SolverTask task, double rank) {
        return Memory.HEADROOM * (BYTES_PER_POINT + BYTES_PER_COVARIATE * task.dimension()) * task.points()
                + bytesPerEntry(task.backend()) * rank * rank;
    }

    /** A finished model keeps its points and two factors. */
    static MemoryNeed memory(SolverTask task, double leastRank, double wantedRank) {
        double kept =
                bytes(task, 0) / Memory.HEADROOM + 2 * Memory.ofFactor(1, task.backend()) * wantedRank * wantedRank;
        return new MemoryNeed(bytes(task, leastRank), bytes(task, wantedRank), kept);
    }

    /**
     * {@inheritDoc} This factors M as well, since one pass over the features serves both.
     *
     * @return NaN if the errors are too small for M to have a sound factor
     */
    @Override
    public double whiten(double[] b, int columns) {
        accumulate(b, columns);
        if (!Jitter.tryToFactor(inner, this::readInner)) {
            return Double.NaN;
        }
        for (int j = 0; j < rank; j++) {
            if (Math.pow(inner.entry(j, j), 2) < LEAST_PIVOT * gram(j, j)) {
                return Double.NaN;
            }
        }
        int size = errors.length;
        double[][] rawWeights = new double[columns][];
        for (int column = 0; column < columns; column++) {
            int row = (rank + column) * order;
            double[] weights = Arrays.copyOfRange(gram, row, row + rank);
            inner.solve(weights, 1);
            Rows.copy(weights, 0, 1, b, size * columns + column, columns, rank, 1);
            features.mapTransposed(weights, 1);
            rawWeights[column] = weights;
        }
        double[] logErrors = tiles.sum(0, size, 1, (first, count, tile, sums) -> {
            features.raw(x, first, count, tile);
            double[] fitted = new double[count];
            for (int column = 0; column < columns; column++) {
                math.columnDots(rawWeights[column], tile, count, fitted);
                for (int i = 0; i < count; i++) {
                    int at = (first + i) * columns + column;
                    b[at] = (b[at] - fitted[i]) / Math.sqrt(errors[first + i]);
                }
            }
            for (int i = first; i < first + count; i++) {
                sums[0] += Math.log(errors[i]);
            }
        });
        return logErrors[0] + inner.logDeterminant();
    }

    private void accumulate(double[] b, int columns) {
        order = rank + columns;
        gram = new double[order * order];
        trace = 0;
        int threads = rank < PARALLEL_RANK ? 1 : backend.threads();
        Tiles inPanel = new Tiles(rank, tiles.width(), threads);
        RankUpdate update = RankUpdate.of(backend);
        double[] panel = new double[order * Math.min(PANEL_POINTS, errors.length)];
        for (int next = 0; next < errors.length; next += PANEL_POINTS) {
            int start = next;
            int depth = Math.min(PANEL_POINTS, errors.length - start);
            trace += inPanel.sum(start, start + depth, 1, (first, count, tile, sums) -> {
                double[] work = new double[count];
                fill(x, first, count, tile);
                features.leftOver(x, first, count, tile, work);
                for (int i = 0; i < count; i++) {
                    sums[0] += work[i] / errors[first + i];
                    work[i] = 1 / Math.sqrt(errors[first + i]);
                }
                for (int j = 0; j < order; j++) {
                    int at = j * depth + first - start;
                    if (j < rank) {
                        scale(tile, j * count, 1, work, panel, at);
                    } else {
                        scale(b, first * columns + j - rank, columns, work, panel, at);
                    }
                }
            })[0];
            update.addGram(panel, order, depth, gram, threads);
        }
    }

    private static void scale(double[] source, int from, int stride, double[] factors, double[] target, int to) {
        for (int i = 0; i < factors.length; i++) {
            target[to + i] = source[from + i * stride] * factors[i];
        }
    }

    private void readInner(Block block, double[] into, int at) {
        for (int j = 0; j < block.columns(); j++) {
            for (int i = 0; i < block.rows(); i++) {
                int row = block.row() + i;
                int column = block.column() + j;
                into[at + j * block.rows() + i] = gram(row, column) + (row == column ? 1 : 0);
            }
        }
    }

    /** Writes the features at some points to a tile. */
    void fill(double[][] points, int first, int count, double[] tile) {
        features.raw(points, first, count, tile);
        features.map(tile, count);
    }

    /** Replaces a tile of features by L⁻¹ times them, for M = LLᵀ, and returns each φᵀM⁻¹φ. */
    double[] variances(double[] tile, int count) {
        double[] variances = new double[count];
        inner.solveLower(tile, count);
        math.columnSquares(tile, rank, count, variances);
        return variances;
    }

    /** A point's entry of the diagonal of A⁻¹, from its φᵀM⁻¹φ. */
    double precision(int point, double variance) {
        return Math.max(0, 1 - variance / errors[point]) / errors[point];
    }

    /** Wᵀb, for a b that was whitened: the errors' share of it decides. */
    double[] transposed(double[] whitened) {
        double[] result = new double[errors.length];
        Arrays.setAll(result, i -> whitened[i] / Math.sqrt(errors[i]));
        return result;
    }

    /** The weights w of the features in a b that was whitened. */
    double[] featureWeights(double[] whitened) {
        return Arrays.copyOfRange(whitened, errors.length, errors.length + rank);
    }

    /** An entry of M − I. */
    double gram(int row, int column) {
        return gram[Math.max(row, column) * order + Math.min(row, column)];
    }

    /** Frees M itself, which a posterior does not need beside its factor. */
    void forgetGram() {
        gram = new double[0];
    }

    /** The trace of Σ⁻¹(K − ΦΦᵀ): what the features leave out, beside the noise. */
    double trace() {
        return trace;
    }

    /** The trace of I − M⁻¹: the number of features that the points determine. */
    double effectiveDimension() {
        return rank - Arrays.stream(CrossValidation.inverseDiagonal(inner)).sum();
    }

    @Override
    public void close() {
        inner.close();
        features.close();
    }
}
