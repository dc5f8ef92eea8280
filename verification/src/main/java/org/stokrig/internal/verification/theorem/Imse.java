package org.stokrig.internal.verification.theorem;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.stokrig.internal.verification.harness.Check;
import org.stokrig.internal.verification.harness.CovariateDistribution;
import org.stokrig.internal.verification.harness.Measurement;
import org.stokrig.internal.verification.harness.Setting;
import org.stokrig.internal.verification.harness.Synthetic;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.model.Prediction;
import org.stokrig.model.Solver;
import org.stokrig.model.Trend;

/**
 * The IMSE, which is the mean squared error (MSE) integrated over the covariates, and its two parts, as means over
 * independent samples of m points.
 *
 * <p>The process part has a known range. Let s = σ²/n, a = s/m, and v be its MSE at a random point. Jensen's inequality
 * gives E[v] ≥ a·γ(a). And v/(s + v) is that point's leverage among all m + 1, whose sum is concave in the points'
 * covariance, so E[sv/(s + v)] ≤ a·γ(a). Hence a·γ(a) ≤ E[v] ≤ a·γ(a) + E[v²/(s + v)].
 *
 * @param excess that last term, which is of the second order
 */
record Imse(Setting setting, int m, Measurement process, Measurement trend, Measurement total, double excess) {
    static final String RANGE =
            "the range from a*gamma(a) to that plus E[MSE^2/(MSE + sigma^2/n)], and the spectrum's error";

    private static final int TEST_POINTS = 256;

    private record Sample(double process, double trend, double excess) {}

    static Imse measure(Trial trial, Setting setting, Trend trend, int m, int n, int repeats) {
        return measure(trial, setting, trend, m, point -> n, repeats);
    }

    /** With a count of runs for each point. The range holds only if they are equal. */
    static Imse measure(Trial trial, Setting setting, Trend trend, int m, IntUnaryOperator count, int repeats) {
        return measure(trial, Solver.DENSE, setting, trend, m, count, repeats);
    }

    static Imse measure(
            Trial trial, Solver solver, Setting setting, Trend trend, int m, IntUnaryOperator count, int repeats) {
        double s = setting.noiseVariance() / count.applyAsInt(0);
        List<Sample> samples = trial.repeat("imse " + setting.name() + " " + m + " " + s, repeats, one -> {
            UniformRandomProvider random = one.random("points");
            double[][] x = setting.sampling().sample(m, setting.d(), random);
            CovariateDistribution.Rule rule = setting.sampling().stratified(TEST_POINTS, setting.d(), random);
            // The MSE does not depend on the responses.
            List<Prediction> found = Synthetic.fit(
                            one.backend(),
                            solver,
                            setting.kernel(),
                            trend,
                            x,
                            new double[m],
                            setting.noiseVariance(),
                            count)
                    .predict(rule.points());
            return new Sample(
                    rule.mean(found, Prediction::processMse),
                    rule.mean(found, Prediction::trendMse),
                    rule.mean(found, at -> at.processMse() * at.processMse() / (s + at.processMse())));
        });
        return new Imse(
                setting,
                m,
                Measurement.of(samples, Sample::process),
                Measurement.of(samples, Sample::trend),
                Measurement.of(samples, sample -> sample.process() + sample.trend()),
                Measurement.of(samples, Sample::excess).value());
    }

    /** The least that the process part can be, in units of a·γ(a). */
    double leastRatio() {
        return 1 - setting.spectrumError();
    }

    /** The most that it can be, with n runs at each point. */
    double greatestRatio(int n) {
        return 1 + setting.spectrumError() + excess / setting.predictedImse(m, n);
    }

    /** The check that the process part lies in its range for n runs at each point. */
    Check sharp(String id, int n) {
        return process.times(1 / setting.predictedImse(m, n))
                .between(
                        id,
                        "the process part of the IMSE over a*gamma(a) is 1 but for a term of the second order, at m = "
                                + m,
                        leastRatio(),
                        greatestRatio(n),
                        RANGE);
    }
}
