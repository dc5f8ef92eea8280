package org.stokrig.internal.backends.openblas;

import static org.bytedeco.openblas.global.openblas_full.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_full.CblasLower;
import static org.bytedeco.openblas.global.openblas_full.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_full.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_full.CblasRight;
import static org.bytedeco.openblas.global.openblas_full.CblasTrans;

import java.lang.ref.Reference;
import java.util.function.IntSupplier;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.openblas.global.openblas_full;
import org.stokrig.internal.backends.Columns;
import org.stokrig.internal.backends.OffHeap;
import org.stokrig.internal.backends.StripInverse;
import org.stokrig.internal.backends.TiledFactorisation;
import org.stokrig.internal.numeric.Scratch;
import org.stokrig.internal.numeric.WorkScope;
import org.stokrig.linalg.Block;
import org.stokrig.linalg.BlockVisitor;
import org.stokrig.linalg.Cholesky;
import org.stokrig.linalg.SymmetricMatrix;

/** Keeps the factor outside the heap, column-major, where OpenBLAS works on it without a copy. */
final class OpenblasCholesky extends Cholesky {
    private static final int TILE_COLUMNS = 256;

    /** Strips of this width gave the inverse 15 to 20% sooner than dpotri, at m = 256 and 1000. */
    private static final int STRIP_COLUMNS = 64;

    private static final int DEPTH = 4096;
    private static final int PARALLEL_ORDER = 300;

    /** The columns of a tile that are computed at a time, and stay in the level 1 or 2 cache. */
    private static final int READ_COLUMNS = 32;

    private static final Scratch READ = new Scratch();

    private final NativeMatrix factor;
    private final OffHeap memory;

    private OpenblasCholesky(int order, int threads) {
        super(order, threads);
        // An odd number of cache lines, so that the columns of a tile do not compete for the same sets of the cache.
        int stride = (order + 7) / 8 * 8 | 8;
        OffHeap.makeRoom(NativeMatrix.bytes(stride, order));
        factor = new NativeMatrix(stride, order);
        memory = OffHeap.track(this, NativeMatrix.bytes(stride, order), factor::close);
    }

    static Cholesky create(int order, int threads) {
        return new OpenblasCholesky(order, threads);
    }

    @Override
    public int preferredColumns() {
        return TILE_COLUMNS;
    }

    /** On two threads, against one call of dpotrf on OpenBLAS's own: faster at m = 1000, and 9% slower at 4000. */
    private int side() {
        return order() < PARALLEL_ORDER ? order() : order() < 1500 ? 128 : order() < 6000 ? 256 : 512;
    }

    @Override
    protected int decompose(SymmetricMatrix matrix) {
        return natively(() -> new TiledFactorisation(new Tiles(matrix), order(), side(), DEPTH).run(threads()));
    }

    private final class Tiles implements TiledFactorisation.Tiles {
        private final SymmetricMatrix matrix;
        private final int stride = factor.stride();

        Tiles(SymmetricMatrix matrix) {
            this.matrix = matrix;
        }

        @Override
        public void load(Block tile) {
            double[] values = READ.atLeast(tile.rows() * READ_COLUMNS);
            for (int j = 0; j < tile.columns(); j += READ_COLUMNS) {
                int above = tile.row() == tile.column() ? j : 0;
                Block part = new Block(
                        tile.row() + above,
                        tile.rows() - above,
                        tile.column() + j,
                        Math.min(READ_COLUMNS, tile.columns() - j));
                matrix.read(part, values, 0);
                factor.put(part, values);
            }
        }

        @Override
        public void subtract(Block tile, int from, int to) {
            DoublePointer a = factor.at(tile.row(), from);
            DoublePointer c = factor.at(tile.row(), tile.column());
            int rows = tile.rows();
            int depth = to - from;
            if (tile.row() == tile.column()) {
                openblas_full.cblas_dsyrk(
                        CblasColMajor, CblasLower, CblasNoTrans, rows, depth, -1, a, stride, 1, c, stride);
            } else {
                DoublePointer b = factor.at(tile.column(), from);
                openblas_full.cblas_dgemm(
                        CblasColMajor,
                        CblasNoTrans,
                        CblasTrans,
                        rows,
                        tile.columns(),
                        depth,
                        -1,
                        a,
                        stride,
                        b,
                        stride,
                        1,
                        c,
                        stride);
            }
        }

        @Override
        public int factor(Block tile) {
            int info = openblas_full.LAPACKE_dpotrf_work(
                    openblas_full.LAPACK_COL_MAJOR, (byte) 'L', tile.rows(), factor.at(tile.row(), tile.row()), stride);
            return info > 0 ? tile.row() + info - 1 : NO_FAILURE;
        }

        @Override
        public void divide(Block tile) {
            DoublePointer x = factor.at(tile.row(), tile.column());
            fromRight(CblasTrans, tile.column(), tile.columns(), x, tile.rows(), stride);
        }
    }

    @Override
    protected double lower(int row, int column) {
        memory.enter();
        try {
            return factor.get(row, column);
        } finally {
            memory.leave();
        }
    }

    // Interleaved columns are Bᵀ in column-major order, so L is applied from the right, transposed.
    @Override
    protected void forward(double[] b, int columns) {
        solve(0, b, columns, CblasTrans);
    }

    @Override
    protected void backward(double[] b, int columns) {
        solve(0, b, columns, CblasNoTrans);
    }

    @Override
    protected void invert(BlockVisitor visitor) {
        StripInverse.visit(
                this,
                STRIP_COLUMNS,
                (first, b, columns) -> solve(first, b, columns, CblasTrans, CblasNoTrans),
                visitor);
    }

    /** Solves with the part of L from row and column {@code first} on, once for each operation. */
    private void solve(int first, double[] b, int columns, int... operations) {
        int rows = order() - first;
        natively(() -> {
            try (NativeMatrix sides = new NativeMatrix(columns, rows)) {
                DoublePointer x = sides.at(0, 0);
                x.put(b, 0, rows * columns);
                for (int operation : operations) {
                    WorkScope.stopIfInterrupted();
                    fromRight(operation, first, rows, x, columns, columns);
                }
                x.get(b, 0, rows * columns);
            }
            return 0;
        });
    }

    /** Replaces X by X·op(T)⁻¹, where T is the triangle of L that has this order and starts at row {@code first}. */
    private void fromRight(int operation, int first, int order, DoublePointer x, int rows, int stride) {
        DoublePointer l = factor.at(first, first);
        if (rows == 1) {
            int fromLeft = operation == CblasTrans ? CblasNoTrans : CblasTrans;
            openblas_full.cblas_dtrsv(
                    CblasColMajor, CblasLower, fromLeft, CblasNonUnit, order, l, factor.stride(), x, stride);
        } else {
            openblas_full.cblas_dtrsm(
                    CblasColMajor,
                    CblasRight,
                    CblasLower,
                    operation,
                    CblasNonUnit,
                    rows,
                    order,
                    1,
                    l,
                    factor.stride(),
                    x,
                    stride);
        }
    }

    @Override
    protected Cholesky copyWithRow(double[] factorRow) {
        OpenblasCholesky larger = new OpenblasCholesky(order() + 1, threads());
        natively(() -> {
            Columns.forEach(larger, (block, column) -> {
                int j = block.column();
                factor.at(j, j).get(column, 0, order() - j);
                column[order() - j] = factorRow[j];
                larger.factor.at(j, j).put(column, 0, block.rows());
            });
            return 0;
        });
        return larger;
    }

    @Override
    protected void release() {
        memory.close();
    }

    /** Runs native calls on the factor, which another thread may be closing. */
    private int natively(IntSupplier calls) {
        memory.enter();
        Openblas.enter();
        try {
            return calls.getAsInt();
        } finally {
            Openblas.leave();
            memory.leave();
            Reference.reachabilityFence(this);
        }
    }
}
