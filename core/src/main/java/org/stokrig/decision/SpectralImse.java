package org.stokrig.decision;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.numeric.Moments;
import org.stokrig.model.Observations;
import org.stokrig.theory.CovariateLaw;
import org.stokrig.theory.Spectrum;

/**
 * The IMSE of one design as its kernel's spectrum predicts it: a·γ(a), with a = (σ²/n + IMSE)/m.
 *
 * <p>The IMSE inside a is negligible once the noise dominates, which leaves the paper's σ²/(mn). Before that, what the
 * model has not learnt acts on it as noise does; this also keeps the formula alive for a simulation with no noise.
 */
final class SpectralImse {
    /** Noise that varies is split into this many levels, each of which is taken to hold over its own region. */
    private static final int NOISE_LEVELS = 16;

    private static final int NOISE_POINTS = 1024;
    private static final BrentSolver SOLVER = new BrentSolver(0, 1e-9, 0);
    private static final double SEARCH_RANGE = Math.log(1e40);

    private final Spectrum spectrum;
    private final int points;
    private final double[] trendEigenvalues;
    private final double[] errorLevels;
    private final double noiseError;
    private final double totalOverLatent;
    private final double present;

    SpectralImse(FittedModel model, CovariateLaw law, double[][] testPoints) {
        this.spectrum = ModelSpectrum.of(model, law);
        this.points = model.observations().size();
        this.trendEigenvalues = IntStream.rangeClosed(1, model.trendTerms())
                .mapToDouble(spectrum::eigenvalue)
                .toArray();
        double[][] some = Arrays.copyOf(testPoints, Math.min(testPoints.length, NOISE_POINTS));
        this.errorLevels = errorLevels(model, some);
        this.totalOverLatent = model.totalOverLatent(some);
        this.noiseError = noiseError(model);
        this.present = at(1);
    }

    /** The IMSE with {@code growth} times the present points. */
    double at(double growth) {
        return totalOverLatent
                * Moments.mean(Arrays.stream(errorLevels)
                        .map(error -> imse(growth * points, error))
                        .toArray());
    }

    double present() {
        return present;
    }

    /** The relative standard error of the mean noise variance. */
    double noiseError() {
        return noiseError;
    }

    /** Solves m = error/a + γ(a), whose right side falls with a. */
    private double imse(double m, double error) {
        double high = Math.log(2 * (spectrum.trace() + error) + Double.MIN_NORMAL);
        double low = high - SEARCH_RANGE;
        DoubleUnaryOperator excess = logA -> Math.log((error / Math.exp(logA) + dimension(Math.exp(logA))) / m);
        // There is no root if the trend takes all the points, or if they settle a kernel of finite rank exactly.
        double a = Math.exp(
                excess.applyAsDouble(high) >= 0
                        ? high
                        : excess.applyAsDouble(low) <= 0 ? low : SOLVER.findRoot(excess, low, high));
        return a * dimension(a);
    }

    /** γ(a). The trend's terms have no prior, so the first q eigenvalues count in full however small they are. */
    private double dimension(double a) {
        return spectrum.effectiveDimension(a)
                + Arrays.stream(trendEigenvalues).map(mu -> a / (mu + a)).sum();
    }

    /** The variance of a new point's sample mean, in equally likely groups from the least to the greatest. */
    private static double[] errorLevels(FittedModel model, double[][] points) {
        double[] variances = model.latentNoiseVariances(points);
        Arrays.sort(variances);
        double replications =
                (double) model.observations().runs() / model.observations().size();
        int levels = Math.min(NOISE_LEVELS, variances.length);
        return IntStream.range(0, levels)
                .mapToObj(level -> Arrays.copyOfRange(
                        variances, level * variances.length / levels, (level + 1) * variances.length / levels))
                .mapToDouble(group -> Moments.mean(group) / replications + model.jitter())
                .toArray();
    }

    /** From the scatter of the sample variances about the fitted ones, but no less than normal runs would give. */
    private static double noiseError(FittedModel model) {
        Observations runs = model.observations();
        double[] fitted = model.state().runVariances();
        double total = Arrays.stream(fitted).sum();
        double variance = 0;
        for (int i = 0; i < fitted.length && total > 0; i++) {
            double share = fitted[i] / total;
            double gap = runs.count(i) > 1 ? runs.variance(i) / total - share : 0;
            variance += Math.max(gap * gap, 2 * share * share / Math.max(1, runs.count(i) - 1));
        }
        return Math.sqrt(variance);
    }
}
