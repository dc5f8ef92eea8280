package org.stokrig.internal.fitting;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.noise.NoiseFunction;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.warning.Warning;
import org.stokrig.internal.warning.WarningCode;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Observations;
import org.stokrig.model.Trend;

/** Adds runs to a model whose kernel and noise function stay as they are. */
final class Updater {
    /** An appended row copies the factor. Past one new point for this many old ones, factoring again is quicker. */
    private static final int POINTS_PER_APPEND = 100;

    private Updater() {}

    static FittedModel update(ModelState old, Posterior posterior, Observations added, Backend backend) {
        Observations before = old.runs();
        if (!added.covariates().equals(before.covariates())) {
            throw new BadInputException("the new runs have the covariates " + added.covariates()
                    + ", but the model has " + before.covariates());
        }
        Observations more = added.toBuilder()
                .logScale(before.logScaled().toArray(String[]::new))
                .build();
        Observations.Builder builder = before.toBuilder();
        IntStream.range(0, more.size()).forEach(i -> Refits.copyPoint(more, i, builder));
        Observations runs = builder.build();
        NoiseFunction noise = old.noise().withRuns(runs);
        boolean onlyNewPoints = runs.size() == before.size() + more.size();
        double[] runVariances = onlyNewPoints
                ? DoubleStream.concat(
                                Arrays.stream(old.runVariances()),
                                Arrays.stream(noise.atObserved(more, BlockMath.of(backend))))
                        .toArray()
                : noise.atObserved(runs, BlockMath.of(backend));
        ModelState state = old.withRuns(runs, runVariances);
        Sample sample = state.sample();
        Trend trend = old.settings().trend();
        boolean append = onlyNewPoints && more.size() <= 1 + before.size() / POINTS_PER_APPEND;
        Posterior updated = (append ? posterior.extendedTo(sample, trend) : Optional.<Posterior>empty())
                .orElseGet(() -> state.condition(old.settings().solver(), sample, backend));

        Set<Warning> warnings = new LinkedHashSet<>(old.warnings());
        List<Warning> outdated =
                warnings.isEmpty() ? List.of() : FitWarnings.ofPoints(old.settings(), before, posterior);
        if (!outdated.isEmpty()) {
            outdated.forEach(warnings::remove);
            warnings.addAll(FitWarnings.ofPoints(old.settings(), runs, updated));
        }
        if (updated.jitter() > old.jitter()) {
            warnings.add(WarningCode.JITTER_AFTER_UPDATE.with());
        }
        if (!onlyNewPoints && repeatsRuns(before, more)) {
            warnings.add(WarningCode.RUNS_ADDED_TWICE.with());
        }
        return new FittedModel(state.withWarnings(warnings), updated, backend);
    }

    /** One noisy point may repeat by chance, if the response is a count. Half of the shared ones do not. */
    private static boolean repeatsRuns(Observations before, Observations more) {
        Map<List<Double>, Integer> known = new HashMap<>();
        IntStream.range(0, more.size()).forEach(i -> known.put(key(more, i), i));
        int balance = 0;
        for (int old = 0; old < before.size(); old++) {
            Integer i = known.get(key(before, old));
            if (i != null && more.variance(i) > 0) {
                balance += before.mean(old) == more.mean(i) && before.variance(old) == more.variance(i) ? 1 : -1;
            }
        }
        return balance > 0;
    }

    private static List<Double> key(Observations runs, int point) {
        return Arrays.stream(runs.point(point)).boxed().toList();
    }
}
