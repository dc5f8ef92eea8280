package org.stokrig.internal.noise;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.Trigamma;
import org.stokrig.internal.covariance.KernelSum;
import org.stokrig.internal.estimate.MaximumLikelihood;
import org.stokrig.internal.estimate.NoiseScale;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.choice.SolverChoice;
import org.stokrig.internal.warning.WarningCode;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Link;
import org.stokrig.model.Trend;

/**
 * Krigs the logarithms of the sample variances.
 *
 * <p>For normal runs with ν degrees of freedom, log s² has mean log σ² + ψ(ν/2) − log(ν/2) and variance ψ′(ν/2). Runs
 * with heavier tails scatter more and are biased further. So a factor of at least 1 on that variance is estimated with
 * the kernel, and the level is then set by s² itself, which is unbiased whatever the runs' distribution.
 */
final class SmoothNoise implements NoiseEstimator {
    static final int FEWEST_POINTS = 4;

    /** The fitted log variance may lie this far outside the range that it takes on the data. */
    static final double EXTRAPOLATION = Math.log(10);

    @Override
    public boolean accepts(Replications replications) {
        return replications.suffice() && !replications.areOutweighed();
    }

    @Override
    public boolean followsResiduals() {
        return true;
    }

    @Override
    public NoiseFunction estimate(Replications replications, NoiseTask task) {
        return kriged(replications, task)
                .map(NoiseFunction.class::cast)
                .orElseGet(() -> new ConstantVariance(replications.pooled()));
    }

    /** Empty if there is too little to krige. */
    static Optional<KrigedVariance> kriged(Replications replications, NoiseTask task) {
        if (replications.size() < FEWEST_POINTS || replications.pooled() == 0) {
            return Optional.empty();
        }
        Sample sample = logVariances(replications);
        Settings settings = Settings.defaults(KernelFamily.MATERN_52)
                .withLink(Link.NONE)
                .withForm(Form.RADIAL)
                .withSeed(task.seed());
        SolverChoice solver = task.solvers().apply(sample.size());
        MaximumLikelihood estimate = MaximumLikelihood.of(settings, sample, new NoiseScale(1, 0, 0), solver);
        Posterior posterior =
                solver.condition(estimate.kernel(), Trend.CONSTANT, sample.withErrorsTimes(estimate.noiseScale()));
        double[] fitted = posterior.means(sample.x(), solver.backend().threads());
        KernelSum sum = posterior.kernelSum(estimate.kernel(), sample.x());
        posterior.discard();
        if (posterior.approximationError() > solver.task().accuracy().tolerance()) {
            task.warnings().accept(WarningCode.NOISE_TOO_SMOOTH.with(posterior.rank()));
        }
        double shift = Math.log(calibration(replications, fitted));
        DoubleSummaryStatistics range = Arrays.stream(fitted).summaryStatistics();
        return Optional.of(new KrigedVariance(
                sum,
                posterior.beta(Trend.CONSTANT)[0] + shift,
                range.getMin() + shift - EXTRAPOLATION,
                range.getMax() + shift + EXTRAPOLATION));
    }

    static Sample logVariances(Replications replications) {
        double[] variances = replications.variances();
        double floor = floor(variances);
        double[] values = new double[variances.length];
        double[] errors = new double[variances.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = unbiasedLog(Math.max(variances[i], floor), replications.degrees()[i]);
            errors[i] = Trigamma.value(replications.degrees()[i] / 2);
        }
        return new Sample(replications.x(), values, errors);
    }

    /** A zero has no logarithm. All that it shows is a variance below what the runs resolve elsewhere. */
    private static double floor(double[] variances) {
        return Arrays.stream(variances).filter(variance -> variance > 0).min().orElseThrow() / 2;
    }

    private static double unbiasedLog(double variance, double degrees) {
        return Math.log(variance) - Digamma.value(degrees / 2) + Math.log(degrees / 2);
    }

    /**
     * The mean of s² over its fitted value. A point that is fitted below the median counts only as far as it lies above
     * what zeros alone would give, so that a region with no noise at all does not pull the rest down.
     */
    static double calibration(Replications replications, double[] fitted) {
        double[] variances = replications.variances();
        double[] noisy = IntStream.range(0, fitted.length)
                .filter(i -> variances[i] > 0)
                .mapToDouble(i -> fitted[i])
                .sorted()
                .toArray();
        double median = noisy[noisy.length / 2];
        double floor = floor(variances);
        double sum = 0;
        double weights = 0;
        for (int i = 0; i < fitted.length; i++) {
            double degrees = replications.degrees()[i];
            double ofZeros = noisy.length < fitted.length ? Math.exp(unbiasedLog(floor, degrees) - median) : 0;
            double share = Math.exp(Math.min(0, fitted[i] - median));
            double weight = degrees * (ofZeros < 1 ? Math.max(0, share - ofZeros) / (1 - ofZeros) : share);
            sum += weight * variances[i] / Math.exp(fitted[i]);
            weights += weight;
        }
        return sum / weights;
    }
}
