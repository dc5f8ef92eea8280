package org.stokrig.internal.estimate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.numeric.QuasiNewton.Peak;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.internal.solver.Memory;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.SolverChoice;
import org.stokrig.internal.solver.woodbury.RankPolicy;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Solver;

/** The maximum-likelihood estimate of the parameters that are not fixed. */
public record MaximumLikelihood(SearchSpace space, Peak peak) {
    /** Up to this many points, the search starts from scratch. */
    private static final int SMALL_SAMPLE = 200;

    private static final int SMALLEST_SUBSAMPLE = 128;
    private static final int SUBSAMPLE_RATIO = 4;

    /** The low-rank solver starts from a dense estimate on at most this many points. */
    private static final int LARGEST_DENSE_SUBSAMPLE = 2000;

    /** Estimates the kernel, in the likelier form if that is open, and the errors' scale if one is given. */
    public static MaximumLikelihood of(
            Settings settings, Sample given, @Nullable NoiseScale noiseScale, Backend backend) {
        return SolverChoice.run(
                settings.solver(), settings.family(), given, backend, route -> of(settings, given, noiseScale, route));
    }

    public static MaximumLikelihood of(
            Settings settings, Sample given, @Nullable NoiseScale noiseScale, SolverChoice route) {
        List<Form> forms = settings.forms(given.dimension());
        SearchSpace first = new SearchSpace(settings, forms.get(0), given, noiseScale);
        if (forms.size() == 1 && first.axes().isEmpty()) {
            return new MaximumLikelihood(first, new Peak(new double[0], 0, null, true));
        }
        Sample sample = given.shuffled(settings.seed());
        List<SearchSpace> spaces = forms.stream()
                .map(form -> new SearchSpace(settings, form, sample, noiseScale))
                .toList();
        if (route.solver() == Solver.LOW_RANK
                && (sample.size() > SolverChoice.FEW_POINTS || !Memory.fits(sample.size(), route.backend()))) {
            return lowRank(settings, spaces, sample, noiseScale, route);
        }
        return best(spaces, search(settings, spaces, sample, noiseScale, route));
    }

    /** Only the forms that the subsample leaves in the running are followed up, and one that is refused drops out. */
    private static MaximumLikelihood lowRank(
            Settings settings,
            List<SearchSpace> spaces,
            Sample sample,
            @Nullable NoiseScale noiseScale,
            SolverChoice route) {
        int room = Math.min(LARGEST_DENSE_SUBSAMPLE, Memory.mostPoints(route.backend()) / 2);
        Sample part = sample.first(Math.max(1, Math.min(room, sample.size() / SUBSAMPLE_RATIO)));
        List<List<Peak>> coarse = search(settings, spaces, part, noiseScale, route);
        MaximumLikelihood leader = best(spaces, coarse);
        ApproximateSearch search = new ApproximateSearch(settings, sample, noiseScale, route.limits(), route.backend());
        MaximumLikelihood best = new MaximumLikelihood(
                leader.space, search.from(leader.space, part, coarse.get(spaces.indexOf(leader.space))));
        for (int i = 0; i < spaces.size(); i++) {
            if (!spaces.get(i).equals(leader.space)
                    && coarse.get(i).get(0).value() >= leader.peak.value() - Search.CONTENDER) {
                try {
                    Peak peak = search.from(spaces.get(i), part, coarse.get(i));
                    best = peak.value() > best.peak.value() + Search.SAME_HEIGHT
                            ? new MaximumLikelihood(spaces.get(i), peak)
                            : best;
                } catch (RankPolicy.Refusal outOfReach) {
                    return best;
                }
            }
        }
        return best;
    }

    private static MaximumLikelihood best(List<SearchSpace> spaces, List<List<Peak>> peaks) {
        int best = 0;
        for (int i = 1; i < spaces.size(); i++) {
            if (peaks.get(i).get(0).value() > peaks.get(best).get(0).value() + Search.SAME_HEIGHT) {
                best = i;
            }
        }
        return new MaximumLikelihood(spaces.get(best), peaks.get(best).get(0));
    }

    /** The peaks in each space, best first. The spaces share one likelihood, and so one matrix. */
    private static List<List<Peak>> search(
            Settings settings,
            List<SearchSpace> spaces,
            Sample sample,
            @Nullable NoiseScale noiseScale,
            SolverChoice route) {
        List<List<Peak>> coarse = List.of();
        if (sample.size() > SMALL_SAMPLE) {
            Sample part = sample.first(Math.max(SMALLEST_SUBSAMPLE, sample.size() / SUBSAMPLE_RATIO));
            coarse = search(settings, spaces, part, noiseScale, route);
        }
        List<List<Peak>> peaks = new ArrayList<>();
        try (Likelihood likelihood = route.likelihood(settings, sample)) {
            for (int i = 0; i < spaces.size(); i++) {
                Search search = new Search(
                        spaces.get(i), new LogLikelihoodSurface(likelihood, spaces.get(i), noiseScale), sample);
                peaks.add(
                        coarse.isEmpty()
                                ? search.fromScratch(settings.seed())
                                : search.from(coarse.get(i), settings.seed()));
            }
        }
        return peaks;
    }

    public Kernel kernel() {
        return space.kernel(peak.x());
    }

    public double noiseScale() {
        return space.noiseScale(peak.x());
    }
}
