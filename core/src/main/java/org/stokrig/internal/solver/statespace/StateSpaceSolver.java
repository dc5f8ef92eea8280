package org.stokrig.internal.solver.statespace;

import java.util.Optional;
import org.stokrig.internal.covariance.KernelTypes;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.internal.solver.MemoryNeed;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.SolverTask;
import org.stokrig.internal.solver.SolverType;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Solver;
import org.stokrig.model.Trend;

/** Exact and O(m) for a Markov process on a line, by the Kalman filter and smoother. */
public final class StateSpaceSolver implements SolverType {
    /** The filter, the smoother and the regression of a constant trend, with the sorted sample. */
    private static final int BYTES_PER_POINT = 320;

    @Override
    public String name() {
        return Solver.STATE_SPACE.toString();
    }

    @Override
    public Optional<String> objection(KernelFamily family, int dimension) {
        return dimension == 1 && KernelTypes.of(family).markovForm(family).isPresent()
                ? Optional.empty()
                : Optional.of("needs one covariate and the exp, matern32, matern52 or brownian kernel, not "
                        + (dimension == 1 ? family : dimension + " covariates"));
    }

    @Override
    public boolean suits(SolverTask task) {
        return true;
    }

    @Override
    public MemoryNeed memory(SolverTask task) {
        return MemoryNeed.keeping((double) BYTES_PER_POINT * task.points());
    }

    @Override
    public Likelihood likelihood(SolverTask task, Trend trend, Sample sample) {
        return new StateSpaceLikelihood(sample, trend);
    }

    @Override
    public Posterior condition(SolverTask task, Kernel kernel, Trend trend, Sample sample, Start start) {
        return new StateSpacePosterior(kernel, trend, sample, start.jitter(), task.backend());
    }
}
