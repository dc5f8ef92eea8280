package org.stokrig.internal.solver;

import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Observations;

/**
 * What a solver is chosen for, and what it may use.
 *
 * @param noisy as {@link Sample#isNoisy} says
 */
public record SolverTask(
        KernelFamily family,
        int points,
        int dimension,
        boolean noisy,
        Accuracy accuracy,
        MemoryBudget memory,
        Backend backend) {

    /** The task of a response whose noise is still to be found. */
    public static SolverTask of(KernelFamily family, Observations runs, MemoryBudget memory, Backend backend) {
        return new SolverTask(
                family, runs.size(), runs.covariates().size(), true, Accuracy.OF_RESPONSE, memory, backend);
    }

    public static SolverTask of(KernelFamily family, Sample sample, MemoryBudget memory, Backend backend) {
        return new SolverTask(
                family, sample.size(), sample.dimension(), sample.isNoisy(), Accuracy.OF_RESPONSE, memory, backend);
    }

    public SolverTask with(Accuracy value) {
        return new SolverTask(family, points, dimension, noisy, value, memory, backend);
    }
}
