package org.stokrig.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.numeric.QuasiNewton.Maximum;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.internal.solver.Memory;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.choice.SolverChoice;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;

/** The maximum-likelihood estimate of the parameters that are not fixed. */
public record MaximumLikelihood(SearchSpace space, Maximum maximum) {
    /** Up to this many points, the search starts from scratch. */
    static final int SMALL_SAMPLE = 200;

    private static final int SMALLEST_SUBSAMPLE = 128;
    static final int SUBSAMPLE_RATIO = 4;

    /** With fewer points than this for each rate, rates that are pooled compete with rates of their own. */
    private static final int POINTS_PER_RATE = 15;

    private static final int FEWEST_POOLED = 3;

    /** Past this many points, a second form is followed only if the subsample could hardly tell it from the best. */
    static final int COSTLY_SAMPLE = 500;

    private static final double CLOSE_CONTENDER = 0.5;

    /** Estimates the kernel, in the likelier form if that is open, and the errors' scale if one is given. */
    public static MaximumLikelihood of(
            Settings settings, Sample given, @Nullable NoiseScale noiseScale, SolverChoice solver) {

        List<Form> forms = settings.forms(given.dimension());
        SearchSpace first = new SearchSpace(settings, forms.get(0), given, noiseScale);
        if (forms.size() == 1 && first.axes().isEmpty()) {
            return new MaximumLikelihood(first, new Maximum(new double[0], 0, null, true));
        }
        Sample sample = given.shuffled(settings.seed());
        List<SearchSpace> spaces = new ArrayList<>();
        forms.forEach(form -> spaces.add(new SearchSpace(settings, form, sample, noiseScale)));
        long rates = first.count(SearchSpace.Kind.RATE);
        if (!settings.isPlain() && rates >= FEWEST_POOLED && sample.size() < POINTS_PER_RATE * rates) {
            spaces.add(new SearchSpace(settings, forms.get(0), true, sample, noiseScale));
        }
        if (isApproximated(sample, solver)) {
            return approximate(settings, spaces, sample, noiseScale, solver);
        }
        return best(spaces, search(settings, spaces, sample, noiseScale, solver), sample.size());
    }

    private static boolean isApproximated(Sample sample, SolverChoice solver) {
        return solver.type().approximation().isPresent()
                && sample.size() > Math.min(SolverChoice.FEW_POINTS, densePoints(solver));
    }

    private static int densePoints(SolverChoice solver) {
        return Memory.mostPoints(solver.task().memory().ceiling(), solver.backend());
    }

    /**
     * Goes from a dense estimate through ever larger subsamples. Only the forms that one leaves in the running are
     * followed on the next, and one that is refused drops out.
     */
    private static MaximumLikelihood approximate(
            Settings settings,
            List<SearchSpace> spaces,
            Sample sample,
            @Nullable NoiseScale noiseScale,
            SolverChoice solver) {
        int room = Math.min(solver.type().approximation().orElseThrow().densePoints(), densePoints(solver) / 2);
        Sample part = sample.first(Math.max(1, Math.min(room, sample.size() / SUBSAMPLE_RATIO)));
        List<List<Maximum>> coarse = search(settings, spaces, part, noiseScale, solver.onFew());
        ApproximateSearch search = new ApproximateSearch(settings, noiseScale, solver);
        List<ApproximateSearch.Lead> leads = IntStream.range(0, spaces.size())
                .mapToObj(i -> search.lead(spaces.get(i), part, coarse.get(i)))
                .toList();
        for (int points : ApproximateSearch.sizes(part.size(), sample.size())) {
            leads = search.follow(leads, points < sample.size() ? sample.first(points) : sample);
        }
        return best(
                leads.stream().map(ApproximateSearch.Lead::space).toList(),
                leads.stream().map(ApproximateSearch.Lead::maxima).toList(),
                sample.size());
    }

    /**
     * What rates of their own must gain over pooled ones: Akaike's penalty, and more where there are few points to
     * each.
     */
    private static double penalty(SearchSpace space, int points) {
        double free = space.isPooled() ? 0 : space.count(SearchSpace.Kind.RATE) - 1.0;
        return free * (1 + free / points);
    }

    private static MaximumLikelihood best(List<SearchSpace> spaces, List<List<Maximum>> maxima, int points) {
        int best = 0;
        for (int i = 1; i < spaces.size(); i++) {
            double handicap = penalty(spaces.get(i), points) - penalty(spaces.get(best), points);
            if (maxima.get(i).get(0).value() > maxima.get(best).get(0).value() + Search.SAME_HEIGHT + handicap) {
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
        if (sample.size() <= SMALL_SAMPLE) {
            try (Likelihood likelihood = solver.likelihood(settings.trend(), sample)) {
                return spaces.stream()
                        .map(space -> new Search(
                                        space,
                                        new LogLikelihoodSurface(likelihood, space, noiseScale, sample.size()),
                                        sample)
                                .fromScratch(settings.seed()))
                        .toList();
            }
        }
        int quarter = sample.size() / SUBSAMPLE_RATIO;
        // A prior steadies the search from scratch, which takes most of the evaluations, so that can have the fewest
        // points.
        Sample part = sample.first(
                quarter <= (settings.isPlain() ? SMALLEST_SUBSAMPLE : SMALL_SAMPLE) ? SMALLEST_SUBSAMPLE : quarter);
        List<List<Maximum>> coarse = search(settings, spaces, part, noiseScale, solver);
        double[] scores = IntStream.range(0, spaces.size())
                .mapToDouble(i -> coarse.get(i).get(0).value() - penalty(spaces.get(i), part.size()))
                .toArray();
        double least = Arrays.stream(scores).max().orElseThrow()
                - (sample.size() > COSTLY_SAMPLE ? CLOSE_CONTENDER : Search.CONTENDER);
        List<List<Maximum>> maxima = new ArrayList<>();
        try (Likelihood likelihood = solver.likelihood(settings.trend(), sample)) {
            for (int i = 0; i < spaces.size(); i++) {
                SearchSpace space = spaces.get(i);
                // Pooled rates win on a subsample for want of points, which says nothing of the whole.
                boolean followed =
                        scores[i] >= least || spaces.get(spaces.size() - 1).isPooled();
                maxima.add(
                        followed
                                ? new Search(
                                                space,
                                                new LogLikelihoodSurface(likelihood, space, noiseScale, sample.size()),
                                                sample)
                                        .from(coarse.get(i), settings.seed())
                                : List.of(
                                        new Maximum(coarse.get(i).get(0).x(), Double.NEGATIVE_INFINITY, null, false)));
            }
        }
        return maxima;
    }

    /** The nearest maximum for another sample, such as the same runs with other weights. */
    public MaximumLikelihood movedTo(
            Settings settings, Sample sample, @Nullable NoiseScale noiseScale, SolverChoice solver) {
        SearchSpace moved = space.on(sample, noiseScale);
        if (moved.axes().size() != space.axes().size()) {
            return of(settings, sample, noiseScale, solver);
        }
        if (isApproximated(sample, solver)) {
            Maximum start = new Maximum(moved.clamp(maximum.x().clone()), 0, maximum.curvature(), true);
            return new MaximumLikelihood(
                    moved, new ApproximateSearch(settings, noiseScale, solver).climb(moved, sample, start));
        }
        try (Likelihood likelihood = solver.likelihood(settings.trend(), sample)) {
            return new MaximumLikelihood(
                    moved,
                    moved.optimiser(new LogLikelihoodSurface(likelihood, moved, noiseScale, sample.size()))
                            .maximise(moved.clamp(maximum.x().clone()), maximum.curvature(), (x, value) -> false));
        }
    }

    /** The maximum that lies uphill from this point, in this space, for a sample whose errors are known. */
    public MaximumLikelihood followed(Settings settings, Sample sample, SolverChoice solver) {
        if (isApproximated(sample, solver)) {
            return new MaximumLikelihood(
                    space, new ApproximateSearch(settings, null, solver).climb(space, sample, maximum));
        }
        try (Likelihood likelihood = solver.likelihood(settings.trend(), sample)) {
            return new MaximumLikelihood(
                    space,
                    space.optimiser(new LogLikelihoodSurface(likelihood, space, null))
                            .maximise(maximum.x(), maximum.curvature(), (x, value) -> false));
        }
    }

    public Kernel kernel() {
        return space.kernel(maximum.x());
    }

    public double noiseScale() {
        return space.noiseScale(maximum.x());
    }
}
