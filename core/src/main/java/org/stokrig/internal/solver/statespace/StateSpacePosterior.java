package org.stokrig.internal.solver.statespace;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.backends.ScalarBlockMath;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.Order;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.solver.ExactSensitivity;
import org.stokrig.internal.solver.Jitter;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Regression;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.Sensitivity;
import org.stokrig.internal.solver.SolverState;
import org.stokrig.internal.solver.WhitenedSlopes;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Prediction;
import org.stokrig.model.Solver;
import org.stokrig.model.Trend;

/** The exact posterior of a Markov process on a line: O(m) to make, and O(log m) for each prediction. */
final class StateSpacePosterior extends Posterior {
    private static final int POINTS_PER_TASK = 4096;

    private final Kernel kernel;
    private final Backend backend;
    private final Covariance covariance;
    private final int[] order;
    private final KalmanFilter filter;
    private final Regression regression;
    private final double jitter;
    private final double logLikelihood;

    /** The sorted sample, if it is small enough for a {@link #sensitivity}. */
    private final @Nullable Sample few;

    /** Made on first use, as most of a fit's posteriors never predict. */
    private volatile @Nullable KalmanSmoother smoother;

    /** Conditions on {@code sample}, with the least jitter from {@code leastJitter} up that gives a sound factor. */
    StateSpacePosterior(Kernel kernel, Trend trend, Sample sample, double leastJitter, Backend backend) {
        this.kernel = kernel;
        this.backend = backend;
        covariance = Covariance.of(kernel, 1, ScalarBlockMath.INSTANCE);
        covariance.requireInDomain(sample.x());
        order = Order.of(sample.x());
        Sample sorted = sample.select(order);
        few = sorted.size() <= ExactSensitivity.FEW_POINTS ? sorted : null;
        filter = new KalmanFilter(sorted.x()[0]);
        double prior = filter.priorVariance(kernel);
        jitter = Jitter.least(
                kernel,
                leastJitter,
                KalmanFilter.LEAST_VARIANCE,
                prior,
                tried -> filter.factor(kernel, sorted.errors(), 1, tried) ? Optional.of(tried) : Optional.empty());
        regression = new Regression(trend, sorted, 0);
        logLikelihood = regression.solve(filter);
    }

    private KalmanSmoother smoother() {
        KalmanSmoother known = smoother;
        return known != null ? known : smoothOnce();
    }

    /** Threads that all ask at once must not each take its memory. */
    private synchronized KalmanSmoother smoothOnce() {
        if (smoother == null) {
            // The columns of Q are the innovations of FR⁻¹, whose smoothed values are QᵀL⁻¹k.
            double[][] innovations = new double[regression.terms() + 1][];
            Arrays.setAll(
                    innovations, j -> j < regression.terms() ? regression.orthonormal(j) : regression.residuals());
            smoother = new KalmanSmoother(kernel, filter, innovations);
        }
        return smoother;
    }

    @Override
    public Prediction predictOne(double[][] x) {
        covariance.requireInDomain(x);
        return predict(smoother().cursor(), x, 0);
    }

    @Override
    public List<Prediction> predict(double[][] x, int threads) {
        covariance.requireInDomain(x);
        Prediction[] predictions = new Prediction[x[0].length];
        KalmanSmoother smoothed = smoother();
        Parallel.forEach(threads, (predictions.length + POINTS_PER_TASK - 1) / POINTS_PER_TASK, task -> {
            KalmanSmoother.Cursor cursor = smoothed.cursor();
            int first = task * POINTS_PER_TASK;
            for (int i = first; i < Math.min(predictions.length, first + POINTS_PER_TASK); i++) {
                predictions[i] = predict(cursor, x, i);
            }
        });
        return Collections.unmodifiableList(Arrays.asList(predictions));
    }

    private Prediction predict(KalmanSmoother.Cursor cursor, double[][] x, int point) {
        double processMse = cursor.moveTo(x[0][point]);
        return new Prediction(
                regression.trendAt(x, point) + cursor.means[regression.terms()],
                processMse,
                regression.trendMse(x, point, term -> cursor.means[term]));
    }

    @Override
    public double[] means(double[][] x, int threads) {
        return predict(x, threads).stream().mapToDouble(Prediction::mean).toArray();
    }

    /** None where the errors are too small to bound the weights α, whose sums over the kernel would then cancel. */
    @Override
    public Optional<Sensitivity> sensitivity() {
        double rounding = order.length * Math.ulp(filter.priorVariance(kernel));
        if (few == null || Coordinates.least(few.errors()) + jitter <= rounding) {
            return Optional.empty();
        }
        BlockMath math = BlockMath.of(backend);
        WhitenedSlopes sides = new WhitenedSlopes(
                Covariance.of(kernel, 1, math),
                few,
                regression,
                filter.transposed(regression.residuals()),
                filter::whiten,
                1);
        return Optional.of(new ExactSensitivity(sides, filter::transposed, math));
    }

    @Override
    public double[] transposed(double[] whitened) {
        double[] solved = filter.transposed(whitened);
        double[] result = new double[order.length];
        for (int i = 0; i < result.length; i++) {
            result[order[i]] = solved[i];
        }
        return result;
    }

    @Override
    public double[] inverseDiagonal() {
        double[] diagonal = new double[order.length];
        KalmanAdjoint adjoint = new KalmanAdjoint(filter);
        for (int i = order.length - 1; i >= 0; i--) {
            adjoint.retreat(0);
            diagonal[order[i]] = adjoint.precision;
        }
        return diagonal;
    }

    @Override
    public boolean isCostlyToInvert() {
        return false;
    }

    @Override
    public double logLikelihood() {
        return logLikelihood;
    }

    @Override
    public double jitter() {
        return jitter;
    }

    @Override
    public SolverState solver() {
        return SolverState.of(Solver.STATE_SPACE);
    }

    @Override
    public Regression regression() {
        return regression;
    }
}
