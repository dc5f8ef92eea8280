package org.stokrig.linalg.internal.jblas;

import java.util.Arrays;
import org.stokrig.linalg.BlockVisitor;
import org.stokrig.linalg.Cholesky;
import org.stokrig.linalg.SymmetricMatrix;
import org.stokrig.linalg.internal.BuiltInBackend;
import org.stokrig.linalg.internal.Columns;
import org.stokrig.linalg.internal.Rows;
import org.stokrig.linalg.internal.StripInverse;

/**
 * Keeps the factor in one column-major array. jBLAS has no triangular solve, so a solve is halved recursively and all
 * but its smallest triangles become {@code dgemm}. jBLAS copies every array that it is given in full, so each call gets
 * arrays that hold its operands and nothing else.
 */
final class JblasCholesky extends Cholesky {
    private static final int TILE_COLUMNS = 256;
    private static final int STRIP_COLUMNS = 128;

    /** Below these sizes the copies cost more than dgemm saves. */
    private static final int SMALL_TRIANGLE = 16;

    private static final int FEW_COLUMNS = 8;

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
        int middle = (from + to) >>> 1;
        int second = at + (middle - from) * columns;
        forwardRange(from, middle, b, at, columns);
        update(b, columns, at, middle - from, 'T', offDiagonal(from, middle, to), second);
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
        int middle = (from + to) >>> 1;
        int second = at + (middle - from) * columns;
        backwardRange(middle, to, b, second, columns);
        update(b, columns, second, to - middle, 'N', offDiagonal(from, middle, to), at);
        backwardRange(from, middle, b, at, columns);
    }

    /** Takes the {@code depth} solved rows at {@code source}, times a part of L, from the rows at {@code target}. */
    private static void update(
            double[] b, int columns, int source, int depth, char operation, double[] part, int target) {
        int unsolved = part.length / depth;
        double[] solved = Arrays.copyOfRange(b, source, source + depth * columns);
        double[] result = Arrays.copyOfRange(b, target, target + unsolved * columns);
        // Interleaved columns are Bᵀ in column-major order.
        Jblas.subtractProduct(columns, unsolved, depth, solved, operation, part, result);
        System.arraycopy(result, 0, b, target, result.length);
    }

    private double[] offDiagonal(int from, int middle, int to) {
        int rows = to - middle;
        double[] part = new double[rows * (middle - from)];
        Rows.copy(factor, from * order() + middle, order(), part, 0, rows, middle - from, rows);
        return part;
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
