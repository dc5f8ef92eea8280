package org.stokrig.internal.noise;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.estimate.MaximumLikelihood;
import org.stokrig.internal.estimate.NoiseScale;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.internal.numeric.Order;
import org.stokrig.internal.solver.CrossValidation;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.choice.SolverChoice;
import org.stokrig.internal.warning.WarningCode;
import org.stokrig.model.Observations;

/**
 * The noise of runs that are hardly ever repeated. One variance is estimated with the kernel. If the leave-one-out
 * errors then show that it varies, they stand in for sample variances, and the kernel is estimated again with the shape
 * that they give. Otherwise the kernel would follow the noise where it is large.
 */
public record ResidualNoise(NoiseFunction noise, MaximumLikelihood estimate) {
    private static final int BINS = 4;
    private static final int FEWEST_POINTS = 10 * BINS;

    /** The 99.9% point of χ² with BINS − 1 degrees of freedom. Its tail falls by about a factor e for each 2 more. */
    private static final double CRITICAL = 16.27;

    /** With less than this share of the leave-one-out variance, the noise cannot be told from the model's own error. */
    private static final double VISIBLE_SHARE = 0.25;

    /** {@code solver} is that of the response. */
    public static ResidualNoise of(Settings settings, Replications replications, SolverChoice solver, NoiseTask task) {
        Observations runs = task.runs();
        double[] ones = new double[runs.size()];
        Arrays.fill(ones, 1);
        NoiseScale scale = new NoiseScale(0, replications.totalDegrees(), replications.sumOfSquares());
        MaximumLikelihood first = MaximumLikelihood.of(settings, Sample.of(runs, ones), scale, solver);
        NoiseFunction constant = new ConstantVariance(first.noiseScale());
        Optional<KrigedVariance> shape =
                NoiseEstimator.of(settings.noise()).followsResiduals() && runs.size() >= FEWEST_POINTS
                        ? shapeOfResiduals(settings, first, solver, task)
                        : Optional.empty();
        task.warnings()
                .accept((shape.isPresent() ? WarningCode.NOISE_FROM_RESIDUALS : WarningCode.ONE_NOISE_VARIANCE).with());
        return shape.map(found -> withShape(found, settings, runs, solver))
                .orElseGet(() -> new ResidualNoise(constant, first));
    }

    /** Empty unless the leave-one-out errors show that the noise varies. */
    private static Optional<KrigedVariance> shapeOfResiduals(
            Settings settings, MaximumLikelihood first, SolverChoice solver, NoiseTask task) {
        Observations runs = task.runs();
        Sample sample = Sample.of(
                runs, new ConstantVariance(first.noiseScale()).atObserved(runs, BlockMath.of(solver.backend())));
        Posterior posterior = solver.condition(first.kernel(), settings.trend(), sample);
        double[] precisions = CrossValidation.precisions(posterior);
        double[] weights = posterior.weights();
        posterior.discard();
        double[] ratios = new double[runs.size()];
        Arrays.setAll(ratios, i -> precisions[i] > 0 ? weights[i] * weights[i] / precisions[i] : 1);
        if (GramSchmidt.dot(precisions, sample.errors()) < VISIBLE_SHARE * runs.size() || !varies(sample.x(), ratios)) {
            return Optional.empty();
        }
        return SmoothNoise.kriged(
                new Replications(sample.x(), variances(runs, ratios, first.noiseScale()), counts(runs)), task);
    }

    private static ResidualNoise withShape(
            KrigedVariance shape, Settings settings, Observations runs, SolverChoice solver) {
        double[] variances = shape.atObserved(runs, BlockMath.of(solver.backend()));
        double squares = IntStream.range(0, runs.size())
                .mapToDouble(i -> squaresWithin(runs, i) / variances[i])
                .sum();
        MaximumLikelihood second = MaximumLikelihood.of(
                settings,
                Sample.of(runs, variances),
                new NoiseScale(0, (double) runs.runs() - runs.size(), squares),
                solver);
        return new ResidualNoise(shape.times(second.noiseScale()), second);
    }

    /** A point's own scatter, with its leave-one-out error as one more degree of freedom. */
    static double[] variances(Observations runs, double[] ratios, double variance) {
        return IntStream.range(0, runs.size())
                .mapToDouble(i -> (squaresWithin(runs, i) + variance * ratios[i]) / runs.count(i))
                .toArray();
    }

    private static double[] counts(Observations runs) {
        return IntStream.range(0, runs.size()).mapToDouble(runs::count).toArray();
    }

    private static double squaresWithin(Observations runs, int point) {
        return runs.count(point) > 1 ? runs.variance(point) * (runs.count(point) - 1) : 0;
    }

    /**
     * Kruskal and Wallis's test across the quarters of each covariate. It uses ranks, so heavy tails do not set it off.
     */
    static boolean varies(double[][] x, double[] ratios) {
        int size = ratios.length;
        double[] ranks = ranks(ratios);
        for (double[] covariate : x) {
            double[] places = ranks(covariate);
            double[] sums = new double[BINS];
            int[] counts = new int[BINS];
            for (int i = 0; i < size; i++) {
                int bin = (int) (BINS * places[i] / size);
                sums[bin] += ranks[i] - size / 2.0;
                counts[bin]++;
            }
            double between = IntStream.range(0, BINS)
                    .mapToDouble(bin -> sums[bin] * sums[bin] / Math.max(1, counts[bin]))
                    .sum();
            if (12 * between / (size * (size + 1.0)) > CRITICAL + 2 * Math.log(x.length)) {
                return true;
            }
        }
        return false;
    }

    /** From ½ to the length less ½. Equal values share their mean rank. */
    private static double[] ranks(double[] values) {
        int[] order = Order.of(values);
        double[] ranks = new double[values.length];
        int end = 0;
        for (int start = 0; start < order.length; start = end) {
            while (end < order.length && Double.compare(values[order[end]], values[order[start]]) == 0) {
                end++;
            }
            for (int k = start; k < end; k++) {
                ranks[order[k]] = (start + end) / 2.0;
            }
        }
        return ranks;
    }
}
