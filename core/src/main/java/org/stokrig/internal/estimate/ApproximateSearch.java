package org.stokrig.internal.estimate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.numeric.QuasiNewton.Maximum;
import org.stokrig.internal.solver.Approximation;
import org.stokrig.internal.solver.Approximation.Structure;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.ToleranceNotMetException;
import org.stokrig.internal.solver.choice.SolverChoice;

/**
 * Goes from the maximum of a subsample's likelihood to that of more points. An approximate solver's structure is held
 * while the optimiser runs. If it falls short where that ends, it is grown or renewed and the optimiser goes on.
 */
record ApproximateSearch(Settings settings, @Nullable NoiseScale noiseScale, SolverChoice solver) {
    private static final int MOST_ROUNDS = 10;

    /** Where the subsample shows no signal, the search looks for one on a structure made for this rate. */
    private static final double SCOUTED_SHAPE = 5;

    /** A maximum that is less than this above the likelihood of noise alone is chance. */
    private static final double SIGNIFICANT = 5;

    /**
     * Where the search in one space stands.
     *
     * @param maxima the best first
     * @param quiet the point with no signal, if the maxima are no likelier than that
     */
    record Lead(
            SearchSpace space,
            List<Maximum> maxima,
            @Nullable Maximum quiet) {
        double height() {
            return maxima.get(0).value();
        }
    }

    /** The sizes of the samples after the first, each a quarter of the next. */
    static List<Integer> sizes(int first, int last) {
        return IntStream.iterate(
                        last,
                        size -> size == last || size >= MaximumLikelihood.SUBSAMPLE_RATIO * first,
                        size -> size / MaximumLikelihood.SUBSAMPLE_RATIO)
                .boxed()
                .sorted()
                .toList();
    }

    /** The lead that the maxima of a sample give. */
    Lead lead(SearchSpace space, Sample sample, List<Maximum> maxima) {
        if (settings.fixed().tau2() != null) {
            return new Lead(space, maxima, null);
        }
        Maximum quiet = withoutSignal(space, sample, maxima.get(0));
        return new Lead(space, maxima, maxima.get(0).value() > quiet.value() + SIGNIFICANT ? null : quiet);
    }

    /** Follows the best lead, and those that are close to it, on a larger sample. */
    List<Lead> follow(List<Lead> leads, Sample sample) {
        Lead best = Collections.max(leads, Comparator.comparingDouble(Lead::height));
        Peak peak = best.quiet() == null
                ? inRounds(
                        best.space(),
                        sample,
                        structureAt(best.space(), sample, best.maxima().get(0).x()),
                        best.maxima(),
                        search(best.space(), sample))
                : scout(best.space(), sample, best.quiet());
        Lead leader = best.quiet() == null
                ? new Lead(best.space(), List.of(peak.maximum), null)
                : lead(best.space(), sample, List.of(peak.maximum));
        List<Lead> followed = new ArrayList<>();
        for (Lead lead : leads) {
            if (lead.equals(best) || leader.quiet() != null) {
                // With no signal the forms are one model.
                followed.add(new Lead(lead.space(), leader.maxima(), leader.quiet()));
            } else if (best.quiet() != null || lead.height() >= best.height() - Search.CONTENDER) {
                rival(lead.space(), sample, best.quiet() == null ? lead.maxima() : leader.maxima(), peak.structure)
                        .ifPresent(followed::add);
            }
        }
        return followed;
    }

    /** Empty if the solver cannot meet its tolerance in this space. */
    private Optional<Lead> rival(SearchSpace space, Sample sample, List<Maximum> starts, Structure ofLeader) {
        double[] x = starts.get(0).x();
        try {
            Structure structure = ofLeader.forRival(space.kernel(x), sampleAt(space, sample, x));
            return Optional.of(new Lead(
                    space, List.of(inRounds(space, sample, structure, starts, search(space, sample)).maximum), null));
        } catch (ToleranceNotMetException outOfReach) {
            return Optional.empty();
        }
    }

    /** Starts from no signal, as chance maxima tend to be rough and would ask for a rank near m. */
    private Peak scout(SearchSpace space, Sample sample, Maximum quiet) {
        double[] scouted = space.point(1, SCOUTED_SHAPE, 1);
        Peak peak = null;
        for (Structure structure :
                approximation().scouts(solver.task(), space.kernel(scouted), sampleAt(space, sample, scouted))) {
            peak = inRounds(space, sample, structure, List.of(quiet), search(space, sample));
            if (lead(space, sample, List.of(peak.maximum)).quiet() == null) {
                break;
            }
        }
        return Objects.requireNonNull(peak);
    }

    private Ascent search(SearchSpace space, Sample sample) {
        return (surface, starts) ->
                new Search(space, surface, sample).from(starts, settings.seed()).get(0);
    }

    /** The maximum that lies uphill from a start. */
    Maximum climb(SearchSpace space, Sample sample, Maximum start) {
        return inRounds(
                        space,
                        sample,
                        structureAt(space, sample, start.x()),
                        List.of(start),
                        (surface, starts) -> space.optimiser(surface)
                                .maximise(starts.get(0).x(), starts.get(0).curvature(), (x, value) -> false))
                .maximum;
    }

    private interface Ascent {
        Maximum from(LogLikelihoodSurface surface, List<Maximum> starts);
    }

    /** A maximum, and the structure that it was found on. */
    private record Peak(Maximum maximum, Structure structure) {}

    private Peak inRounds(SearchSpace space, Sample sample, Structure first, List<Maximum> starts, Ascent ascent) {
        Structure structure = first;
        List<Maximum> maxima = starts;
        for (int round = 1; ; round++) {
            Maximum maximum;
            try (Approximation.HeldLikelihood likelihood = structure.likelihood(settings.trend(), sample)) {
                LogLikelihoodSurface surface = new LogLikelihoodSurface(
                        solver.metered(likelihood, sample.size()), space, noiseScale, sample.size());
                maximum = ascent.from(surface, maxima);
                if (!structure.canGrow() || !Double.isFinite(surface.value(maximum.x())) || !likelihood.fallsShort()) {
                    return new Peak(maximum, structure);
                }
            }
            if (round == MOST_ROUNDS) {
                return new Peak(new Maximum(maximum.x(), maximum.value(), null, false), structure);
            }
            structure = structure.grownFor(space.kernel(maximum.x()), sampleAt(space, sample, maximum.x()));
            maxima = List.of(maximum);
        }
    }

    private Approximation approximation() {
        return solver.type().approximation().orElseThrow();
    }

    private Structure structureAt(SearchSpace space, Sample sample, double[] x) {
        return approximation().at(solver.task(), space.kernel(x), sampleAt(space, sample, x));
    }

    private static Sample sampleAt(SearchSpace space, Sample sample, double[] x) {
        return sample.withErrorsTimes(space.noiseScale(x));
    }

    /** The point at which the noise, if it is free, takes over the variance that the process had at the maximum. */
    private Maximum withoutSignal(SearchSpace space, Sample sample, Maximum maximum) {
        double variance = 0;
        for (int i = 0; i < maximum.x().length; i++) {
            SearchSpace.Kind kind = space.axes().get(i).kind();
            variance +=
                    kind == SearchSpace.Kind.VARIANCE || kind == SearchSpace.Kind.NOISE ? Math.exp(maximum.x()[i]) : 0;
        }
        double[] x = space.point(1e-6, 1, Math.min(1, variance));
        try (Likelihood likelihood = solver.faintLikelihood(settings.trend(), sample)) {
            return new Maximum(x, new LogLikelihoodSurface(likelihood, space, noiseScale).value(x), null, true);
        }
    }
}
