package org.stokrig.internal.verification.theorem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.ejml.data.DMatrixRMaj;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.NoiseLaw;
import org.stokrig.internal.verification.harness.SamplePaths;
import org.stokrig.internal.verification.harness.Setting;
import org.stokrig.internal.verification.harness.Synthetic;
import org.stokrig.internal.verification.harness.Tolerance;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Prediction;
import org.stokrig.model.Trend;

/**
 * The predictor against the truth. With paths from the kernel and normal noise, its error over the root of its MSE is
 * standard normal, whatever the points and β. Each draw gives one such error, so they are independent.
 */
final class PredictorErrors {
    private static final int M = 16;
    private static final int D = 2;
    private static final double NOISE_VARIANCE = 0.5;
    private static final int DRAWS_PER_SAMPLE = 50;
    private static final double Z_95 = NormalDistribution.of(0, 1).inverseCumulativeProbability(0.975);

    /** What the model takes to be true, and the MSE that it reports. */
    private record Belief(Kernel kernel, IntUnaryOperator count, ToDoubleFunction<Prediction> mse) {}

    private PredictorErrors() {}

    static List<Check> check(Trial trial) {
        Kernel smooth = kernel(KernelFamily.SQUARED_EXPONENTIAL);
        Kernel rough = kernel(KernelFamily.EXPONENTIAL);
        List<Check> checks = new ArrayList<>();
        Map<Kernel, Trend> cases = new LinkedHashMap<>();
        cases.put(smooth, Trend.QUADRATIC);
        cases.put(kernel(KernelFamily.MATERN_52), Trend.CONSTANT);
        cases.put(Kernel.stationary(KernelFamily.MATERN_32, Form.PRODUCT, 2, 1, 4), Trend.LINEAR);
        cases.put(rough, Trend.NONE);
        cases.put(kernel(KernelFamily.BROWNIAN), Trend.CONSTANT);
        cases.put(kernel(KernelFamily.polynomial(2)), Trend.NONE);
        cases.forEach((kernel, trend) -> checks.addAll(
                checks(trial, kernel, trend, new Belief(kernel, PredictorErrors::count, Prediction::mse))));
        controls(
                checks,
                checks(
                        trial,
                        smooth,
                        Trend.QUADRATIC,
                        new Belief(smooth, PredictorErrors::count, Prediction::processMse)),
                ".trend",
                "the trend term is dropped from the MSE");
        controls(
                checks,
                checks(trial, smooth, Trend.QUADRATIC, new Belief(smooth, point -> 1, Prediction::mse)),
                ".noise",
                Setting.NOT_DIVIDED);
        controls(
                checks,
                checks(trial, rough, Trend.NONE, new Belief(smooth, PredictorErrors::count, Prediction::mse)),
                ".smoothness",
                "the model takes the paths to be smooth");
        return checks;
    }

    /** The counts of runs differ from point to point. */
    private static int count(int point) {
        return 4 + 3 * (point % 5);
    }

    private static Kernel kernel(KernelFamily family) {
        return Setting.of(family, D).kernel();
    }

    private static void controls(List<Check> into, List<Check> wrong, String suffix, String mistake) {
        wrong.forEach(check -> into.add(check.asControl(suffix, mistake)));
    }

    private static List<Check> checks(Trial trial, Kernel truth, Trend trend, Belief belief) {
        double[] errors = trial
                .repeat(
                        "predictor " + truth.family(),
                        trial.depth().choose(40, 80, 800),
                        one -> errors(one, truth, trend, belief))
                .stream()
                .flatMapToDouble(Arrays::stream)
                .toArray();
        double squares = Arrays.stream(errors).map(z -> z * z).average().orElseThrow();
        double covered = Arrays.stream(errors).filter(z -> Math.abs(z) <= Z_95).count() / (double) errors.length;
        String draws = " over " + errors.length + " draws";
        return List.of(
                Check.near(
                        "predictor.mse." + truth.family(),
                        "the squared error over the MSE averages 1" + draws,
                        squares,
                        1,
                        Tolerance.standardErrors(
                                Math.sqrt(2.0 / errors.length), "of a mean of squared normal variables")),
                Check.near(
                        "predictor.coverage." + truth.family(),
                        "the 95% interval holds the truth 95% of the time" + draws,
                        covered,
                        0.95,
                        Tolerance.standardErrors(Math.sqrt(0.95 * 0.05 / errors.length), "of a binomial share")));
    }

    /** The standardised errors of some draws on one sample of points. Half of the tests lie outside its square. */
    private static double[] errors(Trial trial, Kernel truth, Trend trend, Belief belief) {
        UniformRandomProvider random = trial.random("draws");
        double[][] x = Synthetic.uniform(random, M, D, 0, 1);
        double[][] test = Synthetic.uniform(random, 1, D, 0, Math.sqrt(2));
        DMatrixRMaj paths = SamplePaths.draw(truth, x, test, DRAWS_PER_SAMPLE, random);
        ContinuousSampler normal = NoiseLaw.NORMAL.ofOneRun(random);
        double[] beta = random.doubles(Synthetic.regressors(trend, x[0]).length, -10, 10)
                .toArray();
        ToDoubleFunction<double[]> mean = point -> {
            double[] f = Synthetic.regressors(trend, point);
            return IntStream.range(0, f.length)
                    .mapToDouble(term -> f[term] * beta[term])
                    .sum();
        };
        double[] level = Arrays.stream(x).mapToDouble(mean).toArray();
        return IntStream.range(0, DRAWS_PER_SAMPLE)
                .mapToDouble(draw -> {
                    double[] y = new double[M];
                    Arrays.setAll(
                            y,
                            i -> level[i]
                                    + paths.get(i, draw)
                                    + normal.sample() * Math.sqrt(NOISE_VARIANCE / count(i)));
                    Prediction found = Synthetic.fit(
                                    trial.backend(), belief.kernel(), trend, x, y, NOISE_VARIANCE, belief.count())
                            .predict(test[0]);
                    return (found.mean() - mean.applyAsDouble(test[0]) - paths.get(M, draw))
                            / Math.sqrt(belief.mse().applyAsDouble(found));
                })
                .toArray();
    }
}
