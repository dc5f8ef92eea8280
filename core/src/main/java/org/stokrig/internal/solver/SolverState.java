package org.stokrig.internal.solver;

import org.stokrig.model.Solver;

/**
 * The solver that a model used, and what it needs to give the same model again.
 *
 * @param pivots the points that span a low-rank model; none for the other solvers
 */
@SuppressWarnings("ArrayRecordComponent")
public record SolverState(Solver solver, int[] pivots) {
    public static SolverState of(Solver solver) {
        return new SolverState(solver, new int[0]);
    }
}
