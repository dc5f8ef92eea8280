package org.stokrig.internal.backends.jblas;

import org.stokrig.internal.backends.BuiltInBackend;
import org.stokrig.internal.backends.Columns;
import org.stokrig.internal.backends.StripInverse;
import org.stokrig.internal.numeric.Rows;
import org.stokrig.linalg.Block;
import org.stokrig.linalg.BlockVisitor;
import org.stokrig.linalg.Cholesky;
import org.stokrig.linalg.SymmetricMatrix;

/**
 * Keeps the factor in one column-major array. jBLAS has no triangular solve, so a solve is halved recursively and all
 * but its smallest triangles become {@code dgemm}.
 */
final class JblasCholesky extends Cholesky {
    private static final int TILE_COLUMNS = 256;
    private static final int STRIP_COLUMNS = 128;

    /** Below these sizes the copies cost more than dgemm saves. */
    private static final int SMALL_TRIANGLE = 16;

    private static final int FEW_COLUMNS = 8;

    /** The side of the largest part of L in one product, which bounds the room that a thread keeps. */
    private static final int PART = 512;

    private static final Operand PART_OF_FACTOR = new Operand();
    private static final Operand SOLVED = new Operand();
    private static final Operand UNSOLVED = new Operand();

    private final double[] factor;

    JblasCholesky(int order, int threads) {
        super(order, threads);
        factor = new double[BuiltInBackend.squareLength("jblas", order)];
    }

    @Override
    public int preferredColumns() {
        return TILE_COLUMNS;
    }

    @Override
    protected int decompose(SymmetricMatrix matrix) {
        Columns.forEach(this, (block, unused) -> matrix.read(block, factor, block.column() * order() + block.row()));
        int info = Jblas.factorLower(factor, order());
        return info > 0 ? info - 1 : NO_FAILURE;
    }

    @Override
    protected double lower(int row, int column) {
        return factor[column * order() + row];
    }

    @Override
    protected void forward(double[] b, int columns) {
        forwardRange(0, order(), b, 0, columns);
    }

    @Override
    protected void backward(double[] b, int columns) {
        backwardRange(0, order(), b, 0, columns);
    }

    @Override
    protected void invert(BlockVisitor visitor) {
        StripInverse.visit(
                this,
                STRIP_COLUMNS,
                (first, b, columns) -> {
                    forwardRange(first, order(), b, 0, columns);
                    backwardRange(first, order(), b, 0, columns);
                },
                visitor);
    }

    /** Solves with rows and columns {@code from} to {@code to} of L; row {@code from} of B starts at {@code at}. */
    private void forwardRange(int from, int to, double[] b, int at, int columns) {
        if (to - from <= SMALL_TRIANGLE || columns < FEW_COLUMNS) {
            for (int k = from; k < to; k++) {
                int source = at + (k - from) * columns;
                divide(b, source, columns, lower(k, k));
                for (int i = k + 1; i < to; i++) {
                    subtractMultiple(b, at + (i - from) * columns, lower(i, k), source, columns);
                }
            }
            return;
        }
        int middle = split(from, to);
        int second = at + (middle - from) * columns;
        forwardRange(from, middle, b, at, columns);
        update(new Block(middle, to - middle, from, middle - from), 'T', b, at - from * columns, columns);
        forwardRange(middle, to, b, second, columns);
    }

    private void backwardRange(int from, int to, double[] b, int at, int columns) {
        if (to - from <= SMALL_TRIANGLE || columns < FEW_COLUMNS) {
            for (int k = to - 1; k >= from; k--) {
                int target = at + (k - from) * columns;
                for (int i = k + 1; i < to; i++) {
                    subtractMultiple(b, target, lower(i, k), at + (i - from) * columns, columns);
                }
                divide(b, target, columns, lower(k, k));
            }
            return;
        }
        int middle = split(from, to);
        int second = at + (middle - from) * columns;
        backwardRange(middle, to, b, second, columns);
        update(new Block(middle, to - middle, from, middle - from), 'N', b, at - from * columns, columns);
        backwardRange(from, middle, b, at, columns);
    }

    /** At a power of two, so that most operands fill their arrays. */
    private static int split(int from, int to) {
        return from + Integer.highestOneBit(to - from - 1);
    }

    /**
     * Takes solved rows of B, times a block of L, from unsolved ones: going down for 'T', and up for 'N'. Row 0 of B
     * would start at {@code origin}.
     */
    private void update(Block block, char operation, double[] b, int origin, int columns) {
        for (int i = 0; i < block.rows(); i += PART) {
            for (int j = 0; j < block.columns(); j += PART) {
                int rows = Math.min(PART, block.rows() - i);
                int width = Math.min(PART, block.columns() - j);
                subtract(new Block(block.row() + i, rows, block.column() + j, width), operation, b, origin, columns);
            }
        }
    }

    private void subtract(Block part, char operation, double[] b, int origin, int columns) {
        boolean down = operation == 'T';
        int depth = down ? part.columns() : part.rows();
        int unsolved = down ? part.rows() : part.columns();
        int source = origin + (down ? part.column() : part.row()) * columns;
        int target = origin + (down ? part.row() : part.column()) * columns;
        double[] l =
                PART_OF_FACTOR.copy(factor, part.column() * order() + part.row(), order(), part.columns(), part.rows());
        double[] solved = SOLVED.copy(b, source, columns, depth, columns);
        double[] result = UNSOLVED.copy(b, target, columns, unsolved, columns);
        // Interleaved columns are Bᵀ in column-major order.
        Jblas.subtractProduct(columns, unsolved, depth, solved, operation, l, result);
        System.arraycopy(result, 0, b, target, unsolved * columns);
    }

    private static void divide(double[] b, int at, int length, double divisor) {
        for (int j = at; j < at + length; j++) {
            b[j] /= divisor;
        }
    }

    private static void subtractMultiple(double[] b, int target, double multiple, int source, int length) {
        if (length == 1) {
            b[target] -= multiple * b[source];
            return;
        }
        for (int j = 0; j < length; j++) {
            b[target + j] -= multiple * b[source + j];
        }
    }

    @Override
    protected Cholesky copyWithRow(double[] factorRow) {
        int rows = order() + 1;
        JblasCholesky larger = new JblasCholesky(rows, threads());
        Rows.copy(factor, 0, order(), larger.factor, 0, rows, order(), order());
        Rows.copy(factorRow, 0, 1, larger.factor, order(), rows, rows, 1);
        return larger;
    }
}
