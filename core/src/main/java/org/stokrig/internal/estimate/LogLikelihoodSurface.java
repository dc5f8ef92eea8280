package org.stokrig.internal.estimate;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.numeric.QuasiNewton;
import org.stokrig.internal.numeric.WorkScope;
import org.stokrig.internal.solver.Likelihood;

/**
 * The log-likelihood over a {@link SearchSpace}, with its prior if it has one. It remembers its last point, where the
 * optimiser often starts.
 */
public final class LogLikelihoodSurface implements QuasiNewton.Objective {
    private static final int VERY_COSTLY_SAMPLE = 1500;

    private final Likelihood likelihood;
    private final SearchSpace space;
    private final @Nullable NoiseScale noiseScale;
    private final int points;
    private double @Nullable [] last;
    private double lastValue;
    private double lastScale;

    /** A surface that offers no curvature, so that the optimiser learns its own. */
    public LogLikelihoodSurface(Likelihood likelihood, SearchSpace space, @Nullable NoiseScale noiseScale) {
        this(likelihood, space, noiseScale, 0);
    }

    /** A surface that offers the information of a sample of so many points, where that is a sound guide. */
    LogLikelihoodSurface(Likelihood likelihood, SearchSpace space, @Nullable NoiseScale noiseScale, int points) {
        this.points = points;
        this.likelihood = likelihood;
        this.space = space;
        this.noiseScale = noiseScale;
    }

    @Override
    public double value(double[] x) {
        if (!Arrays.equals(x, last)) {
            last = x.clone();
            lastScale = space.noiseScale(x);
            WorkScope.stopIfInterrupted();
            lastValue = likelihood.value(space.kernel(x), lastScale)
                    + (noiseScale == null ? 0 : noiseScale.logLikelihood(lastScale))
                    + space.prior().map(prior -> prior.logDensity(x)).orElse(0.0);
        }
        return lastValue;
    }

    /** With few points the information is a poor guide, and BFGS, which every solver can use, costs little. */
    @Override
    public Optional<DMatrixRMaj> curvature() {
        return points > MaximumLikelihood.COSTLY_SAMPLE
                ? likelihood.information().map(full -> space.information(Objects.requireNonNull(last), full))
                : Optional.empty();
    }

    /**
     * Many points make the surface nearly quadratic. Half a unit for each parameter is as far as the estimate is from
     * the truth by chance; but a plain fit promises the maximum itself.
     */
    @Override
    public double trustedGain() {
        return points <= MaximumLikelihood.COSTLY_SAMPLE
                ? 0
                : space.prior().isEmpty()
                        ? 0.001
                        : points <= VERY_COSTLY_SAMPLE
                                ? 0.5
                                : 0.5 * space.axes().size();
    }

    @Override
    public double[] gradient() {
        double[] full = likelihood.gradient();
        full[full.length - 1] += noiseScale == null ? 0 : noiseScale.slope(lastScale);
        double[] gradient = space.gradient(full);
        space.prior().ifPresent(prior -> prior.addSlopes(Objects.requireNonNull(last), gradient));
        return gradient;
    }
}
