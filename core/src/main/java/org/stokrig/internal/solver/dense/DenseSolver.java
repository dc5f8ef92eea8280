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
    /** An estimate on this many points takes minutes on the fastest backends, and eight times that on twice as many. */
    private static final int MOST_POINTS = 10_000;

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
        return task.points() <= MOST_POINTS && task.memory().allows(memory(task).least());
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
}
