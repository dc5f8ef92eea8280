package org.stokrig.internal.verification.backend;

import java.util.function.UnaryOperator;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.BlockVisitor;
import org.stokrig.linalg.Cholesky;
import org.stokrig.linalg.SymmetricMatrix;

/** A factor that passes all of its work to another. A control overrides the one step that it gets wrong. */
class Forwarding extends Cholesky {
    final Cholesky real;

    Forwarding(Cholesky real) {
        super(real.order(), real.threads());
        this.real = real;
    }

    /** A backend whose factors are those of another, each wrapped. */
    record Wrapped(Backend real, UnaryOperator<Cholesky> wrapper) implements Backend {
        @Override
        public String name() {
            return real.name();
        }

        @Override
        public String description() {
            return real.description();
        }

        @Override
        public int threads() {
            return real.threads();
        }

        @Override
        public Backend withThreads(int threads) {
            return new Wrapped(real.withThreads(threads), wrapper);
        }

        @Override
        public Cholesky newCholesky(int order) {
            return wrapper.apply(real.newCholesky(order));
        }
    }

    /** What is done to each entry on its way to the real factor. */
    interface Change {
        double apply(int row, int column, double entry);
    }

    static SymmetricMatrix changed(SymmetricMatrix matrix, Change change) {
        return (block, into, at) -> {
            matrix.read(block, into, at);
            for (int j = 0, k = at; j < block.columns(); j++) {
                for (int i = 0; i < block.rows(); i++, k++) {
                    into[k] = change.apply(block.row() + i, block.column() + j, into[k]);
                }
            }
        };
    }

    /** A backend that changes each matrix before it factors it, and each row before it appends it. */
    static Backend changing(Backend backend, Change change) {
        return new Wrapped(backend, real -> new Changing(real, change));
    }

    private static final class Changing extends Forwarding {
        private final Change change;

        Changing(Cholesky real, Change change) {
            super(real);
            this.change = change;
        }

        @Override
        protected int decompose(SymmetricMatrix matrix) {
            return super.decompose(changed(matrix, change));
        }

        @Override
        protected Cholesky copyWithRow(double[] factorRow) {
            double[] row = rowOfMatrix(factorRow);
            for (int j = 0; j < row.length; j++) {
                row[j] = change.apply(order(), j, row[j]);
            }
            return new Changing(real.append(row), change);
        }
    }

    @Override
    public int preferredColumns() {
        return real.preferredColumns();
    }

    @Override
    protected int decompose(SymmetricMatrix matrix) {
        real.factor(matrix);
        return NO_FAILURE;
    }

    @Override
    protected double lower(int row, int column) {
        return real.entry(row, column);
    }

    @Override
    protected void forward(double[] b, int columns) {
        real.solveLower(b, columns);
    }

    @Override
    protected void backward(double[] b, int columns) {
        real.solveUpper(b, columns);
    }

    @Override
    protected void invert(BlockVisitor visitor) {
        real.inverse(visitor);
    }

    @Override
    protected Cholesky copyWithRow(double[] factorRow) {
        return real.append(rowOfMatrix(factorRow));
    }

    /** The real factor takes a row of A, which is L times the row of L. */
    final double[] rowOfMatrix(double[] factorRow) {
        double[] row = new double[factorRow.length];
        for (int i = 0; i < row.length; i++) {
            for (int k = 0; k <= i; k++) {
                row[i] += (i < order() ? lower(i, k) : factorRow[k]) * factorRow[k];
            }
        }
        return row;
    }

    @Override
    protected void release() {
        real.close();
    }
}
