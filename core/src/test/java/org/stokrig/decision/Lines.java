package org.stokrig.decision;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Kriging;
import org.stokrig.model.Noise;
import org.stokrig.model.Observations;
import org.stokrig.theory.CovariateLaw;

/** Designs on one covariate from 0 to 1, whose means are straight lines or gentle waves. */
final class Lines {
    static final CovariateLaw UNIT = CovariateLaw.uniform(0, 1);
    static final Kernel KERNEL = Kernel.stationary(KernelFamily.MATERN_52, Form.RADIAL, 1, 3);

    /** Takes the kernel and the given variances as they are. */
    static final Kriging KNOWN = Kriging.with(KERNEL).noise(Noise.SAMPLE);

    private Lines() {}

    static double[][] grid(int points) {
        return IntStream.range(0, points)
                .mapToObj(i -> new double[] {i / (points - 1.0)})
                .toArray(double[][]::new);
    }

    /** The true means, with a known variance for each of {@code replications} runs. */
    static Observations exact(
            double[][] points, DoubleUnaryOperator mean, DoubleUnaryOperator variance, int replications) {
        Observations.Builder builder = Observations.builder("x");
        for (double[] x : points) {
            builder.addSummary(x, mean.applyAsDouble(x[0]), variance.applyAsDouble(x[0]), replications);
        }
        return builder.build();
    }

    static Observations noisy(
            double[][] points, DoubleUnaryOperator mean, double variance, int replications, long seed) {
        Random random = new Random(seed);
        Observations.Builder builder = Observations.builder("x");
        for (double[] x : points) {
            builder.add(
                    x,
                    DoubleStream.generate(() -> mean.applyAsDouble(x[0]) + Math.sqrt(variance) * random.nextGaussian())
                            .limit(replications)
                            .toArray());
        }
        return builder.build();
    }

    /** Designs named a, b, c and so on. */
    static DesignSet fit(Kriging kriging, Observations... designs) {
        Map<String, Observations> named = new LinkedHashMap<>();
        for (Observations design : designs) {
            named.put(Character.toString('a' + named.size()), design);
        }
        return DesignSet.of(kriging.fit(named));
    }

    /** Design a is the lower one up to x = 0.3, and b from there on. */
    static DesignSet crossing(double[][] points) {
        return fit(KNOWN, exact(points, x -> x, x -> 0.05, 5), exact(points, x -> 0.6 - x, x -> 0.1, 5));
    }
}
