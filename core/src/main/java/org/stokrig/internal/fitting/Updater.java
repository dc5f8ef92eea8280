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
import org.stokrig.internal.link.Linearisation;
import org.stokrig.internal.noise.NoiseFunction;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.warning.Warning;
import org.stokrig.internal.warning.WarningCode;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Observations;

/** Adds runs to a model whose kernel and noise function stay as they are, unless the runs contradict a default fit. */
final class Updater {
    /** An appended row copies the factor. Past one new point for this many old ones, factoring again is quicker. */
    private static final int POINTS_PER_APPEND = 100;

    private Updater() {}

    static FittedModel update(FittedModel model, Posterior posterior, Observations added) {
        ModelState old = model.state();
        Backend backend = model.backend();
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
        Optional<Contradiction> contradiction =
                old.settings().fixed().tau2() == null ? Contradiction.of(model, more) : Optional.empty();
        if (contradiction.isPresent() && !old.settings().isPlain()) {
            return Fitter.fit(old.settings(), runs, backend)
                    .with(old.caveats())
                    .with(contradiction.get().as(WarningCode.REFITTED));
        }
        boolean onlyNewPoints = runs.size() == before.size() + more.size();
        Weighting weighting = weighting(old, posterior, runs, onlyNewPoints, backend);
        ModelState grown = old.withRuns(runs, weighting);
        Sample first = grown.sample();
        boolean append = onlyNewPoints && more.size() <= 1 + before.size() / POINTS_PER_APPEND;
        Reweighting solved = Reweighting.of(
                weighting,
                runs,
                sample -> (append && Arrays.equals(sample.values(), first.values())
                                ? posterior.extendedTo(sample, old.settings().trend())
                                : Optional.<Posterior>empty())
                        .orElseGet(() -> grown.condition(old.settings().solver(), sample, backend)));
        Posterior updated = solved.posterior();

        Set<Warning> warnings = new LinkedHashSet<>(old.warnings());
        warnings.removeIf(warning -> warning.code() == WarningCode.REFITTED);
        if (warnings.stream().noneMatch(warning -> warning.code() == WarningCode.CONTRADICTED)) {
            contradiction.ifPresent(found -> warnings.add(found.as(WarningCode.CONTRADICTED)));
        }
        List<Warning> outdated =
                warnings.isEmpty() ? List.of() : FitWarnings.ofPoints(old.settings(), before, posterior);
        if (!outdated.isEmpty()) {
            outdated.forEach(warnings::remove);
            warnings.addAll(FitWarnings.ofPoints(old.settings(), runs, updated));
        }
        warnings.removeIf(
                warning -> warning.code() == WarningCode.FEW_NEIGHBOURS || warning.code() == WarningCode.RANK_LIMITED);
        FitWarnings.ofApproximation(updated).ifPresent(warnings::add);
        if (updated.jitter() > old.jitter()) {
            warnings.add(WarningCode.JITTER_AFTER_UPDATE.with());
        }
        if (!onlyNewPoints && repeatsRuns(before, more)) {
            warnings.add(WarningCode.RUNS_ADDED_TWICE.with());
        }
        return new FittedModel(
                old.withRuns(runs, solved.weighting()).withWarnings(warnings).withCaveats(Caveats.NONE),
                updated,
                backend);
    }

    /** Points that the model had keep their weights if they got no new runs. A link starts where the model predicts. */
    private static Weighting weighting(
            ModelState old, Posterior posterior, Observations runs, boolean onlyNewPoints, Backend backend) {
        int kept = onlyNewPoints ? old.runs().size() : 0;
        double[][] x = Coordinates.select(
                Sample.coordinates(runs), IntStream.range(kept, runs.size()).toArray());
        NoiseFunction noise = old.weighting().noise().withRuns(runs);
        double[] variances = noise.atObserved(runs, kept, BlockMath.of(backend));
        Linearisation link = old.weighting().link();
        if (link != null) {
            double[] latent = posterior.means(x, backend.threads());
            variances = link.variances(variances, latent);
            link = link.at(joined(link.latent(), kept, latent));
        }
        return new Weighting(noise, joined(old.runVariances(), kept, variances), link);
    }

    private static double[] joined(double[] start, int kept, double[] rest) {
        return DoubleStream.concat(Arrays.stream(start, 0, kept), Arrays.stream(rest))
                .toArray();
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
