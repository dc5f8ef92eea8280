package org.stokrig.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.stokrig.theory.CovariateLaw;

class EmptyRegionTest {
    private static Optional<EmptyRegion> find(Stream<double[]> drawn) {
        double[][] points = drawn.toArray(double[][]::new);
        return EmptyRegion.find(
                points, CovariateLaw.uniform(0, 1).repeated(points[0].length).sample(1000, -1));
    }

    private static Stream<double[]> cube(int dimension, int count, long seed) {
        return Arrays.stream(CovariateLaw.uniform(0, 1).repeated(dimension).sample(count, seed));
    }

    @Test
    void roundedSharesBesideAFreeCovariateAreFlat() {
        assertThat(find(cube(4, 30, 0).map(x -> {
                    double sum = x[0] + x[1] + x[2];
                    Arrays.setAll(x, j -> j < 3 ? Math.rint(100 * x[j] / sum) / 100 : x[j]);
                    return x;
                })))
                .hasValueSatisfying(region -> assertThat(region.flat()).isTrue());
    }

    @Test
    void aTriangleOrACurveLeavesMuchEmpty() {
        for (Stream<double[]> points : List.of(
                cube(2, 120, 0).filter(x -> x[0] + x[1] <= 1),
                cube(3, 120, 0).filter(x -> x[0] <= x[2]),
                cube(1, 30, 0).map(x -> new double[] {x[0], x[0] * x[0]}))) {
            assertThat(find(points))
                    .hasValueSatisfying(region -> assertThat(region.flat()).isFalse());
        }
    }

    /** 300 samples at a rate of 0.001 give more than 2 alarms with a chance of 0.004. */
    @Test
    void independentCovariatesHardlyEverAlarm() {
        assertThat(IntStream.range(0, 300)
                        .filter(i -> find(cube(2 + i % 5, 3 + i / 5, i)).isPresent())
                        .count())
                .isLessThanOrEqualTo(2);
    }
}
