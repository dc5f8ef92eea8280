package org.stokrig.internal.fitting;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.IntUnaryOperator;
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

/**
 * All that defines a model, on any backend: what a model file holds.
 *
 * @param runVariances the variance of one run at each observed point, as the fit used it
 */
@SuppressWarnings("ArrayRecordComponent")
public record ModelState(
        Settings settings,
        Observations runs,
        Kernel kernel,
        NoiseFunction noise,
        double[] runVariances,
        double jitter,
        List<Warning> warnings,
        SolverState solver) {
    public ModelState {
        warnings = List.copyOf(warnings);
    }

    /** What the solver conditions on. */
    public Sample sample() {
        return sample(runs::count);
    }

    /** The sample as it would be if each point had this many runs. */
    Sample sample(IntUnaryOperator counts) {
        return Sample.of(runs, runVariances, counts);
    }

    ModelState withSettings(Settings value) {
        return new ModelState(value, runs, kernel, noise, runVariances, jitter, warnings, solver);
    }

    ModelState withWarnings(Collection<Warning> value) {
        return new ModelState(settings, runs, kernel, noise, runVariances, jitter, List.copyOf(value), solver);
    }

    ModelState withKernel(Kernel value) {
        return new ModelState(settings, runs, value, noise, runVariances, 0, warnings, solver);
    }

    /** This state with more runs, and the variance of one run at each of their points. */
    ModelState withRuns(Observations value, double[] variances) {
        return new ModelState(settings, value, kernel, noise.withRuns(value), variances, jitter, warnings, solver);
    }

    ModelState solvedBy(Posterior posterior) {
        return new ModelState(
                settings, runs, kernel, noise, runVariances, posterior.jitter(), warnings, posterior.solver());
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
}
