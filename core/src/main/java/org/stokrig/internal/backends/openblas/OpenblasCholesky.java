package org.stokrig.internal.backends.openblas;

import java.lang.ref.Reference;
import java.util.concurrent.atomic.AtomicReference;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas_full;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.backends.Columns;
import org.stokrig.linalg.BlockVisitor;
import org.stokrig.linalg.Cholesky;
import org.stokrig.linalg.SymmetricMatrix;

/** Keeps the factor outside the heap, column-major, where LAPACK works on it without a copy. */
final class OpenblasCholesky extends Cholesky {
    private static final byte LOWER = 'L';
    private static final int TILE_COLUMNS = 256;

    /** Two native threads ran dpotrf at half the speed of one at m = 256, and 10% faster at m = 1000. */
    private static final int PARALLEL_ORDER = 700;

    private final DoublePointer factor;
    /** Kept for the next inverse, since mapping fresh pages costs as much as copying into them. */
    private final AtomicReference<@Nullable DoublePointer> spare = new AtomicReference<>();

    private int factorisations;

    private OpenblasCholesky(int order, int threads) {
        super(order, threads);
        factor = NativeMemory.square(order);
    }

    static Cholesky create(int order, int threads) {
        return new OpenblasCholesky(order, threads);
    }

    @Override
    public int preferredColumns() {
        return TILE_COLUMNS;
    }

    @Override
    protected int decompose(SymmetricMatrix matrix) {
        factorisations++;
        Columns.forEach(this, (block, column) -> {
            matrix.read(block, column, 0);
            at(factor, block.row(), block.column()).put(column, 0, block.rows());
        });
        int info = Openblas.withThreads(
                nativeThreads(),
                () -> openblas_full.LAPACKE_dpotrf_work(
                        openblas_full.LAPACK_COL_MAJOR, LOWER, order(), factor, order()));
        return info > 0 ? info - 1 : NO_FAILURE;
    }

    @Override
    protected double lower(int row, int column) {
        return factor.get((long) column * order() + row);
    }

    // Interleaved columns are Bᵀ in column-major order, so L is applied from the right, transposed.
    @Override
    protected void forward(double[] b, int columns) {
        solveFromRight(openblas_full.CblasTrans, b, columns);
    }

    @Override
    protected void backward(double[] b, int columns) {
        solveFromRight(openblas_full.CblasNoTrans, b, columns);
    }

    private void solveFromRight(int transpose, double[] b, int columns) {
        int length = order() * columns;
        try (DoublePointer x = new DoublePointer((long) length)) {
            x.put(b, 0, length);
            Openblas.withThreads(1, () -> {
                substitute(transpose, x, columns);
                return 0;
            });
            x.get(b, 0, length);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    private void substitute(int transpose, DoublePointer x, int columns) {
        int layout = openblas_full.CblasColMajor;
        int triangle = openblas_full.CblasLower;
        int diagonal = openblas_full.CblasNonUnit;
        if (columns == 1) {
            int fromLeft =
                    transpose == openblas_full.CblasTrans ? openblas_full.CblasNoTrans : openblas_full.CblasTrans;
            openblas_full.cblas_dtrsv(layout, triangle, fromLeft, diagonal, order(), factor, order(), x, 1);
        } else {
            int side = openblas_full.CblasRight;
            openblas_full.cblas_dtrsm(
                    layout, side, triangle, transpose, diagonal, columns, order(), 1, factor, order(), x, columns);
        }
    }

    @Override
    protected void invert(BlockVisitor visitor) {
        DoublePointer kept = spare.getAndSet(null);
        DoublePointer inverse = kept != null ? kept : NativeMemory.square(order());
        try {
            Pointer.memcpy(inverse, factor, factor.capacity() * Double.BYTES);
            // dpotri fails only on a zero pivot, which a checked factor does not have.
            Openblas.withThreads(
                    nativeThreads(),
                    () -> openblas_full.LAPACKE_dpotri_work(
                            openblas_full.LAPACK_COL_MAJOR, LOWER, order(), inverse, order()));
            Columns.forEach(this, (block, column) -> {
                at(inverse, block.row(), block.column()).get(column, 0, block.rows());
                visitor.visit(block, column, 0);
            });
        } finally {
            // A model factors its matrix once, and must not keep a second one; a search goes on, and should.
            if (factorisations < 2 || !spare.compareAndSet(null, inverse)) {
                inverse.close();
            }
        }
    }

    @Override
    protected Cholesky copyWithRow(double[] factorRow) {
        OpenblasCholesky larger = new OpenblasCholesky(order() + 1, threads());
        Columns.forEach(larger, (block, column) -> {
            int j = block.column();
            at(factor, j, j).get(column, 0, order() - j);
            column[order() - j] = factorRow[j];
            larger.at(larger.factor, j, j).put(column, 0, block.rows());
        });
        return larger;
    }

    @Override
    protected void release() {
        factor.close();
        DoublePointer kept = spare.getAndSet(null);
        if (kept != null) {
            kept.close();
        }
    }

    /** A new view, because a pointer's position is not safe to share between threads. */
    private DoublePointer at(DoublePointer matrix, int row, int column) {
        return new DoublePointer(matrix).position((long) column * order() + row);
    }

    private int nativeThreads() {
        return order() < PARALLEL_ORDER ? 1 : threads();
    }
}
