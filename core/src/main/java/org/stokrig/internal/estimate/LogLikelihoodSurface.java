package org.stokrig.internal.estimate;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.numeric.QuasiNewton;
import org.stokrig.internal.solver.Likelihood;

/** The log-likelihood over a {@link SearchSpace}. It remembers its last point, where the optimiser often starts. */
public final class LogLikelihoodSurface implements QuasiNewton.Objective {
    private final Likelihood likelihood;
    private final SearchSpace space;
    private final @Nullable NoiseScale noiseScale;
    private double @Nullable [] last;
    private double lastValue;
    private double lastScale;

    public LogLikelihoodSurface(Likelihood likelihood, SearchSpace space, @Nullable NoiseScale noiseScale) {
        this.likelihood = likelihood;
        this.space = space;
        this.noiseScale = noiseScale;
    }

    @Override
    public double value(double[] x) {
        if (!Arrays.equals(x, last)) {
            last = x.clone();
            lastScale = space.noiseScale(x);
            lastValue = likelihood.value(space.kernel(x), lastScale)
                    + (noiseScale == null ? 0 : noiseScale.logLikelihood(lastScale));
        }
        return lastValue;
    }

    @Override
    public double[] gradient() {
        double[] full = likelihood.gradient();
        full[full.length - 1] += noiseScale == null ? 0 : noiseScale.slope(lastScale);
        return space.gradient(full);
    }
}
