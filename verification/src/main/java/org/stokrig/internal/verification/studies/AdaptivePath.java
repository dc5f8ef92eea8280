package org.stokrig.internal.verification.studies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.fitting.RunningEstimate;
import org.stokrig.internal.numeric.Seeds;
import org.stokrig.internal.results.Protocol;
import org.stokrig.internal.verification.problems.Problem;
import org.stokrig.internal.verification.problems.Sampling;
import org.stokrig.linalg.Backend;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Observations;

/**
 * One run of the Adaptive MSE Procedure, from the centre and one uniform point.
 *
 * <p>The authors fit afresh at every point. To save time, a path does so at geometric steps, which are short under
 * their protocol. Between those the parameters are held, and a point costs O(m²); but under the protocol best, in up to
 * three dimensions, they are estimated again at each point by a local search from the last estimate.
 */
final class AdaptivePath {
    private static final double GROWTH_BETWEEN_SEARCHES = 1.5;
    private static final int MOST_DIMENSIONS_TO_REFINE = 3;

    /** Up to here a fit is cheap, and one more point can change the maximum that the authors' start leads to. */
    private static final int POINTS_FITTED_AFRESH = 30;

    private static final double GROWTH_BETWEEN_AUTHORS_FITS = 1.1;

    private final Problem problem;
    private final Protocol protocol;
    private final ModelFitter fitter;
    private final long seed;
    private final Runs runs;
    private final List<KrigingModel> models = new ArrayList<>();
    private List<RunningEstimate> estimates = List.of();
    private @Nullable IllegalArgumentException failure;
    private int points;
    private int lastSearch;

    AdaptivePath(Row row, Protocol protocol, Backend backend, long seed) {
        this.problem = row.experiment().problem();
        this.protocol = protocol;
        this.fitter = new ModelFitter(row, protocol, backend);
        this.seed = seed;
        this.runs = new Runs(problem, row.n());
    }

    /** Each row's models are fitted afresh to the path so far, so the path does not depend on where it is measured. */
    static List<Score> score(Cell cell, Backend backend) {
        AdaptivePath path = new AdaptivePath(cell.rows().get(0), cell.protocol(), backend, cell.seedOf("path"));
        Map<List<Object>, TestSet> tests = new HashMap<>();
        Map<Integer, List<KrigingModel>> fits = new HashMap<>();
        return cell.rows().stream()
                .sorted(Comparator.comparingInt(Row::m))
                .map(row -> Score.attempt(
                        row,
                        () -> tests.computeIfAbsent(
                                        List.of(row.problem(), row.testPoints()),
                                        unused -> new TestSet(row, cell.seedOf("test points/" + row.problem())))
                                .measure(fits.computeIfAbsent(row.m(), m -> path.fitter.fit(path.growTo(m))))))
                .toList();
    }

    /** Each design's runs once there are m points. A point that is chosen twice counts twice. */
    List<Observations> growTo(int m) {
        try {
            while (failure == null && points < m) {
                add(next());
            }
        } catch (IllegalArgumentException e) {
            failure = e;
        }
        if (failure != null) {
            throw failure;
        }
        return runs.observations();
    }

    private double[] next() {
        long own = Seeds.split(Seeds.split(seed, "search"), points);
        if (points == 0) {
            double[] centre = new double[problem.dimension()];
            Arrays.fill(centre, (problem.low() + problem.high()) / 2);
            return centre;
        }
        if (points == 1) {
            return problem.law(Sampling.UNIFORM).sample(1, own)[0];
        }
        return protocol == Protocol.AUTHORS
                ? GradientSearch.greatest(models, problem, new SplittableRandom(own))
                : MseSearch.greatest(models, problem, new SplittableRandom(own));
    }

    private boolean isDueForAFit() {
        return protocol == Protocol.AUTHORS
                ? points <= POINTS_FITTED_AFRESH || points >= GROWTH_BETWEEN_AUTHORS_FITS * lastSearch
                : points >= GROWTH_BETWEEN_SEARCHES * lastSearch;
    }

    private void add(double[] x) {
        double[][] added = runs.simulate(x, Seeds.split(seed, points));
        points++;
        if (points == 1) {
            return;
        }
        if (isDueForAFit()) {
            models.clear();
            models.addAll(fitter.fit(runs.observations()));
            estimates = models.stream()
                    .map(model -> fitter.estimateAt(model.kernel()))
                    .toList();
            lastSearch = points;
        } else if (protocol == Protocol.BEST && problem.dimension() <= MOST_DIMENSIONS_TO_REFINE) {
            List<Observations> designs = runs.observations();
            for (int design = 0; design < added.length; design++) {
                models.set(design, fitter.follow(estimates.get(design), designs.get(design)));
            }
        } else {
            for (int design = 0; design < added.length; design++) {
                models.set(
                        design,
                        models.get(design)
                                .update(runs.builder().add(x, added[design]).build()));
            }
        }
    }
}
