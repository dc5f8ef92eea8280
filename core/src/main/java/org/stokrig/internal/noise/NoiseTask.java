package org.stokrig.internal.noise;

import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.stokrig.internal.solver.choice.SolverChoice;
import org.stokrig.internal.warning.Warning;
import org.stokrig.model.Observations;

/**
 * What a {@link NoiseEstimator} may use.
 *
 * @param solvers gives the solver for a kriging model of the noise on so many points
 * @param warnings takes whatever the user should know
 */
public record NoiseTask(Observations runs, long seed, IntFunction<SolverChoice> solvers, Consumer<Warning> warnings) {}
