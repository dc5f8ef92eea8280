package org.stokrig.internal.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.simple.RandomSource;
import org.stokrig.internal.numeric.Coordinates;
import org.stokrig.internal.numeric.Order;
import org.stokrig.model.Observations;

/**
 * What kriging works on: values at points, each with the variance of its error. The arrays are never changed.
 *
 * @param x the points, as {@link Coordinates}
 */
@SuppressWarnings("ArrayRecordComponent")
public record Sample(double[][] x, double[] values, double[] errors) {
    /** The sample means of {@code runs}, given the variance of one run at each point. */
    public static Sample of(Observations runs, double[] runVariances) {
        double[] means = new double[runs.size()];
        double[] errors = new double[runs.size()];
        for (int i = 0; i < means.length; i++) {
            means[i] = runs.mean(i);
            errors[i] = runVariances[i] / runs.count(i);
        }
        return new Sample(coordinates(runs), means, errors);
    }

    /** The points of {@code runs}, as {@link Coordinates}. */
    public static double[][] coordinates(Observations runs) {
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

    /** The points in a random order that depends on the seed, and not on the order that they came in. */
    public Sample shuffled(long seed) {
        int[] order = Order.of(x);
        ArraySampler.shuffle(RandomSource.SPLIT_MIX_64.create(seed), order);
        return select(order);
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
