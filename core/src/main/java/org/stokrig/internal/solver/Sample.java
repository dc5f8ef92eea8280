package org.stokrig.internal.solver;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.simple.RandomSource;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.LogScale;
import org.stokrig.internal.numeric.Order;
import org.stokrig.model.Observations;

/**
 * What kriging works on: values at points, each with the variance of its error. The arrays are never changed.
 *
 * @param x the points, as {@link Coordinates}
 */
@SuppressWarnings("ArrayRecordComponent")
public record Sample(double[][] x, double[] values, double[] errors) {
    private static final double LEAST_SHARE_OF_MEAN_ERROR = 1e-8;

    /** The sample means of {@code runs}, given the variance of one run at each point. */
    public static Sample of(Observations runs, double[] runVariances) {
        return of(runs, runVariances, runs::count);
    }

    /** The same, as if each point had this many runs. */
    public static Sample of(Observations runs, double[] runVariances, IntUnaryOperator counts) {
        double[] means = new double[runs.size()];
        double[] errors = new double[runs.size()];
        for (int i = 0; i < means.length; i++) {
            means[i] = runs.mean(i);
            errors[i] = runVariances[i] / counts.applyAsInt(i);
        }
        return new Sample(coordinates(runs), means, errors);
    }

    /** The points of {@code runs}, as {@link Coordinates} on the model's scale. */
    public static double[][] coordinates(Observations runs) {
        return LogScale.of(runs).toModel(inOwnUnits(runs));
    }

    /** A user's points, as {@link Coordinates} on the scale of a model of {@code runs}. */
    public static double[][] coordinates(Observations runs, double[][] points) {
        return LogScale.of(runs).toModel(Coordinates.of(runs.covariates().size(), points));
    }

    /** The points of {@code runs}, as {@link Coordinates} in the user's units. */
    public static double[][] inOwnUnits(Observations runs) {
        double[][] x = new double[runs.covariates().size()][runs.size()];
        for (int i = 0; i < runs.size(); i++) {
            double[] point = runs.point(i);
            for (int j = 0; j < x.length; j++) {
                x[j][i] = point[j];
            }
        }
        return x;
    }

    public int size() {
        return values.length;
    }

    public int dimension() {
        return x.length;
    }

    public int varyingCovariates() {
        return (int)
                Arrays.stream(x).filter(values -> Coordinates.range(values) > 0).count();
    }

    /** What to add to errors of which some are negligible beside their mean, before dividing by them; otherwise 0. */
    public double errorFloor() {
        double sum = 0;
        double least = Double.POSITIVE_INFINITY;
        for (double error : errors) {
            sum += error;
            least = Math.min(least, error);
        }
        double floor = LEAST_SHARE_OF_MEAN_ERROR * sum / errors.length;
        return least < floor ? floor : 0;
    }

    /** Whether every point has an error that is not negligible beside the others'. */
    public boolean isNoisy() {
        return errorFloor() == 0 && errors[0] > 0;
    }

    public Sample withErrorsTimes(double factor) {
        return new Sample(
                x, values, Arrays.stream(errors).map(error -> factor * error).toArray());
    }

    /** The points in a random order that depends on the seed, and not on the order that they came in. */
    public Sample shuffled(long seed) {
        return select(shuffledOrder(seed));
    }

    public int[] shuffledOrder(long seed) {
        int[] order = Order.of(x);
        ArraySampler.shuffle(RandomSource.SPLIT_MIX_64.create(seed), order);
        return order;
    }

    public Sample first(int count) {
        return select(IntStream.range(0, count).toArray());
    }

    public Sample select(int[] indices) {
        return new Sample(
                Coordinates.select(x, indices),
                Coordinates.select(values, indices),
                Coordinates.select(errors, indices));
    }
}
