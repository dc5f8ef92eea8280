package org.stokrig.internal.verification.theorem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.CovariateDistribution;
import org.stokrig.internal.verification.harness.Measurement;
import org.stokrig.internal.verification.harness.NoiseLaw;
import org.stokrig.internal.verification.harness.Setting;
import org.stokrig.internal.verification.harness.Synthetic;
import org.stokrig.internal.verification.harness.Tolerance;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.kernel.Kernel;
import org.stokrig.model.Kriging;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Noise;
import org.stokrig.model.Observations;
import org.stokrig.model.Prediction;
import org.stokrig.model.Solver;
import org.stokrig.model.Trend;

/**
 * Theorem 4: with the kernel a(xᵀx′ + b) and no trend, the predictor and its MSE have the closed form (12), and mn·IMSE
 * tends to (d + 1)σ². The model goes through the ordinary m × m Cholesky factor, and knows nothing of the rank.
 */
final class Theorem4 {
    private static final double A = 0.8;
    private static final double B = 1.5;

    /** Designs with different a and b. */
    static final List<Kernel> DESIGNS =
            List.of(Kernel.polynomial(1, A, B), Kernel.polynomial(1, 5, 0.2), Kernel.polynomial(1, 0.4, 4));

    private static final double NOISE_VARIANCE = 0.5;
    private static final int REPLICATIONS = 10;

    private Theorem4() {}

    static List<Check> check(Trial trial) {
        int m = trial.depth().choose(500, 1500, 4000);
        List<Check> checks = new ArrayList<>();
        for (int d : new int[] {1, 3, 10}) {
            for (CovariateDistribution sampling : CovariateDistribution.values()) {
                checks.add(limit(
                        trial, "limit." + sampling + ".d" + d, DESIGNS.subList(0, 1), sampling, m, d, REPLICATIONS));
            }
            checks.add(limit(
                            trial,
                            "limit.uniform.d" + d,
                            DESIGNS.subList(0, 1),
                            CovariateDistribution.UNIFORM,
                            m / 4,
                            d,
                            1)
                    .asControl(Setting.NOT_DIVIDED));
            checks.add(closedForm(trial, m / 2, d, REPLICATIONS));
            checks.add(closedForm(trial, m / 4, d, 1).asControl(Setting.NOT_DIVIDED));
        }
        checks.add(limit(trial, "designs", DESIGNS, CovariateDistribution.UNIFORM, m, 3, REPLICATIONS));
        for (NoiseLaw errors : NoiseLaw.values()) {
            checks.add(trueError(trial, errors, REPLICATIONS));
        }
        checks.add(trueError(trial, NoiseLaw.NORMAL, 1).asControl("the model sees only one of the n runs"));
        checks.addAll(polynomial(trial, 1, 3, 4));
        checks.addAll(polynomial(trial, 2, 2, 6));
        checks.addAll(polynomial(trial, 3, 2, 10));
        return checks;
    }

    /** The MSE and the squared error are quadratic, so their mean over these points is their exact integral. */
    private static double[][] nodes(CovariateDistribution sampling, int d) {
        double[][] nodes = new double[2 * d][d];
        for (int i = 0; i < 2 * d; i++) {
            Arrays.fill(nodes[i], sampling.at(0));
            nodes[i][i / 2] = sampling.at(i % 2 == 0 ? Math.sqrt(d) : -Math.sqrt(d));
        }
        return nodes;
    }

    /** The mean of tr(E²)/(d + 1), as {@link #limit} defines E. */
    private static double bias(CovariateDistribution sampling, int m, int d) {
        return (d + (sampling.kurtosis() - 1) * d / (d + 1)) / m;
    }

    private static Check limit(
            Trial trial, String name, List<Kernel> designs, CovariateDistribution sampling, int m, int d, int count) {
        return limit(trial, Solver.DENSE, name, designs, sampling, m, d, count);
    }

    /**
     * With z = (1, standardised x) and S the mean of zzᵀ over the points, the ratio is tr(S⁻¹)/(d + 1) but for the
     * prior. S = I + E gives 1 − tr(E)/(d + 1) + tr(E²)/(d + 1), whose terms are the standard error and the bias.
     */
    static Check limit(
            Trial trial,
            Solver solver,
            String name,
            List<Kernel> designs,
            CovariateDistribution sampling,
            int m,
            int d,
            int count) {
        double[][] x = sampling.sample(m, d, trial.random("theorem4 " + name));
        double imse = 0;
        double prior = 0;
        for (Kernel kernel : designs) {
            KrigingModel model = Synthetic.fit(
                    trial.backend(), solver, kernel, Trend.NONE, x, new double[m], NOISE_VARIANCE, point -> count);
            imse = Math.max(
                    imse,
                    model.predict(nodes(sampling, d)).stream()
                            .mapToDouble(Prediction::mse)
                            .average()
                            .orElseThrow());
            prior = Math.max(
                    prior, new Setting(kernel, sampling, d, NOISE_VARIANCE).priorShare(m, REPLICATIONS, d + 1));
        }
        return Check.between(
                "theorem4." + name,
                "mn * maximal IMSE / ((d + 1) sigma^2) is 1 at m = " + m,
                (double) m * REPLICATIONS * imse / ((d + 1) * NOISE_VARIANCE),
                1 - prior,
                1 + bias(sampling, m, d),
                Tolerance.standardErrors(
                        Math.sqrt((sampling.kurtosis() - 1) * d / m) / (d + 1),
                        "over samples of the points, and the two terms of order 1/m"));
    }

    /** The squared error against the truth, from raw runs whose variance the model has to estimate. */
    private static Check trueError(Trial trial, NoiseLaw errors, int seen) {
        int m = 100;
        int d = 3;
        Setting setting = new Setting(DESIGNS.get(0), CovariateDistribution.UNIFORM, d, NOISE_VARIANCE);
        double[][] nodes = nodes(setting.sampling(), d);
        List<Double> squares = trial.repeat("theorem4 " + errors, trial.depth().choose(200, 400, 4000), one -> {
            UniformRandomProvider random = one.random("runs");
            double[] slopes = NoiseLaw.NORMAL
                    .ofOneRun(random)
                    .samples(d + 1)
                    .map(z -> z * Math.sqrt(A))
                    .toArray();
            ToDoubleFunction<double[]> truth = x -> Math.sqrt(B) * slopes[d]
                    + IntStream.range(0, d).mapToDouble(j -> slopes[j] * x[j]).sum();
            ContinuousSampler noise = errors.ofOneRun(random);
            Observations.Builder runs = Synthetic.builder(d);
            for (double[] x : setting.sampling().sample(m, d, random)) {
                double mean = truth.applyAsDouble(x);
                runs.add(
                        x,
                        noise.samples(seen)
                                .map(z -> mean + Math.sqrt(NOISE_VARIANCE) * z)
                                .toArray());
            }
            double[] found = Kriging.with(setting.kernel())
                    .trend(Trend.NONE)
                    .noise(Noise.POOLED)
                    .solver(Solver.DENSE)
                    .backend(one.backend())
                    .fit(runs.build())
                    .means(nodes);
            return IntStream.range(0, nodes.length)
                    .mapToDouble(i -> Math.pow(found[i] - truth.applyAsDouble(nodes[i]), 2))
                    .average()
                    .orElseThrow();
        });
        return Measurement.of(squares, square -> square * m * REPLICATIONS / ((d + 1) * NOISE_VARIANCE))
                .between(
                        "theorem4.noise." + errors,
                        "mn * true squared error / ((d + 1) sigma^2) averages 1 under " + errors + " noise, at m = "
                                + m,
                        1 - setting.priorShare(m, REPLICATIONS, d + 1),
                        1 + bias(setting.sampling(), m, d),
                        "the two terms of order 1/m");
    }

    /** With the kernel (1 + xᵀx′)^D, the limit is the number of monomials times σ². */
    private static List<Check> polynomial(Trial trial, int d, int degree, int rank) {
        // The least eigenvalues are small on the unit cube, and only little noise lets the model see them.
        Setting setting = new Setting(Kernel.polynomial(degree, 1, 1), CovariateDistribution.UNIFORM, d, 0.01);
        int m = trial.depth().choose(250, 500, 2000);
        Imse imse = Imse.measure(trial, setting, Trend.NONE, m, REPLICATIONS, 16);
        double scale = m * REPLICATIONS / setting.noiseVariance();
        double shortfall = rank * setting.priorShare(m, REPLICATIONS, rank);
        IntFunction<Check> limit = expected -> imse.process()
                .times(scale)
                .between(
                        "theorem4." + setting.name(),
                        "mn * IMSE / sigma^2 is the rank C(d + D, D) at m = " + m,
                        expected - shortfall,
                        expected + imse.excess() * scale,
                        "the two terms of order 1/m");
        return d == 1
                ? List.of(limit.apply(rank))
                : List.of(limit.apply(rank), limit.apply(degree + 1).asControl("the rank is taken to be D + 1"));
    }

    private static Check closedForm(Trial trial, int m, int d, int count) {
        UniformRandomProvider random = trial.random("theorem4 " + d);
        double[][] x = Synthetic.uniform(random, m, d, -2, 2);
        double[] y = Arrays.stream(x)
                .mapToDouble(point -> 1 + Arrays.stream(point).sum() + random.nextDouble(-1, 1))
                .toArray();
        double[][] tests = Synthetic.uniform(random, 30, d, -2, 2);
        KrigingModel model =
                Synthetic.fit(trial.backend(), DESIGNS.get(0), Trend.NONE, x, y, NOISE_VARIANCE, point -> count);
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
