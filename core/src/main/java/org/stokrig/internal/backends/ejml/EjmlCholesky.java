package org.stokrig.internal.backends.ejml;

import java.util.Arrays;
import org.ejml.data.DMatrixRBlock;
import org.ejml.data.DSubmatrixD1;
import org.ejml.dense.block.RankUpdate_DDRB;
import org.ejml.dense.block.TileMultiplication_F64;
import org.ejml.dense.block.TriangularSolver_DDRB;
import org.ejml.dense.block.decomposition.chol.InnerCholesky_DDRB;
import org.stokrig.internal.backends.BuiltInBackend;
import org.stokrig.internal.backends.StripInverse;
import org.stokrig.internal.backends.TiledFactorisation;
import org.stokrig.internal.numeric.Rows;
import org.stokrig.internal.numeric.Scratch;
import org.stokrig.internal.numeric.WorkScope;
import org.stokrig.linalg.Block;
import org.stokrig.linalg.BlockVisitor;
import org.stokrig.linalg.Cholesky;
import org.stokrig.linalg.SymmetricMatrix;

/**
 * Keeps the factor in EJML's block layout, whose Cholesky was its fastest at every size: 8.3 GFLOP/s at m = 1000
 * against 3.7 for the row-major one. EJML's concurrent one leaves 94% of the work to one thread, and its pool throws on
 * an interrupted thread, so the tiles are shared out here.
 */
final class EjmlCholesky extends Cholesky {
    /** EJML's default; 96 was 7% slower. */
    private static final int BLOCK = 60;

    /** Below four rows of tiles, a second thread has too little to do. */
    private static final int PARALLEL_ORDER = 200;

    private static final Scratch TILE = new Scratch();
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
        return new TiledFactorisation(new Tiles(matrix), order(), BLOCK, BLOCK)
                .run(order() < PARALLEL_ORDER ? 1 : threads());
    }

    /** The routines that EJML's own block Cholesky calls. Each tile lies row after row, with no gaps. */
    private final class Tiles implements TiledFactorisation.Tiles {
        private final SymmetricMatrix matrix;
        private final double[] data = factor.data;

        Tiles(SymmetricMatrix matrix) {
            this.matrix = matrix;
        }

        @Override
        public void load(Block tile) {
            double[] values = TILE.atLeast(tile.size());
            matrix.read(tile, values, 0);
            int at = factor.getIndex(tile.row(), tile.column());
            for (int j = 0; j < tile.columns(); j++) {
                Rows.copy(values, j * tile.rows(), 1, data, at + j, tile.columns(), tile.rows(), 1);
            }
            if (tile.row() == tile.column()) {
                Rows.copy(values, 0, tile.rows() + 1, diagonal, tile.row(), 1, tile.rows(), 1);
            }
        }

        @Override
        public void subtract(Block tile, int from, int to) {
            if (tile.row() == tile.column()) {
                int end = tile.row() + tile.rows();
                RankUpdate_DDRB.symmRankNMinus_L(
                        BLOCK,
                        part(tile.row(), tile.rows(), tile),
                        new DSubmatrixD1(factor, tile.row(), end, from, to));
            } else {
                int a = factor.getIndex(tile.row(), from);
                int b = factor.getIndex(tile.column(), from);
                int c = factor.getIndex(tile.row(), tile.column());
                TileMultiplication_F64.tileMultMinusTransB(
                        data, data, data, tile.rows(), to - from, tile.columns(), a, b, c);
            }
        }

        @Override
        public int factor(Block tile) {
            int at = factor.getIndex(tile.row(), tile.row());
            boolean factored = InnerCholesky_DDRB.lower(data, at, tile.rows());
            // EJML's solves expect zeros above the diagonal.
            for (int i = 0; i < tile.rows(); i++) {
                Arrays.fill(data, at + i * tile.rows() + i + 1, at + (i + 1) * tile.rows(), 0);
            }
            return factored ? NO_FAILURE : failedRow(tile);
        }

        @Override
        public void divide(Block tile) {
            TriangularSolver_DDRB.lsolveBlock(
                    BLOCK,
                    false,
                    part(tile.column(), tile.columns(), tile),
                    part(tile.row(), tile.rows(), tile),
                    false,
                    true);
        }

        private DSubmatrixD1 part(int row, int rows, Block tile) {
            return new DSubmatrixD1(factor, row, row + rows, tile.column(), tile.column() + tile.columns());
        }
    }

    /** EJML does not say where it stopped, but the rows up to there are final and give their pivots again. */
    private int failedRow(Block tile) {
        int last = tile.row() + tile.rows() - 1;
        for (int i = tile.row(); i < last; i++) {
            double pivot = diagonal[i];
            for (int k = 0; k < i; k++) {
                pivot -= lower(i, k) * lower(i, k);
            }
            if (!(pivot > (i + 1) * Math.ulp(diagonal[i]))) {
                return i;
            }
        }
        return last;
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
        double[] data = factor.data;
        for (int first = 0; first < order(); first += BLOCK) {
            int rows = Math.min(BLOCK, order() - first);
            for (int j = 0; j < first; j += BLOCK) {
                for (int i = 0, at = factor.getIndex(first, j); i < rows; i++, at += BLOCK) {
                    b[first + i] -= dot(data, at, b, j, BLOCK);
                }
            }
            for (int i = 0, at = factor.getIndex(first, first); i < rows; i++, at += rows) {
                b[first + i] = (b[first + i] - dot(data, at, b, first, i)) / data[at + i];
            }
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
        WorkScope.stopIfInterrupted();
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
