package org.stokrig.internal.fitting;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.stokrig.internal.solver.choice.SolverChoice;

/**
 * Counts the arithmetic of a fit against what such fits usually take. The number of an optimiser's steps is not known
 * beforehand, so a fit that runs over is always taken to have a few passes left.
 */
final class WorkDone implements DoubleConsumer {
    /** Passes over all the points, for each kernel family. */
    private static final double USUAL_PASSES = 20;

    private static final double FEWEST_LEFT = 3;

    private final FitProgress progress;
    private final double expected;
    private final double leastLeft;
    private double done;

    /** For a fit that uses each of these solvers once. */
    WorkDone(List<SolverChoice> solvers, FitProgress progress) {
        DoubleSummaryStatistics passes = solvers.stream()
                .mapToDouble(solver -> solver.type().workOfAPass(solver.task().points()))
                .summaryStatistics();
        this.progress = progress;
        this.expected = USUAL_PASSES * passes.getSum();
        this.leastLeft = FEWEST_LEFT * passes.getMax();
    }

    @Override
    public synchronized void accept(double work) {
        done += work;
        progress.reached(done / Math.max(expected, done + leastLeft));
    }
}
