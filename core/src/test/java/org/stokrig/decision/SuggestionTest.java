package org.stokrig.decision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.Kernel;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Kriging;
import org.stokrig.model.Noise;
import org.stokrig.model.Observations;
import org.stokrig.model.Trend;
import org.stokrig.theory.CovariateLaw;

class SuggestionTest {
    private static final double[][] WITH_GAPS = {{0}, {0.05}, {0.45}, {0.5}, {0.55}, {0.6}, {0.9}, {1}};

    @Test
    void eachPointHasTheGreatestMseGivenTheEarlierOnes() {
        DesignSet designs = Lines.fit(
                Lines.KNOWN,
                Lines.exact(WITH_GAPS, x -> x, x -> 1e-4, 5),
                Lines.exact(new double[][] {{0}, {0.2}, {0.4}, {0.5}, {1}}, x -> x, x -> 1e-4, 5));
        for (double[] x : designs.over(Lines.UNIT).suggest(2)) {
            DesignSet current = designs;
            double greatest = Arrays.stream(Lines.grid(2001))
                    .mapToDouble(y -> worst(current, y))
                    .max()
                    .orElseThrow();
            assertThat(worst(designs, x)).isCloseTo(greatest, withinPercentage(0.01));
            Observations runs = Lines.exact(new double[][] {x}, y -> y, y -> 1e-4, 5);
            designs = designs.update(Map.of("a", runs, "b", runs));
        }
    }

    /** Far from the corners of a square the MSE is greatest at the centre, which no random candidate hits. */
    @Test
    void climbsToAPeakInsideABoxOfAnyPlaceAndSize() {
        Observations.Builder corners = Observations.builder("a", "b");
        for (double[] x : new double[][] {{10, -7}, {10, -3}, {30, -7}, {30, -3}}) {
            corners.addSummary(x, 0, 1e-4, 5);
        }
        Kriging kriging = Kriging.with(Kernel.stationary(KernelFamily.MATERN_52, Form.RADIAL, 1, 1 / 20.0, 1 / 4.0))
                .noise(Noise.SAMPLE);
        CovariateLaw box = CovariateLaw.product(List.of(CovariateLaw.uniform(10, 30), CovariateLaw.uniform(-7, -3)));
        double[] x = Lines.fit(kriging, corners.build()).over(box).suggest(1)[0];
        // The last step is 2⁻¹³ of the range.
        assertThat(x[0]).isCloseTo(20, within(20 * 0x1p-13));
        assertThat(x[1]).isCloseTo(-5, within(4 * 0x1p-13));
    }

    /** Six points keep only 1/12 apart, so it is the MSE that spreads the first four. */
    @Test
    void aChosenPointLowersTheMseAroundIt() {
        double[][] points = {{0}, {0.7}, {1}};
        double[][] batch = Lines.fit(Lines.KNOWN, Lines.exact(points, x -> x, x -> 1e-4, 5))
                .over(CovariateLaw.empirical(Lines.grid(101)))
                .suggest(6);
        DesignSet designs = Lines.fit(Lines.KNOWN, Lines.exact(points, x -> x, x -> 1e-4, 5));
        for (double[] x : Arrays.copyOf(batch, 4)) {
            DesignSet current = designs;
            assertThat(Arrays.stream(Lines.grid(101)))
                    .allMatch(y -> worst(current, y) <= worst(current, x) * (1 + 1e-9));
            designs = designs.update(Map.of("a", Lines.exact(new double[][] {x}, y -> y, y -> 1e-4, 5)));
        }
    }

    /** The MSE rises to the right, so the points crowd there: half of 8/4 apart, as one covariate of two varies. */
    @Test
    void pointsKeepHalfTheSpacingOfAnEvenGrid() {
        Observations origin = Observations.builder("a", "b")
                .addSummary(new double[] {0, 5}, 0, 1e6, 2)
                .build();
        Kriging kriging =
                Kriging.with(Kernel.polynomial(1, 1, 0)).trend(Trend.NONE).noise(Noise.SAMPLE);
        CovariateLaw box = CovariateLaw.product(List.of(CovariateLaw.uniform(2, 10), CovariateLaw.uniform(5, 5)));
        assertThat(Arrays.stream(Lines.fit(kriging, origin).over(box).suggest(4))
                        .mapToDouble(x -> x[0])
                        .toArray())
                .containsExactly(new double[] {10, 9, 8, 7}, within(3 * 8 * 0x1p-13));
    }

    /** Here one more point lowers the MSE at x = 1 so little that the bare procedure would ask for it each time. */
    @Test
    void aBatchDoesNotPileUpWhereTheNoiseIsGreat() {
        DesignSet designs = Lines.fit(Lines.KNOWN, Lines.exact(Lines.grid(40), x -> x, x -> Math.exp(12 * x - 6), 2));
        double[] batch = Arrays.stream(designs.over(Lines.UNIT).suggest(10))
                .mapToDouble(x -> x[0])
                .sorted()
                .toArray();
        assertThat(batch).hasSize(10).endsWith(1);
        assertThat(IntStream.range(1, 10).mapToDouble(i -> batch[i] - batch[i - 1]))
                .allMatch(gap -> gap > 0.05);
    }

    @Test
    void findsTheCornersOfABoxAndKeepsAConstantCovariate() {
        Observations centre = Observations.builder("a", "b", "c")
                .addSummary(new double[] {0, 0, 5}, 1, 0.01, 5)
                .build();
        Kriging kriging = Kriging.with(Kernel.stationary(KernelFamily.MATERN_52, Form.RADIAL, 1, 1))
                .noise(Noise.SAMPLE);
        CovariateLaw box =
                CovariateLaw.product(List.of(CovariateLaw.uniform(-1, 1).repeated(2), CovariateLaw.uniform(5, 5)));
        assertThat(Arrays.stream(Lines.fit(kriging, centre).over(box).suggest(4))
                        .map(Arrays::toString))
                .containsExactlyInAnyOrder(
                        "[1.0, 1.0, 5.0]", "[1.0, -1.0, 5.0]", "[-1.0, 1.0, 5.0]", "[-1.0, -1.0, 5.0]");
    }

    @Test
    void aSampleYieldsOnlyItsOwnPointsHoweverClose() {
        double[][] sample = {{0.25}, {0.2501}, {0.25}, {0.5}};
        Analysis analysis = Lines.crossing(WITH_GAPS).over(CovariateLaw.empirical(sample));
        assertThat(Arrays.stream(analysis.suggest(3)).map(x -> x[0])).containsExactlyInAnyOrder(0.25, 0.2501, 0.5);
        assertThatThrownBy(() -> analysis.suggest(4)).hasMessageContaining("only 3 distinct points");
        assertThatThrownBy(() -> analysis.suggest(0)).hasMessageContaining("at least 1");
    }

    private static double worst(DesignSet designs, double[] x) {
        return designs.inOrder().stream()
                .mapToDouble(model -> model.predict(x).mse())
                .max()
                .orElseThrow();
    }
}
