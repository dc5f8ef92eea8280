package org.stokrig.internal.covariance;

import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.numeric.Coordinates;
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

    /** Refuses points at which the kernel is not a covariance. */
    public void requireInDomain(double[][] x) {}
}
