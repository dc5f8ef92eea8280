package org.stokrig.internal.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.estimate.MaximumLikelihood;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.noise.NoiseEstimator;
import org.stokrig.internal.noise.NoiseFunction;
import org.stokrig.internal.noise.NoiseTask;
import org.stokrig.internal.noise.Replications;
import org.stokrig.internal.noise.ResidualNoise;
import org.stokrig.internal.solver.MemoryBudget;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.SolverTask;
import org.stokrig.internal.solver.choice.SolverChoice;
import org.stokrig.internal.warning.Warning;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Observations;

/** The one path from the runs of a design to its model: the noise, then the kernel, then the posterior. */
final class DesignFit {
    private final Settings settings;
    private final Observations runs;
    private final Replications replications;
    private final Backend backend;

    /** One for each kernel family that is tried. */
    private final List<SolverChoice> solvers;

    DesignFit(Settings settings, Observations runs, MemoryBudget memory, Backend backend) {
        this.settings = settings;
        this.runs = runs;
        this.replications = new Replications(runs);
        this.backend = backend;
        this.solvers = solvers(settings, runs, memory, backend);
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
        List<Warning> warnings = new ArrayList<>();
        NoiseEstimator estimator = NoiseEstimator.of(settings.noise());
        NoiseFunction noise =
                estimator.accepts(replications) ? estimator.estimate(replications, noiseTask(warnings)) : null;
        Function<SolverChoice, FittedModel> fitOne = solver -> fitFamily(solver, noise, new ArrayList<>(warnings));
        return settings.families().size() == 1
                ? fitOne.apply(solvers.get(0))
                : BestKernel.of(settings, solvers, fitOne);
    }

    /** Without a {@code known} noise function, the noise is estimated with the kernel. */
    private FittedModel fitFamily(SolverChoice planned, @Nullable NoiseFunction known, List<Warning> warnings) {
        Settings own = settings.withFamilies(List.of(planned.task().family()));
        ResidualNoise joint = known == null ? ResidualNoise.of(own, replications, planned, noiseTask(warnings)) : null;
        NoiseFunction noise = joint == null ? Objects.requireNonNull(known) : joint.noise();
        double[] runVariances = noise.atObserved(runs, BlockMath.of(backend));
        Sample sample = Sample.of(runs, runVariances);
        SolverChoice solver = planned.given(settings.solver(), sample);
        MaximumLikelihood estimate = joint == null ? MaximumLikelihood.of(own, sample, null, solver) : joint.estimate();
        Posterior posterior = solver.condition(estimate.kernel(), own.trend(), sample);
        warnings.addAll(FitWarnings.of(own, runs, estimate, posterior));
        return new FittedModel(
                new ModelState(own, runs, estimate.kernel(), noise, runVariances, 0, warnings, posterior.solver()),
                posterior,
                backend);
    }

    private NoiseTask noiseTask(List<Warning> warnings) {
        return new NoiseTask(
                runs,
                settings.seed(),
                points -> SolverChoice.ofNoise(settings.solver(), solvers, points),
                warnings::add);
    }
}
