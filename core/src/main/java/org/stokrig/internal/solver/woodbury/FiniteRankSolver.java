package org.stokrig.internal.solver.woodbury;

import java.util.Optional;
import org.stokrig.internal.covariance.FeatureForm;
import org.stokrig.internal.covariance.KernelTypes;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.internal.solver.MemoryNeed;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.SolverTask;
import org.stokrig.internal.solver.SolverType;
import org.stokrig.internal.solver.dense.DenseSolver;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Solver;
import org.stokrig.model.Trend;

/** Exact and O(m·r²) for a kernel that is a sum of r features, by Woodbury's identity. */
public final class FiniteRankSolver implements SolverType {
    static FeatureForm formOf(KernelFamily family) {
        return KernelTypes.of(family).featureForm(family).orElseThrow();
    }

    static double rank(SolverTask task) {
        return formOf(task.family()).rank(task.dimension());
    }

    @Override
    public String name() {
        return Solver.FINITE_RANK.toString();
    }

    @Override
    public Optional<String> objection(KernelFamily family, int dimension) {
        return KernelTypes.of(family).featureForm(family).isPresent()
                ? Optional.empty()
                : Optional.of("needs the linear or a polynomial kernel, not " + family);
    }

    /** Without noise the identity needs jitter, where the dense factor may not. */
    @Override
    public boolean suits(SolverTask task) {
        return 2 * rank(task) <= task.points() && (task.noisy() || !new DenseSolver().suits(task));
    }

    @Override
    public MemoryNeed memory(SolverTask task) {
        return Woodbury.memory(task, rank(task), rank(task));
    }

    @Override
    public Likelihood likelihood(SolverTask task, Trend trend, Sample sample) {
        return new FiniteRankLikelihood(sample, trend, formOf(task.family()), task.backend());
    }

    @Override
    public Posterior condition(SolverTask task, Kernel kernel, Trend trend, Sample sample, Start start) {
        return WoodburyPosterior.finiteRank(kernel, trend, sample, start.jitter(), task.backend());
    }
}
