package org.stokrig.internal.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.internal.numeric.GramSchmidt;
import org.stokrig.kernel.Kernel;
import org.stokrig.model.Kriging;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Observations;
import org.stokrig.model.Trend;

class ResidualNoiseTest {
    private static final Kriging NOISE_ALONE =
            Kriging.with(Kernel.polynomial(1, 1e-12, 1)).trend(Trend.NONE);

    /** Covariates that never vary change nothing but the number of tests. */
    @ParameterizedTest
    @ValueSource(ints = {1, 5})
    void theNoiseVariesWhereKruskalAndWallisSaySo(int dimension) {
        double[][] x = new double[dimension][40];
        Arrays.setAll(x[dimension - 1], i -> i);
        Random random = new Random(1);
        int rejections = 0;
        for (int trial = 0; trial < 200; trial++) {
            double[] ratios = IntStream.range(0, 40)
                    .mapToDouble(i -> i / 12.0 + random.nextGaussian())
                    .toArray();
            double statistic = -3 * 41;
            for (int first = 0; first < 40; first += 10) {
                double rankSum = Arrays.stream(ratios, first, first + 10)
                        .map(value ->
                                Arrays.stream(ratios).filter(r -> r <= value).count())
                        .sum();
                statistic += 12.0 / (40 * 41) * rankSum * rankSum / 10;
            }
            boolean rejected = statistic > 16.27 + 2 * Math.log(dimension);
            assertThat(ResidualNoise.varies(x, ratios)).as("H = %s", statistic).isEqualTo(rejected);
            rejections += rejected ? 1 : 0;
        }
        assertThat(rejections).isStrictlyBetween(0, 200);
    }

    @Test
    void aLeaveOneOutErrorIsOneMoreDegreeOfFreedom() {
        Observations runs = Observations.builder("x").add(0, 7).add(1, 1, 4, 7).build();
        assertThat(ResidualNoise.variances(runs, new double[] {5, 3}, 2)).containsExactly(2 * 5, (18 + 2 * 3) / 3.0);
    }

    /** At the likeliest level the runs' standardised squares add up to their number; the slope is half the gap. */
    @Test
    void theLevelOfANoiseThatVariesIsTheLikeliestForAllRuns() {
        Random random = new Random(2);
        double[][] values = new double[100][];
        Observations.Builder builder = Observations.builder("x");
        for (int i = 0; i < values.length; i++) {
            double deviation = 5 * Math.exp(i / 25.0);
            values[i] = IntStream.range(0, i % 10 == 0 ? 3 : 1)
                    .mapToDouble(run -> deviation * random.nextGaussian())
                    .toArray();
            builder.add(i / 100.0, values[i]);
        }
        KrigingModel model = NOISE_ALONE.fit(builder.build());
        double squares = IntStream.range(0, values.length)
                .mapToDouble(i -> GramSchmidt.dot(values[i], values[i]) / model.noiseVariance(i / 100.0))
                .sum();
        assertThat(model.warnings()).anyMatch(warning -> warning.contains("its changes from the residuals"));
        assertThat(squares).isCloseTo(120, within(2 * 0.01));
    }
}
