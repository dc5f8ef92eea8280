package org.stokrig.internal.verification.backend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.Depth;
import org.stokrig.internal.verification.harness.Tolerance;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Cholesky;

/**
 * LAPACK's scaled residuals of the factor, the solves and the inverse, on each side of every lane and block boundary.
 */
final class Residuals {
    static final double THRESHOLD = 30;
    static final String REASON = "the threshold of LAPACK's own tests, with eps = 2^-53 and 1-norms";

    /**
     * Lanes, simd's step, strip, group and chunk, EJML's block, jblas's recursion and strips, and OpenBLAS's panels.
     */
    private static final int[] BOUNDARIES = {2, 4, 8, 16, 24, 32, 48, 60, 64, 96, 120, 128, 192};

    /** Where backends start threads, change their tiles, or begin a further chunk. */
    private static final int[] LARGE_BOUNDARIES = {200, 256, 300, 384, 408};

    /** The widths at which a backend changes its way of solving. */
    private static final int[] COLUMNS = {
        1, 2, 3, 4, 7, 8, 9, 16, 17, 23, 24, 25, 59, 60, 61, 95, 96, 97, 192, 193, 255, 256, 257
    };

    private Residuals() {}

    static List<Check> check(Trial trial) {
        UniformRandomProvider random = trial.random("residuals");
        Map<String, Check> worst = new LinkedHashMap<>();
        int[] orders = orders(trial.depth());
        for (int index = 0; index < orders.length; index++) {
            double[][] a = Matrices.covariance(orders[index], random);
            int[] widths = orders[index] == 49 || orders[index] == 385
                    ? COLUMNS
                    : new int[] {1, COLUMNS[index % COLUMNS.length]};
            for (Check check : all(trial.backend(), a, widths, random)) {
                worst.merge(
                        check.id(),
                        check,
                        (old, next) -> Double.compare(next.measured(), old.measured()) > 0 ? next : old);
            }
        }
        List<Check> checks = new ArrayList<>(worst.values());
        all(new SinglePrecision(trial.backend()), Matrices.covariance(49, random), new int[] {5}, random)
                .forEach(check -> checks.add(check.asControl(SinglePrecision.MISTAKE)));
        return checks;
    }

    private static int[] orders(Depth depth) {
        IntStream boundaries = depth == Depth.QUICK
                ? Arrays.stream(BOUNDARIES)
                : IntStream.concat(Arrays.stream(BOUNDARIES), Arrays.stream(LARGE_BOUNDARIES));
        IntStream large =
                switch (depth) {
                    case QUICK -> IntStream.of(409);
                    case STANDARD -> IntStream.of(577, 701, 1009);
                    case FULL -> IntStream.of(575, 576, 577, 699, 700, 701, 1009, 2003);
                };
        return IntStream.concat(boundaries.flatMap(n -> IntStream.of(n - 1, n, n + 1)), large)
                .distinct()
                .toArray();
    }

    /** Every residual for one matrix. */
    static List<Check> all(Backend backend, double[][] entries, int[] widths, UniformRandomProvider random) {
        DMatrixRMaj a = new DMatrixRMaj(entries);
        int n = a.numRows;
        List<Check> checks = new ArrayList<>();
        try (Cholesky factor = Matrices.factor(backend, entries)) {
            checks.add(scaled("factor", "|LL' - A| / (n |A| eps)", n, ofFactor(a, factor)));
            for (int width : widths) {
                DMatrixRMaj b = DMatrixRMaj.wrap(
                        n, width, random.doubles((long) n * width, -1, 1).toArray());
                checks.add(scaled(
                        "solve",
                        "|b - Ax| / (|A| |x| eps) for " + width + " right-hand sides",
                        n,
                        ofSolve(a, factor, b)));
            }
            checks.add(scaled("inverse", "|I - A inv(A)| / (n |A| |inv(A)| eps)", n, ofInverse(a, factor)));
        }
        if (n > 1) {
            double[][] leading = Arrays.stream(entries, 0, n - 1)
                    .map(row -> Arrays.copyOf(row, n - 1))
                    .toArray(double[][]::new);
            try (Cholesky smaller = Matrices.factor(backend, leading);
                    Cholesky appended = smaller.append(entries[n - 1])) {
                double solved = ofSolve(
                        a,
                        appended,
                        DMatrixRMaj.wrap(n, 1, random.doubles(n, -1, 1).toArray()));
                checks.add(scaled(
                        "append",
                        "each residual of a factor with a row appended",
                        n,
                        Math.max(ofFactor(a, appended), solved)));
            }
        }
        return checks;
    }

    private static Check scaled(String name, String formula, int order, double ratio) {
        return Check.atMost(
                "backend.residual." + name,
                formula + " is small; it is largest at n = " + order,
                ratio,
                THRESHOLD,
                REASON);
    }

    private static double ofFactor(DMatrixRMaj a, Cholesky factor) {
        DMatrixRMaj lower = Matrices.lower(factor);
        DMatrixRMaj residual = a.copy();
        CommonOps_DDRM.subtractEquals(
                residual, CommonOps_DDRM.mult(lower, CommonOps_DDRM.transpose(lower, null), null));
        return Matrices.norm(residual) / (a.numRows * Matrices.norm(a) * Tolerance.EPSILON);
    }

    private static double ofSolve(DMatrixRMaj a, Cholesky factor, DMatrixRMaj b) {
        DMatrixRMaj x = b.copy();
        factor.solve(x.data, x.numCols);
        DMatrixRMaj residual = CommonOps_DDRM.subtract(b, CommonOps_DDRM.mult(a, x, null), null);
        double worst = 0;
        for (int j = 0; j < b.numCols; j++) {
            double size = Matrices.norm(CommonOps_DDRM.extractColumn(x, j, null));
            worst = Math.max(worst, Matrices.norm(CommonOps_DDRM.extractColumn(residual, j, null)) / size);
        }
        return worst / (Matrices.norm(a) * Tolerance.EPSILON);
    }

    private static double ofInverse(DMatrixRMaj a, Cholesky factor) {
        DMatrixRMaj inverse = Matrices.inverse(factor);
        DMatrixRMaj residual = CommonOps_DDRM.identity(a.numRows);
        CommonOps_DDRM.subtractEquals(residual, CommonOps_DDRM.mult(a, inverse, null));
        return Matrices.norm(residual) / (a.numRows * Matrices.norm(a) * Matrices.norm(inverse) * Tolerance.EPSILON);
    }
}
