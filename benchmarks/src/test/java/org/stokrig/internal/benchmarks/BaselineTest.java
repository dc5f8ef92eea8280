package org.stokrig.internal.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stokrig.internal.benchmarks.Timings.ofForks;
import static org.stokrig.internal.benchmarks.Timings.steady;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.stokrig.internal.results.BackendResults.BaselineComparison;
import org.stokrig.internal.results.BackendResults.TimeRatio;

class BaselineTest {
    private static final Timing BEFORE = steady(Operation.FIT, "a", 100, 1);

    @Test
    void theTimesOfTheFirstVersionOpen() {
        assertThat(JmhResults.read(Path.of("../cli/src/test/resources/fixtures/1/results")))
                .extracting(
                        timing -> timing.cell().backend() + " " + timing.cell().m())
                .containsExactly("ejml 32");
    }

    @Test
    void aSlowdownCountsOnlyBeyondTheThreshold() {
        assertThat(against(BEFORE).isSlower(steady(Operation.FIT, "a", 100, 1.3)))
                .isTrue();
        assertThat(against(BEFORE).isSlower(steady(Operation.FIT, "a", 100, 1.1)))
                .isFalse();
        assertThat(against(BEFORE).isSlower(steady(Operation.FIT, "a", 100, 0.5)))
                .isFalse();
    }

    @Test
    void theComparisonCountsTheSlowdowns() {
        assertThat(against(BEFORE)
                        .compare(List.of(steady(Operation.FIT, "a", 100, 2), steady(Operation.FIT, "b", 100, 9))))
                .isEqualTo(new BaselineComparison(0.15, 1, List.of(new TimeRatio("fit", "a", 100, 1, 2, true))));
    }

    @Test
    void stalledIterationsAreNoSlowdown() {
        assertThat(against(BEFORE).isSlower(ofForks("a", List.of(List.of(3.0, 2.0, 1.02, 4.0)))))
                .isFalse();
    }

    @Test
    void aSlowdownWithinTheBaselinesOwnScatterIsNoise() {
        Timing scattered = ofForks("a", List.of(List.of(1.0, 1.4, 1.5, 1.6)));
        assertThat(against(scattered).isSlower(steady(Operation.FIT, "a", 100, 1.3)))
                .isFalse();
    }

    @Test
    void aCellThatTheBaselineLacksIsNotJudged() {
        assertThat(against(BEFORE).isSlower(steady(Operation.FIT, "b", 100, 9))).isFalse();
    }

    private static Baseline against(Timing before) {
        return new Baseline(Path.of("before"), Map.of(before.cell(), before), 0.15);
    }
}
