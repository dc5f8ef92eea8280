package org.stokrig.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.assertj.core.data.Offset;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;

/** What must hold for any data, kernel and trend. The kernel is given, so that no search blurs the comparisons. */
@PropertyDefaults(tries = 150)
class InvariantsTest {
    private static final String SEED = "1";

    /**
     * 100·condition·ε is about this, relative to the largest value: 30 points with prior variances up to 50 and errors
     * from 1e-3 give a condition number of 1e6.
     */
    private static final double ROUNDING = 1e-8;

    private record Row(double[] x, double mean, double variance, int count) {}

    /** Enough points for the trend, in general position. */
    private record Case(KernelFamily family, Form form, Trend trend, int d, int m, long seed) {
        Kernel kernel(double tau2, double stretch) {
            double[] phi = new Random(seed)
                    .doubles(d, 0.1, 8)
                    .map(value -> value / Math.pow(stretch, Double.isInfinite(family.smoothness()) ? 2 : 1))
                    .toArray();
            if (family.isStationary()) {
                return Kernel.stationary(family, form, tau2, phi);
            }
            int degree = family.degree();
            return degree > 0
                    ? Kernel.polynomial(degree, tau2 / Math.pow(stretch, 2 * degree), 0.7 * stretch * stretch)
                    : Kernel.brownian(tau2 / Math.pow(stretch, d));
        }

        List<Row> rows() {
            Random random = new Random(seed + 1);
            return Stream.generate(() -> new Row(
                            random.doubles(d).toArray(),
                            random.nextGaussian(),
                            random.nextDouble(0.01, 1),
                            random.nextInt(2, 10)))
                    .limit(m)
                    .toList();
        }

        /** New points inside and outside the data's cube, and one of the data's own. */
        double[][] tests() {
            Random random = new Random(seed + 2);
            return Stream.concat(
                            Stream.generate(() -> random.doubles(d, 0, 1.3).toArray())
                                    .limit(5),
                            Stream.of(rows().get(0)).map(Row::x))
                    .toArray(double[][]::new);
        }

        KrigingModel fit(Kernel kernel, List<Row> rows) {
            Observations.Builder runs = Observations.builder(
                    IntStream.range(0, d).mapToObj(j -> "x" + j).toArray(String[]::new));
            rows.forEach(row -> runs.addSummary(row.x(), row.mean(), row.variance(), row.count()));
            return Kriging.with(kernel).trend(trend).noise(Noise.SAMPLE).fit(runs.build());
        }

        KrigingModel fit(List<Row> rows) {
            return fit(kernel(1, 1), rows);
        }
    }

    @Provide
    Arbitrary<Case> cases() {
        return Combinators.combine(
                        Arbitraries.of(
                                        "sqexp",
                                        "matern52",
                                        "matern32",
                                        "exp",
                                        "matern:0.8",
                                        "linear",
                                        "polynomial:3",
                                        "brownian")
                                .map(KernelFamily::parse),
                        Arbitraries.of(Form.class),
                        Arbitraries.of(Trend.class),
                        Arbitraries.integers().between(1, 3),
                        Arbitraries.integers().between(14, 30),
                        Arbitraries.longs())
                .as(Case::new);
    }

    @Property(seed = SEED)
    void theMseIsNotNegativeEvenWithoutNoise(@ForAll("cases") Case given, @ForAll boolean exact) {
        KrigingModel model = given.fit(given.rows().stream()
                .map(row -> new Row(row.x(), row.mean(), exact ? 0 : row.variance(), row.count()))
                .toList());
        for (double[] x : given.tests()) {
            Prediction prediction = model.predict(x);
            assertThat(prediction.processMse()).isBetween(0.0, model.kernel().covariance(x, x) * (1 + ROUNDING));
            assertThat(prediction.trendMse()).isNotNegative().isFinite();
        }
    }

    @Property(seed = SEED)
    void theMseNeverGrowsWhenAPointOrARunIsAdded(@ForAll("cases") Case given) {
        List<Row> rows = given.rows();
        List<Row> deeper = new ArrayList<>(rows);
        deeper.replaceAll(row -> new Row(row.x(), row.mean(), row.variance(), row.count() + (row.mean() > 0 ? 1 : 0)));
        KrigingModel fewer = given.fit(rows.subList(1, rows.size()));
        KrigingModel model = given.fit(rows);
        KrigingModel more = given.fit(deeper);
        for (double[] x : given.tests()) {
            double mse = model.predict(x).mse();
            assertThat(mse)
                    .isBetween(
                            more.predict(x).mse() - near(mse).value,
                            fewer.predict(x).mse() + near(mse).value);
        }
        Row added = rows.get(0);
        assertThat(model.predict(added.x()).mse()).isLessThan(added.variance() / added.count());
    }

    @Property(seed = SEED)
    void theOrderOfTheRowsDoesNotMatter(@ForAll("cases") Case given) {
        List<Row> shuffled = new ArrayList<>(given.rows());
        Collections.shuffle(shuffled, new Random(given.seed()));
        assertCarriesThrough(given, given.fit(shuffled), x -> x, x -> 0, 1);
    }

    @Property(seed = SEED)
    void aTrendThatIsAddedToTheResponsesIsAddedToThePredictions(
            @ForAll("cases") Case given, @ForAll @DoubleRange(min = -100, max = 100) double shift) {
        ToDoubleFunction<double[]> added = x -> shift
                * switch (given.trend()) {
                    case NONE -> 0;
                    case CONSTANT -> 1;
                    case LINEAR -> 1 + x[0];
                    case QUADRATIC -> 1 + x[0] * x[x.length - 1];
                };
        KrigingModel moved = given.fit(given.rows().stream()
                .map(row -> new Row(row.x(), row.mean() + added.applyAsDouble(row.x()), row.variance(), row.count()))
                .toList());
        assertCarriesThrough(given, moved, x -> x, added, 1);
    }

    @Property(seed = SEED)
    void theResponsesUnitCarriesThrough(@ForAll("cases") Case given, @ForAll @IntRange(min = -20, max = 20) int power) {
        double unit = Math.pow(-10, power);
        KrigingModel scaled = given.fit(
                given.kernel(unit * unit, 1),
                given.rows().stream()
                        .map(row -> new Row(row.x(), row.mean() * unit, row.variance() * unit * unit, row.count()))
                        .toList());
        assertCarriesThrough(given, scaled, x -> x, x -> 0, unit);
    }

    /** Only a stationary kernel has no origin. */
    @Property(seed = SEED)
    void theCovariatesUnitAndOriginDoNotMatter(
            @ForAll("cases") Case given,
            @ForAll @IntRange(min = -9, max = 9) int power,
            @ForAll @DoubleRange(min = -100, max = 100) double shift) {
        double unit = Math.pow(10, power);
        UnaryOperator<double[]> move = x -> Arrays.stream(x)
                .map(value -> unit * (value + (given.family().isStationary() ? shift : 0)))
                .toArray();
        KrigingModel moved = given.fit(
                given.kernel(1, unit),
                given.rows().stream()
                        .map(row -> new Row(move.apply(row.x()), row.mean(), row.variance(), row.count()))
                        .toList());
        assertCarriesThrough(given, moved, move, x -> 0, 1);
    }

    private static void assertCarriesThrough(
            Case given,
            KrigingModel changed,
            UnaryOperator<double[]> move,
            ToDoubleFunction<double[]> added,
            double unit) {
        KrigingModel model = given.fit(given.rows());
        for (double[] x : given.tests()) {
            Prediction before = model.predict(x);
            Prediction after = changed.predict(move.apply(x));
            double mean = before.mean() + added.applyAsDouble(x);
            assertThat(after.mean() / unit).isCloseTo(mean, near(mean));
            assertThat(after.processMse() / (unit * unit)).isCloseTo(before.processMse(), near(before.mse()));
            assertThat(after.trendMse() / (unit * unit)).isCloseTo(before.trendMse(), near(before.mse()));
        }
        assertThat(changed.logLikelihood() + given.m() * Math.log(Math.abs(unit)))
                .isCloseTo(model.logLikelihood(), near(model.logLikelihood()));
    }

    private static Offset<Double> near(double value) {
        return within(ROUNDING * Math.max(1, Math.abs(value)));
    }
}
