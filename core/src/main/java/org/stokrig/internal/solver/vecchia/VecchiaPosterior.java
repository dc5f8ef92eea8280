package org.stokrig.internal.solver.vecchia;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.solver.Jitter;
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
    private final double tolerance;
    private final Conditionals conditionals;
    private final LocalKriging.Field field;
    private final Regression regression;
    private final double[] weights;
    private final double logLikelihood;

    /** Each is found on first use, as most posteriors of a fit never predict. A race finds it twice, to no harm. */
    private volatile int neighbours;

    private volatile double error = Double.NaN;

    private VecchiaPosterior(
            VecchiaSolver solver, double tolerance, Conditionals conditionals, LocalKriging.Field field, Trend trend) {
        this.solver = solver;
        this.tolerance = tolerance;
        this.conditionals = conditionals;
        this.field = field;
        double[] entries = new double[conditionals.sets().sets.length];
        this.weights = entries;
        this.regression = new Regression(trend, field.sample(), 0);
        this.logLikelihood = regression.solve((b, columns) -> conditionals.whiten(b, columns, entries));
    }

    static VecchiaPosterior of(
            VecchiaSolver solver, SolverTask task, Kernel kernel, Trend trend, Sample sample, SolverType.Start start) {
        Backend backend = task.backend();
        Covariance covariance = Covariance.of(kernel, sample.dimension(), BlockMath.of(backend));
        covariance.requireInDomain(sample.x());
        Conditioning sets = solver.conditioning(kernel, sample, backend);
        Sample placed = sample.select(sets.tree.indices);
        // Jitter that only just lets each set be factored would leave its weights mostly rounding error.
        double rounding = 2 * sample.size() * 0x1p-53;
        return Jitter.least(kernel, start.jitter(), rounding, covariance.meanVariance(sample.x()), jitter -> {
            VecchiaPosterior posterior = new VecchiaPosterior(
                    solver,
                    task.accuracy().tolerance(),
                    new Conditionals(sets, placed, covariance, 1, jitter, backend),
                    new LocalKriging.Field(kernel, sample, sets.tree, jitter, backend),
                    trend);
            posterior.neighbours = Math.min(start.neighbours(), sample.size());
            return Double.isNaN(posterior.logLikelihood) ? Optional.empty() : Optional.of(posterior);
        });
    }

    private Probes probes() {
        return new Probes(field, conditionals.backend().threads());
    }

    /** The number that a prediction uses. It doubles until twice as many would gain little, or its limit is reached. */
    private int neighbours() {
        if (neighbours == 0) {
            int count = 2 * solver.neighbours();
            double gain = probes().gainFromDoubling(count);
            while (gain > tolerance && count < solver.mostNeighbours()) {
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
        Parallel.forEach(threads, (predictions.length + POINTS_PER_TASK - 1) / POINTS_PER_TASK, task -> {
            try (LocalKriging local = new LocalKriging(field, count)) {
                for (int i = task * POINTS_PER_TASK;
                        i < Math.min(predictions.length, (task + 1) * POINTS_PER_TASK);
                        i++) {
                    LocalKriging.Kriged kriged = local.predict(x, i, regression);
                    double[] gaps = regression.standardised(kriged.trendGaps());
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
                field, neighbours(), regression, new Scores(conditionals, regression, regression.terms())));
    }

    @Override
    public double[] transposed(double[] whitened) {
        int order = conditionals.sets().order;
        return columnSums(k -> weights[k] * whitened[field.tree().indices[k / order]]);
    }

    @Override
    public double[] inverseDiagonal() {
        return columnSums(k -> weights[k] * weights[k]);
    }

    /** For each of the sample's points, the sum of a function of the entries of W in its column. */
    private double[] columnSums(IntToDoubleFunction ofEntry) {
        int[] sets = conditionals.sets().sets;
        double[] byPlace = new double[field.sample().size()];
        for (int k = 0; k < sets.length; k++) {
            if (sets[k] != Conditioning.NONE) {
                byPlace[sets[k]] += ofEntry.applyAsDouble(k);
            }
        }
        double[] sums = new double[byPlace.length];
        for (int place = 0; place < sums.length; place++) {
            sums[field.tree().indices[place]] = byPlace[place];
        }
        return sums;
    }

    @Override
    public double logLikelihood() {
        return logLikelihood;
    }

    @Override
    public double jitter() {
        return field.jitter();
    }

    @Override
    public SolverState solver() {
        return new SolverState(solver.name(), new int[0], false, neighbours());
    }

    @Override
    public Regression regression() {
        return regression;
    }
}
