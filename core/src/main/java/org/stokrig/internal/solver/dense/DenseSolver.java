package org.stokrig.internal.solver.dense;

import java.util.Optional;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.internal.solver.Memory;
import org.stokrig.internal.solver.MemoryNeed;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.SolverTask;
import org.stokrig.internal.solver.SolverType;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Solver;
import org.stokrig.model.Trend;

/** Exact for any kernel, from the Cholesky factor of the whole matrix: O(m³) time and O(m²) memory. */
public final class DenseSolver implements SolverType {
    /**
     * The arithmetic that auto allows one step of a search: a dense step, which is m³ operations, on 4000 points. The
     * approximate solvers get as much, so the time of a fit runs on from there.
     */
    public static final double AFFORDABLE_STEP = 6.4e10;

    @Override
    public String name() {
        return Solver.DENSE.toString();
    }

    @Override
    public Optional<String> objection(KernelFamily family, int dimension) {
        return Optional.empty();
    }

    @Override
    public boolean suits(SolverTask task) {
        return Math.pow(task.points(), 3) <= AFFORDABLE_STEP
                && task.memory().allows(memory(task).least());
    }

    @Override
    public MemoryNeed memory(SolverTask task) {
        double peak = Memory.needed(task.points(), task.backend());
        return new MemoryNeed(peak, peak, Memory.ofFactor(task.points(), task.backend()));
    }

    @Override
    public Likelihood likelihood(SolverTask task, Trend trend, Sample sample) {
        return new DenseLikelihood(sample, trend, task.backend());
    }

    @Override
    public Posterior condition(SolverTask task, Kernel kernel, Trend trend, Sample sample, Start start) {
        return DensePosterior.of(kernel, trend, sample, start.jitter(), task.backend());
    }

    @Override
    public double workOfAPass(int points) {
        return Math.pow(points, 3) / 3;
    }
}
