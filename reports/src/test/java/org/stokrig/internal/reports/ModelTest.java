package org.stokrig.internal.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stokrig.decision.DesignSet;
import org.stokrig.decision.Goal;
import org.stokrig.internal.reports.chart.Chart;
import org.stokrig.internal.reports.chart.Point;
import org.stokrig.io.ModelFile;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Interval;
import org.stokrig.model.Kriging;
import org.stokrig.model.KrigingModel;
import org.stokrig.model.LeaveOneOut;
import org.stokrig.model.Link;
import org.stokrig.model.Observations;
import org.stokrig.model.Prediction;

class ModelTest {
    private static Aim aim(DesignSet designs, Goal goal) {
        return new Aim(goal, designs.selector(goal), Optional.empty(), "");
    }

    /** The lesser design meets the constraint from 0.5 on, the greater from 0.2, and neither below. */
    @Test
    void theMapIsBlankWhereNoDesignQualifies() {
        DesignSet cost = DesignSet.of(Map.of("lean", Samples.model("x", x -> 1), "ample", Samples.model("x", x -> 2)));
        DesignSet fill = DesignSet.of(Map.of(
                "lean", Samples.model("x", x -> 100 * (x - 0.5)), "ample", Samples.model("x", x -> 100 * (x - 0.2))));
        Goal goal = Goal.minimize(0);
        Aim aim = new Aim(goal, cost.selector(goal).atLeast(fill, 0).confidence(0.5), Optional.empty(), "fill");
        Chart winners = TheoryChartsTest.first(new ModelCharts(cost, List.of("lean", "ample"), "y").winners(aim));
        Point tile = BenchTest.points(winners, "ample").get(0);
        // A cell is 1/300 wide, and the fit shrinks a line this steep by less than as much again.
        assertThat(new double[] {tile.left(), tile.right()})
                .containsExactly(new double[] {0.2, 0.5}, within(2 / 300.0));
        assertThat(BenchTest.points(winners, "lean"))
                .singleElement()
                .extracting(Point::left)
                .isEqualTo(tile.right());
    }

    @Test
    void eachMissIsThatOfAFitWithoutThePoint() {
        KrigingModel model = Samples.model("x", x -> Math.sin(5 * x));
        Observations runs = model.observations();
        List<Diagnostics.Miss> misses = Diagnostics.misses(model, model.leaveOneOut());
        assertThat(misses).hasSize(12);
        for (int i = 0; i < 12; i++) {
            Prediction without = Samples.KRIGING
                    .fit(Samples.runs("x", x -> Math.sin(5 * x), i))
                    .predict(runs.point(i));
            // The condition number is under m·τ²/s = 1e5, and the division by 1 − h may cost as much again.
            assertThat(misses.get(i).predicted()).isCloseTo(without.mean(), within(1e-6));
            assertThat(misses.get(i).deviation())
                    .isCloseTo(Math.sqrt(without.mse() + runs.variance(i) / runs.count(i)), within(1e-6));
        }
    }

    @Test
    void aCovariateThatNeverVariesGetsNoAxis() {
        Observations.Builder runs = Observations.builder("fixed", "x");
        for (double x = 0; x < 1; x += 0.25) {
            runs.addSummary(new double[] {7, x}, x, 0.01, 3);
        }
        KrigingModel model = Samples.KRIGING.fit(runs.build());
        DesignSet designs = DesignSet.of(Map.of("a", model, "b", model));
        ModelCharts charts = new ModelCharts(designs, List.of("a", "b"), "y");
        Chart winners = TheoryChartsTest.first(charts.winners(aim(designs, Goal.minimize(0))));
        assertThat(winners.x().label()).isEqualTo("x");
        assertThat(BenchTest.points(winners, "risk")).extracting(Point::y).containsOnly(0.5);
    }

    @Test
    void withoutNoiseNoMissIsDrawn() {
        Observations.Builder runs = Observations.builder("x");
        for (double x = 0; x < 1; x += 0.125) {
            runs.addSummary(new double[] {x}, Math.sin(5 * x), 0, 3);
        }
        KrigingModel model = Samples.KRIGING.fit(runs.build());
        assertThat(Diagnostics.misses(model, model.leaveOneOut())).isEmpty();
    }

    /** Both designs have the same noise, which cancels, so they cross within a cell of where their lines do. */
    @Test
    void theWinnerChangesWhereTheMeansCross() {
        DesignSet designs =
                DesignSet.of(Map.of("rising", Samples.model("x", x -> x), "flat", Samples.model("x", x -> 0.3)));
        ModelCharts charts = new ModelCharts(designs, List.of("rising", "flat"), "y");
        Chart least = TheoryChartsTest.first(charts.winners(aim(designs, Goal.minimize(0))));
        Point tile = BenchTest.points(least, "rising").get(0);
        assertThat(new double[] {tile.left(), tile.right()}).containsExactly(new double[] {0, 0.3}, within(1 / 300.0));
        Chart greatest = TheoryChartsTest.first(charts.winners(aim(designs, Goal.maximize(0))));
        assertThat(BenchTest.points(greatest, "flat")).containsExactly(tile);

        Point end = BenchTest.points(TheoryChartsTest.first(charts.curves()), "flat")
                .get(0);
        Prediction there = designs.models().get("flat").predict(0);
        assertThat(end.high()).isCloseTo(there.mean() + 1.959963984540054 * Math.sqrt(there.mse()), within(1e-9));
    }

    @Test
    void aLinkedModelsBandIsItsLopsidedInterval() {
        KrigingModel model = linked(1);
        ModelCharts charts = new ModelCharts(DesignSet.of(Map.of("a", model)), List.of("a"), "y");
        assertThat(BenchTest.points(TheoryChartsTest.first(charts.curves()), "predicted mean"))
                .isNotEmpty()
                .allSatisfy(point -> {
                    Interval interval = model.interval(new double[] {point.x()}, 0.95);
                    assertThat(new double[] {point.low(), point.high()})
                            .containsExactly(new double[] {interval.lower(), interval.upper()}, within(1e-8));
                    assertThat(point.high() - point.y()).isGreaterThan(point.y() - point.low());
                });
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void aLinkedModelsMissesAreThoseOfItsSummary(int sign) {
        KrigingModel model = linked(sign);
        LeaveOneOut summary = model.leaveOneOut();
        List<Diagnostics.Miss> misses = Diagnostics.misses(model, summary);
        assertThat(misses)
                .hasSize(20)
                .allMatch(miss ->
                        miss.error() * (miss.observed() - miss.predicted()) > 0 || Math.abs(miss.standardised()) < 0.5);
        assertThat(misses.stream()
                        .mapToDouble(miss -> Math.pow(miss.standardised(), 2))
                        .average()
                        .orElseThrow())
                .isCloseTo(summary.errorRatio(), within(1e-6));
    }

    @Test
    void theTableShowsEachLink(@TempDir Path folder) {
        KrigingModel model = linked(1);
        ModelFile.write(
                DesignSet.of(Map.of("steep", model, "level", Samples.model("x", x -> 5))),
                folder.resolve("model.json"));
        assertThat(Samples.report(folder.resolve("out"), folder.resolve("model.json")))
                .containsPattern("\\| steep \\| 20 \\| 100 \\| log")
                .containsPattern("\\| level \\| 12 \\| 66 \\| none")
                .doesNotContain("to draw the single errors");
    }

    /** Runs that climb, or with a negative sign fall, by a factor of 100, and whose spread grows with them. */
    private static KrigingModel linked(int sign) {
        SplittableRandom random = new SplittableRandom(0);
        Observations.Builder runs = Observations.builder("x");
        for (int run = 0; run < 100; run++) {
            double x = run % 20 / 19.0;
            runs.add(x, sign * Math.pow(100, x * x) * Math.exp(random.nextGaussian(0, 0.5)));
        }
        return Kriging.with(KernelFamily.MATERN_52).link(Link.LOG).fit(runs.build());
    }
}
