package org.stokrig.internal.solver;

import org.stokrig.model.Solver;

/**
 * The solver that a model used, and what it needs to give the same model again.
 *
 * @param pivots the points that span an approximate model; none for an exact one
 */
@SuppressWarnings("ArrayRecordComponent")
public record SolverState(String name, int[] pivots) {
    public static SolverState of(Solver solver) {
        return new SolverState(solver.toString(), new int[0]);
    }
}
