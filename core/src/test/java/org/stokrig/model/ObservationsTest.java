package org.stokrig.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stokrig.Refusals.refused;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ObservationsTest {
    private static final double[] AT = {1};

    @Test
    void runsAndSummariesAtOnePointArePooled() {
        // The runs 1, 2, 3, 6 and 8, far from zero, where a sum of squares would lose every digit.
        Observations runs = Observations.builder("x")
                .add(0.0, 1e9 + 1)
                .add(5.0, 7)
                .addSummary(new double[] {-0.0}, 1e9 + 2.5, 0.5, 2)
                .add(0.0, 1e9 + 6, 1e9 + 8)
                .build();
        assertThat(runs.size()).isEqualTo(2);
        assertThat(runs.runs()).isEqualTo(6);
        assertThat(runs.count(0)).isEqualTo(5);
        assertThat(runs.mean(0)).isCloseTo(1e9 + 4, within(4 * Math.ulp(1e9)));
        assertThat(runs.variance(0)).isCloseTo(8.5, within(40 * Math.ulp(1e9)));
        assertThat(runs.variance(1)).isNaN();
    }

    @Test
    void aVarianceThatIsGivenSurvivesToTheLastBit() {
        Observations runs =
                Observations.builder("x")
                        .addSummary(AT, 2, 0.1, 4)
                        .addSummary(new double[] {2}, 2, 0.3, 1)
                        .build()
                        .toBuilder()
                        .build();
        assertThat(IntStream.range(0, 2).mapToObj(runs::variance)).containsExactly(0.1, 0.3);
    }

    @Test
    void knownVariancesAreAveragedAndPooledWithSampledOnes() {
        Observations.Builder builder =
                Observations.builder("x").addSummary(AT, 2, 1, 1).addSummary(new double[] {Math.nextUp(1.0)}, 2, 3, 1);
        assertThat(builder.build().variance(0)).isEqualTo(2);
        // The runs 4 and 8 add 8 to the squares, and one degree of freedom.
        Observations runs = builder.add(AT, 4, 8).build();
        assertThat(runs.mean(0)).isEqualTo(4);
        assertThat(runs.variance(0)).isEqualTo((1 + 3 + 8) / 3.0);
    }

    @Test
    void noVarianceFromOneRunIsExactOnlyIfNothingIsNoisy() {
        Observations.Builder builder = Observations.builder("x").addSummary(AT, 2, 0, 1);
        assertThat(builder.build().variance(0)).isZero();
        assertThat(builder.add(5.0, 1, 2).build().variance(0)).isNaN();
        assertThat(builder.addSummary(AT, 4, 0, 1).build().variance(0)).isEqualTo(2);
    }

    @Test
    void pointsThatDifferByRoundingAreOne() {
        Observations runs = Observations.builder("x")
                .add(0.0, 1)
                .add(0.1 + 0.2 - 0.3, 2)
                .add(1.0 / 3, 3)
                .add(0.333333333333333, 4)
                .add(1.0, 5)
                .add(1 + 1e-9, 6)
                .build();
        assertThat(IntStream.range(0, runs.size()).map(runs::count)).containsExactly(2, 2, 1, 1);
        assertThat(runs.point(1)).containsExactly(0.333333333333333);
    }

    @Test
    void farFromZeroRoundingIsFourUlps() {
        double ulp = Math.ulp(1e9);
        Observations runs = Observations.builder("x")
                .add(1e9 + 5 * ulp, 1)
                .add(1e9 + 4 * ulp, 1)
                .add(1e9, 1)
                .build();
        assertThat(IntStream.range(0, runs.size()).map(runs::count)).containsExactly(1, 2);
    }

    @Test
    void badRunsAreRefusedAndLeaveNoTrace() {
        Observations.Builder builder = Observations.builder("x");
        refused(Observations::builder, "at least one covariate");
        refused(() -> Observations.builder("x", "x"), "different names");
        refused(() -> builder.add(AT), "no run");
        refused(() -> builder.add(AT, 1, Double.NaN), "a response");
        refused(() -> builder.add(new double[2], 1), "1 covariates");
        refused(() -> builder.addSummary(AT, Double.NaN, 1, 2), "a mean");
        refused(() -> builder.addSummary(AT, 1, -1, 2), "a variance");
        refused(() -> builder.addSummary(AT, 1, 1, 0), "a count");
        refused(builder::build, "no runs");
        builder.addSummary(AT, 1, 0, Integer.MAX_VALUE - 1).add(AT, 1);
        refused(() -> builder.add(AT, 1), "more than");
    }
}
