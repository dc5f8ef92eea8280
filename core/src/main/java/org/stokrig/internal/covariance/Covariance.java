package org.stokrig.internal.covariance;

import java.util.Arrays;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.backends.LaneMath;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.Rows;
import org.stokrig.internal.numeric.Scratch;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Block;

/** A kernel that is ready to compute blocks. Points are given as {@link Coordinates}. */
public abstract class Covariance {
    /** A piece and its two work arrays stay in a 48 KB first-level cache. */
    private static final int PIECE_ENTRIES = 1536;

    static final Scratch WORK = new Scratch();
    static final Scratch MORE_WORK = new Scratch();

    /** Takes a part of a block, which starts {@code offset} entries into it. */
    public interface PieceAction {
        void accept(Block piece, int offset);
    }

    Covariance() {}

    /** Prepares {@code kernel} for points with {@code dimension} covariates. */
    public static Covariance of(Kernel kernel, int dimension, BlockMath math) {
        return KernelTypes.of(kernel).covariance(kernel, dimension, math);
    }

    /** Cuts a block into runs of whole columns that are small enough for the cache. */
    public static void inPieces(Block block, PieceAction action) {
        int step = Math.max(1, PIECE_ENTRIES / block.rows());
        if (block.columns() <= step) {
            action.accept(block, 0);
            return;
        }
        for (int j = 0; j < block.columns(); j += step) {
            int columns = Math.min(step, block.columns() - j);
            action.accept(new Block(block.row(), block.rows(), block.column() + j, columns), j * block.rows());
        }
    }

    /** Writes the covariances between the block's rows, taken from {@code a}, and its columns, from {@code b}. */
    public final void fill(double[][] a, double[][] b, Block block, double[] into, int at) {
        inPieces(block, (piece, offset) -> fillPiece(a, b, piece, into, at + offset));
    }

    abstract void fillPiece(double[][] a, double[][] b, Block block, double[] into, int at);

    /** The variance of the process at one point. */
    public abstract double variance(double[][] x, int index);

    /** The mean variance of the process at the points. */
    public final double meanVariance(double[][] x) {
        double sum = 0;
        for (int i = 0; i < x[0].length; i++) {
            sum += variance(x, i);
        }
        return sum / x[0].length;
    }

    /** The number of parameters besides τ²: one φ for each covariate, or the offset. */
    public abstract int shapeCount();

    /**
     * For each parameter θ besides τ², adds Σ weight · ∂k/∂log θ over the block to {@code sums}, from {@code at}.
     * Overwrites {@code weights}.
     */
    public abstract void addSlopes(double[][] a, double[][] b, Block block, double[] weights, double[] sums, int at);

    /** The same for a block of the matrix of the points {@code x}. */
    public final void addSlopes(double[][] x, Block block, double[] weights, double[] sums, int at) {
        addSlopes(x, x, block, weights, sums, at);
    }

    /** {@link #addSlopes} and {@link #fill} at once, which for some kernels costs no more than the first. */
    public void fillAndAddSlopes(
            double[][] a, double[][] b, Block block, double[] covariances, double[] weights, double[] sums, int at) {
        addSlopes(a, b, block, weights, sums, at);
        fill(a, b, block, covariances, 0);
    }

    /** Writes the matrices of a batch as a triangle of {@link LaneMath}. This default takes one set at a time. */
    public void fill(PointBatch batch, double[] triangle) {
        double[] row = new double[batch.order()];
        for (int lane = 0; lane < LaneMath.BATCH; lane++) {
            double[][] x = batch.set(lane);
            for (int i = 0; i < row.length; i++) {
                fillPiece(x, x, new Block(0, i + 1, i, 1), row, 0);
                Rows.copy(row, 0, 1, triangle, LaneMath.triangle(i) + lane, LaneMath.BATCH, i + 1, 1);
            }
        }
    }

    /**
     * For each parameter θ besides τ² in turn, writes the vector (∂K/∂log θ)·{@code vector}, from {@code at}. The
     * triangle holds the batch's matrices K.
     */
    public void multiplySlopes(PointBatch batch, double[] triangle, double[] vector, double[] into, int at) {
        int order = batch.order();
        double[] weights = new double[order];
        double[] sums = new double[shapeCount()];
        for (int lane = 0; lane < LaneMath.BATCH; lane++) {
            double[][] x = batch.set(lane);
            for (int i = 0; i < order; i++) {
                Rows.copy(vector, lane, LaneMath.BATCH, weights, 0, 1, order, 1);
                Arrays.fill(sums, 0);
                addSlopes(x, new Block(0, order, i, 1), weights, sums, 0);
                Rows.copy(sums, 0, 1, into, at + i * LaneMath.BATCH + lane, order * LaneMath.BATCH, sums.length, 1);
            }
        }
    }

    /** Refuses points at which the kernel is not a covariance. */
    public void requireInDomain(double[][] x) {}
}
