package org.stokrig.model;

import java.util.Arrays;
import java.util.Locale;
import org.stokrig.internal.failure.BadInputException;

/**
 * How a model solves its equations on m simulated points. A rank is the number of basis functions that stand for the
 * kernel.
 */
public enum Solver {
    /**
     * An exact fast solver where one applies, then {@link #DENSE} up to 4000 points if they fit in memory, and then
     * whichever of {@link #VECCHIA} and {@link #LOW_RANK} is the more accurate in a like time.
     */
    AUTO,
    /** Exact, for any kernel: the Cholesky factor of the whole matrix, in O(m³) time and O(m²) memory. */
    DENSE,
    /** Exact and O(m), for one covariate with the exp, Matérn 3/2, Matérn 5/2 or Brownian kernel. */
    STATE_SPACE,
    /** Exact and O(m·rank²), for the linear and polynomial kernels. */
    FINITE_RANK,
    /**
     * Pivoted Cholesky in O(m·rank²), for smooth kernels in a few dimensions. The fit is refused if
     * {@link KrigingModel#approximationError} cannot be made small. A kernel of small finite rank gets
     * {@link #FINITE_RANK}.
     */
    LOW_RANK,
    /**
     * Vecchia's approximation in O(m), for any kernel: each point and each prediction depends on its nearest neighbours
     * alone. It suits rough responses, many covariates and little noise.
     */
    VECCHIA;

    /** The solver that {@link #toString} names. */
    public static Solver parse(String name) {
        return Arrays.stream(values())
                .filter(solver -> solver.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("unknown solver '" + name
                        + "'; use auto, dense, state-space, finite-rank, low-rank or vecchia"));
    }

    /** The name on the command line and in model files, such as {@code state-space}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
