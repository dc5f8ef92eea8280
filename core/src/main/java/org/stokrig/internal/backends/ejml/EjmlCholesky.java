package org.stokrig.internal.backends.ejml;

import org.ejml.concurrency.EjmlConcurrency;
import org.ejml.data.DMatrixRBlock;
import org.ejml.data.DSubmatrixD1;
import org.ejml.dense.block.TriangularSolver_DDRB;
import org.ejml.dense.block.decomposition.chol.CholeskyOuterForm_DDRB;
import org.ejml.dense.block.decomposition.chol.CholeskyOuterForm_MT_DDRB;
import org.stokrig.internal.backends.BuiltInBackend;
import org.stokrig.internal.backends.Columns;
import org.stokrig.internal.backends.StripInverse;
import org.stokrig.internal.numeric.Rows;
import org.stokrig.internal.numeric.Scratch;
import org.stokrig.linalg.BlockVisitor;
import org.stokrig.linalg.Cholesky;
import org.stokrig.linalg.SymmetricMatrix;

/**
 * Keeps the factor in EJML's block layout, whose Cholesky was its fastest at every size: 8.3 GFLOP/s at m = 1000
 * against 3.7 for the row-major one. EJML's decompositions are not thread-safe, so each call makes its own.
 */
final class EjmlCholesky extends Cholesky {
    /** EJML's default; 96 was 7% slower. */
    private static final int BLOCK = 60;

    /** The concurrent Cholesky was 7% slower at m = 1000 and 6% faster at 2500: its trailing update is serial. */
    private static final int CONCURRENT_ORDER = 2000;

    private static final Scratch PADDED = new Scratch();

    private final DMatrixRBlock factor;
    private final double[] diagonal;

    EjmlCholesky(int order, int threads) {
        super(order, threads);
        factor = DMatrixRBlock.wrap(new double[BuiltInBackend.squareLength("ejml", order)], order, order, BLOCK);
        diagonal = new double[order];
    }

    @Override
    public int preferredColumns() {
        // Up to one block wide, EJML's layout is the contract's interleaved one.
        return BLOCK;
    }

    @Override
    protected int decompose(SymmetricMatrix matrix) {
        Columns.forEach(this, (block, column) -> {
            matrix.read(block, column, 0);
            diagonal[block.column()] = column[0];
            storeColumn(block.column(), column);
        });
        boolean concurrent = order() >= CONCURRENT_ORDER && threads() >= Math.max(2, EjmlConcurrency.getMaxThreads());
        var decomposition = concurrent ? new CholeskyOuterForm_MT_DDRB(true) : new CholeskyOuterForm_DDRB(true);
        return decomposition.decompose(factor) ? NO_FAILURE : failedRow();
    }

    private void storeColumn(int j, double[] column) {
        int width = Math.min(BLOCK, order() - j / BLOCK * BLOCK);
        for (int i = j; i < order(); i += BLOCK - i % BLOCK) {
            int rows = Math.min(BLOCK - i % BLOCK, order() - i);
            Rows.copy(column, i - j, 1, factor.data, factor.getIndex(i, j), width, rows, 1);
        }
    }

    /** EJML does not say where it stopped, but the rows up to there are final and give their pivots again. */
    private int failedRow() {
        for (int i = 0; i < order() - 1; i++) {
            double pivot = diagonal[i];
            for (int k = 0; k < i; k++) {
                pivot -= lower(i, k) * lower(i, k);
            }
            if (!(pivot > (i + 1) * Math.ulp(diagonal[i]))) {
                return i;
            }
        }
        return order() - 1;
    }

    @Override
    protected double lower(int row, int column) {
        return factor.unsafe_get(row, column);
    }

    @Override
    protected void forward(double[] b, int columns) {
        if (columns == 1) {
            forwardOne(b);
        } else {
            TriangularSolver_DDRB.lsolve(BLOCK, false, new DSubmatrixD1(factor), view(b, order(), columns), false);
        }
    }

    /** EJML's solve waits for each product in turn, which for one column was most of the time of a selection. */
    private void forwardOne(double[] b) {
        for (int i = 0; i < order(); i++) {
            double rest = b[i];
            for (int j = 0; j < i; j += BLOCK) {
                rest -= dot(factor.data, factor.getIndex(i, j), b, j, Math.min(BLOCK, i - j));
            }
            b[i] = rest / lower(i, i);
        }
    }

    private static double dot(double[] a, int aStart, double[] b, int bStart, int length) {
        double sum = 0;
        int k = 0;
        for (; k < length % 4; k++) {
            sum += a[aStart + k] * b[bStart + k];
        }
        for (; k < length; k += 4) {
            sum += (a[aStart + k] * b[bStart + k] + a[aStart + k + 1] * b[bStart + k + 1])
                    + (a[aStart + k + 2] * b[bStart + k + 2] + a[aStart + k + 3] * b[bStart + k + 3]);
        }
        return sum;
    }

    @Override
    protected void backward(double[] b, int columns) {
        TriangularSolver_DDRB.lsolve(BLOCK, false, new DSubmatrixD1(factor), view(b, order(), columns), true);
    }

    @Override
    protected void invert(BlockVisitor visitor) {
        StripInverse.visit(this, BLOCK, this::solveTrailing, visitor);
    }

    private void solveTrailing(int first, double[] b, int columns) {
        DSubmatrixD1 trailing = new DSubmatrixD1(factor, first, order(), first, order());
        int rows = order() - first;
        // On a trailing part, EJML's transposed solve also writes to the block above B, so B is given one.
        double[] padded = PADDED.atLeast((BLOCK + rows) * columns);
        System.arraycopy(b, 0, padded, BLOCK * columns, rows * columns);
        DSubmatrixD1 sides = view(padded, BLOCK + rows, columns);
        sides.row0 = BLOCK;
        TriangularSolver_DDRB.lsolve(BLOCK, false, trailing, sides, false);
        TriangularSolver_DDRB.lsolve(BLOCK, false, trailing, sides, true);
        System.arraycopy(padded, BLOCK * columns, b, 0, rows * columns);
    }

    private static DSubmatrixD1 view(double[] b, int rows, int columns) {
        return new DSubmatrixD1(DMatrixRBlock.wrap(b, rows, columns, BLOCK));
    }

    @Override
    protected Cholesky copyWithRow(double[] factorRow) {
        EjmlCholesky larger = new EjmlCholesky(order() + 1, threads());
        for (int i = 0; i < order(); i++) {
            for (int j = 0; j <= i; j += BLOCK) {
                int length = Math.min(BLOCK, i + 1 - j);
                System.arraycopy(
                        factor.data, factor.getIndex(i, j), larger.factor.data, larger.factor.getIndex(i, j), length);
            }
        }
        for (int j = 0; j <= order(); j++) {
            larger.factor.unsafe_set(order(), j, factorRow[j]);
        }
        return larger;
    }
}
