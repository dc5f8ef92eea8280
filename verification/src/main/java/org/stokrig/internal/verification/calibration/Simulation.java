package org.stokrig.internal.verification.calibration;

import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stokrig.model.Observations;

/**
 * A simulation whose true mean is known, with the size of one sample of it. Covariates lie in the unit cube.
 *
 * @param points the number of points in a sample, drawn uniformly
 * @param runs the number of runs at each
 */
public record Simulation(String name, int dimension, int points, int runs, ToDoubleFunction<double[]> truth, Run run) {
    /** One run at a point. */
    public interface Run {
        double at(double[] x, RandomGenerator random);
    }

    /** A simulation whose runs are the truth plus {@code spread} times a draw with mean 0 and variance 1. */
    static Simulation additive(
            String name,
            int dimension,
            int points,
            int runs,
            ToDoubleFunction<double[]> truth,
            ToDoubleFunction<double[]> spread,
            ToDoubleFunction<RandomGenerator> draw) {
        return new Simulation(
                name,
                dimension,
                points,
                runs,
                truth,
                (x, random) -> truth.applyAsDouble(x) + spread.applyAsDouble(x) * draw.applyAsDouble(random));
    }

    public double[][] uniformPoints(int count, RandomGenerator random) {
        return Stream.generate(() -> random.doubles(dimension).toArray())
                .limit(count)
                .toArray(double[][]::new);
    }

    public Observations sample(RandomGenerator random) {
        return sampleAt(uniformPoints(points, random), random);
    }

    public Observations sampleAt(double[][] at, RandomGenerator random) {
        Observations.Builder builder = Observations.builder(
                IntStream.rangeClosed(1, dimension).mapToObj(j -> "x" + j).toArray(String[]::new));
        for (double[] x : at) {
            for (int i = 0; i < runs; i++) {
                builder.add(x, run.at(x, random));
            }
        }
        return builder.build();
    }
}
