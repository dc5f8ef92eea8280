package org.stokrig.internal.backends.jblas;

import org.stokrig.internal.backends.ArrayCholesky;
import org.stokrig.internal.backends.StripInverse;
import org.stokrig.internal.backends.TiledFactorisation;
import org.stokrig.internal.numeric.Rows;
import org.stokrig.internal.numeric.WorkScope;
import org.stokrig.linalg.Block;
import org.stokrig.linalg.BlockVisitor;

/**
 * Keeps the factor in one column-major array. jBLAS has no triangular solve, so a solve is halved recursively and all
 * but its smallest triangles become {@code dgemm}.
 */
final class JblasCholesky extends ArrayCholesky {
    private static final int STRIP_COLUMNS = 128;

    /** Below these sizes the copies cost more than dgemm saves. */
    private static final int SMALL_TRIANGLE = 16;

    private static final int FEW_COLUMNS = 8;

    /** The side of the largest part of L in one product, which bounds the room that a thread keeps. */
    private static final int PART = 512;

    /** dpotrf of this order is 23 GFLOP, up to a second or so, and nothing can interrupt it. Tiles cost more copies. */
    private static final int MOST_IN_ONE_CALL = 4096;

    private static final Operand PART_OF_FACTOR = new Operand();
    private static final Operand TILE = new Operand();
    private static final Operand SOLVED = new Operand();
    private static final Operand UNSOLVED = new Operand();

    JblasCholesky(int order, int threads) {
        super("jblas", order, threads);
    }

    @Override
    protected int factorInPlace() {
        if (order() <= MOST_IN_ONE_CALL) {
            int info = Jblas.factorLower(factor, order());
            return info > 0 ? info - 1 : NO_FAILURE;
        }
        return new TiledFactorisation(new Tiles(), order(), PART, 2 * PART).run(1);
    }

    /** Each works on copies, since jBLAS would copy the whole factor for every call. */
    private final class Tiles implements TiledFactorisation.Tiles {
        @Override
        public void subtract(Block tile, int from, int to) {
            double[] a = copy(SOLVED, columnsOf(tile.row(), tile.rows(), from, to));
            double[] b = copy(PART_OF_FACTOR, columnsOf(tile.column(), tile.columns(), from, to));
            double[] c = copy(TILE, tile);
            Jblas.subtractProduct(tile.rows(), tile.columns(), to - from, a, 'T', b, c);
            store(c, tile);
        }

        @Override
        public int factor(Block tile) {
            double[] a = copy(TILE, tile);
            int info = Jblas.factorLower(a, tile.rows());
            store(a, tile);
            return info > 0 ? tile.row() + info - 1 : NO_FAILURE;
        }

        @Override
        public void divide(Block tile) {
            double[] x = copy(TILE, tile);
            forwardRange(tile.column(), tile.column() + tile.columns(), x, 0, tile.rows());
            store(x, tile);
        }

        private static Block columnsOf(int first, int count, int from, int to) {
            return new Block(first, count, from, to - from);
        }

        private double[] copy(Operand room, Block block) {
            return room.copy(factor, index(block.row(), block.column()), order(), block.columns(), block.rows());
        }

        private void store(double[] values, Block block) {
            int at = index(block.row(), block.column());
            Rows.copy(values, 0, block.rows(), factor, at, order(), block.columns(), block.rows());
        }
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
        WorkScope.stopIfInterrupted();
        boolean down = operation == 'T';
        int depth = down ? part.columns() : part.rows();
        int unsolved = down ? part.rows() : part.columns();
        int source = origin + (down ? part.column() : part.row()) * columns;
        int target = origin + (down ? part.row() : part.column()) * columns;
        double[] l =
                PART_OF_FACTOR.copy(factor, index(part.row(), part.column()), order(), part.columns(), part.rows());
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
    protected ArrayCholesky withOrder(int order) {
        return new JblasCholesky(order, threads());
    }
}
