package org.stokrig.internal.solver.choice;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.stokrig.internal.solver.Approximation;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.internal.solver.MemoryNeed;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.SolverTask;
import org.stokrig.internal.solver.SolverType;
import org.stokrig.internal.solver.dense.DenseSolver;
import org.stokrig.internal.solver.vecchia.VecchiaSolver;
import org.stokrig.internal.solver.woodbury.LowRankSolver;
import org.stokrig.internal.solver.woodbury.Pivoting;
import org.stokrig.internal.solver.woodbury.RankPolicy;
import org.stokrig.internal.solver.woodbury.WoodburyPosterior;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Trend;

/**
 * What auto takes where a dense fit would be slow: for each kernel, whichever of the Vecchia and the low-rank solver
 * has the smaller MSE in the time that is allowed. Neighbours serve where a few points determine a prediction, and
 * pivots where it averages the noise of very many. Time is counted in operations, so the choice is the same on any
 * machine.
 */
final class BestApproximation implements SolverType, Approximation {
    private static final VecchiaSolver LOCAL = VecchiaSolver.USUAL;
    private static final LowRankSolver GLOBAL = new LowRankSolver();

    /** A low-rank step takes as long as this many times m·r² of a dense step's operations. */
    private static final double STEP_PER_ENTRY = 16;

    /** This rank is allowed however many the points are, so the time grows as m in the end. */
    private static final int LEAST_AFFORDABLE_RANK = 384;

    /** Past one pivot for this many points, the dense factor costs less. */
    private static final int POINTS_PER_PIVOT = 3;

    /** Where a point's own value has more weight than this, neighbours lose little, and pivots are not tried. */
    private static final double HIGHEST_LEVERAGE = 0.15;

    /** Pivots are chosen among this many times their number of points, which stand for all. */
    private static final int CANDIDATES_PER_PIVOT = 12;

    /** The rank doubles, at most twice, while its error is above this and it may yet halve the neighbours' MSE. */
    private static final double LARGE_ERROR = 0.2;

    private static final int MOST_DOUBLINGS = 2;

    /** Pivots, and the task that holds their number to what was allowed. */
    private record Spanned(SolverTask task, Pivoting.Choice choice) {}

    @Override
    public String name() {
        return LOCAL.name() + " or " + GLOBAL.name();
    }

    @Override
    public Optional<String> objection(KernelFamily family, int dimension) {
        return Optional.empty();
    }

    @Override
    public boolean suits(SolverTask task) {
        return LOCAL.suits(task);
    }

    @Override
    public MemoryNeed memory(SolverTask task) {
        MemoryNeed local = LOCAL.memory(task);
        MemoryNeed global = GLOBAL.memory(upTo(affordableRank(task), task));
        return new MemoryNeed(
                local.least(), Math.max(local.wanted(), global.wanted()), Math.max(local.kept(), global.kept()));
    }

    private static int affordableRank(SolverTask task) {
        return Math.max(
                LEAST_AFFORDABLE_RANK, (int) Math.sqrt(DenseSolver.AFFORDABLE_STEP / STEP_PER_ENTRY / task.points()));
    }

    private static SolverTask upTo(int rank, SolverTask task) {
        return task.with(task.accuracy().atBestRank(Math.min(rank, Math.max(1, task.points() / POINTS_PER_PIVOT))));
    }

    /** Empty if neighbours do better. Both MSEs are summed over the points, in units of their noise. */
    private static Optional<Spanned> pivots(SolverTask task, Kernel kernel, Sample sample) {
        double leverage = sample.isNoisy() ? LOCAL.leverage(kernel, sample, task.backend()) : 1;
        if (!(leverage < HIGHEST_LEVERAGE)) {
            return Optional.empty();
        }
        double ofNeighbours = leverage * sample.size();
        int[] order = sample.shuffledOrder(0);
        int[] start = new int[0];
        for (int doublings = 0; ; doublings++) {
            SolverTask limited = upTo(affordableRank(task) << doublings, task);
            RankPolicy policy = LowRankSolver.policy(limited);
            int[] some = Arrays.copyOf(order, Math.min(order.length, CANDIDATES_PER_PIVOT * policy.mostRank()));
            Sample part = sample.select(some).withErrorsTimes((double) some.length / order.length);
            Pivoting.Choice choice = policy.pivots(kernel, part, start, task.backend());
            start = choice.pivots();
            boolean sufficient =
                    choice.error() <= Math.max(LARGE_ERROR, task.accuracy().tolerance());
            if (sufficient || doublings == MOST_DOUBLINGS || 2 * choice.dimension() > ofNeighbours) {
                int[] pivots = Arrays.stream(start).map(pivot -> some[pivot]).toArray();
                return choice.error() <= task.accuracy().tolerance()
                                || choice.dimension() + choice.trace() < ofNeighbours
                                || ofPivots(kernel, part, choice, task) < ofNeighbours
                        ? Optional.of(new Spanned(
                                limited, new Pivoting.Choice(pivots, choice.trace(), choice.dimension(), choice.end())))
                        : Optional.empty();
            }
        }
    }

    /** The effective dimension and the trace, of which the choice has only an upper bound. */
    private static double ofPivots(Kernel kernel, Sample part, Pivoting.Choice choice, SolverTask task) {
        Posterior posterior = WoodburyPosterior.onPivots(kernel, Trend.NONE, part, 0, choice.pivots(), task.backend());
        posterior.discard();
        return choice.trace() / posterior.approximationError() - 1 + choice.trace();
    }

    @Override
    public Likelihood likelihood(SolverTask task, Trend trend, Sample sample) {
        return LOCAL.likelihood(task, trend, sample);
    }

    @Override
    public Posterior condition(SolverTask task, Kernel kernel, Trend trend, Sample sample, Start start) {
        return pivots(task, kernel, sample)
                .map(found -> GLOBAL.condition(
                        found.task, kernel, trend, sample, new Start(start.jitter(), found.choice.pivots())))
                .orElseGet(() -> LOCAL.condition(task, kernel, trend, sample, start));
    }

    @Override
    public Optional<Approximation> approximation() {
        return Optional.of(this);
    }

    @Override
    public int densePoints() {
        return LOCAL.densePoints();
    }

    /** A subsample only leads the search on, and neighbours do that for less. */
    @Override
    public Structure at(SolverTask task, Kernel kernel, Sample sample) {
        return (sample.size() < task.points() ? Optional.<Spanned>empty() : pivots(task, kernel, sample))
                .map(found -> GLOBAL.on(found.task, found.choice))
                .orElseGet(() -> LOCAL.at(task, kernel, sample));
    }

    /** A signal may be missed because it is fine, which neighbours see, or because it is faint, which pivots do. */
    @Override
    public List<Structure> scouts(SolverTask task, Kernel kernel, Sample sample) {
        return Stream.of(
                        LOCAL.scouts(task, kernel, sample),
                        GLOBAL.scouts(upTo(LEAST_AFFORDABLE_RANK, task), kernel, sample))
                .flatMap(List::stream)
                .toList();
    }
}
