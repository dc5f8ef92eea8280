package org.stokrig.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stokrig.Refusals.refused;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backends;

/** The choice of a link, and the intervals of the default fit. */
class LinkTest {
    /**
     * Each of two searches stops when it expects to gain 1e-5, which is √(2·1e-5) = 0.0045 standard errors from the
     * top.
     */
    static final double SAME_FIT = 0.01;

    static final Kriging DEFAULT = Kriging.with(KernelFamily.MATERN_52);
    static final double[][] POINTS = {{0}, {0.13}, {0.4}, {0.62}, {0.85}, {1}};

    static void assertSame(List<Interval> found, List<Interval> expected, double standardErrors) {
        assertThat(found).hasSameSizeAs(expected);
        for (int i = 0; i < found.size(); i++) {
            assertThat(figures(found.get(i)))
                    .as("point %d", i)
                    .containsExactly(
                            figures(expected.get(i)),
                            within(standardErrors * Math.sqrt(expected.get(i).totalMse())));
        }
    }

    private static double[] figures(Interval interval) {
        return new double[] {
            interval.mean(),
            Math.sqrt(interval.mse()),
            Math.sqrt(interval.totalMse()),
            interval.lower(),
            interval.upper()
        };
    }

    @ParameterizedTest
    @CsvSource({
        "STEEP, 30, 8",
        "MIRRORED, 30, 8",
        "TIES, 30, 8",
        "YES_OR_NO, 30, 8",
        "STEEP, 150, 1",
        "YES_OR_NO, 150, 1",
        "STEEP, 300, 3"
    })
    void unitsOffsetsSignAndRowOrderDoNotMatter(Skewed simulation, int points, int replications) {
        KrigingModel model = DEFAULT.fit(simulation.runs(points, replications, 1));
        assertThat(model.link()).matches(simulation.link());
        List<double[]> rows = simulation.rows(points, replications, 1);
        Collections.shuffle(rows, new Random(2));
        DoubleUnaryOperator clock = x -> 1.7e9 + 86400 * x;
        double[][] times = Arrays.stream(POINTS)
                .map(x -> new double[] {clock.applyAsDouble(x[0])})
                .toArray(double[][]::new);
        for (double scale : new double[] {1e-30, -0.3, -1e30}) {
            Observations.Builder changed = Observations.builder("x");
            rows.forEach(row -> changed.add(clock.applyAsDouble(row[0]), scale * (row[1] + 1e4)));
            List<Interval> back = DEFAULT.fit(changed.build()).intervals(times, 0.95).stream()
                    .map(found -> new Interval(
                            found.mean() / scale - 1e4,
                            found.mse() / scale / scale,
                            found.totalMse() / scale / scale,
                            Math.min(found.lower() / scale, found.upper() / scale) - 1e4,
                            Math.max(found.lower() / scale, found.upper() / scale) - 1e4))
                    .toList();
            assertSame(back, model.intervals(POINTS, 0.95), SAME_FIT);
        }
    }

    @ParameterizedTest
    @MethodSource("org.stokrig.linalg.TestBackends#names")
    void everyBackendGivesTheSameFit(String backend) {
        Kriging dense = DEFAULT.solver(Solver.DENSE);
        for (Skewed simulation : Skewed.values()) {
            Observations runs = simulation.runs(30, 8, 3);
            assertSame(
                    dense.backend(Backends.named(backend)).fit(runs).intervals(POINTS, 0.95),
                    dense.backend(Backends.named("ejml")).fit(runs).intervals(POINTS, 0.95),
                    SAME_FIT);
        }
    }

    /**
     * A run's deviation is 0.95 of its mean, so 4,000 runs fix the level to 1.5%; four times that is allowed. The
     * median lies 27% below the mean, and the logarithms of the means of four runs 10% below.
     */
    @Test
    void aLinkEstimatesTheMeanAndNotTheMedian() {
        KrigingModel model = DEFAULT.fit(Skewed.STEEP.runs(1000, 4, 4));
        assertThat(model.link()).matches(Skewed.STEEP.link());
        assertThat(IntStream.range(0, 100)
                        .mapToDouble(i -> (i + 0.5) / 100)
                        .map(x -> model.predict(x).mean() / Skewed.STEEP.truth(x))
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(0.06));
    }

    @ParameterizedTest
    @EnumSource(Skewed.class)
    void intervalsAreNestedAboutThePredictionAndKeepToTheBounds(Skewed simulation) {
        KrigingModel model = DEFAULT.fit(simulation.runs(30, 8, 5));
        for (double x : new double[] {-50, 0, 0.3, 0.7, 1, 1.2, 1e6}) {
            Interval narrow = model.interval(new double[] {x}, 0.5);
            Interval wide = model.interval(new double[] {x}, 0.999);
            assertThat(new double[] {wide.lower(), narrow.lower(), wide.mean(), narrow.upper(), wide.upper()})
                    .isSorted();
            assertThat(wide.upper() - wide.lower()).isGreaterThan(narrow.upper() - narrow.lower());
            assertThat(wide.mean()).isEqualTo(model.predict(x).mean());
            assertThat(wide.mse()).isEqualTo(model.predict(x).mse());
            assertThat(wide.totalMse())
                    .isEqualTo(narrow.totalMse())
                    .isGreaterThan(wide.mse())
                    .isFinite();
            if (simulation == Skewed.TIES || simulation == Skewed.YES_OR_NO) {
                assertThat(wide.lower()).isNotNegative();
            }
            if (simulation == Skewed.YES_OR_NO) {
                assertThat(wide.upper()).isLessThanOrEqualTo(1 + 1e-12);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0.6744897501960817", "0.95, 1.959963984540054", "0.99, 2.5758293035489004"})
    void withNoLinkAnIntervalIsNormal(double level, double quantile) {
        KrigingModel model = DEFAULT.fit(SolverData.runs(20, 1, 4, 1));
        assertThat(model.link()).isEqualTo("mean");
        for (Interval found : model.intervals(POINTS, level)) {
            double reach = quantile * Math.sqrt(found.totalMse());
            assertThat(found.totalMse()).isGreaterThan(found.mse());
            assertThat(new double[] {found.lower(), found.upper()})
                    .containsExactly(new double[] {found.mean() - reach, found.mean() + reach}, within(1e-12));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, 95, -0.5, Double.NaN})
    void aLevelIsAProbability(double level) {
        KrigingModel model = Kriging.with(SolverData.kernel("exp", 1)).fit(SolverData.runs(5, 1, 2, 1));
        refused(() -> model.interval(POINTS[0], level), "between 0 and 1");
        refused(() -> model.intervals(POINTS, level), "between 0 and 1");
    }

    @Test
    void onlyWhatIsEstimatedAddsToTheMse() {
        Observations runs = Skewed.STEEP.runs(20, 5, 6);
        assertThat(DEFAULT.fixTau2(400).fixPhi(2).fit(runs).intervals(POINTS, 0.95))
                .allMatch(found -> found.totalMse() == found.mse());
        assertThat(DEFAULT.fixPhi(2).fit(runs).intervals(POINTS, 0.95))
                .allMatch(found -> found.totalMse() > found.mse());
    }

    @Test
    void thePapersModelTakesNoLinkAndRefusesOne() {
        Observations runs = Skewed.STEEP.runs(30, 8, 1);
        assertThat(DEFAULT.link(Link.NONE).fit(runs).link()).isEqualTo("mean");
        for (Kriging paper : List.of(
                DEFAULT.noise(Noise.SAMPLE),
                DEFAULT.isotropic(),
                DEFAULT.fixPhi(2),
                DEFAULT.fixTau2(1),
                DEFAULT.trend(Trend.NONE))) {
            assertThat(paper.fit(runs).link()).isEqualTo("mean");
            refused(() -> paper.link(Link.LOG).fit(runs), "log link");
        }
        refused(() -> DEFAULT.link(Link.LOG).noise(Noise.POOLED).fit(runs), "log link");
    }

    @Test
    void aLogLinkIsTakenWhenAskedFor() {
        KrigingModel model = DEFAULT.link(Link.LOG).fit(SolverData.runs(20, 1, 4, 1));
        assertThat(model.link()).startsWith("log(");
        assertThat(model.refit().link()).isEqualTo(model.link());
        assertHoldsTheTruth(model, x -> SolverData.truth(new double[] {x}));
    }

    /** A sound model misses one of these intervals less than once in 1,000 times. */
    static void assertHoldsTheTruth(KrigingModel model, DoubleUnaryOperator truth) {
        for (double[] x : POINTS) {
            Interval found = model.interval(x, 0.9999);
            assertThat(truth.applyAsDouble(x[0])).as("at %s", x[0]).isBetween(found.lower(), found.upper());
        }
    }
}
