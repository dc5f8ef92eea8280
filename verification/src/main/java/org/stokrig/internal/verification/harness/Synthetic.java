package org.stokrig.internal.verification.harness;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.stokrig.kernel.Kernel;
import org.stokrig.linalg.Backend;
import org.stokrig.model.Kriging;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Noise;
import org.stokrig.model.Observations;
import org.stokrig.model.Solver;
import org.stokrig.model.Trend;

/** Made-up points and runs. */
public final class Synthetic {
    private Synthetic() {}

    /** A builder on the covariates x1, x2 and so on. */
    public static Observations.Builder builder(int dimension) {
        return Observations.builder(
                IntStream.rangeClosed(1, dimension).mapToObj(j -> "x" + j).toArray(String[]::new));
    }

    /** The dense model of these means, with the kernel given and the variance of a run known. */
    public static KrigingModel fit(
            Backend backend,
            Kernel kernel,
            Trend trend,
            double[][] x,
            double[] means,
            double variance,
            IntUnaryOperator count) {
        return fit(backend, Solver.DENSE, kernel, trend, x, means, variance, count);
    }

    public static KrigingModel fit(
            Backend backend,
            Solver solver,
            Kernel kernel,
            Trend trend,
            double[][] x,
            double[] means,
            double variance,
            IntUnaryOperator count) {
        Observations.Builder builder = builder(x[0].length);
        for (int i = 0; i < x.length; i++) {
            builder.addSummary(x[i], means[i], variance, count.applyAsInt(i));
        }
        return Kriging.with(kernel)
                .trend(trend)
                .noise(Noise.SAMPLE)
                .solver(solver)
                .backend(backend)
                .fit(builder.build());
    }

    /** The trend's terms at a point. */
    public static double[] regressors(Trend trend, double[] x) {
        DoubleStream linear = DoubleStream.concat(DoubleStream.of(1), Arrays.stream(x));
        DoubleStream products = IntStream.range(0, x.length)
                .boxed()
                .flatMapToDouble(j -> Arrays.stream(x, j, x.length).map(other -> x[j] * other));
        return switch (trend) {
            case NONE -> new double[0];
            case CONSTANT -> new double[] {1};
            case LINEAR -> linear.toArray();
            case QUADRATIC -> DoubleStream.concat(linear, products).toArray();
        };
    }

    /** Points drawn uniformly from the cube with sides from {@code low} to {@code high}. */
    public static double[][] uniform(UniformRandomProvider random, int count, int dimension, double low, double high) {
        return Stream.generate(() -> random.doubles(dimension, low, high).toArray())
                .limit(count)
                .toArray(double[][]::new);
    }
}
