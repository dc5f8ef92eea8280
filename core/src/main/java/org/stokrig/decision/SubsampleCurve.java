package org.stokrig.decision;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.TDistribution;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.fitting.Refits;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.LineFit;
import org.stokrig.internal.numeric.Moments;
import org.stokrig.internal.numeric.Order;
import org.stokrig.internal.numeric.Parallel;
import org.stokrig.internal.numeric.Seeds;
import org.stokrig.internal.solver.Memory;
import org.stokrig.linalg.Backend;
import org.stokrig.model.KrigingModel;

/**
 * The paper's planning procedure: a straight line through the measure on subsamples of the points, on log scales.
 *
 * <p>Its interval joins two errors: that of the line, and the scatter that new points will bring. If s of m points give
 * a logarithm that scatters with variance v·(1/s − 1/m), then growing from m to m′ gives v·(1/m − 1/m′).
 */
final class SubsampleCurve implements LearningCurve {
    private static final int SIZES = 6;

    /**
     * The paper's example spans a factor of 8. Subsamples that small leave wide gaps, which make the line too steep.
     */
    private static final double SPAN = 4;

    /** A subsample has this many points more than it has covariates and terms of the trend. */
    private static final int SPARE_POINTS = 4;

    /** Each series of subsamples is measured on its own share of the test points, but on no fewer than these. */
    private static final int FEWEST_TEST_POINTS = 1000;

    private static final double STUDENT_975 = TDistribution.of(SIZES - 2).inverseCumulativeProbability(0.975);

    private final LineFit line;
    private final double scatter;

    /**
     * Fits the line.
     *
     * @param logShares the logarithm of each size over the present one
     * @param scatter v/m
     */
    SubsampleCurve(double[] logShares, double[] logValues, double scatter) {
        this.line = LineFit.of(logShares, logValues);
        this.scatter = scatter;
    }

    static SubsampleCurve fit(
            DesignSet designs, Target target, Forecast now, double[][] points, int series, long seed) {
        double[] shares = shares(designs);
        Backend backend = designs.inOrder().get(0).backend();
        double room = Memory.available()
                / (2
                        * designs.inOrder().stream()
                                .mapToDouble(model -> FittedModel.of(model).bytesOfAFit())
                                .max()
                                .orElseThrow());
        List<double[]> measured = Parallel.map((int) Math.max(1, Math.min(room, backend.threads())), series, index -> {
            double[][] own = slice(points, index, series);
            return Arrays.stream(shares, 0, SIZES - 1)
                    .map(share -> target.measure(forecast(designs, share, own, Seeds.split(seed, index))))
                    .toArray();
        });
        double[] logValues = new double[SIZES];
        logValues[SIZES - 1] = Math.log(target.measure(now));
        double scatter = 0;
        // A total MSE is now and then very large, where a subsample misses an edge, and its mean would tilt the line.
        boolean heavyTailed = designs.inOrder().stream()
                .anyMatch(model -> FittedModel.of(model).allowsForEstimates());
        for (int size = 0; size < SIZES - 1; size++) {
            double[] values = Coordinates.point(measured.toArray(double[][]::new), size);
            double[] logs = Arrays.stream(values).map(SubsampleCurve::log).toArray();
            logValues[size] = heavyTailed ? Order.median(logs) : log(Moments.mean(values));
            // The two largest subsamples, as small ones scatter more than the rule says.
            if (size >= SIZES - 3) {
                scatter += Moments.variance(logs) / (1 / shares[size] - 1) / 2;
            }
        }
        // Subsamples share their runs, so they can scatter less than fresh ones will.
        double least = IntStream.range(0, designs.inOrder().size())
                .mapToDouble(i -> now.imseError(i, designs.inOrder().get(i), points))
                .average()
                .orElseThrow();
        scatter = Math.max(scatter, least * least);
        return new SubsampleCurve(Arrays.stream(shares).map(Math::log).toArray(), logValues, scatter);
    }

    @Override
    public double at(double growth, int side) {
        double logShare = Math.log(growth);
        double variance = line.varianceAt(logShare) + scatter * (1 - 1 / growth);
        return Math.exp(line.at(logShare) + side * STUDENT_975 * Math.sqrt(variance));
    }

    /** The sizes, as shares of the present points, in geometric steps up to 1. */
    private static double[] shares(DesignSet designs) {
        double least = 1 / SPAN;
        for (Map.Entry<String, KrigingModel> design : designs.models().entrySet()) {
            int fewest = designs.covariates().size()
                    + FittedModel.of(design.getValue()).trendTerms()
                    + SPARE_POINTS;
            int points = design.getValue().observations().size();
            if (points < 2 * fewest) {
                throw new BadInputException("the subsample method needs at least " + 2 * fewest
                        + " points, but design '" + design.getKey() + "' has " + points
                        + "; use the spectral method, or simulate more points");
            }
            least = Math.max(least, (double) fewest / points);
        }
        int most = designs.mostPoints();
        double[] shares = new double[SIZES];
        for (int size = 0; size < SIZES; size++) {
            shares[size] = Math.rint(most * Math.pow(least, 1 - size / (SIZES - 1.0))) / most;
        }
        return shares;
    }

    /** One seed gives designs with the same points the same subsample, and nests the sizes of a series. */
    private static Forecast forecast(DesignSet designs, double share, double[][] points, long seed) {
        return Forecast.of(designs.inOrder().stream().map(model -> {
            int[] order = PermutationSampler.natural(model.observations().size());
            ArraySampler.shuffle(RandomSource.SPLIT_MIX_64.create(seed), order);
            return Refits.predictFrom(model, Arrays.copyOf(order, (int) Math.round(share * order.length)), points);
        }));
    }

    private static double[][] slice(double[][] points, int index, int slices) {
        int length = Math.min(points.length, Math.max(FEWEST_TEST_POINTS, points.length / slices));
        double[][] slice = new double[length][];
        Arrays.setAll(slice, i -> points[(int) (((long) index * length + i) % points.length)]);
        return slice;
    }

    /** An IPFS can underflow to zero. */
    private static double log(double value) {
        return Math.log(Math.max(value, Double.MIN_NORMAL));
    }
}
