package org.stokrig.theory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpreadTest {
    private static final CovariateLaw SQUARE = CovariateLaw.uniform(0, 1).repeated(2);

    @Test
    void eachCovariateHasEachSliceOfItsLawOnce() {
        double[][] points = CovariateLaw.product(List.of(CovariateLaw.normal(5, 2), CovariateLaw.integer(1, 4)))
                .spread(20, 0);
        assertThat(Arrays.stream(points)
                        .mapToInt(x -> (int) (20 * NormalDistribution.of(5, 2).cumulativeProbability(x[0])))
                        .sorted())
                .isEqualTo(IntStream.range(0, 20).boxed().toList());
        assertThat(Arrays.stream(points).collect(Collectors.groupingBy(x -> x[1], Collectors.counting())))
                .isEqualTo(Map.of(1.0, 5L, 2.0, 5L, 3.0, 5L, 4.0, 5L));
    }

    /** Of 25 points on a grid the nearest are 0.2 apart. Independent draws keep half of that with a chance near e⁻⁹. */
    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 3, 4})
    void thePointsKeepApart(long seed) {
        double[][] points = SQUARE.spread(25, seed);
        for (int a = 0; a < points.length; a++) {
            for (int b = 0; b < a; b++) {
                assertThat(Math.hypot(points[a][0] - points[b][0], points[a][1] - points[b][1]))
                        .isGreaterThan(0.1);
            }
        }
        assertThat(SQUARE.spread(25, seed)).isDeepEqualTo(points);
    }

    @Test
    void aGridWithRoomGivesNoPointTwice() {
        assertThat(Arrays.stream(CovariateLaw.integer(1, 4).repeated(2).spread(12, 0))
                        .map(Arrays::toString))
                .doesNotHaveDuplicates();
    }

    @Test
    void aSampleGivesItsOwnPointsFromEqualParts() {
        double[][] line =
                IntStream.range(0, 99).mapToObj(i -> new double[] {i, 98 - i}).toArray(double[][]::new);
        assertThat(Arrays.stream(CovariateLaw.empirical(line).spread(3, 0)).map(Arrays::toString))
                .containsExactlyInAnyOrder("[16.0, 82.0]", "[49.0, 49.0]", "[82.0, 16.0]");
        assertThat(CovariateLaw.empirical(line).spread(250, 0).length).isEqualTo(250);
    }
}
