package org.stokrig.internal.solver;

import java.util.Optional;
import java.util.ServiceLoader;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Trend;

/**
 * One way to solve the kriging equations. A new one is a class, and a line in the list of solvers or in a
 * {@link ServiceLoader} file. Implementations have no state.
 *
 * <p>{@code auto} takes only those of the list. {@code SolverContractTest} finds a new one by itself. A posterior with
 * a {@link Sensitivity} gives the total MSE its gradient term at any size. To offer it to users, give it a constant in
 * the enum {@code Solver}.
 */
public interface SolverType {
    /**
     * What an earlier model of some of the same points had, so that it can be made again or grown.
     *
     * @param jitter the least to add to the diagonal
     * @param pivots the points that an approximate solver's structure starts from
     * @param neighbours the number that each prediction used, or 0 to choose it
     * @param trend as {@link SolverState#trend}, if the kernel and the sample are the very same
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Start(double jitter, int[] pivots, int neighbours, double[] trend) {
        public static final Start FRESH = new Start(0, new int[0]);

        public Start(double jitter, int[] pivots) {
            this(jitter, pivots, 0, new double[0]);
        }
    }

    /** The name on the command line and in model files. */
    String name();

    /** Why this solver does not apply, in words that follow "the NAME solver". */
    Optional<String> objection(KernelFamily family, int dimension);

    /** Whether auto should take this solver for a task that it applies to, if no better one has been taken. */
    boolean suits(SolverTask task);

    /** The solver that does the work when this one is asked for by name. */
    default SolverType whenAskedFor(SolverTask task) {
        return this;
    }

    MemoryNeed memory(SolverTask task);

    /**
     * The time of one likelihood on so many points, in a dense factorisation's operations. It serves only to tell the
     * time left, so one rate will do for all solvers whose time grows as m.
     */
    default double workOfAPass(int points) {
        return 3e5 * points;
    }

    /** The exact likelihood. An approximate solver is asked for it on small samples alone. */
    Likelihood likelihood(SolverTask task, Trend trend, Sample sample);

    /** The posterior, with the least jitter that makes it sound. */
    Posterior condition(SolverTask task, Kernel kernel, Trend trend, Sample sample, Start start);

    /** How the likelihood of a large sample is approximated; empty for an exact solver. */
    default Optional<Approximation> approximation() {
        return Optional.empty();
    }
}
