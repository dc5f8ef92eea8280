package org.stokrig.internal.verification.backend;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.BlockVisitor;
import org.stokrig.linalg.Cholesky;
import org.stokrig.linalg.NotPositiveDefiniteException;
import org.stokrig.linalg.SymmetricMatrix;

/**
 * A response may have any unit, so a backend must hold no absolute threshold. It is given DAD, for a diagonal D of
 * powers of two, and its results are scaled back. That is exact, so the residuals must be as small as those of A.
 */
final class Scales {
    private static final int[] ORDERS = {2, 25, 61, 130};
    private static final int[] WIDTHS = {1, 9};

    private Scales() {}

    static List<Check> check(Trial trial) {
        Backend backend = trial.backend();
        Backend flushing = Forwarding.changing(
                backend, (row, column, entry) -> row != column && Math.abs(entry) < 1e-100 ? 0 : entry);
        Backend refusing =
                Forwarding.changing(backend, (row, column, entry) -> row == column && entry < 1e-20 ? 0 : entry);
        Backend capping = Forwarding.changing(backend, (row, column, entry) -> Math.min(entry, Float.MAX_VALUE));
        return List.of(
                scaled(trial, backend, "small", "1e-30", row -> -50),
                scaled(trial, refusing, "small", "1e-30", row -> -50).asControl("a pivot under 1e-20 counts as zero"),
                scaled(trial, backend, "tiny", "1e-271", row -> -450),
                scaled(trial, flushing, "tiny", "1e-271", row -> -450)
                        .asControl("an entry under 1e-100 counts as zero"),
                scaled(trial, backend, "huge", "1e271", row -> 450),
                scaled(trial, capping, "huge", "1e271", row -> 450).asControl("entries have a float's range"),
                scaled(trial, backend, "mixed", "1e-60, 1 and 1e60 in turn", row -> 100 * (row % 3 - 1)),
                scaled(trial, refusing, "mixed", "1e-60, 1 and 1e60 in turn", row -> 100 * (row % 3 - 1))
                        .asControl("a pivot under 1e-20 counts as zero"));
    }

    private static Check scaled(Trial trial, Backend backend, String name, String size, IntUnaryOperator exponents) {
        UniformRandomProvider random = trial.random("scales");
        Backend rescaled = new Forwarding.Wrapped(backend, real -> new Rescaled(real, exponents));
        double worst;
        try {
            worst = Arrays.stream(ORDERS)
                    .mapToObj(order -> Residuals.all(rescaled, Matrices.covariance(order, random), WIDTHS, random))
                    .flatMap(List::stream)
                    .mapToDouble(Check::measured)
                    .max()
                    .orElseThrow();
        } catch (NotPositiveDefiniteException refused) {
            worst = Double.MAX_VALUE;
        }
        return Check.atMost(
                "backend.scale." + name,
                "a matrix with variances of " + size + " is not refused, and every residual is small",
                worst,
                Residuals.THRESHOLD,
                Residuals.REASON);
    }

    /** The factor of A, from the real factor DL of DAD. */
    private static final class Rescaled extends Forwarding {
        private final IntUnaryOperator exponents;

        Rescaled(Cholesky real, IntUnaryOperator exponents) {
            super(real);
            this.exponents = exponents;
        }

        private double scale(int row, int column, double entry) {
            return Math.scalb(entry, exponents.applyAsInt(row) + exponents.applyAsInt(column));
        }

        private void scaleRows(double[] b, int columns) {
            for (int k = 0; k < order() * columns; k++) {
                b[k] = Math.scalb(b[k], exponents.applyAsInt(k / columns));
            }
        }

        @Override
        protected int decompose(SymmetricMatrix matrix) {
            return super.decompose(changed(matrix, this::scale));
        }

        @Override
        protected double lower(int row, int column) {
            return Math.scalb(real.entry(row, column), -exponents.applyAsInt(row));
        }

        @Override
        protected void forward(double[] b, int columns) {
            scaleRows(b, columns);
            real.solveLower(b, columns);
        }

        @Override
        protected void backward(double[] b, int columns) {
            real.solveUpper(b, columns);
            scaleRows(b, columns);
        }

        @Override
        protected void invert(BlockVisitor visitor) {
            real.inverse((block, values, at) -> {
                double[] scaled = new double[block.size()];
                Arrays.setAll(
                        scaled,
                        k -> scale(block.row() + k % block.rows(), block.column() + k / block.rows(), values[at + k]));
                visitor.visit(block, scaled, 0);
            });
        }

        @Override
        protected Cholesky copyWithRow(double[] factorRow) {
            double[] row = rowOfMatrix(factorRow);
            Arrays.setAll(row, j -> scale(order(), j, row[j]));
            return new Rescaled(real.append(row), exponents);
        }
    }
}
