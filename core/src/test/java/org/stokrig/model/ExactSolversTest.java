package org.stokrig.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stokrig.model.SolverData.kernel;
import static org.stokrig.model.SolverData.points;
import static org.stokrig.model.SolverData.runs;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backends;

/** The state-space and finite-rank solvers, against the dense one. */
class ExactSolversTest {
    private static final double EXACT = 1e-8;

    private static void assertSame(KrigingModel fast, KrigingModel dense) {
        int dimension = dense.observations().covariates().size();
        double[][] at = points(40, dimension, 5);
        at[0] = dense.observations().point(0);
        at[1] = new double[dimension];
        at[2][0] = 1.3;
        assertThat(fast.logLikelihood()).isCloseTo(dense.logLikelihood(), within(EXACT));
        assertThat(fast.beta()).containsExactly(dense.beta(), within(EXACT));
        assertThat(fast.means(at)).containsExactly(dense.means(at), within(EXACT));
        List<Prediction> expected = dense.predict(at);
        List<Prediction> together = fast.predict(at);
        for (int i = 0; i < at.length; i++) {
            for (Prediction found : List.of(together.get(i), fast.predict(at[i]))) {
                assertThat(found.mean()).isCloseTo(expected.get(i).mean(), within(EXACT));
                assertThat(found.processMse()).isCloseTo(expected.get(i).processMse(), within(EXACT));
                assertThat(found.trendMse()).isCloseTo(expected.get(i).trendMse(), within(EXACT));
            }
        }
        assertThat(fast.approximationError()).isZero();
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "exp, 1, CONSTANT, state-space",
        "matern32, 1, LINEAR, state-space",
        "matern52, 1, QUADRATIC, state-space",
        "brownian, 1, NONE, state-space",
        "linear, 3, CONSTANT, finite-rank",
        "polynomial:3, 2, LINEAR, finite-rank"
    })
    void autoTakesThemAndTheyMatchDenseOnTwoThousandPoints(String family, int dimension, Trend trend, String solver) {
        Observations runs = runs(2000, dimension, 6, 1);
        Kriging kriging = Kriging.with(kernel(family, 2)).trend(trend).noise(Noise.SAMPLE);
        KrigingModel fast = kriging.fit(runs);
        assertThat(fast.solver()).hasToString(solver);
        assertSame(fast, kriging.solver(Solver.DENSE).fit(runs));
    }

    @ParameterizedTest
    @CsvSource({
        "exp, 1, 3",
        "matern32, 1, 0.1",
        "matern52, 1, 4",
        "matern52, 1, 300",
        "matern52, 1, 0",
        "brownian, 1, 0",
        "linear, 2, 0",
        "polynomial:2, 3, 0.7"
    })
    void everyTrendLeaveOneOutAndUpdatesMatchDense(String family, int dimension, double shape) {
        Observations runs = runs(60, dimension, 4, 2);
        for (Trend trend : Trend.values()) {
            Kriging kriging = Kriging.with(kernel(family, shape)).trend(trend).noise(Noise.SAMPLE);
            KrigingModel fast = kriging.fit(runs);
            KrigingModel dense = kriging.solver(Solver.DENSE).fit(runs);
            assertThat(fast.solver()).isNotEqualTo(Solver.DENSE);
            assertSame(fast, dense);
            assertThat(fast.leaveOneOut().score()).isCloseTo(dense.leaveOneOut().score(), within(EXACT));
            assertThat(fast.leaveOneOut().rmse()).isCloseTo(dense.leaveOneOut().rmse(), within(EXACT));
            Observations more = runs(3, dimension, 4, 3);
            assertThat(fast.update(more).solver()).isEqualTo(fast.solver());
            assertSame(fast.update(more), dense.update(more));
        }
    }

    /**
     * Up to 500 points the optimiser stops when it expects to gain less than 1e-5, and treats maxima within 1e-4 as
     * one.
     */
    @ParameterizedTest
    @CsvSource({
        "matern52, 1, 5, STATE_SPACE",
        "exp, 1, 1, STATE_SPACE",
        "brownian, 1, 5, STATE_SPACE",
        "polynomial:2, 2, 1, FINITE_RANK"
    })
    void estimatesAndSmoothNoiseMatchDense(String family, int dimension, int replications, Solver solver) {
        Observations runs = runs(260, dimension, replications, 4);
        for (Link link : List.of(Link.NONE, Link.AUTO)) {
            Kriging kriging =
                    Kriging.with(KernelFamily.parse(family)).link(link).backend(Backends.named("simd"));
            KrigingModel fast = kriging.solver(solver).fit(runs);
            KrigingModel dense = kriging.solver(Solver.DENSE).fit(runs);
            if (link == Link.NONE) {
                assertThat(fast.logLikelihood()).isCloseTo(dense.logLikelihood(), within(1e-4));
            }
            for (double[] x : points(10, dimension, 6)) {
                assertThat(fast.noiseVariance(x))
                        .as("%s", link)
                        .isCloseTo(dense.noiseVariance(x), withinPercentage(0.1));
                assertThat(fast.predict(x).mse())
                        .as("%s", link)
                        .isCloseTo(dense.predict(x).mse(), withinPercentage(0.1));
            }
        }
    }

    /** A log variance from 30,000 points of four runs has a standard error below 0.03 even at the ends. */
    @Test
    void smoothNoiseFollowsTheTruthOnMorePointsThanDenseCouldTake() {
        KrigingModel model = Kriging.with(KernelFamily.MATERN_32).fit(runs(30_000, 1, 4, 7));
        for (double[] x : points(20, 1, 8)) {
            assertThat(model.noiseVariance(x)).isCloseTo(SolverData.variance(x), withinPercentage(10));
            Prediction found = model.predict(x);
            assertThat(found.mean()).isCloseTo(SolverData.truth(x), within(4 * Math.sqrt(found.mse())));
        }
        assertThat(model.warnings()).isEmpty();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("org.stokrig.model.HardDataTest#degenerateData")
    void degenerateDataOnALineGiveFiniteAnswers(String name, Observations plane) {
        Observations.Builder line = SolverData.builder(1);
        for (int i = 0; i < plane.size(); i++) {
            // The first point lies at 0, where Brownian motion has no variance.
            double[] x = {Math.abs(plane.point(i)[0] - plane.point(0)[0])};
            line.addSummary(x, plane.mean(i), plane.count(i) > 1 ? plane.variance(i) : 0, plane.count(i));
        }
        for (String family : List.of("matern52", "exp", "brownian")) {
            KrigingModel model = Kriging.with(KernelFamily.parse(family)).fit(line.build());
            assertThat(model.logLikelihood()).as(family).isFinite();
            for (double x : new double[] {0, 0.3, 1e6}) {
                assertThat(model.predict(x).mean()).as(family).isFinite();
                assertThat(model.predict(x).mse()).as(family).isFinite().isNotNegative();
            }
        }
    }

    @Test
    void sampleNoiseIsThatOfTheNearestOfManyPoints() {
        Observations.Builder grid = SolverData.builder(2);
        for (int i = 0; i < 1600; i++) {
            grid.addSummary(new double[] {i * 7 % 40, i / 40}, 0, 1 + i * 7 % 40 + 100 * (i / 40), 2);
        }
        KrigingModel model =
                Kriging.with(kernel("linear", 1)).noise(Noise.SAMPLE).fit(grid.build());
        for (double[] unit : points(200, 2, 9)) {
            double[] x = {45 * unit[0] - 3, 39 * unit[1]};
            assertThat(model.noiseVariance(x))
                    .isEqualTo(1 + Math.max(0, Math.min(39, Math.rint(x[0]))) + 100 * Math.rint(x[1]));
        }
        assertThat(model.noiseVariance(31.5, 0)).as("the larger, halfway").isEqualTo(33);
    }

    @Test
    void withoutNoiseAutoLeavesFiniteRankWhichNeedsJitter() {
        Observations.Builder builder = runs(20, 1, 3, 1).toBuilder().add(0.5, 2, 2);
        Kriging kriging = Kriging.with(kernel("linear", 1)).noise(Noise.SAMPLE);
        KrigingModel auto = kriging.fit(builder.build());
        assertThat(auto.solver()).isEqualTo(Solver.DENSE);
        assertThat(auto.jitter()).isZero();
        KrigingModel forced = kriging.solver(Solver.FINITE_RANK).fit(builder.build());
        assertThat(forced.warnings()).anyMatch(warning -> warning.contains("jitter"));
        // The other points now pull the line off the exact one, each with its weight, from less than 1 away.
        double pull = IntStream.range(0, 20)
                .mapToDouble(i -> forced.jitter() * 3 / forced.observations().variance(i))
                .sum();
        assertThat(pull).isLessThan(1e-4);
        assertThat(forced.predict(0.5).mean()).isCloseTo(2, within(pull));
    }

    @Test
    void aSolverThatDoesNotApplyIsRefused() {
        Kriging smooth = Kriging.with(KernelFamily.SQUARED_EXPONENTIAL);
        assertThatThrownBy(() -> smooth.solver(Solver.STATE_SPACE).fit(runs(9, 1, 2, 1)))
                .hasMessageContainingAll("state-space", "not sqexp");
        assertThatThrownBy(() -> smooth.solver(Solver.FINITE_RANK).fit(runs(9, 1, 2, 1)))
                .hasMessageContainingAll("finite-rank", "not sqexp");
        Kriging best = Kriging.withBestKernel().solver(Solver.STATE_SPACE);
        assertThatThrownBy(() -> best.fit(runs(9, 2, 2, 1))).hasMessageContaining("not 2 covariates");
        assertThat(best.fit(runs(20, 1, 2, 1)).solver()).isEqualTo(Solver.STATE_SPACE);
        assertThat(smooth.fit(runs(9, 1, 2, 1)).solver()).isEqualTo(Solver.DENSE);
    }
}
