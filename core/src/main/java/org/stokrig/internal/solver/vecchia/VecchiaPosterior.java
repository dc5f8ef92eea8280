package org.stokrig.internal.solver.vecchia;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Regression;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.Sensitivity;
import org.stokrig.internal.solver.SolverState;
import org.stokrig.internal.solver.SolverTask;
import org.stokrig.internal.solver.SolverType;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Prediction;
import org.stokrig.model.Trend;

/**
 * The posterior of Vecchia's approximation. The likelihood, β and the leave-one-out figures come from the sample's own
 * conditionals. A new point comes last in the order, and has more neighbours than those, as it is paid for only once.
 */
final class VecchiaPosterior extends Posterior {
    private static final int POINTS_PER_TASK = 32;

    private final VecchiaSolver solver;
    private final SolverTask task;
    private final Trend form;
    private final LocalKriging.Field field;
    private final Regression trend;

    /**
     * Each is found on first use, as most posteriors of a fit never predict, and most that are opened do nothing else.
     * A race finds it twice, to no harm.
     */
    private volatile @Nullable SparseFactor factor;

    private volatile int neighbours;
    private volatile double error = Double.NaN;

    VecchiaPosterior(
            VecchiaSolver solver, SolverTask task, Kernel kernel, Trend form, Sample sample, SolverType.Start start) {
        this.solver = solver;
        this.task = task;
        this.form = form;
        this.neighbours = Math.min(start.neighbours(), sample.size());
        PointTree tree = new PointTree(kernel, sample.x(), task.backend().threads());
        LocalKriging.Field given = new LocalKriging.Field(kernel, sample, tree, start.jitter(), task.backend());
        given.covariance().requireInDomain(sample.x());
        if (start.neighbours() > 0 && (start.trend().length > 0 || form == Trend.NONE)) {
            field = given;
            trend = new Regression(form, sample, 0);
            trend.restore(start.trend());
        } else {
            SparseFactor solved = solve(solver, given, form, task.backend());
            factor = solved;
            field = new LocalKriging.Field(kernel, sample, tree, solved.conditionals.jitter(), task.backend());
            trend = solved.regression;
        }
    }

    private static SparseFactor solve(VecchiaSolver solver, LocalKriging.Field field, Trend form, Backend backend) {
        return SparseFactor.of(
                solver.conditioning(field.tree(), backend),
                field.kernel(),
                form,
                field.sample(),
                field.jitter(),
                backend);
    }

    private SparseFactor factor() {
        SparseFactor known = factor;
        if (known == null) {
            known = solve(solver, field, form, task.backend());
            factor = known;
        }
        return known;
    }

    private Probes probes() {
        return new Probes(field, task.backend().threads());
    }

    /** The number that a prediction uses. It doubles until twice as many would gain little, or its limit is reached. */
    private int neighbours() {
        if (neighbours == 0) {
            int count = 2 * solver.neighbours();
            double gain = probes().gainFromDoubling(count);
            while (gain > task.accuracy().tolerance() && count < solver.mostNeighbours()) {
                count = Math.min(2 * count, solver.mostNeighbours());
                gain = probes().gainFromDoubling(count);
            }
            error = gain;
            neighbours = Math.min(count, field.sample().size());
        }
        return neighbours;
    }

    @Override
    public double approximationError() {
        int count = neighbours();
        if (Double.isNaN(error)) {
            error = probes().gainFromDoubling(count);
        }
        return error;
    }

    @Override
    public Prediction predictOne(double[][] x) {
        return predict(x, 1).get(0);
    }

    @Override
    public List<Prediction> predict(double[][] x, int threads) {
        field.covariance().requireInDomain(x);
        Prediction[] predictions = new Prediction[x[0].length];
        int count = neighbours();
        Parallel.forEach(threads, (predictions.length + POINTS_PER_TASK - 1) / POINTS_PER_TASK, part -> {
            try (LocalKriging local = new LocalKriging(field, count)) {
                for (int i = part * POINTS_PER_TASK;
                        i < Math.min(predictions.length, (part + 1) * POINTS_PER_TASK);
                        i++) {
                    LocalKriging.Kriged kriged = local.predict(x, i, trend);
                    double[] gaps = trend.standardised(kriged.trendGaps());
                    predictions[i] = new Prediction(kriged.mean(), kriged.mse(), GramSchmidt.dot(gaps, gaps));
                }
            }
        });
        return Collections.unmodifiableList(Arrays.asList(predictions));
    }

    @Override
    public double[] means(double[][] x, int threads) {
        return predict(x, threads).stream().mapToDouble(Prediction::mean).toArray();
    }

    @Override
    public Optional<Sensitivity> sensitivity() {
        return Optional.of(new VecchiaSensitivity(
                field, neighbours(), trend, new Scores(factor().conditionals, factor().regression, trend.terms())));
    }

    @Override
    public double[] transposed(double[] whitened) {
        return factor().transposed(whitened);
    }

    @Override
    public double[] inverseDiagonal() {
        return factor().columnSquares();
    }

    @Override
    public double logLikelihood() {
        return factor().logLikelihood;
    }

    @Override
    public double jitter() {
        return field.jitter();
    }

    @Override
    public SolverState solver() {
        return new SolverState(solver.name(), new int[0], false, neighbours(), trend.estimate());
    }

    @Override
    public Regression regression() {
        return factor().regression;
    }

    @Override
    protected Regression trend() {
        return trend;
    }
}
