package org.stokrig.verification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Kriging;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Noise;
import org.stokrig.model.Observations;
import org.stokrig.model.Prediction;
import org.stokrig.model.Trend;

/**
 * Theorem 4: with the kernel a(xᵀx′ + b) and no trend, the predictor and its MSE have the closed form (12), and mn·IMSE
 * tends to (d + 1)σ². The model goes through the ordinary m × m Cholesky factor, and knows nothing of the rank.
 */
final class Theorem4 {
    private static final double A = 0.8;
    private static final double B = 1.5;
    private static final double NOISE_VARIANCE = 2;
    private static final int REPLICATIONS = 10;

    /** Covariates are uniform on [−√3, √3], so they have variance 1, and their squares have variance 0.8. */
    private static final double HALF_WIDTH = Math.sqrt(3);

    private static final double VARIANCE_OF_SQUARE = 0.8;
    private static final int STANDARD_ERRORS = 5;

    private Theorem4() {}

    static List<Check> check(Trial trial) {
        int m = trial.depth().choose(500, 2000, 4000);
        List<Check> checks = new ArrayList<>();
        for (int d : new int[] {1, 3, 10}) {
            UniformRandomProvider random = trial.random("theorem4 " + d);
            double[][] x = Synthetic.uniform(random, m, d, -HALF_WIDTH, HALF_WIDTH);
            double[] y = Arrays.stream(x)
                    .mapToDouble(point -> 1 + Arrays.stream(point).sum() + random.nextDouble(-1, 1))
                    .toArray();
            double[][] tests = Synthetic.uniform(random, 30, d, -HALF_WIDTH, HALF_WIDTH);
            KrigingModel right = fit(trial.backend(), x, y, REPLICATIONS);
            KrigingModel wrong = fit(trial.backend(), x, y, 1);
            checks.add(limit(right, m, d));
            checks.add(closedForm(right, x, y, tests));
            checks.add(limit(wrong, m, d).asControl("the noise is not divided by n"));
            checks.add(closedForm(wrong, x, y, tests).asControl("the noise is not divided by n"));
        }
        return checks;
    }

    private static KrigingModel fit(Backend backend, double[][] x, double[] y, int count) {
        Observations.Builder builder = Synthetic.builder(x[0].length);
        for (int i = 0; i < x.length; i++) {
            builder.addSummary(x[i], y[i], NOISE_VARIANCE, count);
        }
        return Kriging.with(Kernel.polynomial(1, A, B))
                .trend(Trend.NONE)
                .noise(Noise.SAMPLE)
                .backend(backend)
                .fit(builder.build());
    }

    /**
     * With z = (1, x) and S the mean of zzᵀ over the points, the ratio is tr(S⁻¹)/(d + 1) but for the prior. S = I + E
     * gives 1 − tr(E)/(d + 1) + tr(E²)/(d + 1), whose terms are the standard error and the bias below.
     */
    private static Check limit(KrigingModel model, int m, int d) {
        // The MSE is quadratic, so its mean over ±√d on each axis is its exact integral.
        double[][] nodes = new double[2 * d][d];
        for (int j = 0; j < d; j++) {
            nodes[2 * j][j] = Math.sqrt(d);
            nodes[2 * j + 1][j] = -Math.sqrt(d);
        }
        double imse = model.predict(nodes).stream()
                .mapToDouble(Prediction::mse)
                .average()
                .orElseThrow();
        double standardError = Math.sqrt(VARIANCE_OF_SQUARE * d / m) / (d + 1);
        double bias = (d + VARIANCE_OF_SQUARE * d / (d + 1)) / m;
        double prior = NOISE_VARIANCE / (A * REPLICATIONS * m);
        return Check.near(
                "theorem4.limit.d" + d,
                "mn * IMSE / ((d + 1) sigma^2) is 1 at m = " + m,
                (double) m * REPLICATIONS * imse / ((d + 1) * NOISE_VARIANCE),
                1,
                new Tolerance(
                        STANDARD_ERRORS * standardError + bias + prior,
                        "5 standard errors over samples of the points, and the two terms of order 1/m"));
    }

    private static Check closedForm(KrigingModel model, double[][] x, double[] y, double[][] tests) {
        int d = x[0].length;
        double precision = A * REPLICATIONS / NOISE_VARIANCE;
        DMatrixRMaj z = extended(x);
        DMatrixRMaj inner = CommonOps_DDRM.identity(d + 1);
        CommonOps_DDRM.multAddTransA(precision, z, z, inner);
        // The m × m matrix has the same eigenvalues over its least, so this trace bounds its condition number.
        double condition = CommonOps_DDRM.trace(inner);
        CommonOps_DDRM.invert(inner);
        DMatrixRMaj weights = CommonOps_DDRM.mult(extended(tests), inner, null);
        DMatrixRMaj means = CommonOps_DDRM.mult(weights, CommonOps_DDRM.multTransA(z, new DMatrixRMaj(y), null), null);
        DMatrixRMaj covariances = CommonOps_DDRM.multTransB(weights, extended(tests), null);
        List<Prediction> found = model.predict(tests);
        List<Check> checks = new ArrayList<>();
        String id = "theorem4.closed-form.d" + d;
        for (int i = 0; i < tests.length; i++) {
            double mean = precision * means.get(i);
            double mse = A * covariances.get(i, i);
            checks.add(Check.near(
                    id, "the predictor equals (12)", found.get(i).mean(), mean, Tolerance.rounding(condition, mean)));
            checks.add(
                    Check.near(id, "the MSE equals (12)", found.get(i).mse(), mse, Tolerance.rounding(condition, mse)));
        }
        return Check.worst(checks);
    }

    /** The rows (√b, x). */
    private static DMatrixRMaj extended(double[][] points) {
        return new DMatrixRMaj(Arrays.stream(points)
                .map(point -> DoubleStream.concat(DoubleStream.of(Math.sqrt(B)), Arrays.stream(point))
                        .toArray())
                .toArray(double[][]::new));
    }
}
