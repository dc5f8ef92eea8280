package org.stokrig.internal.solver.woodbury;

import java.util.List;
import java.util.Optional;
import org.stokrig.internal.solver.Accuracy;
import org.stokrig.internal.solver.Approximation;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.internal.solver.MemoryNeed;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.SolverTask;
import org.stokrig.internal.solver.SolverType;
import org.stokrig.internal.solver.dense.DenseLikelihood;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Solver;
import org.stokrig.model.Trend;

/** Approximate and O(m·r²): the kernel's projection on r of the points, the pivots, with r as small as will do. */
public final class LowRankSolver implements SolverType, Approximation {
    /** Below this rank, it is worth a garbage collection to know the room better. */
    private static final int AMPLE_RANK = 4096;

    private static final int COARSE_RANK = 128;
    private static final int DENSE_POINTS = 2000;

    @Override
    public String name() {
        return Solver.LOW_RANK.toString();
    }

    @Override
    public Optional<String> objection(KernelFamily family, int dimension) {
        return Optional.empty();
    }

    @Override
    public boolean suits(SolverTask task) {
        return true;
    }

    /** A kernel of small finite rank needs no approximation. */
    @Override
    public SolverType whenAskedFor(SolverTask task) {
        SolverType exact = new FiniteRankSolver();
        return exact.objection(task.family(), task.dimension()).isEmpty()
                        && FiniteRankSolver.rank(task) <= task.points()
                ? exact
                : this;
    }

    @Override
    public MemoryNeed memory(SolverTask task) {
        return Woodbury.memory(
                task,
                0,
                Math.min(task.points(), task.accuracy().upToRank(AMPLE_RANK).mostRank()));
    }

    @Override
    public Likelihood likelihood(SolverTask task, Trend trend, Sample sample) {
        return new DenseLikelihood(sample, trend, task.backend());
    }

    @Override
    public Posterior condition(SolverTask task, Kernel kernel, Trend trend, Sample sample, Start start) {
        int rank = start.pivots().length;
        task.memory().require("a low-rank model of rank " + rank, List.of(Woodbury.memory(task, rank, rank)));
        return policy(task).condition(kernel, trend, sample, start.jitter(), start.pivots(), task.backend());
    }

    @Override
    public Optional<Approximation> approximation() {
        return Optional.of(this);
    }

    @Override
    public Structure at(SolverTask task, Kernel kernel, Sample sample) {
        return Pivots.grown(task, new int[0], kernel, sample);
    }

    @Override
    public List<Structure> scouts(SolverTask task, Kernel kernel, Sample sample) {
        RankPolicy policy = policy(task);
        Pivoting.Choice choice = new RankPolicy(0, Math.min(COARSE_RANK, policy.mostRank()), false)
                .pivots(kernel, sample, new int[0], task.backend());
        return List.of(new Pivots(task, choice.pivots(), policy.tolerance(), true));
    }

    @Override
    public int densePoints() {
        return DENSE_POINTS;
    }

    /** The structure on pivots that were chosen elsewhere, for the kernel at which they leave this trace. */
    public Structure on(SolverTask task, Pivoting.Choice choice) {
        return Pivots.of(task, choice);
    }

    /** The task's accuracy, up to the rank that there is room for. */
    public static RankPolicy policy(SolverTask task) {
        double room = (task.memory().ceiling() - Woodbury.bytes(task, 0)) / Woodbury.bytesPerEntry(task.backend());
        Accuracy accuracy = task.accuracy().upToRank((int) Math.min(task.points(), Math.sqrt(Math.max(1, room))));
        return new RankPolicy(accuracy.tolerance(), accuracy.mostRank(), accuracy.insists());
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Pivots(SolverTask task, int[] pivots, double allowance, boolean canGrow)
            implements Approximation.Structure {
        static Pivots grown(SolverTask task, int[] start, Kernel kernel, Sample sample) {
            Pivoting.Choice choice = policy(task).pivots(kernel, sample, start, task.backend());
            return of(task, choice);
        }

        static Pivots of(SolverTask task, Pivoting.Choice choice) {
            return new Pivots(task, choice.pivots(), policy(task).allowance(choice), choice.end() == Pivoting.End.MET);
        }

        @Override
        public Approximation.HeldLikelihood likelihood(Trend trend, Sample sample) {
            return new LowRankLikelihood(sample, trend, pivots, allowance, task.backend());
        }

        @Override
        public Approximation.Structure grownFor(Kernel kernel, Sample sample) {
            return grown(task, pivots, kernel, sample);
        }

        @Override
        public Approximation.Structure forRival(Kernel kernel, Sample sample) {
            return grown(task, new int[0], kernel, sample);
        }
    }
}
