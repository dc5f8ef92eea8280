package org.stokrig.internal.fitting;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.stokrig.internal.estimate.ParameterError;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.noise.NoiseFunction;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.SolverState;
import org.stokrig.internal.solver.SolverType;
import org.stokrig.internal.solver.choice.SolverChoice;
import org.stokrig.internal.warning.Warning;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Observations;

/** All that defines a model, on any backend: what a model file holds. */
public record ModelState(
        Settings settings,
        Observations runs,
        Kernel kernel,
        Weighting weighting,
        ParameterError parameterError,
        Caveats caveats,
        double jitter,
        List<Warning> warnings,
        SolverState solver) {
    public ModelState {
        warnings = List.copyOf(warnings);
    }

    /** A model with no link, whose kernel and noise are known. */
    public static ModelState known(
            Settings settings,
            Observations runs,
            Kernel kernel,
            NoiseFunction noise,
            double[] runVariances,
            SolverState solver) {
        return new ModelState(
                settings,
                runs,
                kernel,
                new Weighting(noise, runVariances, null),
                ParameterError.NONE,
                Caveats.NONE,
                0,
                List.of(),
                solver);
    }

    /** The variance of one run at each observed point, in the response's units, as the fit used it. */
    public double[] runVariances() {
        return weighting.runVariances();
    }

    /** What the solver conditions on. */
    public Sample sample() {
        return weighting.sample(runs);
    }

    ModelState withSettings(Settings value) {
        return new ModelState(value, runs, kernel, weighting, parameterError, caveats, jitter, warnings, solver);
    }

    ModelState withWarnings(Collection<Warning> value) {
        return new ModelState(
                settings, runs, kernel, weighting, parameterError, caveats, jitter, List.copyOf(value), solver);
    }

    /** This state with further caveats, and the warnings of them all. */
    ModelState withCaveats(Caveats more) {
        Caveats all = caveats.and(more, runs);
        return new ModelState(
                settings, runs, kernel, weighting, parameterError, all, jitter, all.joinedTo(warnings, runs), solver);
    }

    /** With a kernel that is taken as known. */
    ModelState withKernel(Kernel value) {
        return new ModelState(
                settings, runs, value, weighting, ParameterError.NONE, caveats, 0, warnings, solver.unsolved());
    }

    ModelState withRuns(Observations value, Weighting weights) {
        return new ModelState(
                settings, value, kernel, weights, parameterError, caveats, jitter, warnings, solver.unsolved());
    }

    ModelState solvedBy(Posterior posterior) {
        return new ModelState(
                settings,
                runs,
                kernel,
                weighting,
                parameterError,
                caveats,
                posterior.jitter(),
                warnings,
                posterior.solver());
    }

    /**
     * The posterior of this state's kernel and trend, on a sample that begins with the points that it was solved for.
     */
    Posterior condition(String asked, Sample sample, Backend backend) {
        // Points that differ only by rounding can merge when others widen the range.
        int[] pivots = Arrays.stream(solver.pivots())
                .filter(pivot -> pivot < sample.size())
                .toArray();
        return SolverChoice.alone(asked, kernel.family(), sample, backend)
                .condition(kernel, settings.trend(), sample, new SolverType.Start(jitter, pivots));
    }

    /** The posterior that this state was taken from. */
    Posterior posterior(Backend backend) {
        Sample sample = sample();
        SolverChoice choice = SolverChoice.alone(solver.name(), kernel.family(), sample, backend);
        return (solver.rankLimited() ? choice.heldAtRank(solver.pivots().length) : choice)
                .condition(
                        kernel,
                        settings.trend(),
                        sample,
                        new SolverType.Start(jitter, solver.pivots(), solver.neighbours(), solver.trend()));
    }
}
