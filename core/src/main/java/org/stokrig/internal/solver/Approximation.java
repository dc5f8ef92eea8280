package org.stokrig.internal.solver;

import org.stokrig.kernel.Kernel;
import org.stokrig.model.Trend;

/**
 * An approximate solver's likelihood. It rests on a structure, such as a set of pivots, that suits some parameters. A
 * search holds the structure, which keeps the likelihood smooth, and asks for another where it ends if this falls
 * short.
 */
public interface Approximation {
    /** A structure that meets the task's accuracy for this kernel. */
    Structure at(SolverTask task, Kernel kernel, Sample sample);

    /** A cheap structure, with which to look for a signal that a subsample did not show. */
    Structure coarseAt(SolverTask task, Kernel kernel, Sample sample);

    /** What a search holds. */
    interface Structure {
        HeldLikelihood likelihood(Trend trend, Sample sample);

        boolean canGrow();

        /** This structure, grown until it meets the accuracy for another kernel. */
        Structure grownFor(Kernel kernel, Sample sample);
    }

    /** The likelihood on one structure. */
    interface HeldLikelihood extends Likelihood {
        /** Whether the structure fell short where {@link #value} was last called. */
        boolean fallsShort();
    }
}
