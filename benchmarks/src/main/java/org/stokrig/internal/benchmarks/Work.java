package org.stokrig.internal.benchmarks;

import java.util.Collection;
import java.util.List;
import org.stokrig.internal.backends.BuiltInBackend;
import org.stokrig.internal.estimate.LoopWarmUp;
import org.stokrig.internal.estimate.Settings;
import org.stokrig.internal.fitting.ModelState;
import org.stokrig.internal.io.model.StoredModel;
import org.stokrig.internal.results.BackendCost;
import org.stokrig.internal.results.BackendCost.Start;
import org.stokrig.internal.solver.MemoryBudget;
import org.stokrig.internal.solver.SolverTask;
import org.stokrig.internal.solver.choice.SolverChoice;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backend;
import org.stokrig.linalg.Backends;
import org.stokrig.model.Observations;
import org.stokrig.model.Solver;

/**
 * An estimate of the work that a command gives its backend, in the two units whose rates {@code bench} measures. It
 * need only be right within a factor of two or so, since two backends take the same time where the choice turns.
 *
 * @param searches the work on small matrices and kernel entries. One is the search for parameters in a default fit to
 *     {@link #SEARCH_POINTS} points in three covariates
 * @param flops the arithmetic on large matrices
 */
public record Work(double searches, double flops) {
    static final int SEARCH_POINTS = 400;

    /** Work that repays any start, such as a study or a stream of points. */
    public static final Work LONG = new Work(1e6, 0);

    private static final Work NONE = new Work(0, 0);

    /** What takes about as long as one search, on a backend of middling speed. */
    private static final double ENTRIES_PER_SEARCH = 3e7;

    private static final double FLOPS_PER_SEARCH = 3e9;

    /** An approximate solver costs about as much as dense models of this many points each. */
    private static final double APPROXIMATE_POINTS = 1000;

    /** The fits of these designs, which share out the threads. */
    public static Work ofFit(Settings settings, Collection<Observations> designs, int threads) {
        Work sum = NONE;
        for (Observations runs : designs) {
            for (KernelFamily family : SolverChoice.applicable(
                    settings.solver(), settings.families(), runs.covariates().size())) {
                // The choice needs a backend only for its memory, and this one is loaded at once.
                SolverTask task = SolverTask.of(family, runs, MemoryBudget.atMost(), Backends.named("ejml"));
                sum = sum.plus(
                        ofFit(SolverChoice.of(settings.solver(), task).type().name(), runs.size(), task.dimension()));
            }
        }
        return new Work(sum.searches / Math.max(1, Math.min(threads, designs.size())), sum.flops);
    }

    /**
     * One default fit. Its search grows with m² up to some 200 points, and slowly from there, since it then runs on
     * subsamples. It ends with about three factorisations of all the points.
     */
    private static Work ofFit(String solver, int m, int dimension) {
        double searches = Math.min(m * (m / 50_000.0), 0.6 + m / 1000.0) * (dimension + 1) / 4;
        double order = order(solver, m, dimension);
        return new Work(
                order < m && order < APPROXIMATE_POINTS ? m * order / ENTRIES_PER_SEARCH : searches, m * order * order);
    }

    /** One default fit on the dense solver. */
    public static Work ofFit(int m, int dimension) {
        return ofFit(Solver.DENSE.toString(), m, dimension);
    }

    /** The fit that the benchmark times. */
    static Work ofBenchmark(int m) {
        return ofFit(m, Workload.DIMENSION);
    }

    /** Solving a stored model's equations again, and answering at this many points. */
    public static Work ofAnswers(StoredModel model, double points) {
        return ofAnswers(model, 0, points);
    }

    /** Opening a stored model, and solving its equations again with this many more points in each design. */
    public static Work ofUpdate(StoredModel model, int morePoints) {
        return ofAnswers(model, morePoints).plus(ofAnswers(model, morePoints, 0));
    }

    private static Work ofAnswers(StoredModel model, int morePoints, double points) {
        Work sum = NONE;
        for (ModelState design : model.designs().values()) {
            int m = design.runs().size() + morePoints;
            int dimension = design.runs().covariates().size();
            double order = order(design.solver().name(), m, dimension);
            // A point's covariances are formed once for its mean, and up to twice more for its interval.
            double entries = order * (m / 2.0 + 3 * points) * (dimension + 1) / 4;
            sum = sum.plus(new Work(entries / ENTRIES_PER_SEARCH, order * order * (m / 3.0 + points)));
        }
        return sum;
    }

    /** Answering points that may never end. That is long work, unless the solver gives the backend no matrix. */
    public static Work ofStream(StoredModel model) {
        return model.designs().values().stream()
                        .allMatch(design -> design.solver().name().equals(Solver.STATE_SPACE.toString()))
                ? NONE
                : LONG;
    }

    /** Fitting a stored model's designs again, each with this many more points. */
    public static Work ofRefit(StoredModel model, int morePoints) {
        return model.designs().values().stream()
                .map(design -> ofFit(
                        design.solver().name(),
                        design.runs().size() + morePoints,
                        design.runs().covariates().size()))
                .reduce(NONE, Work::plus);
    }

    /** The order of the matrices that a solver gives the backend. */
    private static double order(String solver, int m, int dimension) {
        if (solver.equals(Solver.DENSE.toString())) {
            return m;
        }
        if (solver.equals(Solver.STATE_SPACE.toString())) {
            return 1;
        }
        return Math.min(
                m,
                solver.equals(Solver.FINITE_RANK.toString())
                        ? (dimension + 1.0) * (dimension + 2) / 2
                        : APPROXIMATE_POINTS);
    }

    /** Whether every backend, once started, does this within a small part of a second. */
    public boolean isBrief() {
        return size() < 0.1;
    }

    public Work plus(Work other) {
        return new Work(searches + other.searches, flops + other.flops);
    }

    public Work times(double factor) {
        return new Work(factor * searches, factor * flops);
    }

    /** The backend with the kernel loops that get this work done soonest in a new JVM. */
    public Backend suit(Backend backend) {
        return BuiltInBackend.forOneFit(backend, equivalentPoints());
    }

    /** Has a new JVM compile the backend's loops while this work, a fit, begins. Returns the backend. */
    public Backend warmUp(Backend backend, Settings settings, Collection<Observations> designs) {
        if (!isBrief()) {
            LoopWarmUp.start(settings, designs.iterator().next().covariates().size(), backend);
        }
        return backend;
    }

    /** The time on a backend in a new JVM: its start, and this work at its warm rates. */
    double seconds(BackendCost cost) {
        return start(cost.starts()) + warmSeconds(cost.searchSeconds(), cost.gflops());
    }

    double warmSeconds(double searchSeconds, double gflops) {
        return searches * searchSeconds + flops / gflops / 1e9;
    }

    /** The m at which the benchmark's fit is as much work as this. */
    int equivalentPoints() {
        int m = 2;
        while (m < 100_000 && ofBenchmark(m).size() < size()) {
            m += 1 + m / 50;
        }
        return m;
    }

    /** Between two sizes that were measured, a straight line in the logarithm of the work; beyond them, the nearest. */
    private double start(List<Start> starts) {
        Start below = starts.get(0);
        for (Start above : starts) {
            double from = ofBenchmark(below.m()).size();
            double to = ofBenchmark(above.m()).size();
            if (size() <= to) {
                double share = size() <= from ? 0 : Math.log(size() / from) / Math.log(to / from);
                return below.seconds() + share * (above.seconds() - below.seconds());
            }
            below = above;
        }
        return below.seconds();
    }

    private double size() {
        return searches + flops / FLOPS_PER_SEARCH;
    }
}
