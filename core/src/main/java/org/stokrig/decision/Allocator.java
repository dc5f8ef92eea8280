package org.stokrig.decision;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.numeric.Moments;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Observations;
import org.stokrig.theory.Bounds;
import org.stokrig.theory.CovariateLaw;
import org.stokrig.theory.Spectrum;

/** Makes an {@link Allocation}, for each of the three objectives. */
final class Allocator {
    /**
     * With many designs, the search for the least IPFS uses only the first test points. The result is judged on all.
     */
    private static final int MOST_SEARCH_TERMS = 100_000;

    private static final int LEAST_SEARCH_POINTS = 1000;

    private final DesignSet designs;
    private final Budget budget;
    private final double[][] points;
    private final List<MseByReplications> mses;

    Allocator(DesignSet designs, long runs, double[][] points) {
        this.designs = designs;
        this.budget = new Budget(
                runs,
                designs.inOrder().stream()
                        .map(KrigingModel::observations)
                        .map(made ->
                                IntStream.range(0, made.size()).map(made::count).toArray())
                        .toArray(int[][]::new));
        this.points = points;
        this.mses = curves(points);
    }

    private List<MseByReplications> curves(double[][] at) {
        return designs.inOrder().stream()
                .map(model -> new MseByReplications(model, at))
                .toList();
    }

    Allocation forImse() {
        return forMaximum(
                mses.stream().<IntToDoubleFunction>map(curve -> curve::imse).toList());
    }

    Allocation byBound(CovariateLaw law) {
        List<KrigingModel> models = designs.inOrder();
        return forMaximum(Parallel.map(
                models.get(0).backend().threads(),
                models.size(),
                i -> leadingTerms(FittedModel.of(models.get(i)), law)));
    }

    Allocation forIpfs(Goal goal) {
        double[][] means =
                designs.inOrder().stream().map(model -> model.means(points)).toArray(double[][]::new);
        int searched = Math.min(points.length, Math.max(LEAST_SEARCH_POINTS, MOST_SEARCH_TERMS / means.length));
        IpfsByReplications ipfs = new IpfsByReplications(
                searched == points.length ? mses : curves(Arrays.copyOf(points, searched)),
                Arrays.stream(means).map(own -> Arrays.copyOf(own, searched)).toArray(double[][]::new),
                goal);
        int[] best = new Exchange(budget, ipfs::at).minimise();
        return allocation(best, n -> new Forecast(means, exact(n)).ipfs(goal));
    }

    private Allocation forMaximum(List<IntToDoubleFunction> curves) {
        return allocation(
                budget.minimiseMaximum(curves),
                n -> Arrays.stream(exact(n)).mapToDouble(Moments::mean).max().orElseThrow());
    }

    private double[][] exact(int[] replications) {
        return IntStream.range(0, replications.length)
                .mapToObj(i -> mses.get(i).exact(replications[i]))
                .toArray(double[][]::new);
    }

    private Allocation allocation(int[] replications, ToDoubleFunction<int[]> measure) {
        Map<String, Integer> byName = new LinkedHashMap<>();
        designs.models().keySet().forEach(name -> byName.put(name, replications[byName.size()]));
        return new Allocation(
                byName,
                budget.cost(replications),
                measure.applyAsDouble(replications),
                measure.applyAsDouble(budget.equalSplit()));
    }

    /**
     * Each design has its own greatest noise variance, where the paper's common one would hide which is noisy. The norm
     * of the regressors is unknown, and is taken as the least that a function of unit mean square can have, 1/√μ₁.
     */
    private IntToDoubleFunction leadingTerms(FittedModel model, CovariateLaw law) {
        Observations runs = model.observations();
        double[] errors = model.state().sample().errors();
        double noise = IntStream.range(0, errors.length)
                .mapToDouble(i -> errors[i] * runs.count(i))
                .max()
                .orElseThrow();
        if (noise == 0) {
            return replications -> 0;
        }
        Spectrum spectrum = ModelSpectrum.of(model, law);
        Bounds process = Bounds.of(spectrum, noise, noise);
        Bounds bounds = model.trendTerms() == 0
                ? process
                : process.withTrend(model.trendTerms(), 1 / Math.sqrt(spectrum.eigenvalue(1)), 1);
        double scale = model.totalOverLatent(points);
        return replications -> scale * bounds.leadingTerms(runs.size(), replications);
    }
}
