package org.stokrig.internal.solver.dense;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.backends.StripSolver;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.covariance.NoisyCovariance;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.numeric.Scratch;
import org.stokrig.internal.solver.CrossValidation;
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
import org.stokrig.linalg.Block;
import org.stokrig.linalg.Cholesky;
import org.stokrig.linalg.NotPositiveDefiniteException;
import org.stokrig.model.Prediction;
import org.stokrig.model.Solver;
import org.stokrig.model.Trend;

/** The posterior from one Cholesky factor. Immutable once made. */
public final class DensePosterior extends Posterior {
    private static final double UNIT_ROUNDOFF = 0x1p-53;

    /** Below this many flops, a helper thread costs more than it saves. */
    private static final double PARALLEL_WORK = 2e7;

    private static final Scratch TILE = new Scratch();

    private final Covariance covariance;
    private final BlockMath math;
    private final Sample sample;
    private final Cholesky factor;
    private final Regression regression;
    private final double[] weights;
    private final double jitter;
    private final double logLikelihood;

    private DensePosterior(
            Covariance covariance, BlockMath math, Sample sample, Trend trend, Cholesky factor, double jitter) {
        this.covariance = covariance;
        this.math = math;
        this.sample = sample;
        this.factor = factor;
        this.jitter = jitter;
        this.regression = new Regression(trend, sample, 0);
        this.logLikelihood = regression.solve(factor);
        this.weights = regression.weights(factor);
    }

    /** Conditions on {@code sample}, with the least jitter from {@code leastJitter} up that gives a sound factor. */
    public static DensePosterior of(Kernel kernel, Trend trend, Sample sample, double leastJitter, Backend backend) {
        BlockMath math = BlockMath.of(backend);
        Covariance covariance = Covariance.of(kernel, sample.dimension(), math);
        covariance.requireInDomain(sample.x());
        Cholesky factor = backend.newCholesky(sample.size());
        try {
            double jitter = factorSoundly(factor, kernel, covariance, sample, leastJitter);
            return new DensePosterior(covariance, math, sample, trend, factor, jitter);
        } catch (RuntimeException e) {
            factor.close();
            throw e;
        }
    }

    /**
     * Factors a sample's matrix, and returns the least jitter from {@code leastJitter} up that left its pivots sound.
     */
    public static double factorSoundly(
            Cholesky factor, Kernel kernel, Covariance covariance, Sample sample, double leastJitter) {
        double[] priors = new double[sample.size()];
        Arrays.setAll(priors, i -> covariance.variance(sample.x(), i));
        double typical = Arrays.stream(priors).average().orElseThrow();
        double rounding = sample.size() * UNIT_ROUNDOFF;
        return Jitter.least(kernel, leastJitter, 2 * rounding, typical, jitter -> {
            boolean sound = Jitter.tryToFactor(
                            factor, new NoisyCovariance(covariance, sample.x(), Jitter.plus(sample.errors(), jitter)))
                    && IntStream.range(0, priors.length)
                            .allMatch(i -> factor.entry(i, i) > Math.sqrt(rounding * priors[i]));
            return sound ? Optional.of(jitter) : Optional.empty();
        });
    }

    /**
     * Conditions on a sample that begins with this one, in O(m²) for each further point. Empty if the larger matrix
     * needs more jitter.
     */
    @Override
    public Optional<Posterior> extendedTo(Sample larger, Trend trend) {
        covariance.requireInDomain(larger.x());
        Cholesky grown = factor;
        for (int i = sample.size(); i < larger.size(); i++) {
            double[] row = new double[i + 1];
            covariance.fill(larger.x(), larger.x(), new Block(0, i + 1, i, 1), row, 0);
            double leastPivot = Math.sqrt(larger.size() * UNIT_ROUNDOFF * row[i]);
            row[i] += larger.errors()[i] + jitter;
            Cholesky smaller = grown;
            try {
                grown = smaller.append(row);
            } catch (NotPositiveDefiniteException singular) {
                return Optional.empty();
            } finally {
                if (i > sample.size()) {
                    smaller.close();
                }
            }
            if (grown.entry(i, i) <= leastPivot) {
                grown.close();
                return Optional.empty();
            }
        }
        return Optional.of(new DensePosterior(covariance, math, larger, trend, grown, jitter));
    }

    /** With no tiles, lists or threads. */
    @Override
    public Prediction predictOne(double[][] x) {
        covariance.requireInDomain(x);
        int size = sample.size();
        double[] k = TILE.atLeast(size);
        covariance.fill(sample.x(), x, new Block(0, size, 0, 1), k, 0);
        double mean = regression.trendAt(x, 0) + GramSchmidt.dot(weights, k);
        factor.solveLower(k, 1);
        double explained = 0;
        for (int i = 0; i < size; i++) {
            explained += k[i] * k[i];
        }
        double trendMse = regression.trendMse(x, 0, term -> GramSchmidt.dot(regression.orthonormal(term), k));
        return new Prediction(mean, Math.max(0, covariance.variance(x, 0) - explained), trendMse);
    }

    /** Works in tiles, whatever the number of points. */
    @Override
    public List<Prediction> predict(double[][] x, int threads) {
        Prediction[] predictions = new Prediction[x[0].length];
        inTiles(x, threads, (double) sample.size() * sample.size(), (first, count) -> {
            StripSolver own = factor instanceof StripSolver solver && count % solver.stripWidth() == 0 ? solver : null;
            int width = own == null ? count : own.stripWidth();
            int length = own == null ? count * sample.size() : own.stripLength();
            double[][] means = new double[count / width][];
            double[] tile = TILE.atLeast(means.length * length);
            Arrays.setAll(means, strip -> fill(x, first + strip * width, width, tile, strip * length));
            if (own == null) {
                factor.solveLower(tile, count);
            } else {
                own.solveStrips(tile, means.length);
            }
            for (int strip = 0; strip < means.length; strip++) {
                finish(x, first + strip * width, means[strip], tile, strip * length, predictions);
            }
        });
        return Collections.unmodifiableList(Arrays.asList(predictions));
    }

    /**
     * Makes the predictions of the points from {@code first} on, whose columns L⁻¹k lie in the tile from {@code at}.
     */
    private void finish(double[][] x, int first, double[] means, double[] tile, int at, Prediction[] predictions) {
        double[] explained = new double[means.length];
        math.columnSquares(tile, at, sample.size(), means.length, explained);
        double[][] projections = new double[regression.terms()][means.length];
        for (int term = 0; term < projections.length; term++) {
            math.columnDots(regression.orthonormal(term), tile, at, means.length, projections[term]);
        }
        for (int j = 0; j < means.length; j++) {
            int column = j;
            double trendMse = regression.trendMse(x, first + j, term -> projections[term][column]);
            predictions[first + j] =
                    new Prediction(means[j], Math.max(0, covariance.variance(x, first + j) - explained[j]), trendMse);
        }
    }

    @Override
    public double[] means(double[][] x, int threads) {
        double[] all = new double[x[0].length];
        inTiles(
                x,
                threads,
                100.0 * sample.size(),
                (first, count) -> System.arraycopy(
                        fill(x, first, count, TILE.atLeast(count * sample.size()), 0), 0, all, first, count));
        return all;
    }

    /**
     * Writes some points' covariances with the sample to the tile from {@code at}, as interleaved columns, and returns
     * their means.
     */
    private double[] fill(double[][] x, int first, int count, double[] tile, int at) {
        if (count == 1) {
            // The same layout, but the vectors run along the sample.
            covariance.fill(sample.x(), x, new Block(0, sample.size(), first, 1), tile, at);
        } else {
            covariance.fill(x, sample.x(), new Block(first, count, 0, sample.size()), tile, at);
        }
        double[] means = new double[count];
        math.columnDots(weights, tile, at, count, means);
        for (int j = 0; j < count; j++) {
            means[j] += regression.trendAt(x, first + j);
        }
        return means;
    }

    private interface TileAction {
        void accept(int first, int count);
    }

    private void inTiles(double[][] x, int threads, double flopsPerPoint, TileAction action) {
        covariance.requireInDomain(x);
        int points = x[0].length;
        int width = factor instanceof StripSolver solver
                ? solver.stripsAtOnce() * solver.stripWidth()
                : factor.preferredColumns();
        int useful = flopsPerPoint * points < PARALLEL_WORK ? 1 : threads;
        Parallel.forEach(
                useful,
                (points + width - 1) / width,
                index -> action.accept(index * width, Math.min(width, points - index * width)));
    }

    @Override
    public Optional<Sensitivity> sensitivity() {
        WhitenedSlopes sides =
                new WhitenedSlopes(covariance, sample, regression, weights, factor::solveLower, factor.threads());
        return Optional.of(new ExactSensitivity(sides, this::transposed, math));
    }

    @Override
    public double[] transposed(double[] whitened) {
        double[] result = whitened.clone();
        factor.solveUpper(result, 1);
        return result;
    }

    @Override
    public double[] inverseDiagonal() {
        return CrossValidation.inverseDiagonal(factor);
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
        return SolverState.of(Solver.DENSE);
    }

    @Override
    public Regression regression() {
        return regression;
    }

    @Override
    public void discard() {
        factor.close();
    }
}
