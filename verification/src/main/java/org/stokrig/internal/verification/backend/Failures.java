package org.stokrig.internal.verification.backend;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.Tolerance;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.linalg.Cholesky;
import org.stokrig.linalg.NotPositiveDefiniteException;
import org.stokrig.linalg.SymmetricMatrix;

/** A matrix with no factor is refused with the row at fault, and the storage still serves afterwards. */
final class Failures {
    private static final int[] ORDERS = {1, 9, 61, 130, 409};
    private static final int[] ROWS = {0, 1, 7, 8, 23, 24, 59, 60, 129, 200, 408};
    private static final String REASON = "a count of wrong answers";

    private Failures() {}

    private interface Damage {
        void apply(double[][] a, int row);
    }

    static List<Check> check(Trial trial) {
        Check control = refuses(trial, "indefinite", "", (a, row) -> {}).asControl("the matrix is left sound");
        return List.of(
                refuses(trial, "nan", "NaN off the diagonal", (a, row) -> set(a, row, row / 2, Double.NaN)),
                refuses(trial, "nan-diagonal", "NaN on the diagonal", (a, row) -> set(a, row, row, Double.NaN)),
                refuses(
                        trial,
                        "infinite",
                        "infinity off the diagonal",
                        (a, row) -> set(a, row, row / 2, Double.POSITIVE_INFINITY)),
                refuses(
                        trial,
                        "infinite-diagonal",
                        "infinity on the diagonal",
                        (a, row) -> set(a, row, row, Double.POSITIVE_INFINITY)),
                // An entry of 2 beside variances near 1 is a correlation above 1.
                refuses(trial, "indefinite", "a negative pivot", (a, row) -> set(a, row, row / 2, row == 0 ? -1 : 2)),
                refuses(
                        trial,
                        "singular",
                        "a row of zeros",
                        (a, row) -> IntStream.range(0, a.length).forEach(j -> set(a, row, j, 0))),
                control);
    }

    private static Check refuses(Trial trial, String name, String fault, Damage damage) {
        int wrong = 0;
        for (int order : ORDERS) {
            double[][] sound = Matrices.covariance(order, trial.random("failures"));
            try (Cholesky factor = Matrices.factor(trial.backend(), sound)) {
                double before = factor.logDeterminant();
                for (int row : Arrays.stream(ROWS).filter(row -> row < order).toArray()) {
                    double[][] a = Arrays.stream(sound).map(double[]::clone).toArray(double[][]::new);
                    damage.apply(a, row);
                    wrong += refusedRow(factor, a) == row ? 0 : 1;
                }
                factor.factor(SymmetricMatrix.of(sound));
                wrong += Math.abs(factor.logDeterminant() - before)
                                <= Tolerance.rounding(100.0 * order, before).amount()
                        ? 0
                        : 1;
            }
        }
        return Check.atMost(
                "backend.failure." + name,
                "a matrix with " + fault + " is refused with the right row",
                wrong,
                0,
                REASON);
    }

    private static int refusedRow(Cholesky factor, double[][] a) {
        try {
            factor.factor(SymmetricMatrix.of(a));
            return -1;
        } catch (NotPositiveDefiniteException e) {
            return e.row();
        }
    }

    private static void set(double[][] a, int row, int column, double value) {
        a[row][column] = value;
        a[column][row] = value;
    }
}
