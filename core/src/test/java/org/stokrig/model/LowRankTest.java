package org.stokrig.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stokrig.model.SolverData.imse;
import static org.stokrig.model.SolverData.kernel;
import static org.stokrig.model.SolverData.points;
import static org.stokrig.model.SolverData.runs;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.stokrig.internal.fitting.FittedModel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.linalg.Backends;

class LowRankTest {
    private static final double TOLERANCE = 0.02;
    private static final Kriging GIVEN =
            Kriging.with(kernel("sqexp", 4)).noise(Noise.SAMPLE).solver(Solver.LOW_RANK);

    private static void assertClose(KrigingModel model, KrigingModel dense) {
        double[][] at = points(400, dense.observations().covariates().size(), 9);
        List<Prediction> found = model.predict(at);
        List<Prediction> exact = dense.predict(at);
        assertThat(model.solver()).isEqualTo(Solver.LOW_RANK);
        assertThat(model.approximationError()).isPositive().isLessThanOrEqualTo(TOLERANCE);
        assertThat(imse(found)).isCloseTo(imse(exact), withinPercentage(1));
        double squares = 0;
        for (int i = 0; i < at.length; i++) {
            squares += Math.pow(found.get(i).mean() - exact.get(i).mean(), 2) / at.length;
        }
        assertThat(squares).as("what the means add to the true IMSE").isLessThan(0.01 * imse(exact));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"sqexp, 3, 4, LINEAR", "matern52, 2, 2, CONSTANT"})
    void isWithinOnePercentOfDenseOnFourThousandPoints(String family, int dimension, double phi, Trend trend) {
        Observations runs = runs(4000, dimension, 8, 1);
        Kriging kriging = Kriging.with(kernel(family, phi)).trend(trend).noise(Noise.SAMPLE);
        KrigingModel model = kriging.solver(Solver.LOW_RANK).fit(runs);
        assertClose(model, kriging.fit(runs));
        assertThat(FittedModel.of(model).rank()).isLessThan(runs.size() / 3);
    }

    @Test
    void anEstimateFromSingleRunsIsWithinOnePercent() {
        Observations runs = runs(1001, 2, 1, 8);
        Kriging kriging = Kriging.with(KernelFamily.SQUARED_EXPONENTIAL).noise(Noise.POOLED);
        KrigingModel model = kriging.solver(Solver.LOW_RANK).fit(runs);
        KrigingModel dense = kriging.fit(runs);
        assertClose(model, dense);
        assertThat(model.noiseVariance(0, 0)).isCloseTo(dense.noiseVariance(0, 0), withinPercentage(1));
    }

    @Tag("slow")
    @Test
    void anEstimateWithSmoothNoiseIsWithinOnePercentToo() {
        Observations runs = runs(1200, 2, 5, 2);
        Kriging kriging = Kriging.with(KernelFamily.SQUARED_EXPONENTIAL).link(Link.NONE);
        KrigingModel model = kriging.solver(Solver.LOW_RANK).fit(runs);
        KrigingModel dense = kriging.fit(runs);
        assertClose(model, dense);
        assertThat(model.leaveOneOut().rmse()).isCloseTo(dense.leaveOneOut().rmse(), withinPercentage(1));
        assertThat(model.leaveOneOut().errorRatio())
                .isCloseTo(dense.leaveOneOut().errorRatio(), withinPercentage(1));
        assertThat(model.warnings()).isEmpty();
    }

    /**
     * A default fit of many points ends its search early, so the dense model takes the low-rank one's kernel and noise.
     */
    @Tag("slow")
    @Test
    void aDefaultFitIsWithinOnePercentOfDenseAtItsOwnEstimates() {
        Observations runs = runs(1200, 2, 5, 2);
        KrigingModel model = Kriging.with(KernelFamily.SQUARED_EXPONENTIAL)
                .solver(Solver.LOW_RANK)
                .fit(runs);
        Observations.Builder known = SolverData.builder(2);
        for (int i = 0; i < runs.size(); i++) {
            known.addSummary(runs.point(i), runs.mean(i), model.noiseVariance(runs.point(i)), runs.count(i));
        }
        assertClose(model, Kriging.with(model.kernel()).noise(Noise.SAMPLE).fit(known.build()));
        assertThat(model.warnings()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("org.stokrig.linalg.TestBackends#names")
    void everyBackendServesAndUpdatesKeepTheTolerance(String backend) {
        Kriging kriging = GIVEN.backend(Backends.named(backend));
        KrigingModel model = kriging.fit(runs(300, 2, 5, 3));
        KrigingModel dense = kriging.solver(Solver.DENSE).fit(runs(300, 2, 5, 3));
        assertClose(model, dense);
        double[] far = {3, 3};
        Observations more = SolverData.builder(2).add(far, 1, 1.1, 0.9).build();
        assertThat(model.predict(far).processMse()).as("what is left out").isCloseTo(1.5, withinPercentage(1));
        assertThat(model.update(more).predict(far).mse())
                .isCloseTo(dense.update(more).predict(far).mse(), withinPercentage(1));
    }

    @Test
    void threadsAndTheOrderOfTheRowsDoNotMatter() {
        Observations runs = runs(2000, 3, 5, 4);
        Observations.Builder reversed = SolverData.builder(3);
        for (int i = runs.size() - 1; i >= 0; i--) {
            reversed.addSummary(runs.point(i), runs.mean(i), runs.variance(i), runs.count(i));
        }
        Kriging single = GIVEN.backend(Backends.named("simd").withThreads(1));
        Prediction expected = single.fit(runs).predict(0.2, 0.4, 0.9);
        assertThat(GIVEN.backend(Backends.named("simd").withThreads(3))
                        .fit(runs)
                        .predict(0.2, 0.4, 0.9))
                .isEqualTo(expected);
        assertThat(single.fit(reversed.build()).predict(0.2, 0.4, 0.9).mean()).isCloseTo(expected.mean(), within(1e-8));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("org.stokrig.model.HardDataTest#degenerateData")
    void degenerateDataGiveFiniteAnswers(String name, Observations runs) {
        for (String family : List.of("sqexp", "exp", "polynomial:2", "brownian")) {
            KrigingModel model = Kriging.with(kernel(family, 2))
                    .noise(Noise.SAMPLE)
                    .solver(Solver.LOW_RANK)
                    .fit(runs);
            assertThat(model.logLikelihood()).as(family).isFinite();
            assertThat(model.approximationError()).as(family).isBetween(0.0, TOLERANCE);
            assertThat(model.predict(0.5, 0.5).mean()).as(family).isFinite();
            assertThat(model.predict(0, 1e6).mse()).as(family).isFinite().isNotNegative();
        }
    }

    @Test
    void autoTakesItPastTenThousandPoints() {
        assertThat(GIVEN.solver(Solver.AUTO).fit(runs(10_001, 2, 5, 5)).solver())
                .isEqualTo(Solver.LOW_RANK);
    }

    @Test
    void runsWithoutNoiseGetJitterAndSaySo() {
        Observations.Builder builder = SolverData.builder(2);
        for (double[] x : points(500, 2, 6)) {
            builder.addSummary(x, SolverData.truth(x), 0, 2);
        }
        KrigingModel model = GIVEN.fit(builder.build());
        assertThat(model.approximationError()).isLessThanOrEqualTo(TOLERANCE);
        assertThat(model.warnings()).anyMatch(warning -> warning.contains("jitter"));
        double[] x = {0.3, 0.6};
        assertThat(model.predict(x).mean()).isCloseTo(SolverData.truth(x), within(1e-4));
    }

    @Tag("slow")
    @Test
    void noiseAloneNeedsFewPivots() {
        Random random = new Random(7);
        Observations.Builder builder = SolverData.builder(3);
        for (double[] x : points(1500, 3, 7)) {
            builder.addSummary(x, random.nextGaussian(), 1, 1);
        }
        KrigingModel model = Kriging.with(KernelFamily.SQUARED_EXPONENTIAL)
                .noise(Noise.SAMPLE)
                .solver(Solver.LOW_RANK)
                .fit(builder.build());
        assertThat(FittedModel.of(model).rank()).isLessThan(200);
        assertThat(model.predict(0.5, 0.5, 0.5).mean()).isCloseTo(0, within(0.2));
    }
}
