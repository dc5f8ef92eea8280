package org.stokrig.linalg;

import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.ObjIntConsumer;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.numeric.Rows;
import org.stokrig.internal.numeric.WorkScope;

/**
 * The factor L of a symmetric positive definite matrix A = LLᵀ, in a backend's own storage.
 *
 * <p>The public methods check their arguments and call the protected ones, which a backend implements. One instance can
 * factor many matrices in turn. Between calls of {@link #factor} and {@link #close}, any number of threads may use it.
 *
 * <p>Instances share no storage, not even after {@link #append}. The arithmetic must hold at any scale, work on an
 * interrupted thread, and leave its flag set. {@code stokrig verify --only backend} checks all this.
 *
 * <p>Right-hand sides are interleaved: entry i of right-hand side j is {@code b[i * columns + j]}.
 */
public abstract class Cholesky implements AutoCloseable {
    /** What {@link #decompose} returns when it met no bad pivot. */
    protected static final int NO_FAILURE = -1;

    private enum State {
        EMPTY,
        FACTORED,
        CLOSED
    }

    private final int order;
    private final int threads;
    private final Executor executor = WorkScope.current().executor();
    private volatile State state = State.EMPTY;

    /** Storage for {@code order} rows, whose operations use at most {@code threads} threads. */
    protected Cholesky(int order, int threads) {
        if (order < 1) {
            throw new IllegalArgumentException("a matrix needs at least one row, not " + order);
        }
        this.order = order;
        this.threads = threads;
    }

    /** The number of rows. */
    public final int order() {
        return order;
    }

    /** The most threads that one operation uses. */
    public final int threads() {
        return threads;
    }

    /**
     * The number of right-hand sides that this backend best solves together. A solve of no more than these starts no
     * threads, so that callers can run several side by side.
     */
    public abstract int preferredColumns();

    /**
     * Factors {@code matrix}, replacing any earlier factor.
     *
     * @throws NotPositiveDefiniteException with the first row that has no positive, finite pivot
     */
    public final void factor(SymmetricMatrix matrix) {
        if (state == State.CLOSED) {
            throw new IllegalStateException("this factor is closed");
        }
        state = State.EMPTY;
        WorkScope.stopIfInterrupted();
        int failure = WorkScope.withExecutor(executor, () -> decompose(matrix));
        // The libraries let NaN through. It reaches the pivot of its own row, and none above.
        for (int i = 0; i < order; i++) {
            if (i == failure || !isUsable(lower(i, i))) {
                throw new NotPositiveDefiniteException(i);
            }
        }
        state = State.FACTORED;
    }

    /** An entry of L. */
    public final double entry(int row, int column) {
        requireFactor();
        Objects.checkIndex(row, order);
        Objects.checkIndex(column, order);
        return column > row ? 0 : lower(row, column);
    }

    /** The logarithm of the determinant of A, which itself would overflow. */
    public final double logDeterminant() {
        requireFactor();
        double sum = 0;
        for (int i = 0; i < order; i++) {
            sum += Math.log(lower(i, i));
        }
        return 2 * sum;
    }

    /** Replaces B by L⁻¹B. */
    public final void solveLower(double[] b, int columns) {
        inTiles(b, columns, this::forward);
    }

    /** Replaces B by L⁻ᵀB. */
    public final void solveUpper(double[] b, int columns) {
        inTiles(b, columns, this::backward);
    }

    /** Replaces B by A⁻¹B. */
    public final void solve(double[] b, int columns) {
        solveLower(b, columns);
        solveUpper(b, columns);
    }

    /** Passes A⁻¹ to {@code visitor}. The factor stays as it is. */
    public final void inverse(BlockVisitor visitor) {
        requireFactor();
        WorkScope.runWith(executor, () -> invert(visitor));
    }

    /**
     * The factor of A with one more row and column, in O(order²). This factor stays as it is.
     *
     * @param row the new row of A, with its diagonal entry last
     * @throws NotPositiveDefiniteException if the larger matrix has no factor
     */
    public final Cholesky append(double[] row) {
        if (row.length != order + 1) {
            throw new IllegalArgumentException("the new row needs " + (order + 1) + " entries, not " + row.length);
        }
        double[] factorRow = row.clone();
        solveLower(factorRow, 1);
        for (int k = 0; k < order; k++) {
            factorRow[order] -= factorRow[k] * factorRow[k];
        }
        factorRow[order] = Math.sqrt(factorRow[order]);
        if (!isUsable(factorRow[order])) {
            throw new NotPositiveDefiniteException(order);
        }
        Cholesky larger = WorkScope.withExecutor(executor, () -> copyWithRow(factorRow));
        larger.state = State.FACTORED;
        return larger;
    }

    /** Frees memory outside the heap now. Without this call, it is freed after garbage collection. */
    @Override
    public final void close() {
        state = State.CLOSED;
        release();
    }

    /**
     * Reads and factors the matrix. A bad pivot may be reported, or left on the diagonal as zero, NaN or infinity.
     *
     * @return the row at which the factorisation stopped, or {@link #NO_FAILURE}
     */
    protected abstract int decompose(SymmetricMatrix matrix);

    /** An entry of L with {@code column <= row}. */
    protected abstract double lower(int row, int column);

    /** Replaces B by L⁻¹B, for at most {@link #preferredColumns} columns. */
    protected abstract void forward(double[] b, int columns);

    /** Replaces B by L⁻ᵀB, for at most {@link #preferredColumns} columns. */
    protected abstract void backward(double[] b, int columns);

    /** Passes A⁻¹ to {@code visitor}, without changing L. */
    protected abstract void invert(BlockVisitor visitor);

    /** New storage that holds L with {@code factorRow} below it. */
    protected abstract Cholesky copyWithRow(double[] factorRow);

    /** Frees memory outside the heap, if there is any. May be called twice. */
    protected void release() {}

    private void inTiles(double[] b, int columns, ObjIntConsumer<double[]> solver) {
        requireFactor();
        if (columns < 1 || b.length < (long) order * columns) {
            throw new IllegalArgumentException(
                    columns + " right-hand sides of " + order + " rows do not fit an array of " + b.length);
        }
        int width = preferredColumns();
        if (columns <= width) {
            solver.accept(b, columns);
            return;
        }
        WorkScope.runWith(
                executor,
                () -> Parallel.forEach(threads, (columns + width - 1) / width, index -> {
                    int first = index * width;
                    int count = Math.min(width, columns - first);
                    double[] tile = new double[order * count];
                    Rows.copy(b, first, columns, tile, 0, count, order, count);
                    solver.accept(tile, count);
                    Rows.copy(tile, 0, count, b, first, columns, order, count);
                }));
    }

    private void requireFactor() {
        if (state != State.FACTORED) {
            throw new IllegalStateException(
                    state == State.CLOSED ? "this factor is closed" : "no matrix has been factored");
        }
    }

    private static boolean isUsable(double pivot) {
        return pivot > 0 && pivot < Double.POSITIVE_INFINITY;
    }
}
