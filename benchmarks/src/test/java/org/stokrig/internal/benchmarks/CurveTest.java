package org.stokrig.internal.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CurveTest {
    @Test
    void theExponentIgnoresSmallSizes() {
        Curve curve = curve("a", m -> m < 256 ? 1 : 1e-9 * m * m * m);
        assertThat(curve.tail().exponent()).isCloseTo(3, within(1e-12));
    }

    @Test
    void theLargestSizeInATimeIsInterpolatedOrExtrapolated() {
        Curve curve = curve("a", m -> 1e-9 * m * m * m);
        assertThat(curve.largestWithin(0.2161)).isEqualTo(600);
        assertThat(curve.largestWithin(64.01)).isEqualTo(4000);
    }

    @Test
    void aCrossoverIsWhereThePowerLawsMeet() {
        Curve cubic = curve("a", m -> 1e-9 * m * m * m);
        Curve square = curve("b", m -> 5e-7 * m * m);
        assertThat(square.overtakes(cubic)).containsExactly(500);
        assertThat(cubic.overtakes(square)).isEmpty();
    }

    private static Curve curve(String backend, IntToDoubleFunction seconds) {
        List<Timing> timings = Stream.of(100, 256, 1000, 2000)
                .map(m -> Timings.steady(Operation.FIT, backend, m, seconds.applyAsDouble(m)))
                .toList();
        return Curve.of(timings, 1).get(0);
    }
}
