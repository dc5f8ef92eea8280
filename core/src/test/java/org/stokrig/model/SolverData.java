package org.stokrig.model;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;

/** A smooth response with unequal noise on the unit cube, for the solvers' tests. */
public final class SolverData {
    private SolverData() {}

    public static double truth(double[] x) {
        return Math.sin(6 * x[0]) * Math.cos(3 * x[x.length - 1])
                + Arrays.stream(x).sum();
    }

    public static double variance(double[] x) {
        return 0.2 * Math.exp(2 * x[0]);
    }

    public static double[][] points(int count, int dimension, long seed) {
        Random random = new Random(seed);
        return Stream.generate(() -> random.doubles(dimension).toArray())
                .limit(count)
                .toArray(double[][]::new);
    }

    public static Observations.Builder builder(int dimension) {
        return Observations.builder(
                IntStream.range(0, dimension).mapToObj(j -> "x" + j).toArray(String[]::new));
    }

    public static Observations runs(int count, int dimension, int replications, long seed) {
        Random random = new Random(~seed);
        Observations.Builder builder = builder(dimension);
        for (double[] x : points(count, dimension, seed)) {
            for (int run = 0; run < replications; run++) {
                builder.add(x, truth(x) + Math.sqrt(variance(x)) * random.nextGaussian());
            }
        }
        return builder.build();
    }

    /** The family's kernel with τ² = 1.5, and this φ or offset. */
    public static Kernel kernel(String name, double shape) {
        KernelFamily family = KernelFamily.parse(name);
        if (family.isStationary()) {
            return Kernel.stationary(family, Form.RADIAL, 1.5, shape);
        }
        return family.degree() > 0 ? Kernel.polynomial(family.degree(), 1.5, shape) : Kernel.brownian(1.5);
    }

    static double imse(List<Prediction> predictions) {
        return predictions.stream().mapToDouble(Prediction::mse).average().orElseThrow();
    }
}
