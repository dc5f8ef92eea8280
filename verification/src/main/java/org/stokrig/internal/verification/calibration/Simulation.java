package org.stokrig.internal.verification.calibration;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.stokrig.model.Observations;

/**
 * A simulation whose true mean is known, with the size of one sample of it. Covariates lie in the unit cube.
 *
 * @param points the number of points in a sample, drawn uniformly
 * @param runs the number of runs at each
 */
public record Simulation(String name, int dimension, int points, int runs, ToDoubleFunction<double[]> truth, Run run)
        implements Source {
    /** Enough that a sample's scores vary with its runs, and hardly with its tests. */
    private static final int TESTS = 200;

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
        return Draw.uniformPoints(dimension, count, random);
    }

    public Observations sample(RandomGenerator random) {
        return sampleAt(uniformPoints(points, random), random);
    }

    public Observations sampleAt(double[][] at, RandomGenerator random) {
        return drawAt(at, new double[0][], random).observations();
    }

    /** A sample whose points and tests are uniform draws. */
    Draw draw(RandomGenerator random) {
        return drawAt(uniformPoints(points, random), uniformPoints(TESTS, random), random);
    }

    @Override
    public Draw drawAt(double[][] at, double[][] tests, RandomGenerator random) {
        return new Draw(
                at,
                Arrays.stream(at).map(x -> runsAt(x, random)).toArray(double[][]::new),
                tests,
                Arrays.stream(tests).mapToDouble(truth).toArray());
    }

    double[] runsAt(double[] x, RandomGenerator random) {
        return DoubleStream.generate(() -> run.at(x, random)).limit(runs).toArray();
    }
}
