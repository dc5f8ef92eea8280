package org.stokrig.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Interval;
import org.stokrig.model.Kriging;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.Observations;
import org.stokrig.theory.CovariateLaw;

class SelectorTest {
    private static final Goal LEAST = Goal.minimize(0);
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
    private static final double[] MIDDLE = {0.5};

    /** A margin is found to 1e-12, and a normal density is below 1. */
    private static final double ROUNDING = 1e-10;

    /** Designs a, b and so on, with these means. */
    private static DesignSet lines(DoubleUnaryOperator... means) {
        Map<String, KrigingModel> models = new LinkedHashMap<>();
        for (DoubleUnaryOperator mean : means) {
            Observations.Builder runs = Observations.builder("x");
            for (int i = 0; i <= 10; i++) {
                runs.addSummary(new double[] {i / 10.0}, mean.applyAsDouble(i / 10.0), 0.01, 4);
            }
            models.put(Character.toString('a' + models.size()), fit(runs));
        }
        return DesignSet.of(models);
    }

    private static KrigingModel fit(Observations.Builder runs) {
        return Kriging.with(KernelFamily.MATERN_52).fit(runs.build());
    }

    private static Interval at(DesignSet set, String design, double level) {
        return set.models().get(design).interval(MIDDLE, level);
    }

    private static double chanceAbove(DesignSet set, String design, double bound) {
        Interval there = at(set, design, 0.95);
        return NORMAL.cumulativeProbability((there.mean() - bound) / Math.sqrt(there.totalMse()));
    }

    private final DesignSet cost = lines(x -> 1 + x, x -> 2 + x, x -> 4 + x);
    private final DesignSet fill = lines(x -> x, x -> 1 + x, x -> 2 + x);

    @Test
    void withoutConstraintsTheTwoLeastMeansAreNamed() {
        Decision decision = cost.selector(LEAST).decide(MIDDLE);
        assertThat(decision.selection().design()).isEqualTo("a");
        assertThat(decision.runnerUp()).contains("b");
        assertThat(decision.gap())
                .isEqualTo(at(cost, "b", 0.95).mean() - at(cost, "a", 0.95).mean());
        assertThat(decision.feasible()).isOne();
        assertThat(decision.qualifies()).isTrue();
        Decision greatest = cost.selector(Goal.maximize(0)).decide(MIDDLE);
        assertThat(greatest.runnerUp()).contains("b");
        assertThat(greatest.gap())
                .isEqualTo(at(cost, "c", 0.95).mean() - at(cost, "b", 0.95).mean());
        assertThat(lines(x -> x).selector(LEAST).decide(MIDDLE).runnerUp()).isEmpty();
    }

    @Test
    void theFirstDesignCanBeTheRunnerUpAndWinsATie() {
        Decision second = lines(x -> 2 + x, x -> 1 + x).selector(LEAST).decide(MIDDLE);
        assertThat(second.runnerUp()).contains("a");
        assertThat(second.gap()).isPositive();
        assertThat(lines(x -> x, x -> x)
                        .selector(LEAST)
                        .decide(MIDDLE)
                        .selection()
                        .design())
                .isEqualTo("a");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void certaintyIsNoConfidence(double probability) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> cost.selector(LEAST).confidence(probability));
    }

    @Test
    void aDesignQualifiesOnlyWithTheConfidence() {
        double bound = at(fill, "a", 0.8).lower();
        Decision cautious = cost.selector(LEAST).atLeast(fill, bound).decide(MIDDLE);
        assertThat(cautious.selection().design()).isEqualTo("b");
        assertThat(cautious.runnerUp()).contains("c");
        assertThat(cautious.selection().pfs())
                .as("a is surely better, and feasible with 90%")
                .isCloseTo(0.9, within(ROUNDING));

        Decision bold =
                cost.selector(LEAST).confidence(0.85).atLeast(fill, bound).decide(MIDDLE);
        assertThat(bold.selection().design()).isEqualTo("a");
        assertThat(bold.feasible()).isCloseTo(0.9, within(ROUNDING));
    }

    /** A product of the two probabilities would say 90.25%. */
    @Test
    void twoBoundsOnOneMeanGiveItsInterval() {
        Interval interval = at(fill, "b", 0.9);
        Decision decision = cost.selector(LEAST)
                .atLeast(fill, interval.lower())
                .atMost(fill, interval.upper())
                .decide(MIDDLE);
        assertThat(decision.feasible()).isCloseTo(0.9, within(ROUNDING));
        assertThat(decision.qualifies()).isFalse();
        assertThat(decision.selection().design()).isEqualTo("b");
        assertThat(decision.runnerUp()).isEmpty();
        assertThat(decision.gap()).isNaN();
    }

    @Test
    void whereAllAreSureToMissTheNearestIsGiven() {
        Decision decision = cost.selector(LEAST).atLeast(fill, 30).decide(MIDDLE);
        assertThat(chanceAbove(fill, "c", 30)).isZero();
        assertThat(decision.selection().design()).isEqualTo("c");
        assertThat(decision.qualifies()).isFalse();
        assertThat(decision.feasible()).isZero();
        assertThat(cost.selector(Goal.maximize(0))
                        .atMost(fill, -30)
                        .decide(MIDDLE)
                        .selection()
                        .design())
                .isEqualTo("a");
    }

    /** Skewed up, skewed down with ties at 1, and yes or no. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void underALinkTheProbabilityAgreesWithTheLopsidedInterval(int kind) {
        Random random = new Random(1);
        Observations.Builder runs = Observations.builder("x");
        for (int run = 0; run < 200; run++) {
            double x = run % 20 / 19.0;
            boolean event = random.nextDouble() < 0.02 + 0.9 * x * x;
            double[] responses = {
                -Math.exp(5 * x) * Math.log(random.nextDouble()),
                event ? 1 - 0.4 * random.nextDouble() : 1,
                event ? 1 : 0
            };
            runs.add(x, responses[kind]);
        }
        DesignSet skewed = DesignSet.of(Map.of("a", fit(runs)));
        assertThat(skewed.models().get("a").link()).contains("log");
        Selector selector = lines(x -> x).selector(LEAST);
        Interval interval = at(skewed, "a", 0.98);
        assertThat(selector.atLeast(skewed, interval.lower()).decide(MIDDLE).feasible())
                .isCloseTo(0.99, within(ROUNDING));
        assertThat(selector.atLeast(skewed, interval.upper()).decide(MIDDLE).feasible())
                .isCloseTo(0.01, within(ROUNDING));
        assertThat(selector.atMost(skewed, interval.upper()).decide(MIDDLE).feasible())
                .isCloseTo(0.99, within(ROUNDING));
        assertThat(selector.atMost(skewed, interval.lower()).decide(MIDDLE).feasible())
                .isCloseTo(0.01, within(ROUNDING));
        if (kind > 0) {
            assertThat(selector.atMost(skewed, 1).decide(MIDDLE).feasible()).isOne();
            assertThat(selector.atLeast(skewed, 1.01).decide(MIDDLE).feasible()).isZero();
        }
    }

    @Test
    void aResponseThatNeverVariesMeetsItsOwnValue() {
        Observations.Builder runs = Observations.builder("x");
        IntStream.range(0, 20).forEach(run -> runs.add(run % 5 / 4.0, 1));
        DesignSet full = DesignSet.of(Map.of("a", fit(runs)));
        Selector selector = lines(x -> x).selector(LEAST);
        assertThat(selector.atLeast(full, 0.95).decide(MIDDLE).qualifies()).isTrue();
        assertThat(selector.atLeast(full, 1).decide(MIDDLE).qualifies()).isTrue();
        assertThat(selector.atMost(full, 0.95).decide(MIDDLE).qualifies()).isFalse();
    }

    @Test
    void namesAreMatchedInAnyOrderAndTheConstraintsRangeCounts() {
        Map<String, KrigingModel> costs = new LinkedHashMap<>();
        Map<String, KrigingModel> fills = new TreeMap<>(Comparator.reverseOrder());
        for (int design = 0; design < 2; design++) {
            Observations.Builder byXy = Observations.builder("x", "y");
            Observations.Builder byYx = Observations.builder("y", "x");
            for (int i = 0; i < 16; i++) {
                double x = i % 4;
                double y = Math.floorDiv(i, 4);
                byXy.addSummary(new double[] {2 * x, y}, design + x, 0.01, 4);
                byYx.addSummary(new double[] {y, x}, 5 * design + x - y, 0.01, 4);
            }
            costs.put("d" + design, fit(byXy));
            fills.put("d" + design, fit(byYx));
        }
        Selector selector = DesignSet.of(costs).selector(LEAST).atLeast(DesignSet.of(fills), 0);
        List<Decision> decisions = selector.decide(new double[][] {{3, 1}, {1, 3}, {3.5, 1}});
        assertThat(decisions).extracting(made -> made.selection().design()).containsExactly("d0", "d1", "d0");
        assertThat(decisions)
                .extracting(made -> made.selection().extrapolated())
                .containsExactly(false, false, true);
    }

    @Test
    void otherNamesAreRefused() {
        Selector selector = cost.selector(LEAST);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> selector.atLeast(
                        DesignSet.of(Map.of(
                                "a", fill.models().get("a"), "z", fill.models().get("b"))),
                        0))
                .withMessageContaining("lacks the designs 'b', 'c', and also has the design 'z'");
        KrigingModel other =
                fit(Observations.builder("t").addSummary(MIDDLE, 1, 1, 3).addSummary(new double[] {1}, 2, 1, 3));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> selector.atMost(DesignSet.of(Map.of("a", other, "b", other, "c", other)), 0))
                .withMessageContaining("lacks the covariate 'x', and also has the covariate 't'");
        assertThatIllegalArgumentException().isThrownBy(() -> selector.atLeast(fill, Double.NaN));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> selector.confidence(95))
                .withMessageContaining("0.95");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> fill.over(fill.uniformLaw()).assess(selector));
    }

    @Test
    void anAssessmentAveragesTheDecisions() {
        double[][] points = {{0.1}, {0.3}, {0.7}, {0.9}};
        Selector selector = cost.selector(LEAST).atLeast(fill, 2.5);
        ConstrainedAssessment result = cost.over(CovariateLaw.empirical(points)).assess(selector);
        assertThat(result.qualifies().value()).isEqualTo(0.5);
        assertThat(result.assessment().designs().values())
                .extracting(design -> design.share().value())
                .containsExactly(0.0, 0.0, 0.5);
        assertThat(result.feasible().value())
                .isCloseTo(
                        Arrays.stream(points)
                                .mapToDouble(x -> selector.decide(x).feasible())
                                .average()
                                .orElseThrow(),
                        within(ROUNDING));
    }
}
