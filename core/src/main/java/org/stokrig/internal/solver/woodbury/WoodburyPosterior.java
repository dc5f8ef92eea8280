package org.stokrig.internal.solver.woodbury;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.backends.ScalarBlockMath;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.covariance.Features;
import org.stokrig.internal.covariance.KernelSum;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.solver.Accuracy;
import org.stokrig.internal.solver.Jitter;
import org.stokrig.internal.solver.Posterior;
import org.stokrig.internal.solver.Regression;
import org.stokrig.internal.solver.Sample;
import org.stokrig.internal.solver.SolverState;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Prediction;
import org.stokrig.model.Solver;
import org.stokrig.model.Trend;

/**
 * The posterior of a process that is a sum of r features. A prediction takes O(r²). The prior variance that the
 * features leave over at a point is added to its MSE.
 */
public final class WoodburyPosterior extends Posterior {
    private final Covariance covariance;
    private final double[][] points;
    private final SolverState solver;
    private final Woodbury woodbury;
    private final Regression regression;
    private final double jitter;
    private final double logLikelihood;
    private final double approximationError;
    private final double[] rawWeights;

    /** For each term of the trend, the weights of the features that give its entry of QᵀWk. */
    private final double[][] projections;

    private WoodburyPosterior(
            Covariance covariance, Sample sample, Trend trend, SolverState solver, Woodbury woodbury, double jitter) {
        this.covariance = covariance;
        this.points = sample.x();
        this.solver = solver;
        this.woodbury = woodbury;
        this.jitter = jitter;
        regression = new Regression(trend, sample, woodbury.features.rank());
        logLikelihood = regression.solve(woodbury);
        woodbury.forgetGram();
        approximationError = woodbury.trace() == 0 || Double.isNaN(logLikelihood)
                ? 0
                : woodbury.trace() / (1 + woodbury.effectiveDimension());
        rawWeights = woodbury.featureWeights(regression.residuals());
        woodbury.features.mapTransposed(rawWeights, 1);
        projections = new double[regression.terms()][];
        Arrays.setAll(projections, term -> woodbury.featureWeights(regression.orthonormal(term)));
    }

    /** The exact posterior of a kernel of finite rank. */
    public static WoodburyPosterior finiteRank(
            Kernel kernel, Trend trend, Sample sample, double leastJitter, Backend backend) {
        Features features = FiniteRankSolver.formOf(kernel.family()).features(kernel, sample.dimension());
        double jitter = jitter(kernel, sample, leastJitter, features.leastError(sample.size()));
        return of(kernel, trend, sample, jitter, SolverState.of(Solver.FINITE_RANK), () -> features, backend);
    }

    /** The posterior of the kernel's projection on these pivots. */
    public static WoodburyPosterior onPivots(
            Kernel kernel, Trend trend, Sample sample, double leastJitter, int[] pivots, Backend backend) {
        Covariance covariance = Covariance.of(kernel, sample.dimension(), BlockMath.of(backend));
        Supplier<Features> features = () -> new PivotFeatures(covariance, sample.x(), pivots, backend);
        return of(
                kernel,
                trend,
                sample,
                leastJitter,
                new SolverState(Solver.LOW_RANK.toString(), pivots),
                features,
                backend);
    }

    /** The identity divides by the errors. So it needs jitter where one is below this share of the prior variance. */
    public static double jitter(Kernel kernel, Sample sample, double leastJitter, double share) {
        Covariance covariance = Covariance.of(kernel, sample.dimension(), ScalarBlockMath.INSTANCE);
        covariance.requireInDomain(sample.x());
        double floor = Math.max(share * covariance.meanVariance(sample.x()), sample.errorFloor());
        double least = Arrays.stream(sample.errors()).min().orElseThrow();
        if (!(floor < Double.POSITIVE_INFINITY && least + floor + leastJitter > 0)) {
            throw Jitter.notPositiveDefinite(kernel);
        }
        return least + leastJitter < floor / 2 ? floor : leastJitter;
    }

    private static WoodburyPosterior of(
            Kernel kernel,
            Trend trend,
            Sample sample,
            double leastJitter,
            SolverState solver,
            Supplier<Features> features,
            Backend backend) {
        Covariance covariance = Covariance.of(kernel, sample.dimension(), BlockMath.of(backend));
        double typical = covariance.meanVariance(sample.x());
        return Jitter.least(kernel, leastJitter, sample.size() * 0x1p-52, typical, jitter -> {
            Woodbury woodbury = new Woodbury(features.get(), sample.x(), Jitter.plus(sample.errors(), jitter), backend);
            WoodburyPosterior posterior = new WoodburyPosterior(covariance, sample, trend, solver, woodbury, jitter);
            if (Double.isNaN(posterior.logLikelihood)) {
                posterior.discard();
                return Optional.empty();
            }
            return Optional.of(posterior);
        });
    }

    @Override
    public Prediction predictOne(double[][] x) {
        return predict(x, 1).get(0);
    }

    @Override
    public List<Prediction> predict(double[][] x, int threads) {
        Prediction[] predictions = new Prediction[x[0].length];
        inTiles(x, threads, (first, count, tile, unused) -> {
            double[] means = means(x, first, count, tile);
            woodbury.features.map(tile, count);
            double[] leftOver = new double[count];
            woodbury.features.leftOver(x, first, count, tile, leftOver);
            double[][] projected = new double[projections.length][count];
            for (int term = 0; term < projected.length; term++) {
                woodbury.math.columnDots(projections[term], tile, count, projected[term]);
            }
            double[] variances = woodbury.variances(tile, count);
            for (int i = 0; i < count; i++) {
                int column = i;
                double trendMse = regression.trendMse(x, first + i, term -> projected[term][column]);
                predictions[first + i] = new Prediction(means[i], variances[i] + leftOver[i], trendMse);
            }
        });
        return Collections.unmodifiableList(Arrays.asList(predictions));
    }

    @Override
    public double[] means(double[][] x, int threads) {
        double[] all = new double[x[0].length];
        inTiles(
                x,
                threads,
                (first, count, tile, unused) -> System.arraycopy(means(x, first, count, tile), 0, all, first, count));
        return all;
    }

    /** Leaves the raw functions in the tile. */
    private double[] means(double[][] x, int first, int count, double[] tile) {
        double[] means = new double[count];
        woodbury.features.raw(x, first, count, tile);
        woodbury.math.columnDots(rawWeights, tile, count, means);
        for (int i = 0; i < count; i++) {
            means[i] += regression.trendAt(x, first + i);
        }
        return means;
    }

    private void inTiles(double[][] x, int threads, Tiles.Action action) {
        covariance.requireInDomain(x);
        new Tiles(rank(), woodbury.tiles.width(), threads).forEach(0, x[0].length, action);
    }

    @Override
    public double[] inverseDiagonal() {
        double[] diagonal = new double[points[0].length];
        woodbury.tiles.forEach(0, diagonal.length, (first, count, tile, unused) -> {
            woodbury.fill(points, first, count, tile);
            double[] variances = woodbury.variances(tile, count);
            for (int i = 0; i < count; i++) {
                diagonal[first + i] = woodbury.precision(first + i, variances[i]);
            }
        });
        return diagonal;
    }

    @Override
    public double[] transposed(double[] whitened) {
        return woodbury.transposed(whitened);
    }

    /** The raw functions of a low-rank model are the kernel at its pivots. */
    @Override
    public KernelSum kernelSum(Kernel kernel, double[][] x) {
        return solver.pivots().length == 0
                ? super.kernelSum(kernel, x)
                : new KernelSum(kernel, Coordinates.select(x, solver.pivots()), rawWeights);
    }

    @Override
    public int rank() {
        return rawWeights.length;
    }

    @Override
    public double approximationError() {
        return approximationError;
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
        return new SolverState(
                solver.name(),
                solver.pivots(),
                approximationError > Accuracy.OF_RESPONSE.tolerance(),
                0,
                new double[0]);
    }

    @Override
    public Regression regression() {
        return regression;
    }

    @Override
    public void discard() {
        woodbury.close();
    }
}
