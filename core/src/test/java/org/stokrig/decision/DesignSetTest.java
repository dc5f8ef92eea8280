package org.stokrig.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stokrig.linalg.Backends;
import org.stokrig.model.Kriging;
import org.stokrig.model.Observations;
import org.stokrig.model.Trend;
import org.stokrig.theory.CovariateLaw;

class DesignSetTest {
    private final DesignSet designs = Lines.crossing(Lines.grid(30));

    @Test
    void selectsTheLeastMeanOrTheGreatest() {
        double[] x = {0.9};
        Selection least = designs.select(x, Goal.minimize(0));
        assertThat(least.design()).isEqualTo("b");
        assertThat(least.mean()).isEqualTo(designs.models().get("b").predict(x).mean());
        assertThat(designs.select(x, Goal.maximize(0)).design()).isEqualTo("a");
    }

    @Test
    void aTieIsAnEvenChanceUntilDeltaForgivesIt() {
        Observations runs = Lines.exact(Lines.grid(9), x -> x, x -> 0.1, 5);
        DesignSet twins = Lines.fit(Lines.KNOWN, runs, runs);
        double[] x = {0.4};
        assertThat(twins.select(x, Goal.minimize(0)).pfs()).isEqualTo(0.5);
        double deviation = Math.sqrt(2 * twins.models().get("a").predict(x).mse());
        assertThat(twins.select(x, Goal.minimize(1.959963984540054 * deviation)).pfs())
                .isCloseTo(0.025, within(1e-14));
    }

    @Test
    void oneDesignIsNeverTheWrongOne() {
        DesignSet only = Lines.fit(Lines.KNOWN, Lines.exact(Lines.grid(5), x -> x, x -> 1, 2));
        assertThat(only.select(new double[] {0.5}, Goal.minimize(0)).pfs()).isZero();
    }

    /** 130 points reach into a third block of ejml's factor. */
    @ParameterizedTest
    @MethodSource("org.stokrig.linalg.TestBackends#names")
    void onePointGetsTheAnswerOfABatch(String backend) {
        Kriging kriging = Lines.KNOWN.trend(Trend.QUADRATIC).backend(Backends.named(backend));
        DesignSet set = Lines.fit(
                kriging,
                Lines.exact(Lines.grid(130), x -> x, x -> 1, 2),
                Lines.exact(Lines.grid(61), x -> 1 - x, x -> 1, 2));
        double[][] points = Lines.UNIT.sample(70, 1);
        List<Selection> batch = set.select(points, Goal.minimize(0.1));
        for (int i = 0; i < points.length; i++) {
            Selection one = set.select(points[i], Goal.minimize(0.1));
            assertThat(one.design()).isEqualTo(batch.get(i).design());
            assertThat(one.mean()).isCloseTo(batch.get(i).mean(), within(1e-11));
            assertThat(one.apfs()).isCloseTo(batch.get(i).apfs(), withinPercentage(1e-7));
        }
    }

    @Test
    void aPointIsExtrapolatedIfAnyDesignHasNotSeenThatFar() {
        DesignSet uneven = Lines.fit(
                Lines.KNOWN,
                Lines.exact(Lines.grid(5), x -> x, x -> 1, 2),
                Lines.exact(new double[][] {{0.2}, {2}}, x -> x, x -> 1, 2));
        assertThat(uneven.select(new double[][] {{0.1}, {0.2}, {1}, {1.1}}, Goal.minimize(0)))
                .extracting(Selection::extrapolated)
                .containsExactly(true, false, false, true);
        assertThat(uneven.uniformLaw()).isEqualTo(CovariateLaw.uniform(0, 2));
    }

    @Test
    void updatesOnlyTheDesignsNamed() {
        DesignSet updated = designs.update(
                Map.of("b", Observations.builder("x").add(2, 1, 1.5).build()));
        assertThat(updated.models().get("a")).isSameAs(designs.models().get("a"));
        assertThat(updated.models().get("b").observations().size()).isEqualTo(31);
    }

    @Test
    void aRefitKeepsEveryDesign() {
        assertThat(designs.refit().models().keySet()).containsExactly("a", "b");
    }

    @Test
    void ofEqualDesignsTheFirstIsTakenAndACertainOneAddsNoDoubt() {
        Goal goal = Goal.minimize(0);
        assertThat(goal.best(new double[] {2, 1, 1})).isOne();
        assertThat(goal.apfs(new double[] {1, 1}, new double[2], 0)).isZero();
    }

    @Test
    void goalsAndTargetsSayWhatTheyAre() {
        assertThat(Goal.maximize(0.5).delta()).isEqualTo(0.5);
        assertThat(Target.ipfs(0.1, Goal.maximize(0.5))).hasToString("IPFS 0.1 to maximize(delta=0.5)");
        assertThat(Target.maxImse(0.1)).hasToString("maximal IMSE 0.1");
    }

    @Test
    void refusesWhatMakesNoSense() {
        assertThatThrownBy(() -> Lines.fit(
                        Lines.KNOWN,
                        Lines.exact(Lines.grid(2), x -> x, x -> 1, 2),
                        Observations.builder("y").add(0, 1, 2).build()))
                .hasMessageContaining("design 'b' has the covariates [y]");
        assertThatThrownBy(() -> Goal.minimize(-1)).hasMessageContaining("delta");
        assertThatThrownBy(() -> Goal.maximize(Double.NaN)).hasMessageContaining("delta");
        assertThatThrownBy(() -> DesignSet.of(Map.of())).hasMessageContaining("at least one design");
        assertThatThrownBy(() -> designs.select(new double[2], Goal.minimize(0)))
                .hasMessageContaining("1 covariates");
        assertThatThrownBy(() -> designs.over(Lines.UNIT.repeated(2))).hasMessageContaining("dimension 2");
        assertThatThrownBy(() ->
                        designs.update(Map.of("c", designs.models().get("a").observations())))
                .hasMessageContaining("no design 'c'");
    }
}
