package org.stokrig.internal.estimate;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.numeric.QuasiNewton.Peak;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.dense.DenseLikelihood;
import org.stokrig.internal.solver.woodbury.LowRankLikelihood;
import org.stokrig.internal.solver.woodbury.Pivoting.Choice;
import org.stokrig.internal.solver.woodbury.Pivoting.End;
import org.stokrig.internal.solver.woodbury.RankPolicy;
import org.stokrig.linalg.Backend;

/**
 * Climbs from the peak of a subsample to that of all the points. The pivots are held during a climb, which keeps the
 * likelihood smooth. If they fall short where it ends, more are added and it goes on.
 */
record ApproximateSearch(
        Settings settings, Sample sample, @Nullable NoiseScale noiseScale, RankPolicy limits, Backend backend) {
    private static final int MOST_CLIMBS = 10;

    /** Where the subsample shows no signal, the search looks for one with so many pivots, spread for this shape. */
    private static final int SCOUTS = 128;

    private static final double SCOUTED_SHAPE = 5;

    /** A peak that is less than this above the likelihood of noise alone is chance. */
    private static final double SIGNIFICANT = 5;

    /** Starts from the peaks that the dense solver found on {@code part} of the sample. */
    Peak from(SearchSpace space, Sample part, List<Peak> coarse) {
        // Chance peaks tend to be rough, and would ask for a rank near m.
        Peak quiet = withoutSignal(space, part, coarse.get(0));
        boolean signal = coarse.get(0).value() > quiet.value() + SIGNIFICANT;
        List<Peak> peaks = signal ? coarse : List.of(quiet);
        Choice choice = signal
                ? pivotsAt(space, coarse.get(0).x(), new int[0], limits)
                : pivotsAt(
                        space,
                        space.point(1, SCOUTED_SHAPE, 1),
                        new int[0],
                        new RankPolicy(0, Math.min(SCOUTS, limits.mostRank()), false));
        double allowance = signal ? limits.allowance(choice) : limits.tolerance();
        boolean canGrow = !signal || choice.end() == End.MET;
        for (int climb = 1; ; climb++) {
            Peak peak;
            try (LowRankLikelihood likelihood =
                    new LowRankLikelihood(sample, settings.trend(), choice.pivots(), allowance, backend)) {
                LogLikelihoodSurface surface = new LogLikelihoodSurface(likelihood, space, noiseScale);
                peak = new Search(space, surface, sample)
                        .from(peaks, settings.seed())
                        .get(0);
                if (!canGrow || !Double.isFinite(surface.value(peak.x())) || !likelihood.isPenalised()) {
                    return peak;
                }
            }
            if (climb == MOST_CLIMBS) {
                return new Peak(peak.x(), peak.value(), null, false);
            }
            choice = pivotsAt(space, peak.x(), choice.pivots(), limits);
            allowance = limits.allowance(choice);
            canGrow = choice.end() == End.MET;
            peaks = List.of(peak);
        }
    }

    private Choice pivotsAt(SearchSpace space, double[] x, int[] start, RankPolicy within) {
        double scale = space.noiseScale(x);
        double[] errors =
                Arrays.stream(sample.errors()).map(error -> scale * error).toArray();
        return within.pivots(space.kernel(x), new Sample(sample.x(), sample.values(), errors), start, backend);
    }

    /** The point at which the noise, if it is free, takes over the variance that the process had at the peak. */
    private Peak withoutSignal(SearchSpace space, Sample part, Peak peak) {
        if (settings.fixed().tau2() != null) {
            return new Peak(peak.x(), Double.NEGATIVE_INFINITY, null, true);
        }
        double variance = 0;
        for (int i = 0; i < peak.x().length; i++) {
            SearchSpace.Kind kind = space.axes().get(i).kind();
            variance += kind == SearchSpace.Kind.VARIANCE || kind == SearchSpace.Kind.NOISE ? Math.exp(peak.x()[i]) : 0;
        }
        double[] x = space.point(1e-6, 1, Math.min(1, variance));
        try (Likelihood likelihood = new DenseLikelihood(part, settings.trend(), backend)) {
            return new Peak(x, new LogLikelihoodSurface(likelihood, space, noiseScale).value(x), null, true);
        }
    }
}
