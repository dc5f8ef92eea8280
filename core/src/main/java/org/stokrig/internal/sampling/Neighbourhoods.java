package org.stokrig.internal.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.LogScale;
import org.stokrig.internal.solver.Sample;
import org.stokrig.model.Interval;
import org.stokrig.model.Observations;

/**
 * Distances in the law's box, which owe nothing to a fit. A poor fit can be sure of itself far from its runs, and would
 * then never be put right. So a prediction is trusted no more than the mean of the runs around it.
 */
final class Neighbourhoods {
    /** A neighbourhood holds this share of the law, on average. */
    private static final double SHARE = 0.3;

    /** Where there are no runs around, a prediction is trusted as the mean of this many would be. */
    private static final int PRIOR_RUNS = 2;

    private static final int MEASURED_POINTS = 64;

    private final LogScale scale;
    private final double[] widths;
    private final double squaredRadius;

    /** {@code runs} say which covariates are on a log scale. */
    Neighbourhoods(Observations runs, double[][] law) {
        this.scale = LogScale.of(runs);
        this.widths = Arrays.stream(Sample.coordinates(runs, law))
                .mapToDouble(Coordinates::range)
                .toArray();
        double[][] some =
                Arrays.stream(law).limit(MEASURED_POINTS).map(this::place).toArray(double[][]::new);
        double[] distances = Arrays.stream(some)
                .flatMapToDouble(a -> Arrays.stream(some).mapToDouble(b -> squaredDistance(a, b)))
                .sorted()
                .toArray();
        this.squaredRadius = distances[(int) (SHARE * distances.length)];
    }

    /** A point on the scale at which the law's box has sides of 1. */
    double[] place(double[] x) {
        double[] place = new double[x.length];
        Arrays.setAll(place, j -> widths[j] > 0 ? scale.toModel(j, x[j]) / widths[j] : 0);
        return place;
    }

    static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += (a[j] - b[j]) * (a[j] - b[j]);
        }
        return sum;
    }

    /** The total MSE of each prediction, or the variance of the mean of the runs around its point if that is more. */
    double[] cautiousMses(FittedModel model, double[][] points, List<Interval> predictions) {
        Observations runs = model.observations();
        double[][] observed = IntStream.range(0, runs.size())
                .mapToObj(i -> place(runs.point(i)))
                .toArray(double[][]::new);
        double[] mses = model.noiseVariances(points);
        for (int point = 0; point < mses.length; point++) {
            double[] place = place(points[point]);
            double around = PRIOR_RUNS;
            for (int i = 0; i < observed.length; i++) {
                around += squaredDistance(observed[i], place) <= squaredRadius ? runs.count(i) : 0;
            }
            mses[point] = Math.max(predictions.get(point).totalMse(), mses[point] / around);
        }
        return mses;
    }
}
