package org.stokrig.internal.verification.calibration;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stokrig.internal.verification.harness.Trial;
import org.stokrig.model.Observations;

/**
 * One sample, and the truth that a fit to it is judged by.
 *
 * @param runs those at each point
 * @param truth the true mean at each test point
 */
@SuppressWarnings("ArrayRecordComponent")
public record Draw(double[][] points, double[][] runs, double[][] tests, double[] truth) {
    static RandomGenerator random(Trial trial) {
        return new SplittableRandom(trial.seed());
    }

    static double[][] uniformPoints(int dimension, int count, RandomGenerator random) {
        return Stream.generate(() -> random.doubles(dimension).toArray())
                .limit(count)
                .toArray(double[][]::new);
    }

    /** Evenly spaced from 0 to 1, on one covariate. */
    static double[][] grid(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> new double[] {i / (count - 1.0)})
                .toArray(double[][]::new);
    }

    List<String> covariates() {
        return IntStream.rangeClosed(1, points[0].length).mapToObj(j -> "x" + j).toList();
    }

    Observations observations() {
        Observations.Builder builder = Observations.builder(covariates().toArray(String[]::new));
        for (int i = 0; i < points.length; i++) {
            builder.add(points[i], runs[i]);
        }
        return builder.build();
    }
}
