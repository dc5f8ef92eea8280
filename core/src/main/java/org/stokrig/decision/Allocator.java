package org.stokrig.decision;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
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
    private final DesignSet designs;
    private final Budget budget;
    private final double[][] points;
    private final List<MseByReplications> mses;

    Allocator(DesignSet designs, long runs, double[][] points) {
        this.designs = designs;
        this.budget = new Budget(
                runs,
                designs.inOrder().stream()
                        .mapToInt(model -> model.observations().size())
                        .toArray());
        this.points = points;
        this.mses = designs.inOrder().stream()
                .map(model -> new MseByReplications(model, points))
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
        int[] best = new Exchange(budget, n -> new Forecast(means, each(n, MseByReplications::interpolated)).ipfs(goal))
                .minimise();
        return allocation(best, n -> new Forecast(means, each(n, MseByReplications::exact)).ipfs(goal));
    }

    private Allocation forMaximum(List<IntToDoubleFunction> curves) {
        return allocation(
                budget.minimiseMaximum(curves),
                n -> Arrays.stream(each(n, MseByReplications::exact))
                        .mapToDouble(Moments::mean)
                        .max()
                        .orElseThrow());
    }

    private double[][] each(int[] replications, BiFunction<MseByReplications, Integer, double[]> mse) {
        return IntStream.range(0, replications.length)
                .mapToObj(i -> mse.apply(mses.get(i), replications[i]))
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
