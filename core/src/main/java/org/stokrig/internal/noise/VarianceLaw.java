package org.stokrig.internal.noise;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.covariance.KernelSum;
import org.stokrig.internal.estimate.MaximumLikelihood;
import org.stokrig.internal.estimate.NoiseScale;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.internal.solver.CrossValidation;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.choice.SolverChoice;
import org.stokrig.internal.warning.WarningCode;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Trend;

/**
 * The noise of the default fit: the variance of a run is shape(x)·steepness^power, where the steepness is the link's
 * slope at the fitted mean. Skewed output has a high sample variance wherever its sample mean came out high, so weights
 * that follow each point's own scatter pull a fit down. These follow the fitted mean, and a shape that must be smooth
 * and must earn its place.
 *
 * @param levelError the relative variance of the estimate, taken as a whole
 */
public record VarianceLaw(NoiseFunction shape, double power, double levelError) {
    private static final double HIGHEST_POWER = 3;
    private static final int HALVINGS = 40;

    /** Of the prior on the power. It is high, as the quasi-likelihood takes runs for normal and so overrates them. */
    private static final double POWER_PRECISION = 10;

    /** A sample variance near a bound shows the shape if some four runs are expected to leave the bound. */
    private static final double TELLING_ERROR = 0.25;

    /** What a shape must add to the log-likelihood, beside a half for each covariate. */
    private static final double LEAST_GAIN = 1.5;

    /**
     * Rare wild runs cluster by chance, and a shape that follows them takes their weight away. So the wilder the
     * variances are about a shape, the more it must gain.
     */
    private static final double GAIN_PER_DISPERSION = 0.2;

    /** The kernel of the shape is estimated on a quarter of the points, within these limits. */
    private static final int FEWEST_IN_SUBSAMPLE = 256;

    private static final int MOST_IN_SUBSAMPLE = 1000;

    /** With no link. */
    public static VarianceLaw of(Replications replications, NoiseTask task) {
        return withPower(replications, replications, 0, task);
    }

    /** With a link that has this log steepness at each of the design's points. The power is held loosely near 2. */
    public static VarianceLaw of(Replications replications, double[] logSteepness, NoiseTask task) {
        double[] steepness = replications.select(logSteepness);
        double power = power(replications, steepness, 2, HIGHEST_POWER);
        Replications scaled = scaled(replications, steepness, power);
        return withPower(scaled, scaled, power, task);
    }

    /**
     * With a link at a bound where runs tie. There a sample variance rests on the few runs that leave the bound, so it
     * counts for no more than they do. The power is at most 1, as for rare events; a greater one would let a point
     * whose runs all tie pull the fit towards the bound without end.
     *
     * @param errors the variance of each working value, which is about 1 over the expected number of such runs
     */
    public static VarianceLaw atTies(
            Replications replications, double[] logSteepness, double[] errors, NoiseTask task) {
        double[] steepness = replications.select(logSteepness);
        double[] own = replications.select(errors);
        double[] degrees = new double[own.length];
        Arrays.setAll(degrees, i -> 1 / (1 / replications.degrees()[i] + own[i]));
        double power = power(replications.withDegrees(degrees), steepness, 1, 1);
        Replications scaled = scaled(replications, steepness, power);
        return withPower(scaled.withDegrees(degrees), scaled.only(i -> own[i] < TELLING_ERROR), power, task);
    }

    private static Replications scaled(Replications replications, double[] steepness, double power) {
        return replications.withVariances(IntStream.range(0, steepness.length)
                .mapToDouble(i -> replications.variances()[i] * Math.exp(-power * steepness[i]))
                .toArray());
    }

    /**
     * Maximises the gamma quasi-likelihood of the sample variances, which is concave, with their level profiled out.
     */
    private static double power(Replications replications, double[] steepness, double usual, double highest) {
        double[] degrees = replications.degrees();
        double centre = GramSchmidt.dot(degrees, steepness) / replications.totalDegrees();
        double low = 0;
        double high = highest;
        for (int step = 0; step < HALVINGS; step++) {
            double power = (low + high) / 2;
            double sum = 0;
            double moment = 0;
            for (int i = 0; i < degrees.length; i++) {
                double weight = degrees[i] * replications.variances()[i] * Math.exp(-power * (steepness[i] - centre));
                sum += weight;
                moment += weight * (steepness[i] - centre);
            }
            if (replications.totalDegrees() / 2 * moment / sum > POWER_PRECISION * (power - usual)) {
                low = power;
            } else {
                high = power;
            }
        }
        return low;
    }

    private static VarianceLaw withPower(
            Replications replications, Replications telling, double power, NoiseTask task) {
        Optional<KrigedVariance> kriged = telling.size() >= SmoothNoise.FEWEST_POINTS && telling.pooled() > 0
                ? kriged(telling, task)
                : Optional.empty();
        NoiseFunction shape = kriged.isPresent() ? kriged.get() : new ConstantVariance(replications.pooled());
        double[] fitted =
                shape.at(replications.x(), BlockMath.of(task.solvers().apply(1).backend()));
        double scatter = 0;
        boolean noisy = replications.pooled() > 0;
        for (int i = 0; i < fitted.length && noisy; i++) {
            double degrees = replications.degrees()[i];
            scatter += Math.pow(degrees * (replications.variances()[i] / fitted[i] - 1), 2);
        }
        double total = replications.totalDegrees();
        return new VarianceLaw(shape, power, Math.max(2 / total, scatter / total / total));
    }

    /** Empty unless a varying shape is much likelier than a constant one. */
    private static Optional<KrigedVariance> kriged(Replications replications, NoiseTask task) {
        Sample sample = SmoothNoise.logVariances(replications);
        Settings settings =
                Settings.defaults(KernelFamily.MATERN_52).withForm(Form.RADIAL).withSeed(task.seed());
        int size = sample.size();
        int some = sample.dimension() == 1
                ? size
                : Math.min(size, Math.max(FEWEST_IN_SUBSAMPLE, Math.min(MOST_IN_SUBSAMPLE, size / 4)));
        Sample part = sample.shuffled(task.seed()).first(some);
        MaximumLikelihood estimate = MaximumLikelihood.of(
                settings, part, new NoiseScale(1, 0, 0), task.solvers().apply(some));
        SolverChoice solver = task.solvers().apply(size).orCheaper();
        Posterior posterior =
                solver.condition(estimate.kernel(), Trend.CONSTANT, sample.withErrorsTimes(estimate.noiseScale()));
        double gain = posterior.logLikelihood() - constantLogLikelihood(sample);
        double[] fitted = posterior.means(sample.x(), solver.backend().threads());
        KernelSum sum = posterior.kernelSum(estimate.kernel(), sample.x());
        double[] leftOut = CrossValidation.leftOut(posterior, sample);
        posterior.discard();

        boolean earned = gain > LEAST_GAIN + 0.5 * sample.varyingCovariates()
                && gain > GAIN_PER_DISPERSION * dispersion(replications, leftOut)
                && quasiLikelihood(replications, leftOut) > quasiLikelihood(replications, new double[size]);
        if (!earned) {
            return Optional.empty();
        }
        if (posterior.approximationError() > solver.task().accuracy().tolerance()) {
            task.warnings().accept(WarningCode.NOISE_TOO_SMOOTH.with(posterior.rank()));
        }
        double shift = Math.log(SmoothNoise.calibration(replications, fitted));

        DoubleSummaryStatistics range = Arrays.stream(fitted).summaryStatistics();
        return Optional.of(new KrigedVariance(
                sum,
                posterior.beta(Trend.CONSTANT)[0] + shift,
                range.getMin() + shift - SmoothNoise.EXTRAPOLATION,
                range.getMax() + shift + SmoothNoise.EXTRAPOLATION));
    }

    /**
     * The gamma quasi-likelihood of a shape with these logarithms, at its best level. Unlike the logarithms, it gives a
     * rare large variance its full weight.
     */
    private static double quasiLikelihood(Replications replications, double[] logShape) {
        double[] degrees = replications.degrees();
        double level = IntStream.range(0, degrees.length)
                .mapToDouble(i -> degrees[i] * replications.variances()[i] * Math.exp(-logShape[i]))
                .sum();
        return -(replications.totalDegrees() * Math.log(level) + GramSchmidt.dot(degrees, logShape)) / 2;
    }

    /**
     * The scatter of the sample variances about a shape with these logarithms, over that which normal runs would give.
     */
    private static double dispersion(Replications replications, double[] logShape) {
        double[] degrees = replications.degrees();
        double[] ratios = new double[degrees.length];
        Arrays.setAll(ratios, i -> replications.variances()[i] * Math.exp(-logShape[i]));
        double level = GramSchmidt.dot(degrees, ratios) / replications.totalDegrees();
        return IntStream.range(0, degrees.length)
                        .mapToDouble(i -> degrees[i] / 2 * Math.pow(ratios[i] / level - 1, 2))
                        .sum()
                / degrees.length;
    }

    /** With no process, and the likeliest factor of at least 1 on the errors. */
    private static double constantLogLikelihood(Sample sample) {
        double[] weights =
                Arrays.stream(sample.errors()).map(error -> 1 / error).toArray();
        double mean = GramSchmidt.dot(weights, sample.values())
                / Arrays.stream(weights).sum();
        double misfit = IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * Math.pow(sample.values()[i] - mean, 2))
                .sum();
        double scale = Math.max(1, misfit / weights.length);
        return -(misfit / scale
                        + Arrays.stream(sample.errors())
                                .map(error -> Math.log(2 * Math.PI * scale * error))
                                .sum())
                / 2;
    }
}
