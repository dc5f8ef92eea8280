package org.stokrig.internal.verification.backend;

import org.stokrig.linalg.Backend;
import org.stokrig.linalg.BlockVisitor;
import org.stokrig.linalg.Cholesky;
import org.stokrig.linalg.SymmetricMatrix;

/** A backend that is wrong on purpose, for negative controls: it rounds each matrix to single precision. */
public record SinglePrecision(Backend exact) implements Backend {
    static final String MISTAKE = "the matrix is rounded to single precision";

    @Override
    public String name() {
        return exact.name() + "-single";
    }

    @Override
    public String description() {
        return exact.description() + ", on matrices rounded to single precision";
    }

    @Override
    public int threads() {
        return exact.threads();
    }

    @Override
    public Backend withThreads(int threads) {
        return new SinglePrecision(exact.withThreads(threads));
    }

    @Override
    public Cholesky newCholesky(int order) {
        return new Rounding(exact.newCholesky(order));
    }

    private static final class Rounding extends Cholesky {
        private final Cholesky exact;

        Rounding(Cholesky exact) {
            super(exact.order(), exact.threads());
            this.exact = exact;
        }

        @Override
        public int preferredColumns() {
            return exact.preferredColumns();
        }

        @Override
        protected int decompose(SymmetricMatrix matrix) {
            exact.factor((block, into, at) -> {
                matrix.read(block, into, at);
                for (int i = at; i < at + block.size(); i++) {
                    into[i] = (float) into[i];
                }
            });
            return NO_FAILURE;
        }

        @Override
        protected double lower(int row, int column) {
            return exact.entry(row, column);
        }

        @Override
        protected void forward(double[] b, int columns) {
            exact.solveLower(b, columns);
        }

        @Override
        protected void backward(double[] b, int columns) {
            exact.solveUpper(b, columns);
        }

        @Override
        protected void invert(BlockVisitor visitor) {
            exact.inverse(visitor);
        }

        @Override
        protected Cholesky copyWithRow(double[] factorRow) {
            // The exact factor takes a row of A, which is L times the row of L.
            double[] row = new double[factorRow.length];
            for (int i = 0; i < row.length; i++) {
                for (int k = 0; k <= i; k++) {
                    row[i] += (i < order() ? lower(i, k) : factorRow[k]) * factorRow[k];
                }
            }
            return new Rounding(exact.append(row));
        }

        @Override
        protected void release() {
            exact.close();
        }
    }
}
