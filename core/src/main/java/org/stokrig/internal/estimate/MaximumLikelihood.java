package org.stokrig.internal.estimate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.numeric.QuasiNewton.Maximum;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.internal.solver.Memory;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.ToleranceNotMetException;
import org.stokrig.internal.solver.choice.SolverChoice;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;

/** The maximum-likelihood estimate of the parameters that are not fixed. */
public record MaximumLikelihood(SearchSpace space, Maximum maximum) {
    /** Up to this many points, the search starts from scratch. */
    private static final int SMALL_SAMPLE = 200;

    private static final int SMALLEST_SUBSAMPLE = 128;
    private static final int SUBSAMPLE_RATIO = 4;

    /** An approximate solver starts from a dense estimate on at most this many points. */
    private static final int LARGEST_DENSE_SUBSAMPLE = 2000;

    /** Estimates the kernel, in the likelier form if that is open, and the errors' scale if one is given. */
    public static MaximumLikelihood of(
            Settings settings, Sample given, @Nullable NoiseScale noiseScale, SolverChoice solver) {
        return solver.run(taken -> on(settings, given, noiseScale, taken));
    }

    private static MaximumLikelihood on(
            Settings settings, Sample given, @Nullable NoiseScale noiseScale, SolverChoice solver) {
        List<Form> forms = settings.forms(given.dimension());
        SearchSpace first = new SearchSpace(settings, forms.get(0), given, noiseScale);
        if (forms.size() == 1 && first.axes().isEmpty()) {
            return new MaximumLikelihood(first, new Maximum(new double[0], 0, null, true));
        }
        Sample sample = given.shuffled(settings.seed());
        List<SearchSpace> spaces = forms.stream()
                .map(form -> new SearchSpace(settings, form, sample, noiseScale))
                .toList();
        if (solver.type().approximation().isPresent()
                && (sample.size() > SolverChoice.FEW_POINTS || sample.size() > densePoints(solver))) {
            return approximate(settings, spaces, sample, noiseScale, solver);
        }
        return best(spaces, search(settings, spaces, sample, noiseScale, solver));
    }

    private static int densePoints(SolverChoice solver) {
        return Memory.mostPoints(solver.task().memory().ceiling(), solver.backend());
    }

    /** Only the forms that the subsample leaves in the running are followed up, and one that is refused drops out. */
    private static MaximumLikelihood approximate(
            Settings settings,
            List<SearchSpace> spaces,
            Sample sample,
            @Nullable NoiseScale noiseScale,
            SolverChoice solver) {
        int room = Math.min(LARGEST_DENSE_SUBSAMPLE, densePoints(solver) / 2);
        Sample part = sample.first(Math.max(1, Math.min(room, sample.size() / SUBSAMPLE_RATIO)));
        List<List<Maximum>> coarse = search(settings, spaces, part, noiseScale, solver);
        MaximumLikelihood leader = best(spaces, coarse);
        ApproximateSearch search = new ApproximateSearch(settings, sample, noiseScale, solver);
        MaximumLikelihood best = new MaximumLikelihood(
                leader.space, search.from(leader.space, part, coarse.get(spaces.indexOf(leader.space))));
        for (int i = 0; i < spaces.size(); i++) {
            if (!spaces.get(i).equals(leader.space)
                    && coarse.get(i).get(0).value() >= leader.maximum.value() - Search.CONTENDER) {
                try {
                    Maximum maximum = search.from(spaces.get(i), part, coarse.get(i));
                    best = maximum.value() > best.maximum.value() + Search.SAME_HEIGHT
                            ? new MaximumLikelihood(spaces.get(i), maximum)
                            : best;
                } catch (ToleranceNotMetException outOfReach) {
                    return best;
                }
            }
        }
        return best;
    }

    private static MaximumLikelihood best(List<SearchSpace> spaces, List<List<Maximum>> maxima) {
        int best = 0;
        for (int i = 1; i < spaces.size(); i++) {
            if (maxima.get(i).get(0).value() > maxima.get(best).get(0).value() + Search.SAME_HEIGHT) {
                best = i;
            }
        }
        return new MaximumLikelihood(spaces.get(best), maxima.get(best).get(0));
    }

    /** The maxima in each space, best first. The spaces share one likelihood, and so one matrix. */
    private static List<List<Maximum>> search(
            Settings settings,
            List<SearchSpace> spaces,
            Sample sample,
            @Nullable NoiseScale noiseScale,
            SolverChoice solver) {
        List<List<Maximum>> coarse = List.of();
        if (sample.size() > SMALL_SAMPLE) {
            Sample part = sample.first(Math.max(SMALLEST_SUBSAMPLE, sample.size() / SUBSAMPLE_RATIO));
            coarse = search(settings, spaces, part, noiseScale, solver);
        }
        List<List<Maximum>> maxima = new ArrayList<>();
        try (Likelihood likelihood = solver.likelihood(settings.trend(), sample)) {
            for (int i = 0; i < spaces.size(); i++) {
                Search search = new Search(
                        spaces.get(i), new LogLikelihoodSurface(likelihood, spaces.get(i), noiseScale), sample);
                maxima.add(
                        coarse.isEmpty()
                                ? search.fromScratch(settings.seed())
                                : search.from(coarse.get(i), settings.seed()));
            }
        }
        return maxima;
    }

    public Kernel kernel() {
        return space.kernel(maximum.x());
    }

    public double noiseScale() {
        return space.noiseScale(maximum.x());
    }
}
