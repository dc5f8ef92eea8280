package org.stokrig.internal.fitting;

import java.util.List;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.noise.NoiseFunction;
import org.stokrig.internal.solver.SolverState;
import org.stokrig.kernel.Kernel;
import org.stokrig.model.Observations;
import org.stokrig.model.Solver;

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
        List<String> warnings,
        SolverState solver) {
    public ModelState {
        warnings = List.copyOf(warnings);
    }

    ModelState withChoices(Settings value, List<String> notes) {
        return new ModelState(value, runs, kernel, noise, runVariances, jitter, notes, solver);
    }

    /** This state for another solver, which also becomes the choice of any later fit. */
    public ModelState withSolver(Solver value) {
        return new ModelState(
                settings.withSolver(value), runs, kernel, noise, runVariances, jitter, warnings, SolverState.of(value));
    }
}
