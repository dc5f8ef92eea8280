package org.stokrig.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stokrig.Refusals.refused;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;

class NoiseTest {
    private static final Kriging GIVEN = Kriging.with(Kernel.stationary(KernelFamily.MATERN_52, Form.RADIAL, 1, 2));
    private static final double ROUNDING = 1e-12;

    /** Points on the unit interval whose sample variances are exactly these. */
    private static Observations exact(int points, IntUnaryOperator count, DoubleUnaryOperator variance) {
        Observations.Builder builder = Observations.builder("x");
        for (int i = 0; i < points; i++) {
            double x = i / (points - 1.0);
            if (count.applyAsInt(i) == 1) {
                builder.add(x, x);
            } else {
                builder.addSummary(new double[] {x}, x, variance.applyAsDouble(x), count.applyAsInt(i));
            }
        }
        return builder.build();
    }

    @Test
    void pooledNoiseWeighsEachPointByItsDegreesOfFreedom() {
        KrigingModel model = GIVEN.noise(Noise.POOLED).fit(exact(3, i -> 1 + 3 * i, x -> 4 * x));
        assertThat(model.noiseVariance(0.2)).isCloseTo((3 * 2 + 6 * 4) / 9.0, within(ROUNDING));
    }

    @Test
    void nearnessIsMeasuredInEachCovariatesRange() {
        Observations runs = Observations.builder("small", "large")
                .addSummary(new double[] {0, 0}, 0, 1, 5)
                .addSummary(new double[] {2, 100}, 0, 3, 5)
                .build();
        KrigingModel model = GIVEN.noise(Noise.SAMPLE).fit(runs);
        assertThat(model.noiseVariance(0.2, 80)).isEqualTo(1);
        assertThat(model.noiseVariance(1.8, 20)).isEqualTo(3);
    }

    @Test
    void sampleNoiseIsThatOfTheNearestPoint() {
        Observations runs = Observations.builder("small", "large", "constant")
                .addSummary(new double[] {0, 0, 1}, 0, 1, 5)
                .addSummary(new double[] {2, 0, 1}, 0, 3, 5)
                .addSummary(new double[] {2, 100, 1}, 0, 2, 5)
                .add(new double[] {0, 100, 1}, 0)
                .build();
        KrigingModel model = GIVEN.noise(Noise.SAMPLE).fit(runs);
        assertThat(model.noiseVariance(0.8, 40, 9)).isEqualTo(1);
        assertThat(model.noiseVariance(1.2, 40, 9)).isEqualTo(3);
        assertThat(model.noiseVariance(1, 0, 1)).as("halfway, the larger").isEqualTo(3);
        assertThat(model.noiseVariance(2, 50, 1)).as("in either order").isEqualTo(3);
        assertThat(model.noiseVariance(0, 90, 1)).as("pooled, for one run").isEqualTo(2);
        assertThat(model.warnings()).anyMatch(text -> text.contains("points with one run"));
        assertThat(GIVEN.noise(Noise.SAMPLE).fit(exact(3, i -> 2, x -> 1)).warnings())
                .isEmpty();
    }

    @Test
    void polynomialNoiseFindsACubicAndKeepsToItsFloor() {
        DoubleUnaryOperator cubic = x -> 1 + x * x * x;
        Observations runs = exact(5, i -> 4, cubic);
        KrigingModel model = GIVEN.noise(Noise.POLYNOMIAL).fit(runs);
        assertThat(model.noiseVariance(2)).isCloseTo(9, within(ROUNDING));
        double pooled = GIVEN.noise(Noise.POOLED).fit(runs).noiseVariance(0);
        assertThat(model.noiseVariance(-2)).isCloseTo(0.01 * pooled, within(ROUNDING));
        assertThat(GIVEN.noise(Noise.polynomial(0.5)).fit(runs).noiseVariance(-2))
                .isEqualTo(0.5);
    }

    /** The difference of order k vanishes on a polynomial of lower degree. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 6})
    void aPolynomialHasFewerTermsThanThereArePoints(int points) {
        KrigingModel model = GIVEN.noise(Noise.POLYNOMIAL).fit(exact(points, i -> 4, x -> Math.exp(x)));
        double[] differences = IntStream.range(0, 5)
                .mapToDouble(i -> model.noiseVariance(i / 4.0))
                .toArray();
        int degree = -1;
        while (Math.abs(differences[0]) > ROUNDING) {
            double[] last = differences;
            differences = IntStream.range(1, last.length)
                    .mapToDouble(i -> last[i] - last[i - 1])
                    .toArray();
            degree++;
        }
        assertThat(degree).isEqualTo(Math.min(3, points - 2));
    }

    /** Left in, the bias of a log sample variance would be a factor of 0.28 for 2 runs, and 0.98 for 50. */
    @Test
    void smoothNoiseRemovesABiasThatDiffersBetweenPoints() {
        double biasOfTwo = Math.exp(-0.5772156649015329) / 2;
        // ψ(2) − log 2, for 4 degrees of freedom.
        double biasOfFive = Math.exp(1 - 0.5772156649015329) / 2;
        KrigingModel model = GIVEN.fit(exact(20, i -> i < 10 ? 2 : 5, x -> x < 0.5 ? biasOfTwo : biasOfFive));
        // The corrected logarithms are all 0, so the function is flat, at the mean of the sample variances.
        for (double x : new double[] {0, 1}) {
            assertThat(model.noiseVariance(x)).isCloseTo((biasOfTwo + 4 * biasOfFive) / 5, within(1e-9));
        }
    }

    @Test
    void smoothNoiseFollowsTheVarianceButNotFarBeyondTheData() {
        // With 1000 runs at a point, a log variance is known to √(2/999).
        KrigingModel model = GIVEN.fit(exact(12, i -> i == 5 ? 1 : 1000, x -> Math.exp(12 * x)));
        for (double x : new double[] {0, 5 / 11.0, 1}) {
            assertThat(Math.log(model.noiseVariance(x))).isCloseTo(12 * x, within(Math.sqrt(2 / 999.0)));
        }
        assertThat(model.noiseVariance(1.5) / model.noiseVariance(1)).isCloseTo(10, within(1e-6));
        assertThat(model.noiseVariance(-0.5) / model.noiseVariance(0)).isCloseTo(0.1, within(1e-6));
    }

    @Test
    void aRegionWithNoNoiseDoesNotPullTheRestDown() {
        KrigingModel model = GIVEN.fit(exact(20, i -> 1000, x -> x < 0.5 ? 0 : 1 + x));
        assertThat(Math.log(model.noiseVariance(0.8))).isCloseTo(Math.log(1.8), within(Math.sqrt(2 / 999.0)));
        // A zero counts as half the least variance that is not zero.
        assertThat(Math.log(model.noiseVariance(0.2)))
                .isCloseTo(Math.log((1 + 10 / 19.0) / 2), within(Math.sqrt(2 / 999.0)));
    }

    /** Two tosses of a fair coin agree half of the time. Those zeros are chance, and the variance is 1/4. */
    @Test
    void zerosAmongNoisyPointsCountInFull() {
        KrigingModel model = GIVEN.fit(exact(20, i -> 2, x -> Math.round(19 * x) % 2 / 2.0));
        assertThat(model.noiseVariance(0.5)).isCloseTo(0.25, within(1e-3));
    }

    /** The mean of 60 sample variances of 4 exponential runs has the standard error √((6/4 + 2/3)/60) = 0.19. */
    @Test
    void smoothNoiseHasTheLevelOfTheSampleVariancesUnderHeavyTails() {
        Random random = new Random(1);
        Observations.Builder builder = Observations.builder("x");
        for (int i = 0; i < 60; i++) {
            builder.add(
                    i / 60.0,
                    DoubleStream.generate(random::nextExponential).limit(4).toArray());
        }
        Observations runs = builder.build();
        KrigingModel model = GIVEN.fit(runs);
        ToDoubleFunction<Integer> ratio = i -> runs.variance(i) / model.noiseVariance(runs.point(i));
        assertThat(IntStream.range(0, 60).boxed().mapToDouble(ratio).average().orElseThrow())
                .isCloseTo(1, within(0.19));
    }

    @Test
    void smoothNoiseIsPooledOnThreePointsAndZeroWithoutNoise() {
        assertThat(GIVEN.fit(exact(3, i -> 50, x -> 1 + 8 * x)).noiseVariance(0))
                .isCloseTo(5, within(ROUNDING));
        assertThat(GIVEN.fit(exact(4, i -> 50, x -> 1 + 8 * x)).noiseVariance(0))
                .isLessThan(2);
        assertThat(GIVEN.fit(exact(5, i -> 2, x -> 0)).noiseVariance(0)).isZero();
    }

    @Test
    void theNoiseIsEstimatedWithTheKernelOnlyIfFewPointsAreRepeated() {
        assertThat(usesTheKernel(Noise.POOLED, exact(25, i -> i < 5 ? 2 : 1, x -> 1)))
                .isFalse();
        assertThat(usesTheKernel(Noise.POOLED, exact(26, i -> i < 5 ? 2 : 1, x -> 1)))
                .as("under a fifth of the points")
                .isTrue();
        assertThat(usesTheKernel(Noise.POOLED, exact(10, i -> i < 4 ? 2 : 1, x -> 1)))
                .as("under 5 degrees of freedom")
                .isTrue();
        assertThat(usesTheKernel(Noise.SMOOTH, exact(38, i -> i < 8 ? 2 : 1, x -> 1)))
                .isFalse();
        assertThat(usesTheKernel(Noise.SMOOTH, exact(39, i -> i < 8 ? 2 : 1, x -> 1)))
                .as("outweighed by single runs")
                .isTrue();
    }

    private static boolean usesTheKernel(Noise noise, Observations runs) {
        return GIVEN.noise(noise).fit(runs).warnings().stream().anyMatch(text -> text.contains("too few points are"));
    }

    /** With no process and equal means, all that speaks of the noise is the scatter at the one repeated point. */
    @Test
    void replicationsCountTowardsAVarianceThatIsEstimatedWithTheKernel() {
        Observations runs = Observations.builder("x")
                .addSummary(new double[] {0}, 0, 2, 4)
                .add(1.0, 0)
                .build();
        KrigingModel model = Kriging.with(Kernel.polynomial(1, 1e-12, 1)).fit(runs);
        // The sum of squares over all 5 runs. The optimiser stops at a slope of 0.01, where the curvature is 5/2.
        assertThat(Math.log(model.noiseVariance(0))).isCloseTo(Math.log(6 / 5.0), within(0.01 / 2.5));
    }

    @Test
    void aChoiceIsKnownByItsName() {
        List<String> names = List.of("smooth", "sample", "pooled", "polynomial", "polynomial:4.0E-4");
        assertThat(names.stream().map(Noise::parse))
                .containsExactly(Noise.SMOOTH, Noise.SAMPLE, Noise.POOLED, Noise.POLYNOMIAL, Noise.polynomial(4e-4))
                .doesNotHaveDuplicates()
                .map(Noise::toString)
                .isEqualTo(names);
        assertThat(Noise.polynomial(1)).hasSameHashCodeAs(Noise.polynomial(1)).doesNotHaveSameHashCodeAs(Noise.SMOOTH);
        refused(() -> Noise.parse("polynomial:0"), "positive");
        refused(() -> Noise.parse("polynomial:low"), "not a number");
        refused(() -> Noise.parse("white"), "'white'", "smooth");
    }
}
