package org.stokrig.internal.verification.backend;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.stokrig.internal.results.Series;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.Setting;
import org.stokrig.internal.verification.harness.Tolerance;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;
import org.stokrig.linalg.Cholesky;

/**
 * Backends on matrices that are nearly singular: some designed for a condition number, and some from kernels with
 * almost no noise. Residuals must not grow with the condition number, and two backends may differ only in proportion to
 * it.
 */
final class Conditioning {
    private static final int[] WIDTHS = {1, 9, 61};
    private static final double THRESHOLD = 30;

    private Conditioning() {}

    static List<Check> check(Trial trial) {
        int order = trial.depth().choose(67, 131, 397);
        UniformRandomProvider random = trial.random("conditioning");
        Backend single = new SinglePrecision(trial.backend());
        List<Check> checks = new ArrayList<>();
        double[] conditions =
                IntStream.rangeClosed(1, 7).mapToDouble(i -> Math.pow(100, i)).toArray();
        double[] gaps = new double[conditions.length];
        for (int i = 0; i < conditions.length; i++) {
            double[][] a = designed(order, conditions[i], random);
            String name = "1e" + 2 * (i + 1);
            checks.add(residual(name, trial.backend(), a, random));
            Check agreement = agreement(name, trial.backend(), a, conditions[i], random);
            gaps[i] = agreement.measured() * conditions[i] * Tolerance.EPSILON;
            checks.add(agreement);
            // A float cannot hold the later matrices as positive definite ones.
            if (i < 2) {
                checks.add(residual(name, single, a, random).asControl(SinglePrecision.MISTAKE));
                checks.add(agreement(name, single, a, conditions[i], random).asControl(SinglePrecision.MISTAKE));
            }
        }
        Series growth = Series.exact("gap to ejml", "condition number", "relative gap", conditions, gaps);
        checks.replaceAll(check -> check.id().matches(".*agreement\\.1e\\d+") ? check.with(growth) : check);
        for (Setting setting : Setting.bySmoothness(2)) {
            double[][] a = fromKernel(setting, order, random);
            String name = setting.kernel().family().toString();
            checks.add(residual(name, trial.backend(), a, random));
            checks.add(agreement(name, trial.backend(), a, NormOps_DDRM.conditionP2(new DMatrixRMaj(a)), random));
        }
        return checks;
    }

    /** QΛQᵀ for a random orthogonal Q, with eigenvalues that fall geometrically from 1, as in LAPACK's tests. */
    static double[][] designed(int order, double condition, UniformRandomProvider random) {
        DMatrixRMaj q = RandomMatrices_DDRM.orthogonal(order, order, new Random(random.nextLong()));
        CommonOps_DDRM.multCols(
                q,
                IntStream.range(0, order)
                        .mapToDouble(i -> Math.pow(condition, -0.5 * i / (order - 1)))
                        .toArray());
        return CommonOps_DDRM.multTransB(q, q, null).get2DData();
    }

    private static double[][] fromKernel(Setting setting, int order, UniformRandomProvider random) {
        double[][] x = setting.sampling().sample(order, setting.d(), random);
        double[][] a = new double[order][order];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                a[i][j] = setting.kernel().covariance(x[i], x[j]);
                a[j][i] = a[i][j];
            }
            a[i][i] += 1e-10;
        }
        return a;
    }

    private static Check residual(String name, Backend backend, double[][] a, UniformRandomProvider random) {
        Check worst =
                Collections.max(Residuals.all(backend, a, WIDTHS, random), Comparator.comparingDouble(Check::measured));
        return Check.atMost(
                "backend.condition.residual." + name,
                "every residual is small; of them, " + worst.claim(),
                worst.measured(),
                worst.expected(),
                worst.tolerance().reason());
    }

    /** The peer is ejml on the rows in reverse order, so that even ejml meets other rounding errors. */
    private static Check agreement(
            String name, Backend backend, double[][] a, double condition, UniformRandomProvider random) {
        int order = a.length;
        double[] own = random.doubles(order, -1, 1).toArray();
        double[] peer = reversed(own);
        double[][] flipped = IntStream.range(0, order)
                .mapToObj(i -> reversed(a[order - 1 - i]))
                .toArray(double[][]::new);
        try (Cholesky ours = Matrices.factor(backend, a);
                Cholesky theirs = Matrices.factor(Backends.named("ejml"), flipped)) {
            ours.solve(own, 1);
            theirs.solve(peer, 1);
            DMatrixRMaj expected = new DMatrixRMaj(reversed(peer));
            double solutions = Matrices.norm(CommonOps_DDRM.subtract(new DMatrixRMaj(own), expected, null))
                    / Matrices.norm(expected);
            // Each of the n eigenvalues may move by a share condition·ε of itself.
            double determinants = Math.abs(ours.logDeterminant() - theirs.logDeterminant()) / order;
            return Check.atMost(
                    "backend.condition.agreement." + name,
                    String.format(
                            Locale.ROOT,
                            "the solution and log det/n differ from ejml's by a few condition * eps, at condition %.1e",
                            condition),
                    Math.max(solutions, determinants) / (condition * Tolerance.EPSILON),
                    THRESHOLD,
                    "the threshold of LAPACK's own test of the forward error");
        }
    }

    private static double[] reversed(double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[values.length - 1 - i])
                .toArray();
    }
}
