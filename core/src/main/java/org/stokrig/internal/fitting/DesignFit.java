package org.stokrig.internal.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.estimate.MaximumLikelihood;
import org.stokrig.internal.estimate.ParameterError;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.noise.NoiseEstimator;
import org.stokrig.internal.noise.NoiseFunction;
import org.stokrig.internal.noise.NoiseTask;
import org.stokrig.internal.noise.Replications;
import org.stokrig.internal.noise.ResidualNoise;
import org.stokrig.internal.solver.MemoryBudget;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.Sensitivity;
import org.stokrig.internal.solver.SolverTask;
import org.stokrig.internal.solver.choice.SolverChoice;
import org.stokrig.internal.warning.Warning;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Link;
import org.stokrig.model.Observations;

/** The one path from the runs of a design to its model: the noise, then the kernel, then the posterior. */
final class DesignFit {
    private final Settings settings;
    private final Observations runs;
    private final Replications replications;
    private final Backend backend;
    private final Consumer<String> progress;

    /** Runs that never vary give a prior no scale to work with. */
    private final boolean plain;

    /** One for each kernel family that is tried. */
    private final List<SolverChoice> solvers;

    DesignFit(
            Settings settings,
            Observations runs,
            MemoryBudget memory,
            Backend backend,
            Consumer<String> progress,
            DoubleConsumer meter) {
        this.progress = progress;
        this.settings = settings;
        this.runs = runs;
        this.replications = new Replications(runs);
        this.backend = backend;
        this.plain = settings.isPlain() || FitWarnings.isUnvarying(runs);
        this.solvers = solvers(settings, runs, memory, backend).stream()
                .map(solver -> solver.telling(meter))
                .toList();
    }

    static List<SolverChoice> solvers(Settings settings, Observations runs, MemoryBudget memory, Backend backend) {
        return SolverChoice.applicable(
                        settings.solver(),
                        settings.families(),
                        runs.covariates().size())
                .stream()
                .map(family -> SolverChoice.of(settings.solver(), SolverTask.of(family, runs, memory, backend)))
                .toList();
    }

    FittedModel fit() {
        progress.accept("estimating the noise");
        List<Warning> warnings = new ArrayList<>();
        NoiseEstimator estimator = NoiseEstimator.of(settings.noise());
        NoiseFunction noise =
                plain && estimator.accepts(replications) ? estimator.estimate(replications, noiseTask(warnings)) : null;
        Function<SolverChoice, FittedModel> fitOne = solver -> fitFamily(solver, noise, new ArrayList<>(warnings));
        return settings.families().size() == 1
                ? fitOne.apply(solvers.get(0))
                : BestKernel.of(settings, solvers, fitOne);
    }

    private FittedModel fitFamily(SolverChoice planned, @Nullable NoiseFunction known, List<Warning> warnings) {
        Settings own = settings.withFamilies(List.of(planned.task().family()));
        Estimation found = plain
                ? maximumLikelihood(own.withLink(Link.NONE), planned, known, warnings)
                : new DefaultEstimator(own, replications, planned, noiseTask(warnings), progress).estimate();
        progress.accept("solving the equations");
        Kernel kernel = found.estimate().kernel();
        Reweighting solved = Reweighting.of(
                found.weighting(),
                runs,
                sample -> planned.given(own.solver(), sample).condition(kernel, own.trend(), sample));
        Posterior posterior = solved.posterior();
        Sample sample = solved.weighting().sample(runs);
        // Near a bound the latent scale magnifies every doubt, and the first-order term is enough.
        boolean atTies =
                solved.weighting().link() != null && solved.weighting().link().atTies();
        Optional<Sensitivity> sensitivity = found.estimate().space().axes().isEmpty()
                ? Optional.empty()
                : Uncertainty.sensitivity(posterior, kernel, own.trend(), sample, backend);
        ParameterError error = sensitivity
                .map(slopes ->
                        ParameterError.of(found.estimate(), sample, posterior, slopes, found.noiseError(), atTies))
                .orElse(ParameterError.NONE);
        warnings.addAll(FitWarnings.of(own, runs, found.estimate(), posterior));
        if (!plain) {
            Jumps.find(runs, solved.weighting().runVariances(), posterior).ifPresent(warnings::add);
        }
        FittedModel model = new FittedModel(
                new ModelState(
                        own, runs, kernel, solved.weighting(), error, Caveats.NONE, 0, warnings, posterior.solver()),
                posterior,
                backend);
        sensitivity.ifPresent(model::reuse);
        return model;
    }

    /** Maximum likelihood. Without a {@code known} noise function, the noise is estimated with the kernel. */
    private Estimation maximumLikelihood(
            Settings own, SolverChoice solver, @Nullable NoiseFunction known, List<Warning> warnings) {
        progress.accept("estimating the " + own.family() + " kernel");
        if (known == null) {
            ResidualNoise joint = ResidualNoise.of(own, replications, solver, noiseTask(warnings));
            return new Estimation(Weighting.of(joint.noise(), null, runs, backend), joint.estimate(), 0);
        }
        Weighting weighting = Weighting.of(known, null, runs, backend);
        Sample sample = weighting.sample(runs);
        return new Estimation(
                weighting,
                MaximumLikelihood.of(own, sample, null, solver.given(own.solver(), sample)),
                2 / replications.totalDegrees());
    }

    private NoiseTask noiseTask(List<Warning> warnings) {
        return new NoiseTask(
                runs,
                settings.seed(),
                points -> SolverChoice.ofNoise(settings.solver(), solvers, points),
                warnings::add);
    }
}
