package org.stokrig.decision;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.stokrig.model.Observations;

class RunLogTest {
    /** The point 1 is drawn twice. */
    private static final double[][] SAMPLE = {{1}, {2}, {1}, {3}};

    /** Design a has these runs at the point 1 and two at the point 2; b has one run, at the point 1. */
    private static RunLog log(int runsAtOne) {
        Observations a = Observations.builder("x")
                .add(1, new double[runsAtOne])
                .add(2, 0, 0)
                .build();
        Observations b = Observations.builder("x").add(1, 0).build();
        return new RunLog(List.of("a", "b"), List.of("x"), Map.of("a", a, "b", b));
    }

    @Test
    void countsTheRunsThatAreThereAndThoseThatAreMissing() {
        RunLog log = log(3);
        assertThat(log.leastRuns()).isOne();
        assertThat(log.mostRuns()).isEqualTo(5);
        assertThat(log.missing(SAMPLE, 2)).isEqualTo(2 * 4 * 2 - 6);
        assertThat(log.missing(SAMPLE, 1)).as("runs to spare do not count").isEqualTo(1 + 3);
    }

    @Test
    void minusZeroIsZero() {
        Observations runs = Observations.builder("x").add(0.0, 1).add(-0.0, 2).build();
        assertThat(runs.size()).isOne();
        assertThat(new RunLog(List.of("a"), List.of("x"), Map.of("a", runs)).missing(new double[][] {{-0.0}}, 2))
                .isZero();
    }

    @Test
    void aSecondDrawOfAPointIsBegunOnlyByRunsBeyondTheFirsts() {
        assertThat(log(2).begun(SAMPLE, 2)).isEqualTo(2);
        assertThat(log(3).begun(SAMPLE, 2)).isEqualTo(3);
    }
}
