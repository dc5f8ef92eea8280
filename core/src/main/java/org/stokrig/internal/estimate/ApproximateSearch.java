package org.stokrig.internal.estimate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.numeric.QuasiNewton.Maximum;
import org.stokrig.internal.solver.Approximation;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.choice.SolverChoice;

/**
 * Goes from the maximum of a subsample's likelihood to that of all the points. An approximate solver's structure is
 * held while the optimiser runs. If it falls short where that ends, it is grown and the optimiser goes on.
 */
record ApproximateSearch(
        Settings settings, Sample sample, @Nullable NoiseScale noiseScale, SolverChoice solver) {
    private static final int MOST_ROUNDS = 10;

    /** Where the subsample shows no signal, the search looks for one on a structure made for this rate. */
    private static final double SCOUTED_SHAPE = 5;

    /** A maximum that is less than this above the likelihood of noise alone is chance. */
    private static final double SIGNIFICANT = 5;

    /** Starts from the maxima that the dense solver found on {@code part} of the sample. */
    Maximum from(SearchSpace space, Sample part, List<Maximum> coarse) {
        // Chance maxima tend to be rough, and would ask for a rank near m.
        Maximum quiet = withoutSignal(space, part, coarse.get(0));
        boolean signal = coarse.get(0).value() > quiet.value() + SIGNIFICANT;
        List<Maximum> maxima = signal ? coarse : List.of(quiet);
        Approximation approximation = solver.type().approximation().orElseThrow();
        double[] start = signal ? coarse.get(0).x() : space.point(1, SCOUTED_SHAPE, 1);
        Approximation.Structure structure = signal
                ? approximation.at(solver.task(), space.kernel(start), sampleAt(space, start))
                : approximation.coarseAt(solver.task(), space.kernel(start), sampleAt(space, start));
        for (int round = 1; ; round++) {
            Maximum maximum;
            try (Approximation.HeldLikelihood likelihood = structure.likelihood(settings.trend(), sample)) {
                LogLikelihoodSurface surface = new LogLikelihoodSurface(likelihood, space, noiseScale);
                maximum = new Search(space, surface, sample)
                        .from(maxima, settings.seed())
                        .get(0);
                if (!structure.canGrow() || !Double.isFinite(surface.value(maximum.x())) || !likelihood.fallsShort()) {
                    return maximum;
                }
            }
            if (round == MOST_ROUNDS) {
                return new Maximum(maximum.x(), maximum.value(), null, false);
            }
            structure = structure.grownFor(space.kernel(maximum.x()), sampleAt(space, maximum.x()));
            maxima = List.of(maximum);
        }
    }

    private Sample sampleAt(SearchSpace space, double[] x) {
        return sample.withErrorsTimes(space.noiseScale(x));
    }

    /** The point at which the noise, if it is free, takes over the variance that the process had at the maximum. */
    private Maximum withoutSignal(SearchSpace space, Sample part, Maximum maximum) {
        if (settings.fixed().tau2() != null) {
            return new Maximum(maximum.x(), Double.NEGATIVE_INFINITY, null, true);
        }
        double variance = 0;
        for (int i = 0; i < maximum.x().length; i++) {
            SearchSpace.Kind kind = space.axes().get(i).kind();
            variance +=
                    kind == SearchSpace.Kind.VARIANCE || kind == SearchSpace.Kind.NOISE ? Math.exp(maximum.x()[i]) : 0;
        }
        double[] x = space.point(1e-6, 1, Math.min(1, variance));
        try (Likelihood likelihood = solver.likelihood(settings.trend(), part)) {
            return new Maximum(x, new LogLikelihoodSurface(likelihood, space, noiseScale).value(x), null, true);
        }
    }
}
