package org.stokrig.internal.verification.backend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.Tolerance;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Cholesky;

/**
 * The scaled residuals of a matrix past the sizes at which a library may change its method. Each is applied to one
 * random vector v, which takes O(n²) where the whole residual would take O(n³). Norms are the largest entry's.
 */
final class LargeMatrix {
    private static final int SINGLE_FROM = 1024;
    private static final int LEAST_ORDER = 1101;
    private static final int COLUMNS = 27;
    private static final String REASON = "the threshold of LAPACK's own tests, with eps = 2^-53 and infinity norms";

    private final double[][] a;
    private final double[] v;
    private final double unit;

    private LargeMatrix(int order, UniformRandomProvider random) {
        a = Matrices.covariance(order, random);
        v = random.doubles(order, -1, 1).toArray();
        unit = Tolerance.EPSILON * norm(a);
    }

    static List<Check> check(Trial trial) {
        // The full depth is past the largest matrix that any built-in backend factors in one call.
        int order = trial.depth().choose(LEAST_ORDER, 2101, 4201);
        LargeMatrix large = new LargeMatrix(order, trial.random("large"));
        List<Check> checks = new ArrayList<>(large.residuals(trial.backend()));
        Backend single = Forwarding.changing(
                trial.backend(), (row, column, entry) -> Math.max(row, column) < SINGLE_FROM ? entry : (float) entry);
        (order == LEAST_ORDER ? large : new LargeMatrix(LEAST_ORDER, trial.random("large")))
                .residuals(single)
                .forEach(check -> checks.add(check.asControl("rows past 1024 are rounded to single precision")));
        return checks;
    }

    private List<Check> residuals(Backend backend) {
        int n = a.length;
        try (Cholesky factor = Matrices.factor(backend, a);
                Cholesky leading = Matrices.factor(backend, a, n - 1);
                Cholesky appended = leading.append(a[n - 1])) {
            return List.of(
                    scaled("factor", "|LL'v - Av| / (n |A| |v| eps)", ofFactor(factor)),
                    scaled(
                            "solve",
                            "|b - Ax| / (n |A| |x| eps)",
                            Math.max(ofSolve(factor, 1), ofSolve(factor, COLUMNS))),
                    scaled("inverse", "|v - A inv(A) v| / (n |A| |inv(A)| |v| eps)", ofInverse(factor)),
                    scaled(
                            "append",
                            "each residual of a factor with a row appended",
                            Math.max(ofFactor(appended), ofSolve(appended, 1))));
        }
    }

    private Check scaled(String name, String formula, double ratio) {
        return Check.atMost(
                "backend.large." + name, formula + " is small at n = " + a.length, ratio, Residuals.THRESHOLD, REASON);
    }

    private double ofFactor(Cholesky factor) {
        double[][] lower = new double[a.length][];
        double[] half = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            lower[i] = new double[i + 1];
            for (int j = 0; j <= i; j++) {
                lower[i][j] = factor.entry(i, j);
                half[j] += lower[i][j] * v[i];
            }
        }
        return gap(times(lower, half), times(a, v)) / (a.length * unit * norm(v));
    }

    /** Of the first and the last of these right-hand sides, which are multiples of v. */
    private double ofSolve(Cholesky factor, int columns) {
        double[] all = new double[a.length * columns];
        Arrays.setAll(all, k -> v[k / columns] * (1 + k % columns));
        factor.solve(all, columns);
        double worst = 0;
        for (int column : new int[] {0, columns - 1}) {
            double[] x = new double[a.length];
            Arrays.setAll(x, i -> all[i * columns + column] / (1 + column));
            worst = Math.max(worst, gap(times(a, x), v) / (a.length * unit * norm(x)));
        }
        return worst;
    }

    private double ofInverse(Cholesky factor) {
        double[][] inverse = Matrices.inverse(factor).get2DData();
        return gap(times(a, times(inverse, v)), v) / (a.length * unit * norm(inverse) * norm(v));
    }

    private static double[] times(double[][] rows, double[] x) {
        return Arrays.stream(rows).mapToDouble(row -> GramSchmidt.dot(row, x)).toArray();
    }

    private static double gap(double[] x, double[] y) {
        return norm(IntStream.range(0, x.length).mapToDouble(i -> x[i] - y[i]).toArray());
    }

    private static double norm(double[] x) {
        return Arrays.stream(x).map(Math::abs).max().orElseThrow();
    }

    private static double norm(double[][] rows) {
        return norm(Arrays.stream(rows)
                .mapToDouble(row -> Arrays.stream(row).map(Math::abs).reduce(0, Double::sum))
                .toArray());
    }
}
