package org.stokrig.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.kernel.KernelFamily;

/** Data on which a Cholesky factorisation or an optimiser tends to give up. */
class HardDataTest {
    private static final Kriging DEFAULT = Kriging.with(KernelFamily.MATERN_52);

    private static double truth(double[] x) {
        return Math.sin(4 * x[0]) + x[1] * x[1];
    }

    /** Rows of x1, x2, y. */
    private static List<double[]> rows(long seed, int points, int runs, DoubleUnaryOperator deviation) {
        Random random = new Random(seed);
        List<double[]> rows = new ArrayList<>();
        for (int i = 0; i < points; i++) {
            double[] x = {random.nextDouble(), random.nextDouble()};
            for (int run = 0; run < runs; run++) {
                rows.add(new double[] {x[0], x[1], truth(x) + deviation.applyAsDouble(x[0]) * random.nextGaussian()});
            }
        }
        return rows;
    }

    private static Observations observe(
            List<double[]> rows, UnaryOperator<double[]> covariates, DoubleUnaryOperator response) {
        int dimension = covariates.apply(rows.get(0)).length;
        Observations.Builder builder = Observations.builder(
                IntStream.range(0, dimension).mapToObj(j -> "x" + j).toArray(String[]::new));
        rows.forEach(row -> builder.add(covariates.apply(row), response.applyAsDouble(row[2])));
        return builder.build();
    }

    private static Observations observe(List<double[]> rows) {
        return observe(rows, row -> Arrays.copyOf(row, 2), y -> y);
    }

    static Stream<Object[]> choices() {
        return Stream.of(Noise.SMOOTH, Noise.SAMPLE, Noise.POOLED, Noise.POLYNOMIAL)
                .flatMap(noise -> Stream.of(
                        new Object[] {noise, Trend.CONSTANT, 4},
                        new Object[] {noise, Trend.QUADRATIC, 4},
                        new Object[] {noise, Trend.LINEAR, 1}));
    }

    /** The response's standard deviation is about 0.6, and the optimiser stops within 1e-3 of it. */
    @ParameterizedTest
    @MethodSource("choices")
    void unitsOffsetsAndRowOrderDoNotMatter(Noise noise, Trend trend, int runs) {
        List<double[]> rows = rows(1, 45, runs, x -> 0.02 + 0.3 * x);
        Kriging kriging = DEFAULT.noise(noise).trend(trend);
        KrigingModel plain = kriging.fit(observe(rows));
        Collections.shuffle(rows, new Random(2));
        UnaryOperator<double[]> units = x -> new double[] {1.7e9 + 86400 * x[0], 1e-12 * x[1]};
        for (double scale : new double[] {1e-30, 1e30}) {
            KrigingModel changed = kriging.fit(observe(rows, units, y -> scale * (y + 1e6)));
            for (double[] x : rows(3, 20, 1, unused -> 0)) {
                Prediction expected = plain.predict(x[0], x[1]);
                Prediction found = changed.predict(units.apply(x));
                assertThat(found.mean() / scale - 1e6).isCloseTo(expected.mean(), within(6e-4));
                assertThat(Math.sqrt(found.mse()) / scale).isCloseTo(Math.sqrt(expected.mse()), within(6e-4));
            }
        }
    }

    static Stream<Object[]> degenerateData() {
        List<double[]> noisy = rows(4, 12, 3, x -> 0.1);
        List<double[]> exact = rows(4, 12, 2, x -> 0);
        List<double[]> close = rows(4, 12, 1, x -> 0).stream()
                .flatMap(row -> Stream.of(row, row, new double[] {row[0] + 1e-11, row[1], row[2] + 1e-3}))
                .toList();
        UnaryOperator<double[]> both = row -> Arrays.copyOf(row, 2);
        Map<String, Observations> cases = new TreeMap<>(Map.of(
                "one run", observe(noisy.subList(0, 1)),
                "one point", observe(noisy.subList(0, 3)),
                "two single runs", observe(List.of(noisy.get(0), noisy.get(3))),
                "no noise", observe(exact),
                "noise in half of the range", observe(rows(4, 12, 3, x -> x < 0.5 ? 0 : 0.1)),
                "close points that disagree", observe(close),
                "a response of zero", observe(noisy, both, y -> 0),
                "a constant response in single runs", observe(rows(4, 45, 1, x -> 0), both, y -> 7),
                "a constant covariate", observe(noisy, row -> new double[] {row[0], 3}, y -> y),
                "collinear covariates", observe(noisy, row -> new double[] {row[0], 2 * row[0] + 1}, y -> y)));
        return cases.entrySet().stream().map(entry -> new Object[] {entry.getKey(), entry.getValue()});
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("degenerateData")
    void degenerateDataGiveFiniteAnswers(String name, Observations runs) {
        List<Noise> noises = List.of(Noise.SMOOTH, Noise.SAMPLE, Noise.POOLED, Noise.POLYNOMIAL);
        List<String> families = List.of("matern52", "sqexp", "exp", "linear", "brownian");
        for (String family : families) {
            for (Trend trend : Trend.values()) {
                Noise noise = noises.get((families.indexOf(family) + trend.ordinal()) % noises.size());
                KrigingModel model = Kriging.with(KernelFamily.parse(family))
                        .trend(trend)
                        .noise(noise)
                        .fit(runs);
                String choice = family + " " + trend + " " + noise;
                assertThat(model.logLikelihood()).as(choice).isFinite();
                for (double[] x : List.of(runs.point(0), new double[] {0.5, 0.5}, new double[] {0, 1e6})) {
                    assertThat(model.predict(x).mean()).as(choice).isFinite();
                    assertThat(model.predict(x).mse()).as(choice).isFinite().isNotNegative();
                    assertThat(model.noiseVariance(x)).as(choice).isFinite().isNotNegative();
                }
                assertThat(model.warnings().stream().anyMatch(text -> text.contains("jitter")))
                        .as(choice)
                        .isEqualTo(model.jitter() > 0);
            }
        }
    }

    @Test
    void collinearRegressorsAreLeftOutWithAWarning() {
        List<double[]> rows = rows(5, 20, 3, x -> 0.1);
        KrigingModel model =
                DEFAULT.trend(Trend.LINEAR).fit(observe(rows, row -> new double[] {row[0], 2 * row[0] + 1}, y -> y));
        assertThat(model.warnings()).anyMatch(text -> text.contains("only 2 of the trend's 3 terms"));
    }

    @Test
    void aParameterOnItsBoundIsNamedWithARemedy() {
        Observations.Builder builder = Observations.builder("used", "idle");
        for (double[] row : rows(6, 30, 1, x -> 0)) {
            builder.addSummary(Arrays.copyOf(row, 2), Math.sin(4 * row[0]), 1e-4, 10);
        }
        assertThat(DEFAULT.fit(builder.build()).warnings())
                .anyMatch(text -> text.contains("phi for 'idle' ended on its lower bound") && text.contains("Leave"));
    }

    /** The true ratio is 100; a quarter of the points fix a log variance to about ±0.3. */
    @Test
    void singleRunsShowNoiseThatVaries() {
        KrigingModel model = DEFAULT.fit(observe(rows(7, 200, 1, x -> 0.02 * Math.pow(10, x / 0.8))));
        assertThat(model.noiseVariance(0.9, 0.5) / model.noiseVariance(0.1, 0.5))
                .isBetween(25.0, 400.0);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void singleRunsInventNoVariation(long seed) {
        KrigingModel model = DEFAULT.fit(observe(rows(seed, 80, 1, x -> 0.1)));
        assertThat(model.noiseVariance(0.9, 0.5)).isEqualTo(model.noiseVariance(0.1, 0.5));
    }
}
