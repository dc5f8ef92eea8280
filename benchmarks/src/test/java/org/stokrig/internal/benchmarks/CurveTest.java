package org.stokrig.internal.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CurveTest {
    @Test
    void theExponentIgnoresSmallSizes() {
        Curve curve = curve("a", m -> m < 1000 ? 1 : 1e-9 * m * m * m);
        assertThat(curve.tail().exponent().exponent()).isCloseTo(3, within(1e-12));
    }

    /** Of 1000 intervals, 950 should hold the truth, with a standard deviation of 7. */
    @Test
    void theExponentsIntervalHoldsTheTruthNineteenTimesInTwenty() {
        Random random = new Random(1);
        int held = 0;
        for (int run = 0; run < 1000; run++) {
            Ledger ledger = Timings.ledger(cell -> Math.pow(cell.m(), 3) * Math.exp(0.1 * random.nextGaussian()));
            Stream.of(1000, 2000, 4000, 1000, 2000, 4000)
                    .forEach(m -> ledger.addFork(new Cell(Operation.CHOLESKY, "a", m, 1)));
            var exponent = Curve.of(ledger.timings(), 1).get(0).exponent();
            held += exponent.lower().orElseThrow() < 3 && 3 < exponent.upper().orElseThrow() ? 1 : 0;
        }
        assertThat(held).isBetween(922, 978);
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
