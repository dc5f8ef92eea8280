package org.stokrig.internal.solver;

import org.stokrig.model.Solver;

/**
 * The solver that a model used, and what it needs to give the same model again.
 *
 * @param pivots the points that span an approximate model; none for an exact one
 * @param rankLimited whether the pivots are all that auto could afford, and so stand though they miss the tolerance
 * @param neighbours the number of points that each prediction uses, or 0 if it uses them all
 * @param trend the {@link Regression#estimate} of a solver that can predict from that without solving again; or empty
 */
@SuppressWarnings("ArrayRecordComponent")
public record SolverState(String name, int[] pivots, boolean rankLimited, int neighbours, double[] trend) {
    public SolverState(String name, int[] pivots) {
        this(name, pivots, false, 0, new double[0]);
    }

    /** Without what holds only for the kernel and the runs that it was solved for. */
    public SolverState unsolved() {
        return new SolverState(name, pivots, rankLimited, 0, new double[0]);
    }

    public static SolverState of(Solver solver) {
        return new SolverState(solver.toString(), new int[0]);
    }
}
