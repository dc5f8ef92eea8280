package org.stokrig.internal.solver.choice;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.solver.SolverType;
import org.stokrig.internal.solver.dense.DenseSolver;
import org.stokrig.internal.solver.statespace.StateSpaceSolver;
import org.stokrig.internal.solver.vecchia.VecchiaSolver;
import org.stokrig.internal.solver.woodbury.FiniteRankSolver;
import org.stokrig.internal.solver.woodbury.LowRankSolver;
import org.stokrig.model.Solver;

/** Finds a {@link SolverType} by its name. */
public final class Solvers {
    public static final String AUTO = Solver.AUTO.toString();

    static final SolverType STATE_SPACE = new StateSpaceSolver();
    static final SolverType DENSE = new DenseSolver();
    static final SolverType LOW_RANK = new LowRankSolver();

    private static final SolverType FINITE_RANK = new FiniteRankSolver();

    public static final List<SolverType> BUILT_IN =
            List.of(STATE_SPACE, FINITE_RANK, DENSE, LOW_RANK, VecchiaSolver.USUAL);

    /** In the order that auto prefers. The low-rank solver alone needs the least memory. */
    static final List<SolverType> PREFERRED =
            List.of(STATE_SPACE, FINITE_RANK, DENSE, new BestApproximation(), LOW_RANK);

    private Solvers() {}

    /** The class path is searched only for a name that is not built in, which keeps a cold start short. */
    public static SolverType named(String name) {
        return find(name, BUILT_IN)
                .or(() -> VecchiaSolver.parse(name))
                .or(() -> find(name, ServiceLoader.load(SolverType.class, SolverType.class.getClassLoader())))
                .orElseThrow(() -> new BadInputException("unknown solver '" + name
                        + "'; use auto, dense, state-space, finite-rank, low-rank or vecchia"));
    }

    /** Returns the name, if it is auto or a solver's. */
    public static String requireKnown(String name) {
        return name.equals(AUTO) ? name : named(name).name();
    }

    private static Optional<SolverType> find(String name, Iterable<SolverType> types) {
        for (SolverType type : types) {
            if (type.name().equals(name)) {
                return Optional.of(type);
            }
        }
        return Optional.empty();
    }
}
