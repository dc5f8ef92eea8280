package org.stokrig.internal.solver.vecchia;

import java.util.List;
import java.util.Optional;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.solver.Approximation;
import org.stokrig.internal.solver.Likelihood;
import org.stokrig.internal.solver.Memory;
import org.stokrig.internal.solver.MemoryNeed;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.SolverTask;
import org.stokrig.internal.solver.SolverType;
import org.stokrig.internal.solver.dense.DenseLikelihood;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Solver;
import org.stokrig.model.Trend;

/**
 * Approximate and O(m), for any kernel: each point depends only on its nearest neighbours among the points before it,
 * in the space that the length scales set (Katzfuss, Guinness and Lawrence, 2022).
 *
 * @param neighbours those of each point in the likelihood
 */
public record VecchiaSolver(int neighbours) implements SolverType, Approximation {
    public static final VecchiaSolver USUAL = new VecchiaSolver(30);

    private static final String PREFIX = Solver.VECCHIA + ":";
    private static final int MOST_NEIGHBOURS = 1000;

    /** A prediction may have this many times the neighbours. It then costs as much as a dense one from 6000 points. */
    private static final int WIDEST_PREDICTION = 16;

    private static final int MOST_IN_A_PREDICTION = 4000;

    /** Enough for a search from scratch. From four times as many on, steps on neighbours cost less than dense ones. */
    private static final int DENSE_POINTS = 128;

    /** New neighbours change the likelihood a little, so a search that always renewed them might never end. */
    private static final int MOST_RENEWALS = 2;

    /** Some 25 numbers for a point, five copies of its covariates, and a place and a weight for each neighbour. */
    private static final int BYTES_PER_POINT = 200;

    private static final int BYTES_PER_COVARIATE = 40;
    private static final int BYTES_PER_NEIGHBOUR = 12;

    /** The table and three triangles of a batch, over the square of a set's size. */
    private static final int BYTES_PER_BATCH_ENTRY = 160;

    /** The solver with a name such as {@code vecchia:60}, or empty if the name is of another kind. */
    public static Optional<SolverType> parse(String name) {
        if (!name.startsWith(PREFIX)) {
            return Optional.empty();
        }
        String count = name.substring(PREFIX.length());
        if (!count.matches("[1-9][0-9]{0,3}") || Integer.parseInt(count) > MOST_NEIGHBOURS) {
            throw new BadInputException(
                    "the number of neighbours in '" + name + "' must be a whole number from 1 to " + MOST_NEIGHBOURS);
        }
        return Optional.of(new VecchiaSolver(Integer.parseInt(count)));
    }

    @Override
    public String name() {
        return equals(USUAL) ? Solver.VECCHIA.toString() : PREFIX + neighbours;
    }

    @Override
    public Optional<String> objection(KernelFamily family, int dimension) {
        return Optional.empty();
    }

    @Override
    public boolean suits(SolverTask task) {
        return task.memory().allows(memory(task).least());
    }

    @Override
    public String finer() {
        return PREFIX + Math.min(MOST_NEIGHBOURS, 2 * neighbours);
    }

    @Override
    public int mostNeighbours() {
        return Math.min(MOST_IN_A_PREDICTION, WIDEST_PREDICTION * neighbours);
    }

    @Override
    public MemoryNeed memory(SolverTask task) {
        double order = neighboursAmong(task.points()) + 1.0;
        double kept = task.points()
                * (BYTES_PER_POINT + BYTES_PER_COVARIATE * task.dimension() + BYTES_PER_NEIGHBOUR * order);
        double ofAThread = BYTES_PER_BATCH_ENTRY * order * order
                + Memory.ofFactor(Math.min(task.points(), 2 * mostNeighbours()), task.backend());
        double peak = Memory.HEADROOM * kept + task.backend().threads() * ofAThread;
        return new MemoryNeed(peak, peak, kept);
    }

    /** A sample that every prediction takes whole is not approximated either. */
    private int neighboursAmong(int points) {
        return points <= 2 * neighbours ? points - 1 : neighbours;
    }

    Conditioning conditioning(PointTree tree, Backend backend) {
        return new Conditioning(tree, neighboursAmong(tree.size), backend.threads());
    }

    private Conditioning conditioning(Kernel kernel, Sample sample, Backend backend) {
        return conditioning(new PointTree(kernel, sample.x(), backend.threads()), backend);
    }

    @Override
    public Likelihood likelihood(SolverTask task, Trend trend, Sample sample) {
        return new DenseLikelihood(sample, trend, task.backend());
    }

    @Override
    public Posterior condition(SolverTask task, Kernel kernel, Trend trend, Sample sample, Start start) {
        return new VecchiaPosterior(this, task, kernel, trend, sample, start);
    }

    /**
     * The mean weight of a point's own value in its prediction from the most neighbours. It is also their MSE in units
     * of the noise, once that value is counted.
     */
    public double leverage(Kernel kernel, Sample sample, Backend backend) {
        PointTree tree = new PointTree(kernel, sample.x(), backend.threads());
        return new Probes(new LocalKriging.Field(kernel, sample, tree, 0, backend), backend.threads())
                .leverage(mostNeighbours());
    }

    @Override
    public Optional<Approximation> approximation() {
        return Optional.of(this);
    }

    @Override
    public int densePoints() {
        return DENSE_POINTS;
    }

    @Override
    public Structure at(SolverTask task, Kernel kernel, Sample sample) {
        return new Neighbours(this, conditioning(kernel, sample, task.backend()), MOST_RENEWALS, task.backend());
    }

    @Override
    public List<Structure> scouts(SolverTask task, Kernel kernel, Sample sample) {
        return List.of(at(task, kernel, sample));
    }

    private record Neighbours(VecchiaSolver solver, Conditioning sets, int renewals, Backend backend)
            implements Approximation.Structure {
        @Override
        public Approximation.HeldLikelihood likelihood(Trend trend, Sample sample) {
            return new VecchiaLikelihood(sets, sample, trend, backend);
        }

        @Override
        public boolean canGrow() {
            return renewals > 0;
        }

        @Override
        public Approximation.Structure grownFor(Kernel kernel, Sample sample) {
            return new Neighbours(solver, solver.conditioning(kernel, sample, backend), renewals - 1, backend);
        }

        /** Other neighbours would move the log-likelihood by about √m, and so decide between close rivals by chance. */
        @Override
        public Approximation.Structure forRival(Kernel kernel, Sample sample) {
            return new Neighbours(solver, sets, 0, backend);
        }
    }
}
