package org.stokrig.verification;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.stokrig.model.Observations;

/** Made-up points and runs. */
public final class Synthetic {
    private Synthetic() {}

    /** A builder on the covariates x1, x2 and so on. */
    public static Observations.Builder builder(int dimension) {
        return Observations.builder(
                IntStream.rangeClosed(1, dimension).mapToObj(j -> "x" + j).toArray(String[]::new));
    }

    /** Points drawn uniformly from the cube with sides from {@code low} to {@code high}. */
    public static double[][] uniform(UniformRandomProvider random, int count, int dimension, double low, double high) {
        return Stream.generate(() -> random.doubles(dimension, low, high).toArray())
                .limit(count)
                .toArray(double[][]::new);
    }
}
