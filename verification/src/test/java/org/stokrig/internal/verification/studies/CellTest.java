package org.stokrig.internal.verification.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stokrig.internal.verification.studies.Studies.BACKEND;
import static org.stokrig.internal.verification.studies.Studies.row;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.internal.fitting.RunningEstimate;
import org.stokrig.internal.results.Protocol;
import org.stokrig.internal.verification.problems.Problem;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Observations;

class CellTest {
    @Test
    void theMeasuresAreThoseOfThePaper() {
        // Design 0 is selected at all three points: rightly, within δ, and falsely. The third has no MSE.
        double[][] truths = {{0, 1.25, 2}, {1, 1, 1}};
        double[][] means = {{0, 1, 0}, {1.5, 1.5, 1}};
        double[][] mses = {{0.96, 0.01}, {0.04, 0.99}};
        Map<Measure, Double> values = TestSet.measure(truths, means, mses, 0.5);
        assertThat(values.get(Measure.TRUE_MAX_IMSE)).isCloseTo((0.0625 + 4) / 3, within(1e-15));
        assertThat(values.get(Measure.TRUE_IPFS)).isEqualTo(1.0 / 3);
        assertThat(values.get(Measure.MODEL_MAX_IMSE)).isCloseTo(0.515, within(1e-15));
        // Φ(−2) and Φ(−1).
        assertThat(values.get(Measure.MODEL_IPFS)).isCloseTo((0.0227501319482 + 0.1586552539315) / 2, within(1e-12));
        assertThat(values.get(Measure.COVERAGE)).isEqualTo(0.5);
    }

    @Test
    void aScoreDoesNotDependOnTheRowsBesideIt() {
        Row alone = row("adaptive-ii", "exp", 7, Procedure.ADAPTIVE);
        Row other = row("adaptive-i", "exp", 4, Procedure.ADAPTIVE);
        assertThat(Cell.sharedWork(alone)).isEqualTo(Cell.sharedWork(other));
        assertThat(scores(0, other, alone)).containsAll(scores(0, alone)).doesNotContainAnyElementsOf(scores(1, alone));
    }

    private static List<Score> scores(int macro, Row... rows) {
        return CellResult.compute(new Cell(List.of(rows), macro, 0, Protocol.BEST), BACKEND)
                .scores();
    }

    @Test
    void planningSubsamplesAndExtendsOnePilot() {
        Observations pilot = planned(Procedure.SUBSAMPLE, 80, 0);
        Observations part = planned(Procedure.SUBSAMPLE, 10, 3);
        Observations more = planned(Procedure.CONFIRM, 85, 2);
        assertThat(means(pilot)).hasSize(80).containsAll(means(part));
        assertThat(means(more)).hasSize(85).containsAll(means(pilot));
        assertThat(means(part)).hasSize(10).isNotEqualTo(means(planned(Procedure.SUBSAMPLE, 10, 4)));
    }

    private static Observations planned(Procedure procedure, int m, int macro) {
        return RandomSample.observe(new Cell(List.of(row("planning", "exp", m, procedure)), macro, 0, Protocol.BEST))
                .get(0);
    }

    private static List<Double> means(Observations runs) {
        return IntStream.range(0, runs.size()).mapToObj(runs::mean).toList();
    }

    @Test
    void theAdaptivePathStartsAtTheCentreAndFillsTheRange() {
        Row row = row("adaptive-i", "exp", 12, Procedure.ADAPTIVE);
        Observations runs =
                new AdaptivePath(row, Protocol.BEST, BACKEND, 0).growTo(12).get(0);
        assertThat(runs.runs()).isEqualTo(120);
        double[] x = Studies.coordinate(runs);
        assertThat(x).startsWith(5.5).contains(1, 10);
        Arrays.sort(x);
        // Halving the widest gap again and again leaves none wider than twice the even spacing.
        assertThat(IntStream.range(1, x.length)
                        .mapToDouble(i -> x[i] - x[i - 1])
                        .max()
                        .orElseThrow())
                .isLessThan(2 * 9.0 / 11);
    }

    @Test
    void inTenDimensionsThePathKeepsEveryRunBetweenSearches() {
        Row row = row("adaptive-vii", "exp", 7, Procedure.ADAPTIVE);
        assertThat(new AdaptivePath(row, Protocol.BEST, BACKEND, 0).growTo(7))
                .hasSize(10)
                .allMatch(runs -> runs.runs() == 70 && runs.size() == 7);
    }

    @Test
    void theSearchFindsTheGreatestMse() {
        Row row = row("dejong1", "matern32", 6, Procedure.STATIC);
        List<KrigingModel> models = RandomSample.observe(new Cell(List.of(row), 0, 0, Protocol.BEST)).stream()
                .map(new ModelFitter(row, Protocol.BEST, BACKEND)::fit)
                .toList();
        double[] found = MseSearch.greatest(models, Problem.named("dejong1"), new SplittableRandom(0));
        double best = IntStream.rangeClosed(0, 900)
                .mapToObj(i -> 1 + i / 100.0)
                .max((a, b) -> Double.compare(greatestMse(models, a), greatestMse(models, b)))
                .orElseThrow();
        // The last step of the search is under 0.02, and that of the grid 0.01.
        assertThat(found[0]).isCloseTo(best, within(0.03));
    }

    private static double greatestMse(List<KrigingModel> models, double x) {
        return models.stream()
                .mapToDouble(model -> model.predict(x).mse())
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqexp", "matern32"})
    void aSearchFromTheLastEstimateReachesTheMaximumOfAFreshFit(String kernel) {
        Row row = row("dejong1", kernel, 8, Procedure.STATIC);
        Observations before = RandomSample.observe(new Cell(List.of(row), 0, 0, Protocol.BEST))
                .get(0);
        Observations after = RandomSample.observe(
                        new Cell(List.of(row.with(Procedure.STATIC, 20)), 0, 0, Protocol.BEST))
                .get(0);
        ModelFitter fitter = new ModelFitter(row, Protocol.BEST, BACKEND);
        RunningEstimate estimate = fitter.estimateAt(fitter.fit(before).kernel());
        KrigingModel held = fitter.held(estimate.kernel(), after);
        double maximum = fitter.fit(after).logLikelihood();
        // The search takes maxima within 1e-4 of each other for one.
        assertThat(held.logLikelihood()).isLessThan(maximum - 1e-4);
        assertThat(estimate.follow(held).logLikelihood()).isCloseTo(maximum, within(1e-4));
    }
}
