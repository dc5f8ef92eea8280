package org.stokrig.internal.solver;

import java.util.List;
import org.stokrig.kernel.Kernel;
import org.stokrig.model.Solver;
import org.stokrig.model.Trend;

/**
 * An approximate solver's likelihood. It rests on a structure, such as a set of pivots, that suits some parameters. A
 * search holds the structure, which keeps the likelihood smooth, and asks for another where it ends if this falls
 * short.
 */
public interface Approximation {
    /** A structure that meets the task's accuracy for this kernel. */
    Structure at(SolverTask task, Kernel kernel, Sample sample);

    /** Cheap structures, with which to look in turn for a signal that a subsample did not show. */
    List<Structure> scouts(SolverTask task, Kernel kernel, Sample sample);

    /** The most points of the dense estimate that a search starts from. */
    int densePoints();

    /** The most points that one prediction may use, or 0 if the solver has pivots and no neighbours. */
    default int mostNeighbours() {
        return 0;
    }

    /** The name of the solver to try where this one's error is too large. */
    default String finer() {
        return Solver.LOW_RANK.toString();
    }

    /** What a search holds. */
    interface Structure {
        HeldLikelihood likelihood(Trend trend, Sample sample);

        boolean canGrow();

        /** This structure, grown or renewed until it meets the accuracy for another kernel. */
        Structure grownFor(Kernel kernel, Sample sample);

        /** A structure for a kernel of another form, whose likelihood can be compared with the one on this. */
        Structure forRival(Kernel kernel, Sample sample);
    }

    /** The likelihood on one structure. */
    interface HeldLikelihood extends Likelihood {
        /** Whether the structure fell short where {@link #value} was last called. */
        boolean fallsShort();
    }
}
