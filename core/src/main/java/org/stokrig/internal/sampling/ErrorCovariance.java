package org.stokrig.internal.sampling;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stokrig.internal.backends.BlockMath;
import org.stokrig.internal.covariance.Covariance;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.internal.solver.Sample;
import org.stokrig.linalg.Block;

/**
 * The covariance of one model's errors at a few points, as runs are added there. It does not depend on what the runs
 * give. The variances are given, and the correlations are those of kriging with a constant trend.
 */
final class ErrorCovariance {
    /** A larger model's correlations come from a random part of it, so that the cost is bounded for any solver. */
    private static final int MOST_OBSERVED = 256;

    /** An unknown constant is a random one whose variance is this many times the rest. */
    private static final double VAGUE = 100;

    /** The share of the prior variance that is added to each variance, to stay clear of rounding. */
    private static final double NUGGET = 1e-10;

    private final double[][] matrix;

    ErrorCovariance(FittedModel model, double[][] points, double[] mses) {
        matrix = posterior(model, points);
        double[] scales = IntStream.range(0, mses.length)
                .mapToDouble(i -> matrix[i][i] > 0 ? Math.sqrt(mses[i] / matrix[i][i]) : 0)
                .toArray();
        for (int i = 0; i < scales.length; i++) {
            for (int j = 0; j < scales.length; j++) {
                matrix[i][j] *= scales[i] * scales[j];
            }
        }
    }

    double variance(int point) {
        return Math.max(0, matrix[point][point]);
    }

    /** The fall in Σ weight·variance that an observation at a point would bring, if its error has this variance. */
    double gain(int point, double error, double[] weights) {
        double[] row = matrix[point];
        double total = variance(point) + error;
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * row[i] * (row[i] / total);
        }
        return variance(point) > 0 ? sum : 0;
    }

    void observe(int point, double error) {
        if (variance(point) > 0) {
            double[] row = matrix[point].clone();
            double total = row[point] * (1 + NUGGET) + error;
            for (int i = 0; i < row.length; i++) {
                subtract(matrix[i], row[i] / total, row, 0);
            }
        }
    }

    /** The Schur complement that is left when the observed points, which come first, are eliminated. */
    private static double[][] posterior(FittedModel model, double[][] points) {
        Sample all = model.state().sample();
        Sample sample = all.size() > MOST_OBSERVED ? all.shuffled(0).first(MOST_OBSERVED) : all;
        int observed = sample.size();
        double[][] sites = Sample.coordinates(model.observations(), points);
        double[][] x = new double[sites.length][];
        Arrays.setAll(
                x,
                j -> DoubleStream.concat(Arrays.stream(sample.x()[j]), Arrays.stream(sites[j]))
                        .toArray());
        int size = observed + points.length;
        Covariance kernel = Covariance.of(model.kernel(), x.length, BlockMath.of(model.backend()));
        double prior = IntStream.range(0, size)
                .mapToDouble(i -> kernel.variance(x, i))
                .average()
                .orElseThrow();
        double constant = VAGUE * (prior + Arrays.stream(sample.errors()).min().orElseThrow());
        double[][] upper = new double[size][size];
        for (int i = 0; i < size; i++) {
            kernel.fill(x, x, new Block(i, size - i, i, 1), upper[i], i);
            for (int j = i; j < size; j++) {
                upper[i][j] += constant;
            }
            upper[i][i] += NUGGET * constant / VAGUE + (i < observed ? sample.errors()[i] : 0);
            for (int k = 0; k < Math.min(i, observed); k++) {
                if (upper[k][k] > 0) {
                    subtract(upper[i], upper[k][i] / upper[k][k], upper[k], i);
                }
            }
        }
        double[][] rest = new double[points.length][points.length];
        for (int i = 0; i < rest.length; i++) {
            for (int j = i; j < rest.length; j++) {
                rest[i][j] = upper[observed + i][observed + j];
                rest[j][i] = rest[i][j];
            }
        }
        return rest;
    }

    private static void subtract(double[] target, double factor, double[] row, int from) {
        for (int j = from; j < target.length; j++) {
            target[j] -= factor * row[j];
        }
    }
}
